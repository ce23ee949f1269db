using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Simulation.Refining;

namespace Pure.OptimalDesign.Simulation.Plans;

/// <summary>What a team expects of a protocol's arms, beside the study's own constraints.</summary>
internal static class PlanRules
{
    /// <summary>
    /// Each arm must be supplied, and further ones gain little. So a plan has no more than practice, nor than a dilution series;
    /// but it may always have two more than it needs.
    /// </summary>
    private const int MostUsualArms = 8,
        MostSpareArms = 2;

    /// <summary>
    /// Placebo, the top dose, an active dose at or below the smallest listed target or else the lowest, and a dose more than the
    /// largest curve has parameters. Each later set gives up the last of these, for a study whose constraints leave no room.
    /// </summary>
    public static ArmRules[] StrictestFirst(PlanSetting setting)
    {
        var trials = setting.Trials;
        var needed = trials.DosesNeeded;
        var own = Refiner.RulesOf(trials);
        var inBlocks = own with { MinSubjects = Math.Max(own.MinSubjects, own.Subjects / trials.Study.MaxBlock) };
        var space = WithEnds(own);
        var usual = Math.Min(setting.Practice.Doses.Count, MostUsualArms);
        var enough = Math.Max(usual, Math.Max(needed, space.Floors.Length) + MostSpareArms);
        var capped = space with { MaxPoints = Math.Min(space.MaxPoints ?? enough, enough) };
        var expected = inBlocks with { Supply = own.Supply with { Space = capped } };
        var lowDose = trials.Study.Target!.IsDose ? own.Supply.ActiveUpTo(trials.Truths.Min(truth => truth.Target)) : null;
        WantedArms[] wishes = [new(needed + 1, lowDose), new(needed, lowDose), new(needed, LowDose: null)];
        return [.. wishes.Select(wanted => expected with { Wanted = wanted }), inBlocks with { Wanted = wishes[^1] }];
    }

    /// <summary>A floor of one subject keeps each end, and any comparator, in every design.</summary>
    private static DoseSpace WithEnds(ArmRules rules)
    {
        var space = rules.Space;
        var region = space.Region;
        var top =
            region.Listed?.LastOrDefault(arm => arm == region.OnLine(arm.Dose), region.Listed[^1])
            ?? region.OnLine(rules.Supply.Highest);
        Arm[] ends =
        [
            region.Listed?[0] ?? region.Factors.Standard(region.Origin with { Dose = rules.Supply.Lowest }),
            top,
            .. region.Comparator,
        ];
        var added = Arm.Distinct(ends)
            .Where(arm => space.FloorAt(arm) == 0)
            .Select(arm => MinWeight.At(arm, 1.0 / rules.Subjects));
        return space with { Floors = [.. space.Floors, .. added] };
    }
}
