using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.LimitKernels;

/// <summary>A study's fitted curves, compiled. It is immutable, and shared by all threads.</summary>
internal sealed class LimitCandidates
{
    private readonly Lazy<LimitCandidate[]> all;
    private readonly Lazy<double[][][]> thoroughAxes;

    public LimitCandidates(CandidateModel[] models)
    {
        var range = models[0].Target!.Range;
        Models = models;
        Compiled = CompiledCandidate.Of(models);
        LeanAxes = NoiseFreeFitter.Axes(Compiled, range, NoiseFreeFitter.Lean);
        thoroughAxes = new(() => NoiseFreeFitter.Axes(Compiled, range, FitEffort.Thorough));
        all = new(() => Array.ConvertAll(Compiled, one => new LimitCandidate(one)));
    }

    public CandidateModel[] Models { get; }

    public CompiledCandidate[] Compiled { get; }

    public double[][][] LeanAxes { get; }

    public LimitCandidate[] All => all.Value;

    /// <summary>
    /// For Theory: under each of a batch of truths, each candidate's θ_s by the search that real data get; null where it has no
    /// maximum.
    /// </summary>
    public double[]?[][] Limits(ApproximateDesign design, ModelCurve[] truths, CancellationToken cancellation)
    {
        var arms = design.Arms;
        var means = Batch.Rows(arms.Length);
        for (var i = 0; i < arms.Length; i++)
            LaneMath.Load(Array.ConvertAll(truths, truth => truth.MeanAt(arms[i])), means[i]);
        var fits = new NoiseFreeFitter(Compiled, thoroughAxes.Value, FitEffort.Thorough).Run(
            new(arms, design.Weights.ToArray(), means, truths.Length),
            near: null,
            cancellation
        );
        return
        [
            .. truths.Select(
                (_, t) => Array.ConvertAll(fits, own => own.Converged[t] && double.IsFinite(own.Loss[t]) ? own.Of(t) : null)
            ),
        ];
    }
}
