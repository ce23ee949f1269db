using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Simulation;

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

    private readonly TrialSetting setting;
    private readonly bool withIntervals;
    private readonly Lazy<IGroupSampler>[] samplers;
    private readonly Pool<Scratch> pool;

    /// <param name="setting">The study and its truths.</param>
    /// <param name="design">The new subjects, to whom those allocated already are added.</param>
    /// <param name="withIntervals">Whether to compute intervals too.</param>
    public TrialRunner(TrialSetting setting, ExactDesign design, bool withIntervals)
    {
        this.setting = setting;
        this.withIntervals = withIntervals;
        var whole = design.With(setting.Experiment.Space.Allocated);
        var doses = whole.Doses.ToArray();
        var sizes = Array.ConvertAll(whole.Counts.ToArray(), count => (double)count);
        samplers = Array.ConvertAll(setting.Truths, truth => new Lazy<IGroupSampler>(() => truth.Sampler(doses, sizes)));

        // The grids only find starts, so the weights that suit the first truth serve for all.
        var means = Array.ConvertAll(doses, setting.Truths[0].Curve.MeanAt);
        var grids = ProfileGrid.For(setting.Candidates, doses, sizes, means, setting.Effort);
        pool = new(() => NewScratch(grids, new(doses, sizes, BlockSize)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TrialBlock Run(TrialRange range, Analysis[] analyses, CancellationToken cancellation)
    {
        using var loan = pool.Borrow();
        var (fitter, analyser) = loan.Item;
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
            {
                var estimate = analyses[a].Average(estimates);
                block.Errors[a][trial] = estimate - truth;
                if (
                    withIntervals
                    && Math.Abs(estimate - truth) <= analyser.HalfWidth(analyses[a].StandardError(estimates, estimate))
                )
                    block.Covered[a]++;
            }
        }

        return block;
    }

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
            var candidate = fitter.Candidates[s];
            for (var k = 0; k < candidate.Free.Length; k++)
            {
                if (candidate.IsOnBound(k, fitter.Fits[s].Parameters[candidate.Free[k]].At(trial)))
                    return true;
            }
        }

        return false;
    }

    private Scratch NewScratch(ProfileGrid[] grids, TrialData data)
    {
        var fitter = new Fitter(setting.Candidates, grids, Likelihood.Of(setting.Study.Model.Family, data), setting.Effort);
        return new(
            fitter,
            new(fitter, fineness: 0, withIntervals) { LikelihoodScale = setting.Study.Definition.LikelihoodScale }
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(TrialRange range, TrialData data)
    {
        var sampler = samplers[range.Truth].Value;
        var seed = setting.Study.Definition.Seed;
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

    private sealed record Scratch(Fitter Fitter, TrialAnalyser Analyser);
}

/// <summary>What came of a block of trials.</summary>
internal sealed class TrialBlock(int analyses, int trials)
{
    /// <summary>For each analysis, each trial's estimate less the truth; NaN where there is no estimate.</summary>
    public double[][] Errors { get; } = [.. Enumerable.Range(0, analyses).Select(_ => new double[trials])];

    /// <summary>For each analysis, the trials whose interval holds the truth.</summary>
    public int[] Covered { get; } = new int[analyses];

    /// <summary>The trials in which some candidate has no estimate.</summary>
    public int Incomplete { get; set; }

    /// <summary>The trials in which some candidate has a parameter on a bound.</summary>
    public int OnBound { get; set; }
}
