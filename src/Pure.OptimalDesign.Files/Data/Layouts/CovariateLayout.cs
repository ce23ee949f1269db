using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Files.Data.Layouts;

/// <summary>Each value is one subject's response, and its row holds that subject's covariates.</summary>
internal sealed record CovariateLayout(Family Family, Basis Basis, CovariateColumn[] Covariates) : Layout(Family, Basis)
{
    public override bool HasSubjects => true;

    protected override string ValueRole => "response";

    protected override ColumnRole[] OtherRoles =>
        Array.ConvertAll(Covariates, one => new ColumnRole(one.Column, one.IsFactor ? "factor" : "covariate"));

    public static Either<Error, Layout> For(
        ResponseModel model,
        Header header,
        Basis basis,
        RowFilter filter,
        DataSelection selection
    )
    {
        if (CovariateRules.CheckModel(model) is { } unsuited)
            return unsuited;
        if (selection.Exposure is not null)
            return CountRules.CheckModel(model)!;
        if ((selection.Total ?? selection.Others) is not null)
            return header.Refusal(to =>
                $"{to.Total} and {to.Others} are for binomial responses, and {to.Covariates} for normal ones"
            );
        if (LayoutChoice.For(model.Family, header, basis, filter, selection).OrNull() is MeanLayout)
            return header.Refusal(to =>
                $"{to.Covariates} needs a row for each subject, but these rows are the summaries of groups"
            );

        // A comma separates names, unless a column has the whole text for its name.
        Either<Error, int[]> Columns(IEnumerable<string> given, Phrase option) =>
            given
                .SelectMany(text => ColumnName.Spelt(header.Names, text.Trim()).Length > 0 ? [text] : text.Split(','))
                .Select(name => header.Column(name, option))
                .AllOrFirstError();
        Either<Error, Layout> Of(int[] columns, int[] factors) =>
            Repeated([.. basis.Columns, .. columns]) is { } twice
                ? header.Refusal($"the column {header.Quoted(twice)} cannot serve twice, as the dose, a response or a covariate")
                : new CovariateLayout(model.Family, basis, CovariateColumn.Survey(header, basis, filter, columns, factors));
        return (
            from covariates in Columns(selection.Covariates, to => to.Covariates).AsQuery()
            from factors in Columns(selection.Categorical, to => to.Categorical)
            from layout in Of([.. covariates, .. factors.Except(covariates)], factors)
            select layout
        );
    }

    public override GroupSummary Group(Table table, int column, double value) => Checked(table, column, new(0, 1, value));

    public override Sample NewSample(Table table, int expectedRows) => new Subjects(table, Covariates);

    private static int? Repeated(int[] columns) =>
        columns.Where((column, i) => Array.IndexOf(columns, column) < i).Select(column => (int?)column).FirstOrDefault();

    /// <summary>Takes each response with the covariates of the row that the table is at.</summary>
    private sealed class Subjects(Table table, CovariateColumn[] columns) : Sample
    {
        private readonly List<Arm> arms = [];
        private readonly List<double> responses = [];
        private readonly CovariateCells[] cells = Array.ConvertAll(columns, column => new CovariateCells(table, column));

        public override int Count => arms.Count;

        public override void Add(GroupSummary group)
        {
            arms.Add(group.Arm);
            responses.Add(group.Mean);
            if ((long)Count * cells.Length > Limits.CovariateCells)
                table.Refuse(
                    columns[0].Column,
                    $"is beyond the limit of {Words.Count(Limits.CovariateCells)} values of covariates"
                );
            foreach (var one in cells)
                one.Read();
        }

        public override Either<Error, Observations> Pooled(ResponseModel model) =>
            Observations
                .FromArms(model, [.. arms], responses, [.. cells.Select(one => one.Covariate())])
                .Map(data => data with { Notices = [.. cells.SelectMany(one => one.Notices())] });
    }
}
