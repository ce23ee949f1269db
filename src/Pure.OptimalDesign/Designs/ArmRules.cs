using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Designs;

/// <summary>What the arms of a trial must be like to be run.</summary>
/// <param name="Supply">The doses that can be made.</param>
/// <param name="Subjects">n.</param>
/// <param name="MinSubjects">The least number of subjects in an arm.</param>
internal sealed record ArmRules(DoseSupply Supply, int Subjects, int MinSubjects)
{
    public WantedArms Wanted { get; init; } = WantedArms.None;

    public DoseSpace Space => Supply.Space;

    public int MostArms => Math.Min(Space.MaxPoints ?? int.MaxValue, Subjects / MinSubjects);

    /// <summary>Efficient rounding that honours the floors and the least arm; null if n is too small for them.</summary>
    public ExactDesign? Round(ApproximateDesign design) =>
        Rounding.Efficient(design, Subjects, Array.ConvertAll(design.Arms, LeastCount)).OrNull();

    public int LeastCount(Arm arm) => Math.Max(MinSubjects, Space.LeastCount(arm, Subjects));

    /// <summary>Each rule that a design breaks, in words.</summary>
    public IEnumerable<string> Violations(ExactDesign design)
    {
        foreach (var violation in Space.Violations(design.ToShares()))
            yield return violation;
        var arms = design.Arms;
        for (var i = 0; i < arms.Length; i++)
        {
            var arm = arms[i];
            if (Space.Region.Allows(arm) && !arm.IsComparator && !Supply.Has(arm.Dose))
                yield return $"{arm.Text} is no multiple of doses.step";
            if (design.Counts[i] < MinSubjects)
                yield return $"{arm.Text} has fewer than {Words.Count(MinSubjects, "subject")}";
        }

        foreach (var lack in LackingArms(arms))
            yield return lack;
    }

    /// <summary>What is wanted of the whole trial, and is missing with these new arms, in words.</summary>
    public IEnumerable<string> LackingArms(Arm[] arms)
    {
        if (!HasLowDose(arms))
            yield return $"it has no active dose at or below {Words.Number(Wanted.LowDose!.Value)}";
        if (Whole(arms).Length < Wanted.Least)
            yield return $"it has fewer than {Words.Count(Wanted.Least, Space.Region.Factors.Noun)}";
    }

    public bool HasLowDose(Arm[] arms) =>
        Wanted.LowDose is not { } low
        || Array.Exists(Whole(arms), arm => arm.Dose > Supply.Lowest && arm.Dose <= low && arm == Space.Region.OnLine(arm.Dose));

    private Arm[] Whole(Arm[] arms) => Space.Allocated is { } allocated ? Arm.Distinct([.. arms, .. allocated.Arms]) : arms;
}

/// <summary>The arms that a whole trial must have, beside those with a floor.</summary>
/// <param name="Least">The least number of doses.</param>
/// <param name="LowDose">A dose that can be made, at or below which there must be an active one; null if none is wanted.</param>
internal sealed record WantedArms(int Least, double? LowDose)
{
    public static WantedArms None { get; } = new(Least: 0, LowDose: null);
}
