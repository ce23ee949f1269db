using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>
/// Decides whether rows are subjects or groups: by the options, then by the columns' names, then by the rows themselves.
/// Where those leave it open, it refuses and says how to name the columns.
/// </summary>
internal sealed class LayoutChoice(Header header, Basis basis, RowFilter filter, DataSelection selection)
{
    private readonly ColumnName[] names = Array.ConvertAll(header.Names, name => new ColumnName(name));

    /// <summary>The first column of values.</summary>
    private int Value => basis.Values[0];

    private bool IsValueGiven => selection.Response is not null;

    public Either<Error, Layout> For(ResponseFamily family) =>
        (family == ResponseFamily.Binomial ? Binomial() : Measured(family)).Bind(WithoutRepeats);

    private Either<Error, Layout> WithoutRepeats(Layout layout)
    {
        var columns = Array.ConvertAll(layout.Roles, role => role.Column);
        return columns.Distinct().Count() < columns.Length
            ? header.Refusal($"one column cannot serve twice among {Words.Quoted(Array.ConvertAll(columns, header.Label))}")
            : layout;
    }

    private Either<Error, Layout> Binomial()
    {
        if (selection is { Total: not null, Others: not null })
            return header.Refusal("give --total or --others, not both");
        if (selection.Total is { } total)
            return header.Column(total, "--total").Bind(Totals);
        if (selection.Others is { } others)
            return header.Column(others, "--others").Bind(Others);

        var subjects = new SubjectLayout(ResponseFamily.Binomial, basis);
        var totals = Spelt("total");
        if (Spelt("responders").Length > 0)
            return IsValueGiven || totals.Length == 0 ? subjects : Ambiguous(ResponseFamily.Binomial, totals[0]);
        if (totals.Length == 0 && Find(OtherOutcome()) is [_, ..] opposite)
            return header.Only(opposite, "non-responders").Bind(Others);
        var isCounted = names[Value].Is(Vocabulary.Responders) && !IsValueGiven;
        var sizes = Sizes(Vocabulary.Total);
        if (sizes.Length == 0)
            return isCounted ? Lacking(ResponseFamily.Binomial, "\"total\"; --total or --others picks another name") : subjects;
        if (names[Value].Key == "responders" || (IsValueGiven && totals.Length > 0))
            return header.Only(sizes, "total").Bind(Totals);

        var survey = Survey(sizes[0], null);
        if (survey.IsBinary && (!survey.HasSizes || survey.DescribesSubjects))
            return subjects;
        if (!survey.IsBinary || survey.HasOneRowPerDose || isCounted)
            return header.Only(sizes, "total").Bind(Totals);
        return names[sizes[0]].Is(Vocabulary.Total) ? Ambiguous(ResponseFamily.Binomial, sizes[0]) : Doubted(subjects, sizes);
    }

    private Either<Error, Layout> Totals(int total) => OfCounts(new TotalLayout(basis, total));

    private Either<Error, Layout> Others(int others) =>
        basis.Values.Length > 1
            ? header.Refusal("the non-responders of one column cannot serve several columns of responders; give --total")
            : OfCounts(new OthersLayout(basis, others));

    /// <summary>Whole percentages would pass for counts.</summary>
    private Either<Error, Layout> OfCounts(Layout layout)
    {
        bool IsPercent(int column) =>
            Vocabulary.WordsOf($"{header.Names[column]} {header.UnitOf(column)}").Intersect(Vocabulary.Percent).Any();
        return layout.Roles.Skip(1).Select(role => role.Column).Where(IsPercent).ToArray() is [var column, ..]
            ? header.Refusal($"{header.Quoted(column)} holds percentages, but binomial groups need numbers of subjects")
            : layout;
    }

    /// <summary>The names of the outcome that the values do not count: "alive" beside "dead", and the other way round.</summary>
    private string[] OtherOutcome() =>
        names[Value].Key == "response"
            ? Vocabulary.Outcomes[0].Others
            :
            [
                .. Vocabulary.Outcomes.SelectMany(pair =>
                    names[Value].Is(pair.Responders) ? pair.Others
                    : names[Value].Is(pair.Others) ? pair.Responders
                    : []
                ),
            ];

