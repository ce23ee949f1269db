using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Trials;

namespace Pure.OptimalDesign.Simulation;

/// <summary>Only for a constant variance is the power exact. Elsewhere a design that was chosen for its power is tried in simulated trials.</summary>
internal static class PowerCheck
{
    /// <summary>The trials for each shape fix a power of 80% to 0.6 points. Many shapes share a limit.</summary>
    private const int MostRuns = 4_000,
        MostTrials = 20_000;

    /// <summary>The lowest of many noisy rates is too low, so two standard errors would often cry wolf.</summary>
    private const double StandardErrors = 3;

    /// <summary>A warning if those trials clearly have less power than is wanted.</summary>
    public static IEnumerable<Notice> Notices(PlannedTest? test, NamedCounts design, long seed, RunOptions options)
    {
        if (test is not { Settings.Power: { } wanted, Grouping.HasFixedContrasts: false })
            yield break;
        var runs = Math.Min(MostRuns, Blocks.Count(MostTrials, test.Shapes.Length));
        Truth[] truths =
        [
            .. test.Shapes.Select((shape, s) => new Truth(shape.Curve, target: null, shape.Weight) { Position = s }),
        ];
        var real = test.Summarised(design.Counts, Rejections.Rates(test, design.Counts, truths, runs, seed, options));
        if (real.Under(test.Settings) < wanted - (StandardErrors * Math.Sqrt(wanted * (1 - wanted) / runs)))
            yield return SimulationNotices.PowerOverstated(
                design.Name,
                design.Counts.Total,
                real.Under(test.Settings),
                real.Describe(test.Settings)
            );
    }
}
