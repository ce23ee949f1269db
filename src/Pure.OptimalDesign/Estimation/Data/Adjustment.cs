using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>One coefficient of a covariate, in the regression on dose as a factor.</summary>
internal sealed record Coefficient(string Covariate, string Term, double Value, double StandardError);

/// <summary>What a regression on dose as a factor and on covariates leaves of normal responses: all that a joint fit needs.</summary>
/// <param name="Arms">The doses, in increasing order.</param>
/// <param name="Sizes">The subjects at each.</param>
/// <param name="Means">The mean at each, adjusted to the covariates' averages over all subjects.</param>
/// <param name="UnitCovariance">The covariance of those means, over σ².</param>
/// <param name="Squares">The residual sum of squares.</param>
/// <param name="Coefficients">The coefficients of the covariates.</param>
internal sealed record Adjustment(
    Arm[] Arms,
    double[] Sizes,
    double[] Means,
    Matrix<double> UnitCovariance,
    double Squares,
    Coefficient[] Coefficients
)
{
    public double Freedom => Sizes.Sum() - Arms.Length - Coefficients.Length;

    public string[] Covariates => [.. Coefficients.Select(coefficient => coefficient.Covariate).Distinct()];

    public Observations ToObservations()
    {
        var groups = new TrialData(Arms, Sizes, capacity: 1)
        {
            Errors = new(new(UnitCovariance, hasBaseline: false), HasUnknownScale: true, Coefficients.Length),
        };
        Means.CopyTo(groups.Means, 0);
        groups.Squares[0] = Squares;
        var variance = groups.Within(trial: 0) / Freedom;
        return new(ResponseFamily.Normal, groups, countTerm: null)
        {
            Adjustment = this,
            Estimates = new(groups.Arms, Means, variance * UnitCovariance, Freedom),
        };
    }
}
