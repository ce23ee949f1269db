using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation;

/// <summary>An estimator, with the weights that it takes if they are fixed.</summary>
internal sealed record Analysis(Estimator Estimator, double[] Weights);

/// <summary>What all simulations of one study share. It is immutable.</summary>
internal sealed record TrialSetting(Study Study, Truth[] Truths, StudyTapes Tapes, CandidateModel[] Models)
{
    public static TrialSetting Of(Study study, Truth[] truths) =>
        new(study, truths, new(study), CandidateModel.Of(study, truths[0].Parameters.ToArray()));
}

/// <summary>Simulates and analyses blocks of trials on one design. Any number of threads may use it.</summary>
internal sealed class TrialRunner
{
    public const int BlockSize = 256;
    private readonly TrialSetting setting;
    private readonly Lazy<TrialSampler>[] samplers;
    private readonly Pool<Scratch> pool;

    /// <param name="setting">The study and its truths.</param>
    /// <param name="design">The new subjects, to whom those allocated already are added.</param>
    /// <param name="withIntervals">Whether to compute intervals too.</param>
    public TrialRunner(TrialSetting setting, ExactDesign design, bool withIntervals)
    {
        var (model, whole) = (setting.Study.Model, design.With(setting.Study.Space.Allocated));
        var (doses, sizes) = (whole.Doses.ToArray(), Array.ConvertAll(whole.Counts.ToArray(), count => (double)count));
        this.setting = setting;
        samplers = Array.ConvertAll(
            setting.Truths,
            truth => new Lazy<TrialSampler>(() => new(model, truth.Parameters.ToArray(), doses, sizes))
        );

        // The grids only find starts, so the weights that suit the first truth serve for all.
        var grids = Fitter.Grids(setting.Models, doses, sizes, samplers[0].Value.Means, FitEffort.Quick);
        pool = new(() =>
        {
            var (data, target) = (
                new TrialData(doses, sizes, BlockSize),
                new TargetKernel(setting.Study, setting.Tapes, fineness: 0)
            );
            return new(
                data,
                new(setting.Models, grids, data, FitEffort.Quick),
                new(setting.Models, data.Subjects),
                Array.ConvertAll(setting.Models, one => new CandidateEstimates(one, data, target, withIntervals)),
                withIntervals
            );
        });
    }

    /// <summary>Runs trials <paramref name="first"/> onwards of a truth. A trial depends only on the seed, the truth and its number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TrialBlock Run(long seed, int truth, long first, int trials, Analysis[] analyses, CancellationToken cancellation)
    {
        using var loan = pool.Borrow();
        var (data, fitter, averager, estimates, withIntervals) = loan.Item;
        var (random, block) = (new RandomStream(0, 0, 0), new TrialBlock(analyses.Length, trials));
        data.Trials = trials;
        for (var trial = 0; trial < trials; trial++)
        {
            random.Restart(seed, truth, first + trial);
            samplers[truth].Value.Draw(random, data, trial);
        }

        fitter.Fit(null, cancellation);
        for (var s = 0; s < estimates.Length; s++)
            estimates[s].Compute(fitter, fitter.Fits[s]);
        for (var trial = 0; trial < trials; trial++)
        {
            var (isIncomplete, isOnBound) = (false, false);
            for (var s = 0; s < estimates.Length; s++)
            {
                var (fits, model) = (fitter.Fits[s], setting.Models[s]);
                averager.Estimates[s] = fits.Converged[trial] ? estimates[s].Estimates[trial] : double.NaN;
                (averager.Variances[s], averager.LogLikelihoods[s]) = (
                    estimates[s].Variances[trial],
                    fitter.LogLikelihood(s, trial)
                );
                isIncomplete |= double.IsNaN(averager.Estimates[s]);
                for (var k = 0; k < model.Free.Length; k++)
                    isOnBound |= model.IsOnBound(k, fits.Parameters[model.Free[k]].At(trial));
            }

            (block.Incomplete, block.OnBound) = (block.Incomplete + (isIncomplete ? 1 : 0), block.OnBound + (isOnBound ? 1 : 0));
            averager.WeighByAic(setting.Study.Definition.LikelihoodScale);
            for (var a = 0; a < analyses.Length; a++)
            {
                var estimate = averager.Average(analyses[a].Estimator, analyses[a].Weights);
                var error = block.Errors[a][trial] = estimate - setting.Truths[truth].Target;
                block.Covered[a] +=
                    withIntervals && Math.Abs(error) <= averager.HalfWidth(averager.StandardError(estimate)) ? 1 : 0;
            }
        }

        return block;
    }

    private sealed record Scratch(
        TrialData Data,
        Fitter Fitter,
        Averager Averager,
        CandidateEstimates[] Estimates,
        bool WithIntervals
    );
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
