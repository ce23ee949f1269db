using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Files.Data.Layouts;

/// <summary>Chooses between subjects who responded or not, responders out of a total, and responders beside the others.</summary>
internal sealed class BinomialChoice(Header header, Basis basis, RowFilter filter, DataSelection selection)
    : LayoutChoice(new BinomialFamily(), header, basis, filter, selection)
{
    protected override string OtherWay(Audience to) => $", or give {to.Total}";

    /// <summary>Whether the values were found under a name that says they are counts, such as "dead".</summary>
    private bool AreCounts => !IsValueGiven && Value.Is(Vocabulary.Responders);

    protected override Either<Error, Layout> Choose() =>
        Selection switch
        {
            { Total: not null, Others: not null } => Header.Refusal(to => $"give {to.Total} or {to.Others}, not both"),
            { Total: { } total } => Header.Column(total, to => to.Total).Bind(OutOf),
            { Others: { } others } => Header.Column(others, to => to.Others).Bind(Beside),
            _ => ByNames(),
        };

    private Either<Error, Layout> ByNames()
    {
        var totals = Spelt("total");

        // The total then belongs to that column.
        if (Spelt("responders").Length > 0)
            return IsValueGiven || totals.Length == 0 ? Subjects : Ambiguous(totals[0]);
        if (totals.Length == 0 && Find(OtherOutcome()) is [_, ..] others)
            return Header.Only(others, "non-responders").Bind(Beside);
        var sizes = Sizes(Vocabulary.Total);
        if (sizes.Length == 0)
            return AreCounts ? Lacking(to => $"\"total\"; {to.Total} or {to.Others} picks another name") : Subjects;
        return Value.Key == "responders" || (IsValueGiven && totals.Length > 0) ? OutOf(sizes) : ByRows(sizes);
    }

    private Either<Error, Layout> ByRows(int[] sizes)
    {
        var survey = Survey(sizes, []);
        if (!survey.IsBinary)
            return OutOf(sizes);
        if (!survey.HasSizes || survey.DescribesSubjects)
            return Subjects;
        if (survey.HasOneRowPerDose || AreCounts)
            return OutOf(sizes);
        if (survey.HasOneRowPerOutcome)
        {
            return Header.Refusal(to =>
                $"{Header.Quoted(sizes[0])} may count the subjects with each outcome, or be a group's total; for counts, "
                + $"write one row for each dose with {WantedColumns.GroupNames(Family)}; for totals, give {to.Total}"
            );
        }

        return NameOf(sizes[0]).Is(Vocabulary.Total) ? Ambiguous(sizes[0]) : SubjectsDespite(sizes);
    }

    private Either<Error, Layout> OutOf(int[] totals) => Header.Only(totals, "total").Bind(OutOf);

    private Either<Error, Layout> OutOf(int total) => WithoutPercentages(new TotalLayout(Basis, total));

    private Either<Error, Layout> Beside(int others) =>
        Basis.Values.Length > 1
            ? Header.Refusal(to =>
                $"the non-responders of one column cannot serve several columns of responders; give {to.Total}"
            )
            : WithoutPercentages(new OthersLayout(Basis, others));

    /// <summary>Whole percentages would pass for counts.</summary>
    private Either<Error, Layout> WithoutPercentages(Layout layout)
    {
        bool IsPercent(int column) =>
            column != Basis.Dose
            && Vocabulary.WordsOf($"{Header.Names[column]} {Header.UnitOf(column)}").Intersect(Vocabulary.Percent).Any();
        return layout.Roles.Select(role => role.Column).Where(IsPercent).ToArray() is [var column, ..]
            ? Header.Refusal($"{Header.Quoted(column)} holds percentages, but binomial groups need numbers of subjects")
            : layout;
    }

    /// <summary>The names of the outcome that the values do not count: "alive" beside "dead", and the other way round.</summary>
    private string[] OtherOutcome()
    {
        var value = Value.Key == "response" ? new ColumnName("responders") : Value;
        foreach (var (responders, others) in Vocabulary.Outcomes)
        {
            if (value.Is(responders))
                return others;
            if (value.Is(others))
                return responders;
        }

        return [];
    }
}
