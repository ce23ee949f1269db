using MathNet.Numerics.LinearAlgebra;

namespace Pure.OptimalDesign.Estimation;

/// <summary>An estimate of the curve η at each dose, which assumes no shape, with the covariance of those estimates.</summary>
/// <param name="Doses">The doses, in increasing order.</param>
/// <param name="Values">The estimates.</param>
/// <param name="Covariance">Their covariance.</param>
/// <param name="Freedom">The degrees of freedom of that covariance; infinite if it is taken as known.</param>
/// <param name="Baseline">The dose from which the estimates are differences, and which has no entry; null if they are not.</param>
internal sealed record GroupEstimates(
    double[] Doses,
    double[] Values,
    Matrix<double> Covariance,
    double Freedom,
    double? Baseline = null
);
