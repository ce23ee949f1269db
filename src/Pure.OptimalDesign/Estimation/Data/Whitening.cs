using MathNet.Numerics.LinearAlgebra;

namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>
/// Turns generalised least squares into ordinary least squares. With a covariance S = LLᵀ, it takes a value at each dose, v,
/// to L⁻¹v, whose sum of squares is vᵀS⁻¹v.
/// </summary>
internal sealed class Whitening
{
    /// <summary>The rows of L, up to the diagonal and without their leading zeros.</summary>
    private readonly double[][] rows;

    /// <summary>The number of values before those that the covariance is of: the baseline, or none.</summary>
    private readonly int skipped;

    /// <param name="covariance">S, which must be positive definite.</param>
    /// <param name="hasBaseline">Whether S is that of the differences from a first value, which itself becomes 0.</param>
    public Whitening(Matrix<double> covariance, bool hasBaseline)
    {
        var factor = covariance.Cholesky().Factor;
        rows = [.. factor.ToRowArrays().Select((row, i) => row[..(i + 1)].SkipWhile(entry => entry == 0).ToArray())];
        skipped = hasBaseline ? 1 : 0;
    }

    /// <summary>In place, by forward substitution.</summary>
    public void Apply(Span<double> values)
    {
        var baseline = skipped > 0 ? values[0] : 0;
        values[..skipped].Clear();
        var own = values[skipped..];
        for (var i = 0; i < rows.Length; i++)
        {
            var row = rows[i];
            var first = i + 1 - row.Length;
            var rest = own[i] - baseline;
            for (var k = first; k < i; k++)
                rest -= row[k - first] * own[k];
            own[i] = rest / row[^1];
        }
    }

    /// <summary>The same in every lane.</summary>
    public void Apply(Span<Lanes> values)
    {
        var baseline = skipped > 0 ? values[0] : Lanes.Zero;
        values[..skipped].Clear();
        var own = values[skipped..];
        for (var i = 0; i < rows.Length; i++)
        {
            var row = rows[i];
            var first = i + 1 - row.Length;
            var rest = own[i] - baseline;
            for (var k = first; k < i; k++)
                rest -= row[k - first] * own[k];
            own[i] = rest / new Lanes(row[^1]);
        }
    }
}
