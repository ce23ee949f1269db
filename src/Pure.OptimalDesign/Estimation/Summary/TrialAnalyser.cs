using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Estimation.Summary;

/// <summary>
/// From the candidates' fits to their estimates and AICs, for real and for simulated trials alike. It owns its
/// buffers, and serves one thread.
/// </summary>
internal sealed class TrialAnalyser
{
    private readonly Fitter fitter;
    private readonly TrialEstimates current;

    /// <summary>For each trial, whether each candidate may be part of an average; null where all may.</summary>
    private readonly bool[]?[] admitted;

    /// <param name="fitter">The source of the fits.</param>
    /// <param name="fineness">See <see cref="TargetKernel.For"/>; 0 for <see cref="TargetKernel.Quick"/>.</param>
    /// <param name="withErrors">Whether to compute standard errors too.</param>
    public TrialAnalyser(Fitter fitter, int fineness, bool withErrors)
    {
        var candidates = fitter.Candidates;
        var targets = SharedWork.Among(
            candidates,
            candidate => candidate.Target,
            tapes => fineness == 0 ? TargetKernel.Quick(tapes, fitter.Effort.CrossingSteps) : TargetKernel.For(tapes, fineness)
        );
        this.fitter = fitter;
        current = new(candidates.Length);
        admitted = new bool[fitter.Likelihood.Data.Capacity][];

        OfCandidates =
        [
            .. candidates.Select((candidate, s) => new CandidateEstimates(candidate, fitter.Likelihood, targets[s], withErrors)),
        ];
    }

    /// <summary>The factor on the log-likelihood in the AIC weights; 1 by their definition.</summary>
    public double LikelihoodScale { get; init; } = 1;

    /// <summary>See <see cref="IntervalWeights.PenaltyFor"/>.</summary>
    public double IntervalPenalty { get; init; } = 1;

    /// <summary>Whether a fit needs to have converged for its estimate to count.</summary>
    public bool NeedsConvergence { get; init; } = true;

    /// <summary>Whether no estimate counts, as where a dose would be read from a curve that is flat but for rounding.</summary>
    public bool WithholdsEstimates { get; init; }

    public Fitter Fitter => fitter;

    public IntervalWeights IntervalWeights => new(fitter, IntervalPenalty) { IsAdmitted = IsAdmitted };

    /// <summary>For each candidate, how the response goes with the dose where the fit has no target; empty to leave it to each curve.</summary>
    public Trend[] Trends { get; set; } = [];

    public int Trials => fitter.Likelihood.Data.Trials;

    public CandidateEstimates[] OfCandidates { get; }

    /// <summary>Estimates the target in every trial that the fitter has just fitted.</summary>
    public void Estimate()
    {
        for (var s = 0; s < OfCandidates.Length; s++)
            OfCandidates[s].Compute(fitter.Fits[s]);
    }

    /// <summary>Leaves every candidate but those of these curves out of one trial's averages and interval.</summary>
    public void Admit(int trial, string[] curves) =>
        admitted[trial] = Array.ConvertAll(fitter.Candidates, candidate => curves.Contains(candidate.Model.CurveName));

    public bool IsAdmitted(int s, int trial) => admitted[trial]?[s] ?? true;

    /// <summary>A candidate's estimate, whether or not it is admitted; NaN if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double EstimateOf(int s, int trial) =>
        (fitter.Fits[s].Converged[trial] || !NeedsConvergence) && !WithholdsEstimates
            ? OfCandidates[s].Estimates[trial]
            : double.NaN;

    /// <summary>One of those trials. The next call overwrites the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TrialEstimates At(int trial)
    {
        for (var s = 0; s < OfCandidates.Length; s++)
        {
            current.Estimates[s] = IsAdmitted(s, trial) ? EstimateOf(s, trial) : double.NaN;
            current.Variances[s] = OfCandidates[s].Variances[trial];
            current.Scores[s] = double.IsNaN(current.Estimates[s]) ? double.NegativeInfinity : Score(s, trial);
        }

        return current;
    }

    /// <summary>The weights (3.7), over all candidates or over those that have an estimate.</summary>
    public double[] AicWeights(int trial, bool isOverAll)
    {
        double[] weights = [.. isOverAll ? OfCandidates.Select((_, s) => Score(s, trial)) : At(trial).Scores];
        Special.Softmax(weights);
        return weights;
    }

    /// <summary>Minus half the AIC.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Score(int s, int trial) => (LikelihoodScale * fitter.LogLikelihood(s, trial)) - fitter.Dimension(s);
}
