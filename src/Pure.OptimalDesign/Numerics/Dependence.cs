using MathNet.Numerics.LinearAlgebra;

namespace Pure.OptimalDesign.Numerics;

/// <summary>Finds where a matrix of covariances or cross-products stops being positive definite.</summary>
internal static class Dependence
{
    /// <summary>With less than this share of a variance left, a solution would keep fewer than six digits.</summary>
    private const double LeastShare = 1e-10;

    /// <summary>
    /// The first variable that has next to nothing left of its <paramref name="whole"/> variance once the earlier ones are
    /// accounted for; null if there is none. What is left is the pivot of Gaussian elimination.
    /// </summary>
    public static int? First(Matrix<double> products, Vector<double> whole)
    {
        var left = products.ToRowArrays();
        for (var j = 0; j < left.Length; j++)
        {
            if (!(left[j][j] > LeastShare * whole[j]))
                return j;
            for (var i = j + 1; i < left.Length; i++)
                Algebra.AddTo(left[i], -left[i][j] / left[j][j], left[j]);
        }

        return null;
    }
}
