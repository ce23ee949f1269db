using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation.Summary;

/// <summary>What the candidates say in one trial.</summary>
internal sealed class TrialEstimates(int candidates)
{
    /// <summary>Each candidate's estimate of the target; NaN if its fit did not converge, or its curve has no target.</summary>
    public double[] Estimates { get; } = new double[candidates];

    /// <summary>The variances of those estimates, where they were asked for and exist.</summary>
    public double[] Variances { get; } = new double[candidates];

    /// <summary>The weights (3.7), over the candidates that have an estimate; NaN if none has.</summary>
    public double[] AicWeights { get; } = new double[candidates];
}

/// <summary>
/// An estimator: a way to combine the candidates' estimates. A candidate without an estimate gets no weight, and the other
/// weights are rescaled; if none with a weight is left, the result is NaN.
/// </summary>
/// <param name="Estimator">Its name.</param>
/// <param name="FixedWeights">The weights that it takes, unless the data give them.</param>
internal abstract record Analysis(Estimator Estimator, double[] FixedWeights)
{
    /// <summary>Those that every fit and simulation reports.</summary>
    public static Estimator[] Standard => [Estimator.Fixed, Estimator.SmoothAic, Estimator.AicSelection];

    /// <summary>Each estimator is registered here.</summary>
    public static Analysis For(Estimator estimator, double[] fixedWeights) =>
        estimator switch
        {
            Estimator.SmoothAic => new SmoothAic(estimator, fixedWeights),
            Estimator.AicSelection => new AicSelection(estimator, fixedWeights),
            _ => new Fixed(estimator, fixedWeights),
        };

    /// <summary>Σ g_S μ̂_S, equation (2.16).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual double Average(TrialEstimates trial)
    {
        var weights = RawWeights(trial);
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
        var weights = RawWeights(trial);
        return Shares.Rescale(weights.Select((weight, s) => Counts(trial, weights, s) ? weight : 0));
    }

    /// <summary>
    /// The standard error of an average, by Buckland, Burnham and Augustin (1997): Σ g_S √(var μ̂_S + (μ̂_S − μ̂)²). Selection
    /// takes the smooth AIC weights here. Candidates without a variance are left out, like those without an estimate.
    /// </summary>
    public double StandardError(TrialEstimates trial, double average)
    {
        var weights = RawWeights(trial);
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
    protected abstract double[] RawWeights(TrialEstimates trial);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Counts(TrialEstimates trial, double[] weights, int s) =>
        weights[s] > 0 && !double.IsNaN(trial.Estimates[s]);

    private sealed record Fixed(Estimator Estimator, double[] FixedWeights) : Analysis(Estimator, FixedWeights)
    {
        protected override double[] RawWeights(TrialEstimates trial) => FixedWeights;
    }

    /// <summary>Equation (3.7).</summary>
    private record SmoothAic(Estimator Estimator, double[] FixedWeights) : Analysis(Estimator, FixedWeights)
    {
        protected override double[] RawWeights(TrialEstimates trial) => trial.AicWeights;
    }

    /// <summary>Equation (3.8). Of candidates that tie, the first is taken.</summary>
    private sealed record AicSelection(Estimator Estimator, double[] FixedWeights) : SmoothAic(Estimator, FixedWeights)
    {
        public override double Average(TrialEstimates trial) => trial.Estimates[Best(trial.AicWeights)];

        public override double[] Weights(TrialEstimates trial)
        {
            var weights = new double[trial.AicWeights.Length];
            weights[Best(trial.AicWeights)] = 1;
            return weights;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static int Best(double[] weights)
        {
            var best = 0;
            for (var s = 1; s < weights.Length; s++)
            {
                if (weights[s] > weights[best])
                    best = s;
            }

            return best;
        }
    }
}
