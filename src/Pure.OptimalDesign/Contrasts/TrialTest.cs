using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Numerics.Integration;

namespace Pure.OptimalDesign.Contrasts;

/// <summary>The test in simulated trials on one design. Any number of threads may use it.</summary>
internal sealed class TrialTest
{
    /// <summary>The points of the lattice for one trial's p-value. Its error then moves a rate by far less than chance does.</summary>
    private const int Points = 1_021;

    private readonly PlannedTest test;
    private readonly double[][] heights;
    private readonly NormalPoints lattice;

    /// <summary>The critical value, where every trial has the same; otherwise null.</summary>
    private readonly double? critical;

    public TrialTest(PlannedTest test, ExactDesign design)
    {
        this.test = test;
        var groups = test.GroupsOf(design, trials: 0);
        heights = test.Heights(groups);
        lattice = new(Points, heights.Length);
        if (
            test.Grouping.HasFixedContrasts
            && test.Grouping.Expected(test.Shapes[0].Curve, groups.Arms, groups.Sizes) is { } planned
            && new OptimalContrasts(planned, heights) is { Shapes.Length: > 0 } contrasts
        )
            critical = new LargestT(contrasts.Correlation(), planned.Freedom, test.LatticeFor(design)).Critical(
                test.Settings.Alpha
            );
    }

    /// <summary>The shapes that are significant in a trial, the clearest first. Each is tested only when it is asked for.</summary>
    public IEnumerable<Shape> Significant(TrialData data, int trial)
    {
        if (test.Grouping.Observed(data, trial) is not { } estimates)
            return [];
        var contrasts = new OptimalContrasts(estimates, heights);
        var statistics = contrasts.Statistics(estimates.Values);
        return Enumerable
            .Range(0, statistics.Length)
            .OrderByDescending(c => statistics[c])
            .TakeWhile(c => IsSignificant(statistics[c], contrasts, estimates.Freedom))
            .Select(c => test.Shapes[contrasts.Shapes[c]]);
    }

    private bool IsSignificant(double statistic, OptimalContrasts contrasts, double freedom)
    {
        if (critical is { } known)
            return statistic > known;

        // The p-value lies between that of one contrast and Bonferroni's, which settles most trials without an integral.
        var alpha = test.Settings.Alpha;
        var single = Student.Tail(statistic, freedom);
        if (single > alpha || single * contrasts.Shapes.Length <= alpha)
            return single <= alpha;
        return new LargestT(contrasts.Correlation(), freedom, lattice).Tail(statistic) <= alpha;
    }
}
