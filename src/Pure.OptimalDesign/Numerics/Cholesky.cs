namespace Pure.OptimalDesign.Numerics;

/// <summary>
/// Cholesky's factorisation on plain arrays, for inner loops in which an indefinite matrix is routine. Math.NET answers
/// those with an exception, which costs more than a whole step of the search.
/// </summary>
internal static class Cholesky
{
    /// <summary>Overwrites the lower triangle of a row-major matrix with its factor; false if it is not positive definite.</summary>
    public static bool Factor(Span<double> matrix, int order)
    {
        for (var i = 0; i < order; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var rest = matrix[(i * order) + j];
                for (var k = 0; k < j; k++)
                    rest -= matrix[(i * order) + k] * matrix[(j * order) + k];
                if (i == j && !(rest > 0))
                    return false;
                matrix[(i * order) + j] = i == j ? Math.Sqrt(rest) : rest / matrix[(j * order) + j];
            }
        }

        return true;
    }

    /// <summary>Overwrites b with the solution of L Lᵀ x = b.</summary>
    public static void Solve(ReadOnlySpan<double> factor, Span<double> b)
    {
        for (var i = 0; i < b.Length; i++)
        {
            for (var k = 0; k < i; k++)
                b[i] -= factor[(i * b.Length) + k] * b[k];
            b[i] /= factor[(i * b.Length) + i];
        }

        SolveTransposed(factor, b);
    }

    /// <summary>Overwrites b with the solution of Lᵀ x = b.</summary>
    public static void SolveTransposed(ReadOnlySpan<double> factor, Span<double> b)
    {
        for (var i = b.Length - 1; i >= 0; i--)
        {
            for (var k = i + 1; k < b.Length; k++)
                b[i] -= factor[(k * b.Length) + i] * b[k];
            b[i] /= factor[(i * b.Length) + i];
        }
    }
}
