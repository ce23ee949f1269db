using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Numerics.Integration;

namespace Pure.OptimalDesign.Contrasts;

/// <summary>The test in simulated trials on one design. Any number of threads may use it.</summary>
internal sealed class TrialTest
{
    /// <summary>The points of the lattice for one trial's p-value. Its error then moves a rate by far less than chance does.</summary>
    private const int Points = 1_021;

    /// <summary>Far more than the rounding in a statistic or in a critical value.</summary>
    private const double Margin = 1e-6;

    private readonly PlannedTest test;
    private readonly double[][] heights;
    private readonly NormalPoints lattice;

    /// <summary>The critical value, where every trial has the same; otherwise null.</summary>
    private readonly double? critical;

    /// <summary>The heights of the shapes that have a contrast.</summary>
    private readonly double[][] sloped;

    /// <summary>The critical value lies between that of one contrast and Bonferroni's. Null if the design allows no test.</summary>
    private readonly Interval? bracket;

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

        sloped = Array.FindAll(heights, shape => !OptimalContrasts.IsFlat(shape));
        var (alpha, freedom) = (test.Settings.Alpha, test.Grouping.Freedom(groups.Sizes));
        if (freedom >= 1 && sloped.Length > 0)
            bracket = new(
                (critical ?? Student.Critical(alpha, freedom)) - Margin,
                (critical ?? Student.Critical(alpha / sloped.Length, freedom)) + Margin
            );
    }

    /// <summary>Whether any shape is significant. Most trials are settled by their largest statistic, with no matrix and no integral.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Rejects(TrialData data, int trial)
    {
        Span<Grouping.Group> groups = stackalloc Grouping.Group[data.Groups];
        test.Grouping.Observe(data, trial, groups);
        var largest = double.NegativeInfinity;
        foreach (var shape in sloped)
            largest = Math.Max(largest, Statistic(groups, shape));
        var isSettled = bracket is not null && double.IsFinite(largest) && !bracket.Contains(largest);
        return isSettled ? largest > bracket!.High : Significant(data, trial).Any();
    }

    /// <summary>The shapes that are significant in a trial, the clearest first. Each is tested only when it is asked for.</summary>
    public IEnumerable<Shape> Significant(TrialData data, int trial)
    {
        var (groups, own) = data.WithoutComparator(trial);
        if (test.Grouping.Observed(groups, own) is not { } estimates)
            return [];
        var contrasts = new OptimalContrasts(estimates, heights);
        var statistics = contrasts.Statistics(estimates.Values);
        return Enumerable
            .Range(0, statistics.Length)
            .OrderByDescending(c => statistics[c])
            .TakeWhile(c => IsSignificant(statistics[c], contrasts, estimates.Freedom))
            .Select(c => test.Contrasted[contrasts.Shapes[c]]);
    }

    /// <summary>That of <see cref="OptimalContrasts"/>, which for independent groups is the weighted slope of the values on the shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Statistic(ReadOnlySpan<Grouping.Group> groups, double[] shape)
    {
        var (weight, centre) = (0.0, 0.0);
        for (var i = 0; i < groups.Length; i++)
        {
            weight += groups[i].IsSound ? 1 / groups[i].Variance : double.NaN;
            centre += (shape[i] - shape[0]) / groups[i].Variance;
        }

        var (products, squares) = (0.0, 0.0);
        for (var i = 0; i < groups.Length; i++)
        {
            var height = shape[i] - shape[0] - (centre / weight);
            products += height * (groups[i].Value - groups[0].Value) / groups[i].Variance;
            squares += height * height / groups[i].Variance;
        }

        return products / Math.Sqrt(squares);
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
