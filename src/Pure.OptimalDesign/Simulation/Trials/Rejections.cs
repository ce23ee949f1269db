using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Simulation.Trials;

/// <summary>The test in simulated trials on one design. They are the very trials that are fitted, drawn again.</summary>
internal sealed class Rejections(PlannedTest test, ExactDesign design)
{
    private readonly TrialTest trialTest = new(test, design);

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
            select SimulationNotices.LevelExceeded(
                cell.Design,
                cell.Truth,
                truths[cell.Truth].Title,
                (double)cell.Rejected,
                alpha
            )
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
            if (trialTest.Rejects(data, trial: 0))
                count++;
        }

        return count;
    }
}
