using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Estimation.StartingValues;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Simulation.Trials;

/// <summary>Some trials under one truth. A trial depends only on the seed, the truth and its own number.</summary>
/// <param name="Truth">The truth's position.</param>
/// <param name="First">The number of the first trial.</param>
/// <param name="Count">The number of trials, up to <see cref="TrialRunner.BlockSize"/>.</param>
internal readonly record struct TrialRange(int Truth, long First, int Count);

/// <summary>Simulates and analyses blocks of trials on one design. Any number of threads may use it.</summary>
internal sealed class TrialRunner
{
    /// <summary>Four batches, so that lanes whose fits end early have further starts to take.</summary>
    public const int BlockSize = 256;

    /// <summary>Limits cost ten times as much as coverage does, so only so many first trials get them.</summary>
    private const int TrialsWithLimits = 100;

    private readonly IntervalMethod? intervals;
    private readonly Lazy<IGroupSampler>[] samplers;
    private readonly Pool<Scratch> pool;

    /// <summary>Null unless only the curves with a significant contrast count.</summary>
    private readonly TrialTest? admission;

    /// <param name="setting">The study and its truths.</param>
    /// <param name="design">The new subjects, to whom those allocated already are added.</param>
    /// <param name="intervals">How to find intervals too; null for none.</param>
    public TrialRunner(TrialSetting setting, ExactDesign design, IntervalMethod? intervals = null)
    {
        Setting = setting;
        this.intervals = intervals;
        admission = setting.Admission is { } test ? new(test, design) : null;
        var whole = design.With(setting.Experiment.Space.Allocated);
        var arms = whole.Arms;
        var sizes = Array.ConvertAll(whole.Counts.ToArray(), count => (double)count);
        samplers = Array.ConvertAll(setting.Truths, truth => new Lazy<IGroupSampler>(() => truth.Sampler(arms, sizes)));

        // The grids only find starts, so the weights that suit the first truth serve for all.
        var means = Array.ConvertAll(arms, setting.Truths[0].Curve.MeanAt);
        var grids = ProfileGrid.For(setting.Candidates, arms, sizes, means, setting.Effort);
        pool = new(() => NewScratch(grids, new(arms, sizes, BlockSize)));
    }

    public TrialSetting Setting { get; }

    /// <summary>The trials of some ranges, which together fill at most a block.</summary>
    public TrialBlock[] Run(TrialRange[] ranges, Analysis[] analyses, CancellationToken cancellation)
    {
        // An interval is tested against one true value at a time.
        if (intervals is not null && ranges.Length > 1)
            return Array.ConvertAll(ranges, range => Run(range, analyses, cancellation));
        using var loan = pool.Borrow();
        var scratch = loan.Item;
        var blocks = Fitted(ranges, scratch, (range, first) => Analysed(range, first, analyses, scratch), cancellation);
        if (scratch.Intervals is { } rule)
            AddIntervals(blocks[0], ranges[0], rule, analyses, cancellation);
        return blocks;
    }

    public TrialBlock Run(TrialRange range, Analysis[] analyses, CancellationToken cancellation) =>
        Run([range], analyses, cancellation)[0];

    /// <summary>What the candidates say in each of those trials, so that any analysis can be tried without new fits.</summary>
    public TrialEstimates[][] Estimates(TrialRange[] ranges, CancellationToken cancellation)
    {
        using var loan = pool.Borrow();
        var analyser = loan.Item.Analyser;
        TrialEstimates[] Copies(TrialRange range, int first) =>
            [.. Enumerable.Range(first, range.Count).Select(trial => analyser.At(trial).Copy())];
        return Fitted(ranges, loan.Item, Copies, cancellation);
    }

