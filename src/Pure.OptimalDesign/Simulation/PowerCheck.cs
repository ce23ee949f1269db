using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation;

/// <summary>Only for a constant variance is the power exact. Elsewhere the test is tried in simulated trials too.</summary>
internal static class PowerCheck
{
    /// <summary>The trials for each shape fix a power of 80% to 0.6 points. Many shapes share a limit.</summary>
    private const int MostRuns = 4_000,
        MostTrials = 20_000;

    /// <summary>The lowest of many noisy rates is too low, so two standard errors would often cry wolf.</summary>
    private const double StandardErrors = 3;

    /// <summary>The power of a design, with its simulated value where that may differ; null if there is no test.</summary>
    public static DesignPower? Of(Study study, PlannedTest? test, ExactDesign design, RunOptions options)
    {
        if (test is not { Grouping.HasFixedContrasts: false } || !study.Methods.QualifiesPower)
            return test?.PowerOf(design);
        Truth[] truths =
        [
            .. test.Judged.Select((shape, s) => new Truth(shape.Curve, target: null, shape.Weight) { Position = s }),
        ];
        var rates = Rejections.Rates(test, design, truths, RunsOf(test), study.Seed, options);
        return test.PowerOf(design) with { Simulated = test.Joined(test.Judged, rates) };
    }

    /// <summary>A warning if a design has the power that is wanted, and those trials clearly have less.</summary>
    public static IEnumerable<Notice> Notices(PlannedTest? test, string design, DesignPower? power)
    {
        if (test is not { Settings.Power: { } wanted } || power is not { Simulated.IsSome: true } || !power.Meets(test.Settings))
            yield break;
        var weights = Shares.Rescale(test.Judged.Select(shape => shape.Weight));
        var trials = RunsOf(test) / (test.Settings.Over == PowerOver.Min ? 1 : weights.Sum(weight => weight * weight));
        if ((double)power.Simulated < wanted - (StandardErrors * Math.Sqrt(wanted * (1 - wanted) / trials)))
            yield return SimulationNotices.PowerOverstated(design, power.Counts.Total, (double)power.Simulated);
    }

    private static int RunsOf(PlannedTest test) => Math.Min(MostRuns, Blocks.Count(MostTrials, test.Judged.Length));
}
