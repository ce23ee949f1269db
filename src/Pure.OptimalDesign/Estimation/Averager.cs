using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation;

/// <summary>
/// Combines the candidates' estimates of one trial. A candidate without an estimate gets no weight, and the other weights
/// are rescaled; if none with a weight is left, the result is NaN.
/// </summary>
internal sealed class Averager(CandidateModel[] models, double subjects)
{
    private readonly double[] weights = new double[models.Length];

    /// <summary>
    /// The 97.5% point: of Student's t in the widest candidate if σ² is estimated, else of the normal distribution.
    /// </summary>
    private double quantile;

    /// <summary>Each candidate's estimate, NaN if it has none. The caller fills this and the next two.</summary>
    public double[] Estimates { get; } = new double[models.Length];

    public double[] Variances { get; } = new double[models.Length];

    public double[] LogLikelihoods { get; } = new double[models.Length];

    /// <summary>The weights (3.7), over the candidates that have an estimate, once <see cref="WeighByAic"/> has run.</summary>
    public double[] AicWeights { get; } = new double[models.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WeighByAic(double likelihoodScale)
    {
        for (var s = 0; s < models.Length; s++)
            AicWeights[s] = double.IsNaN(Estimates[s])
                ? double.NegativeInfinity
                : (likelihoodScale * LogLikelihoods[s]) - models[s].Dimension;
        Special.Softmax(AicWeights);
    }

    /// <summary>Σ g_S μ̂_S, equation (2.16). The estimators with fixed weights take them from <paramref name="given"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Average(Estimator estimator, double[] given)
    {
        var source = estimator is Estimator.SmoothAic or Estimator.AicSelection ? AicWeights : given;
        var (sum, total, best) = (0.0, 0.0, 0);
        for (var s = 0; s < models.Length; s++)
        {
            total += weights[s] = double.IsNaN(Estimates[s]) ? 0 : source[s];
            sum += weights[s] > 0 ? weights[s] * Estimates[s] : 0;
            best = weights[s] > weights[best] ? s : best;
        }

        return estimator == Estimator.AicSelection ? Estimates[best] : sum / total;
    }

    /// <summary>
    /// The standard error of the last average, by Buckland, Burnham and Augustin (1997): Σ g_S √(var μ̂_S + (μ̂_S − μ̂)²).
    /// Selection takes the smooth AIC weights here. Candidates without a variance are left out, as above.
    /// </summary>
    public double StandardError(double average)
    {
        var (sum, total) = (0.0, 0.0);
        for (var s = 0; s < models.Length; s++)
        {
            if (weights[s] > 0 && double.IsFinite(Variances[s]))
                (sum, total) = (
                    sum + (weights[s] * Math.Sqrt(Variances[s] + Math.Pow(Estimates[s] - average, 2))),
                    total + weights[s]
                );
        }

        return sum / total;
    }

    /// <summary>Half the width of a 95% interval.</summary>
    public double HalfWidth(double standardError)
    {
        var freedom = Math.Max(1, subjects - models.Max(model => model.Free.Length));
        if (quantile == 0)
            quantile =
                models[0].Model.HasConstantVariance && freedom < 1e5
                    ? StudentT.InvCDF(0, 1, freedom, 0.975)
                    : Special.NormalQuantile(0.975);
        return quantile * standardError;
    }
}
