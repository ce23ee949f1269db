using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Numerics.Integration;

namespace Pure.OptimalDesign.Numerics.Distributions;

/// <summary>Gauss rules for the standard normal density on an interval.</summary>
internal static class TruncatedNormal
{
    /// <summary>Beyond so many standard deviations lies 1e-19 of the mass.</summary>
    private const double Reach = 9;

    /// <summary>A Legendre rule needs so many nodes to integrate the density over that reach to rounding.</summary>
    private const int DensityNodes = 48;

    /// <summary>
    /// The rule, whose weights sum to the probability of the interval. The orthonormal polynomials come from the discretised
    /// Stieltjes procedure, and the rule from their recurrence by Golub and Welsch (1969).
    /// </summary>
    public static Quadrature Rule(double low, double high, int order)
    {
        var fine = Quadrature.Legendre(DensityNodes + order).OnPanels([Math.Max(low, -Reach), Math.Min(high, Reach)]);
        var z = Vector<double>.Build.Dense(fine.Nodes);
        var masses = z.MapIndexed((i, node) => fine.Weights[i] * Special.NormalDensity(node));

        // A polynomial is held as its values times the roots of the masses, so that inner products are plain ones.
        var previous = Vector<double>.Build.Dense(z.Count);
        var current = masses.PointwiseSqrt().Normalize(2);
        var jacobi = Matrix<double>.Build.Dense(order, order);
        for (var k = 0; k < order; k++)
        {
            var raised = z.PointwiseMultiply(current);
            jacobi[k, k] = raised * current;
            if (k + 1 == order)
                break;
            var next = raised - (jacobi[k, k] * current) - (raised * previous * previous);
            jacobi[k, k + 1] = jacobi[k + 1, k] = next.L2Norm();
            previous = current;
            current = next.Normalize(2);
        }

        var eigen = jacobi.Evd(Symmetricity.Symmetric);
        var weights = masses.Sum() * eigen.EigenVectors.Row(0).PointwisePower(2);
        return new([.. eigen.EigenValues.Select(root => root.Real)], weights.ToArray());
    }
}
