using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>An estimate of the curve η at each dose, which assumes no shape, with the covariance of those estimates.</summary>
/// <param name="Arms">The arms, in increasing order.</param>
/// <param name="Values">The estimates.</param>
/// <param name="Covariance">Their covariance.</param>
/// <param name="Freedom">The degrees of freedom of that covariance; infinite if it is taken as known.</param>
/// <param name="Baseline">The dose from which the estimates are differences, and which has no entry; null if they are not.</param>
internal sealed record GroupEstimates(
    Arm[] Arms,
    double[] Values,
    Matrix<double> Covariance,
    double Freedom,
    Arm? Baseline = null
)
{
    public GroupEstimates WithoutComparator()
    {
        var arms = Arm.WithoutComparator(Arms);
        return arms.Length is 0 || arms.Length == Arms.Length
            ? this
            : this with
            {
                Arms = arms,
                Values = Values[..^1],
                Covariance = Covariance.SubMatrix(0, arms.Length, 0, arms.Length),
            };
    }
}
