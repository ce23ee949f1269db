using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Files.Data.Layouts;

/// <summary>Each value is one subject's count, and its row holds that subject's exposure.</summary>
internal sealed record ExposureLayout(Family Family, Basis Basis, int Exposure) : Layout(Family, Basis)
{
    public override bool HasSubjects => true;

    protected override string ValueRole => "response";

    protected override ColumnRole[] OtherRoles => [new(Exposure, "exposure")];

    public static Either<Error, Layout> For(
        ResponseModel model,
        Header header,
        Basis basis,
        RowFilter filter,
        DataSelection selection
    )
    {
        if (CountRules.CheckModel(model) is { } unsuited)
            return unsuited;
        if ((selection.Total ?? selection.Others) is not null)
            return header.Refusal(to => $"{to.Total} and {to.Others} are for binomial responses, and {to.Exposure} for counts");
        if (LayoutChoice.For(model.Family, header, basis, filter, selection).OrNull() is MeanLayout)
            return header.Refusal(to => $"{to.Exposure} needs a count in each row, but these rows are the means of groups");
        return header
            .Column(selection.Exposure!, to => to.Exposure)
            .Bind<Layout>(column =>
                basis.Columns.Contains(column)
                    ? header.Refusal(
                        $"the column {header.Quoted(column)} cannot serve twice, as the dose or a response and as the exposure"
                    )
                    : new ExposureLayout(model.Family, basis, column)
            );
    }

    public override GroupSummary Group(Table table, int column, double value) => Checked(table, column, new(0, 1, value));

    public override Sample NewSample(Table table, int expectedRows) => new Counts(table, Exposure);

    /// <summary>Takes each count with the exposure of the row that the table is at.</summary>
    private sealed class Counts(Table table, int column) : Sample
    {
        private readonly List<CountRow> rows = [];

        public override int Count => rows.Count;

        public override void Add(GroupSummary group)
        {
            var exposure = table.Required(column);
            if (CountRules.ExposureFault(exposure) is { } fault)
                table.Refuse(column, $"is not possible: {fault}");
            rows.Add(new(group.Arm, exposure, group.Mean, Subjects: 1));
        }

        public override Either<Error, Observations> Pooled(ResponseModel model) => CountRules.Observe(model, rows);
    }
}
