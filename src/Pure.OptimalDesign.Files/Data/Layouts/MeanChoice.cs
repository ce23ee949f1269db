using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Files.Data.Layouts;

/// <summary>Chooses between single responses and the means of groups, for normal responses and for counts.</summary>
internal sealed class MeanChoice(Family family, Header header, Basis basis, RowFilter filter, DataSelection selection)
    : LayoutChoice(family, header, basis, filter, selection)
{
    protected override string OtherWay(Audience to) => NeedsSpread ? " (or \"se\" for a standard error)" : "";

    private bool NeedsSpread => Family.Summary == SummaryKind.MeanAndSpread;

    /// <summary>The words for what was measured, which a summary's name may repeat.</summary>
    private string[] Measured => ["response", .. Value.Parts];

    protected override Either<Error, Layout> Choose()
    {
        if ((Selection.Total ?? Selection.Others) is not null)
            return Header.Refusal(to =>
                $"{to.Total} and {to.Others} are for binomial responses, but the study's are {Words.Spell(Family.Kind)}"
            );
        return Basis.Values.Length > 1 ? Subjects : ByNames(FindCompanions());
    }

    private Companions FindCompanions()
    {
        var sizes = Sizes(Vocabulary.Size, Measured);
        var kind = NeedsSpread ? Array.Find(Spread.Kinds, one => Find(one.Names, Measured).Length > 0) : null;
        var areComplete = sizes.Length > 0 && (kind is not null || !NeedsSpread);
        return new(sizes, kind, kind is null ? [] : Find(kind.Names, Measured), areComplete);
    }

    private Either<Error, Layout> ByNames(Companions found)
    {
        const string NoSpread = "\"sd\"; call a standard deviation \"sd\", or a standard error \"se\"";
        var areMeans = Value.Mentions(Vocabulary.Mean) || Value.Is(Vocabulary.Mean, "response");
        if (areMeans && found.AreComplete)
            return Groups(found);
        if (areMeans && !IsValueGiven)
            return Lacking(_ => found.Sizes.Length == 0 ? "\"n\"" : NoSpread);

        // The companions then belong to that column.
        if (Find(Vocabulary.Mean, Measured).Length > 0)
            return IsValueGiven || !found.AreComplete ? Subjects : Ambiguous(found.Sizes[0]);
        var hints = Free(column => NameOf(column).MentionsSpread());
        if (found.Sizes.Length > 0 || hints.Length > 0)
            return ByRows(found, hints);

        // A name such as "n mice" is no proof of groups, unless no dose has a second row.
        var counts = Free(column => NameOf(column).Parts is ["n", _, ..]);
        return counts.Length > 0 && Survey(counts, []) is { HasOneRowPerDose: true, HasSizes: true }
            ? Ambiguous(counts[0])
            : Subjects;
    }

    /// <param name="found">The columns that a group needs.</param>
    /// <param name="hints">Those whose names speak of any spread or interval.</param>
    private Either<Error, Layout> ByRows(Companions found, int[] hints)
    {
        var survey = Survey(found.Sizes, found.Spreads);
        var isPlain = found.AreComplete && NameOf(found.Sizes[0]).Is(Vocabulary.Size, Measured);
        if (NeedsSpread && found.AreComplete && (isPlain || survey.HasOneRowPerDose))
            return survey.DescribesSubjects ? Ambiguous(found.Sizes[0]) : Groups(found);
        var mayBeSizes = survey.HasSizes && !survey.DescribesSubjects;

        // A count beside a group's size may be its mean or its sum.
        if (mayBeSizes && isPlain)
            return Ambiguous(found.Sizes[0]);
        int[] doubts = mayBeSizes ? [.. found.Sizes, .. hints] : hints;
        if (doubts.Length == 0)
            return Subjects;
        return survey.HasOneRowPerDose ? Ambiguous(doubts[0]) : SubjectsDespite(doubts);
    }

    private Either<Error, Layout> Groups(Companions found)
    {
        var sizes = Header.Only(found.Sizes, "n");
        if (found.Kind is not { } kind)
            return sizes.Map(Layout (size) => new MeanLayout(Family, Basis, size, null));
        if (IsInOtherUnit(found.Spreads[0], kind))
            return Header.Refusal(
                $"{Header.Quoted(found.Spreads[0])} must be in the same unit as {Header.Quoted(Basis.Values[0])}"
            );
        var spreads = Header.Only(found.Spreads, kind.Names[0]);
        return sizes.Bind(size => spreads.Map(Layout (column) => new MeanLayout(Family, Basis, size, new(column, kind))));
    }

    /// <summary>A spread in percent beside a mean without a unit is a coefficient of variation.</summary>
    private bool IsInOtherUnit(int spread, Spread kind)
    {
        var unit = DoseText.Standard(Header.UnitOf(spread));
        var meanUnit = DoseText.Standard(Header.UnitOf(Basis.Values[0]));
        var isComparable = Vocabulary.Percent.Contains(unit) || (unit.Length > 0 && meanUnit.Length > 0);
        return kind.HasUnitOfMean && isComparable && unit != meanUnit;
    }

    /// <summary>The columns that could stand beside a mean, and whether they are all that the family needs.</summary>
    private sealed record Companions(int[] Sizes, Spread? Kind, int[] Spreads, bool AreComplete);
}
