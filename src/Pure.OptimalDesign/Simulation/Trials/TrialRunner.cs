using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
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

    private readonly TrialSetting setting;
    private readonly IntervalMethod? intervals;
    private readonly Lazy<IGroupSampler>[] samplers;
    private readonly Pool<Scratch> pool;

    /// <param name="setting">The study and its truths.</param>
    /// <param name="design">The new subjects, to whom those allocated already are added.</param>
    /// <param name="intervals">How to find intervals too; null for none.</param>
    public TrialRunner(TrialSetting setting, ExactDesign design, IntervalMethod? intervals = null)
    {
        this.setting = setting;
        this.intervals = intervals;
        var whole = design.With(setting.Experiment.Space.Allocated);
        var arms = whole.Arms;
        var sizes = Array.ConvertAll(whole.Counts.ToArray(), count => (double)count);
        samplers = Array.ConvertAll(setting.Truths, truth => new Lazy<IGroupSampler>(() => truth.Sampler(arms, sizes)));

        // The grids only find starts, so the weights that suit the first truth serve for all.
        var means = Array.ConvertAll(arms, setting.Truths[0].Curve.MeanAt);
        var grids = ProfileGrid.For(setting.Candidates, arms, sizes, means, setting.Effort);
        pool = new(() => NewScratch(grids, new(arms, sizes, BlockSize)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TrialBlock Run(TrialRange range, Analysis[] analyses, CancellationToken cancellation)
    {
        using var loan = pool.Borrow();
        var (fitter, analyser, rule) = loan.Item;
        Draw(range, fitter.Likelihood.Data);
        fitter.Fit(null, cancellation);
        analyser.Estimate();

        var block = new TrialBlock(analyses.Length, range.Count);
        var truth = setting.Truths[range.Truth].Target;
        for (var trial = 0; trial < range.Count; trial++)
        {
            var estimates = analyser.At(trial);
            if (HasNaN(estimates.Estimates))
                block.Incomplete++;
            if (HasParameterOnBound(fitter, trial))
                block.OnBound++;
            for (var a = 0; a < analyses.Length; a++)
                block.Errors[a][trial] = analyses[a].Average(estimates) - truth;
        }

        if (rule is null)
            return block;
        rule.Begin(cancellation);
        block.Covered = rule.CountCovering(truth, analyses, cancellation);
        if (range.First == 0)
            block.Widths = MedianWidths(rule.Intervals(Math.Min(range.Count, TrialsWithLimits), analyses, cancellation));
        return block;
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
        var fitter = new Fitter(setting.Candidates, grids, Likelihood.Of(setting.Study.Model.Family, data), setting.Effort);
        var analyser = new TrialAnalyser(fitter, fineness: 0, withErrors: intervals is not null)
        {
            LikelihoodScale = setting.Study.LikelihoodScale,
        };
        return new(fitter, analyser, intervals is { } method ? IntervalRule.For(method, analyser, ProfileEffort.Quick) : null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(TrialRange range, TrialData data)
    {
        var sampler = samplers[range.Truth].Value;
        var seed = setting.Study.Seed;
        var random = new RandomStream(0, 0, 0);
        data.Trials = range.Count;
        for (var trial = 0; trial < range.Count; trial++)
        {
            random.Restart(seed, setting.Truths[range.Truth].Position, range.First + trial);
            sampler.Draw(
                random,
                data.Means.AsSpan(trial * data.Groups, data.Groups),
                data.Squares.AsSpan(trial * data.Groups, data.Groups)
            );
        }
    }

    private sealed record Scratch(Fitter Fitter, TrialAnalyser Analyser, IntervalRule? Intervals);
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
