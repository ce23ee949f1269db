using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation.Summary;

/// <summary>
/// An estimator: a way to combine the candidates' estimates. A candidate without an estimate gets no weight, and the other
/// weights are rescaled; if none with a weight is left, the result is NaN.
/// </summary>
/// <param name="Estimator">Its name.</param>
/// <param name="FixedWeights">The weights that it takes, unless the data give them.</param>
internal abstract record Analysis(Estimator Estimator, double[] FixedWeights)
{
    /// <summary>Each estimator is registered here.</summary>
    public static Analysis For(Estimator estimator, double[] fixedWeights, double tempering = 0) =>
        estimator switch
        {
            Estimator.SmoothAic => new SmoothAic(estimator, fixedWeights),
            Estimator.AicSelection => new AicSelection(estimator, fixedWeights),
            Estimator.Tempered => new Tempered(fixedWeights, tempering),
            _ => new Fixed(estimator, fixedWeights),
        };

    /// <summary>A study's own estimator, with these fixed weights.</summary>
    public static Analysis Of(Study study, double[] fixedWeights) => For(study.Estimator, fixedWeights, study.Tempering);

    /// <summary>The estimators that a fit and a simulation report: the paper's three, and tempered weights if the study has them.</summary>
    public static Estimator[] ReportedFor(Study study)
    {
        Estimator[] ofPaper = [Estimator.Fixed, Estimator.SmoothAic, Estimator.AicSelection];
        return study.Estimator == Estimator.Tempered ? [.. ofPaper, Estimator.Tempered] : ofPaper;
    }

    /// <summary>Those estimators, with the study's weights.</summary>
    public static Analysis[] AllOf(Study study) =>
        Array.ConvertAll(ReportedFor(study), estimator => For(estimator, study.Candidates.Weights, study.Tempering));

    /// <summary>Σ g_S μ̂_S, equation (2.16).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual double Average(TrialEstimates trial)
    {
        Span<double> weights = stackalloc double[trial.Estimates.Length];
        FillRawWeights(trial, weights);
        var sum = 0.0;
        var total = 0.0;
        for (var s = 0; s < weights.Length; s++)
        {
            if (!Counts(trial, weights, s))
                continue;
            sum += weights[s] * trial.Estimates[s];
            total += weights[s];
        }

        return sum / total;
    }

    /// <summary>The weights g_S of that average.</summary>
    public virtual double[] Weights(TrialEstimates trial)
    {
        var weights = new double[trial.Estimates.Length];
        FillRawWeights(trial, weights);
        return Shares.Rescale(weights.Select((weight, s) => Counts(trial, weights, s) ? weight : 0));
    }

    /// <summary>
    /// The standard error of an average, by Buckland, Burnham and Augustin (1997): Σ g_S √(var μ̂_S + (μ̂_S − μ̂)²). Selection
    /// takes the smooth AIC weights here. Candidates without a variance are left out, like those without an estimate.
    /// </summary>
    public double StandardError(TrialEstimates trial, double average)
    {
        Span<double> weights = stackalloc double[trial.Estimates.Length];
        FillRawWeights(trial, weights);
        var sum = 0.0;
        var total = 0.0;
        for (var s = 0; s < weights.Length; s++)
        {
            if (!Counts(trial, weights, s) || !double.IsFinite(trial.Variances[s]))
                continue;
            sum += weights[s] * Math.Sqrt(trial.Variances[s] + Math.Pow(trial.Estimates[s] - average, 2));
            total += weights[s];
        }

        return sum / total;
    }

    /// <summary>The weights before any candidate is left out.</summary>
    protected abstract void FillRawWeights(TrialEstimates trial, Span<double> weights);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Counts(TrialEstimates trial, ReadOnlySpan<double> weights, int s) =>
        weights[s] > 0 && !double.IsNaN(trial.Estimates[s]);

    private sealed record Fixed(Estimator Estimator, double[] FixedWeights) : Analysis(Estimator, FixedWeights)
    {
        protected override void FillRawWeights(TrialEstimates trial, Span<double> weights) => FixedWeights.CopyTo(weights);
    }

    /// <summary>Equation (3.7).</summary>
    private record SmoothAic(Estimator Estimator, double[] FixedWeights) : Analysis(Estimator, FixedWeights)
    {
        protected override void FillRawWeights(TrialEstimates trial, Span<double> weights)
        {
            trial.Scores.CopyTo(weights);
            Special.Softmax(weights);
        }
    }

    /// <summary>Equation (3.8). Of candidates that tie, the first is taken.</summary>
    private sealed record AicSelection(Estimator Estimator, double[] FixedWeights) : SmoothAic(Estimator, FixedWeights)
    {
        public override double Average(TrialEstimates trial) => trial.Estimates[Best(trial)];

        public override double[] Weights(TrialEstimates trial)
        {
            var weights = new double[trial.Estimates.Length];
            weights[Best(trial)] = 1;
            return weights;
        }

        /// <summary>By the smooth weights, in which scores that differ by less than rounding tie.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int Best(TrialEstimates trial)
        {
            Span<double> weights = stackalloc double[trial.Estimates.Length];
            FillRawWeights(trial, weights);
            var best = 0;
            for (var s = 1; s < weights.Length; s++)
            {
                if (weights[s] > weights[best])
                    best = s;
            }

            return best;
        }
    }

    /// <summary>g_S exp(−λ AIC_S / 2). The weights are fixed at λ = 0, and those of (3.7) at λ = 1 with equal g.</summary>
    private sealed record Tempered(double[] FixedWeights, double Tempering) : Analysis(Estimator.Tempered, FixedWeights)
    {
        /// <summary>Scores are taken from the best that counts, so that one weight is left however far apart they are.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void FillRawWeights(TrialEstimates trial, Span<double> weights)
        {
            var best = double.NegativeInfinity;
            for (var s = 0; s < weights.Length; s++)
            {
                if (Counts(trial, FixedWeights, s) && trial.Scores[s] > best)
                    best = trial.Scores[s];
            }

            for (var s = 0; s < weights.Length; s++)
                weights[s] = Counts(trial, FixedWeights, s)
                    ? FixedWeights[s] * Math.Exp(Tempering * (trial.Scores[s] - best))
                    : 0;
        }
    }
}
