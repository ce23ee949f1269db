using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Numerics.Integration;
using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Simulation.Trials;

/// <summary>The test in simulated trials on one design. They are the very trials that are fitted, drawn again.</summary>
internal sealed class Rejections
{
    /// <summary>The points of the lattice for one trial's p-value. Its error then moves a rate by far less than chance does.</summary>
    private const int Points = 1_021;

    private readonly PlannedTest test;
    private readonly ExactDesign design;
    private readonly double[][] heights;
    private readonly NormalPoints lattice;

    /// <summary>The critical value, where every trial has the same; otherwise null.</summary>
    private readonly double? critical;

    private Rejections(PlannedTest test, ExactDesign design)
    {
        this.test = test;
        this.design = design;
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

    /// <summary>For each truth, the share of trials in which the test finds a dose-response.</summary>
    public static double[] Rates(PlannedTest test, ExactDesign design, Truth[] truths, int runs, long seed, RunOptions options)
    {
        var rejections = new Rejections(test, design);
        var counts = new long[truths.Length];
        var blocks = Waves.Run(Array.ConvertAll(truths, _ => runs), first: 0, options, ranges =>
            ranges.Select(range => rejections.Count(truths[range.Truth], range, seed))
        );
        foreach (var (truth, count) in blocks)
            counts[truth] += count;
        return Array.ConvertAll(counts, count => (double)count / runs);
    }

    /// <summary>The cells with their rates of rejection, if there is a test.</summary>
    public static SimulationCell[] InCells(SimulationCell[] cells, TrialSetting setting, Truth[] truths, RunOptions options)
    {
        if (setting.Test is not { } test)
            return cells;
        var study = setting.Study;
        var rates = cells
            .DistinctBy(cell => cell.Design)
            .ToDictionary(cell => cell.Design, cell => Rates(test, cell.Counts, truths, study.Runs, study.Seed, options));
        SimulationCell WithRate(SimulationCell cell)
        {
            var rate = rates[cell.Design][cell.Truth];
            return cell with { Rejected = rate, RejectedStandardError = Math.Sqrt(rate * (1 - rate) / study.Runs) };
        }

        return Array.ConvertAll(cells, WithRate);
    }

    public static IEnumerable<Notice> Notices(SimulationCell[] cells, TrialSetting setting, Truth[] truths)
    {
        if (setting.Test is not { } test)
            return [];
        var study = setting.Study;
        // Many designs may be looked at, so two standard errors would often cry wolf.
        const double StandardErrors = 3;
        var alpha = test.Settings.Alpha;
        var limit = alpha + (StandardErrors * Math.Sqrt(alpha * (1 - alpha) / study.Runs));
        return (
            from cell in cells.DistinctBy(cell => (cell.Truth, cell.Design))
            where (double)cell.Rejected > limit && Shapes.IsFlat(truths[cell.Truth].Curve, study)
            select SimulationNotices.LevelExceeded(cell.Design, cell.Truth, (double)cell.Rejected, alpha)
        );
    }

    private int Count(Truth truth, TrialRange range, long seed)
    {
        var data = test.GroupsOf(design, trials: 1);
        var sampler = truth.Sampler(data.Arms, data.Sizes);
        var random = new RandomStream(0, 0, 0);
        var count = 0;
        for (var trial = 0; trial < range.Count; trial++)
        {
            random.Restart(seed, truth.Position, range.First + trial);
            sampler.Draw(random, data.Means, data.Squares);
            if (test.Grouping.Observed(data, trial: 0) is { } estimates && Rejects(estimates))
                count++;
        }

        return count;
    }

    private bool Rejects(GroupEstimates estimates)
    {
        var contrasts = new OptimalContrasts(estimates, heights);
        if (contrasts.Shapes.Length == 0)
            return false;
        var largest = contrasts.Statistics(estimates.Values).Max();
        if (critical is { } known)
            return largest > known;

        // The p-value lies between that of one contrast and Bonferroni's, which settles most trials without an integral.
        var alpha = test.Settings.Alpha;
        var single = Student.Tail(largest, estimates.Freedom);
        if (single > alpha || single * contrasts.Shapes.Length <= alpha)
            return single <= alpha;
        return new LargestT(contrasts.Correlation(), estimates.Freedom, lattice).Tail(largest) <= alpha;
    }
}