    private Either<Error, Layout> Measured(ResponseFamily family)
    {
        if ((selection.Total ?? selection.Others) is not null)
            return header.Refusal($"--total and --others are for binomial responses, but the study's are {Words.Spell(family)}");
        var subjects = new SubjectLayout(family, basis);
        if (basis.Values.Length > 1)
            return subjects;

        string[] measured = ["response", .. names[Value].Parts];
        var sizes = Sizes(Vocabulary.Size, measured);
        var spread =
            family == ResponseFamily.Normal ? Array.Find(Spread.Kinds, kind => Find(kind.Names, measured).Length > 0) : null;
        var spreads = spread is null ? [] : Find(spread.Names, measured);
        var isComplete = sizes.Length > 0 && (spread is not null || family != ResponseFamily.Normal);
        Either<Error, Layout> Groups() => Means(family, sizes, spread, spreads);

        var isMean = names[Value].Mentions(Vocabulary.Mean) || names[Value].Is(Vocabulary.Mean, "response");
        if (isMean && isComplete)
            return Groups();
        if (isMean && !IsValueGiven)
            return Lacking(
                family,
                sizes.Length == 0 ? "\"n\"" : "\"sd\"; call a standard deviation \"sd\", or a standard error \"se\""
            );

        // The summaries belong to another column.
        if (Find(Vocabulary.Mean, measured).Length > 0)
            return IsValueGiven || !isComplete ? subjects : Ambiguous(family, sizes[0]);
        var hints = Free(column => names[column].MentionsSpread());
        if (sizes.Length == 0 && hints.Length == 0)
            return subjects;

        var survey = Survey(sizes.Length > 0 ? sizes[0] : null, spreads.Length > 0 ? spreads[0] : null);
        var isPlainSize = sizes.Length > 0 && names[sizes[0]].Is(Vocabulary.Size, measured);
        if (isComplete && spread is not null && (isPlainSize || survey.HasOneRowPerDose))
            return survey.DescribesSubjects ? Ambiguous(family, sizes[0]) : Groups();
        int[] doubts = survey.HasSizes && !survey.DescribesSubjects ? [.. sizes, .. hints] : hints;
        if (doubts.Length == 0)
            return subjects;

        // A count beside a group's size may be its mean or its sum.
        var mayBeSums = isComplete && isPlainSize && doubts[0] == sizes[0];
        return survey.HasOneRowPerDose || mayBeSums ? Ambiguous(family, doubts[0]) : Doubted(subjects, doubts);
    }

    private Either<Error, Layout> Means(ResponseFamily family, int[] sizes, Spread? spread, int[] spreads)
    {
        if (spread is null)
            return header.Only(sizes, "n").Map(Layout (size) => new MeanLayout(family, basis, size, null));
        var unit = DoseText.Standard(header.UnitOf(spreads[0]));
        var meanUnit = DoseText.Standard(header.UnitOf(Value));
        var isComparable = Vocabulary.Percent.Contains(unit) || (unit.Length > 0 && meanUnit.Length > 0);
        if (isComparable && unit != meanUnit && spread.Names != Vocabulary.Variance)
            return header.Refusal($"{header.Quoted(spreads[0])} must be in the same unit as {header.Quoted(Value)}");
        return header
            .Only(sizes, "n")
            .Bind(size =>
                header
                    .Only(spreads, spread.Names[0])
                    .Map(Layout (column) => new MeanLayout(family, basis, size, new(column, spread)))
            );
    }

    private Problem Lacking(ResponseFamily family, string what) =>
        header.Refusal(
            $"groups need the columns {WantedColumns.GroupNames(family)}, but among {header.Listed} there is no {what}"
        );

    private Problem Ambiguous(ResponseFamily family, int column) =>
        header.Refusal(
            $"with both {header.Quoted(Value)} and {header.Quoted(column)}, a row may be one subject or a group; "
                + $"for subjects, remove or rename {header.Quoted(column)}; {ForGroups(family)}"
        );

    private Layout Doubted(Layout subjects, int[] columns) =>
        subjects with
        {
            Warnings =
            [
                $"Each row was read as one subject, though {Words.Quoted(Array.ConvertAll(columns, header.Label))} may describe "
                    + $"groups; {ForGroups(subjects.Family)}.",
            ],
        };

    private static string ForGroups(ResponseFamily family) =>
        $"for groups, name the columns {WantedColumns.GroupNames(family)}"
        + family switch
        {
            ResponseFamily.Binomial => ", or give --total",
            ResponseFamily.Normal => " (or \"se\" for a standard error)",
            _ => "",
        };

    private RowSurvey Survey(int? size, int? spread) => new(new Table(header, filter, DataFile.MostRows), basis, size, spread);

    private int[] Sizes(string[] plain, params string[] measured) =>
        Find(plain, measured) is [_, ..] found ? found : Find(Vocabulary.PerhapsSize, measured);

    /// <summary>The free columns with a name of the list: those with its first name if there are any.</summary>
    private int[] Find(string[] term, params string[] measured) =>
        term.Length > 0 && Spelt(term[0]) is [_, ..] spelt ? spelt : Free(column => names[column].Is(term, measured));

    private int[] Spelt(string name) => Free(column => header.Names[column].Equals(name, StringComparison.OrdinalIgnoreCase));

    private int[] Free(Func<int, bool> test) => [.. Enumerable.Range(0, names.Length).Except(basis.Columns).Where(test)];
}