    /// <summary>Draws and fits the trials side by side, and then reads each range from the place of its first trial.</summary>
    private T[] Fitted<T>(TrialRange[] ranges, Scratch scratch, Func<TrialRange, int, T> read, CancellationToken cancellation)
    {
        var data = scratch.Fitter.Likelihood.Data;
        var firsts = new int[ranges.Length];
        data.Trials = 0;
        for (var r = 0; r < ranges.Length; r++)
        {
            firsts[r] = data.Trials;
            Append(ranges[r], data, scratch.Random);
        }

        scratch.Fitter.Fit(null, cancellation);
        scratch.Analyser.Estimate();
        for (var trial = 0; admission is not null && trial < data.Trials; trial++)
            scratch.Analyser.Admit(trial, [.. admission.Significant(data, trial).Select(shape => shape.Curve.Model.CurveName)]);
        return [.. ranges.Zip(firsts, read)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TrialBlock Analysed(TrialRange range, int first, Analysis[] analyses, Scratch scratch)
    {
        var block = new TrialBlock(analyses.Length, range.Count);
        var truth = Setting.Truths[range.Truth].Target;
        for (var trial = 0; trial < range.Count; trial++)
        {
            var estimates = scratch.Analyser.At(first + trial);
            if (HasNaN(estimates.Estimates))
                block.Incomplete++;
            if (HasParameterOnBound(scratch.Fitter, first + trial))
                block.OnBound++;
            for (var a = 0; a < analyses.Length; a++)
                block.Errors[a][trial] = analyses[a].Average(estimates) - truth;
        }

        return block;
    }

    private void AddIntervals(
        TrialBlock block,
        TrialRange range,
        IntervalRule rule,
        Analysis[] analyses,
        CancellationToken cancellation
    )
    {
        rule.Begin(cancellation);
        block.Covered = rule.CountCovering(Setting.Truths[range.Truth].Target, analyses, cancellation);
        if (range.First == 0)
            block.Widths = MedianWidths(rule.Intervals(Math.Min(range.Count, TrialsWithLimits), analyses, cancellation));
    }

    /// <summary>For each analysis, over the trials that have an interval; NaN if none has.</summary>
    private static double[] MedianWidths(TargetInterval?[][] trials) =>
        [
            .. trials[0]
                .Select(
                    (_, a) =>
                        trials
                            .Select(trial => trial[a])
                            .OfType<TargetInterval>()
                            .Select(interval => interval.Limits.Width)
                            .Median()
                ),
        ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasNaN(double[] values)
    {
        foreach (var value in values)
        {
            if (double.IsNaN(value))
                return true;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasParameterOnBound(Fitter fitter, int trial)
    {
        for (var s = 0; s < fitter.Candidates.Length; s++)
        {
            if (fitter.Candidates[s].HasParameterOnBound(fitter.Fits[s], trial))
                return true;
        }

        return false;
    }

    private Scratch NewScratch(ProfileGrid[] grids, TrialData data)
    {
        var fitter = new Fitter(Setting.Candidates, grids, Likelihood.Of(Setting.Study.Model.Family, data), Setting.Effort);
        var analyser = new TrialAnalyser(fitter, fineness: 0, withErrors: intervals is not null)
        {
            LikelihoodScale = Setting.Study.LikelihoodScale,
            IntervalPenalty = IntervalWeights.PenaltyFor(Setting.Study),
        };
        return new(fitter, analyser, intervals is { } method ? IntervalRule.For(method, analyser, ProfileEffort.Quick) : null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Append(TrialRange range, TrialData data, RandomStream random)
    {
        var sampler = samplers[range.Truth].Value;
        var seed = Setting.Study.Seed;
        for (var trial = 0; trial < range.Count; trial++)
        {
            var start = (data.Trials + trial) * data.Groups;
            random.Restart(seed, Setting.Truths[range.Truth].Position, range.First + trial);
            sampler.Draw(random, data.Means.AsSpan(start, data.Groups), data.Squares.AsSpan(start, data.Groups));
        }

        data.Trials += range.Count;
    }

    private sealed record Scratch(Fitter Fitter, TrialAnalyser Analyser, IntervalRule? Intervals)
    {
        public RandomStream Random { get; } = new(0, 0, 0);
    }
}

/// <summary>What came of a block of trials.</summary>
internal sealed class TrialBlock(int analyses, int trials)
{
    /// <summary>For each analysis, each trial's estimate less the truth; NaN where there is no estimate.</summary>
    public double[][] Errors { get; } = [.. Enumerable.Range(0, analyses).Select(_ => new double[trials])];

    /// <summary>For each analysis, the trials whose interval holds the truth.</summary>
    public int[] Covered { get; set; } = new int[analyses];

    /// <summary>For each analysis, the median width of its first intervals; null in any block but the first.</summary>
    public double[]? Widths { get; set; }

    /// <summary>The trials in which some candidate has no estimate.</summary>
    public int Incomplete { get; set; }

    /// <summary>The trials in which some candidate has a parameter on a bound.</summary>
    public int OnBound { get; set; }
}
