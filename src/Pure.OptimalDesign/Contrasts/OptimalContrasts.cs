using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Estimation.Data;

namespace Pure.OptimalDesign.Contrasts;

/// <summary>
/// For estimates of covariance S, the contrast that is most powerful against a shape m is S⁻¹(m − 1 × 1ᵀS⁻¹m / 1ᵀS⁻¹1), and
/// S⁻¹m where the estimates are differences from placebo (Pinheiro, Bornkamp, Glimm and Bretz 2014). It has cᵀm > 0, so a
/// falling shape tests for a fall.
/// </summary>
internal sealed class OptimalContrasts
{
    /// <summary>Heights that differ by less than this share of their size differ by rounding.</summary>
    private const double Rounding = 1e-12;

    private readonly bool areDifferences;

    /// <summary>The contrasts, each scaled to a standard error of 1.</summary>
    private readonly Vector<double>[] standardised;
    private readonly Matrix<double> covariance;

    /// <param name="estimates">Only their covariance matters, and whether they are differences.</param>
    /// <param name="shapes">The heights of each shape at their doses; then at their baseline, if they have one.</param>
    public OptimalContrasts(GroupEstimates estimates, double[][] shapes)
    {
        covariance = estimates.Covariance;
        areDifferences = estimates.Baseline is not null;
        var solve = Solver(covariance);
        var ofOnes = solve(Vector<double>.Build.Dense(estimates.Arms.Length, 1));
        Vector<double> Contrast(double[] heights)
        {
            var span = heights.Max() - heights.Min();
            var shape = Vector<double>.Build.Dense(ofOnes.Count, i => (heights[i] - heights[^1]) / span);
            var contrast = solve(areDifferences ? shape : shape - (ofOnes * shape / ofOnes.Sum()));
            return contrast / Math.Sqrt(contrast * (covariance * contrast));
        }

        Shapes = [.. Enumerable.Range(0, shapes.Length).Where(s => !IsFlat(shapes[s]))];
        standardised = Array.ConvertAll(Shapes, s => Contrast(shapes[s]));
    }

    /// <summary>The position of each contrast's shape. A shape that is flat at these doses has no contrast.</summary>
    public int[] Shapes { get; }

    public static bool IsFlat(double[] heights) => heights.Max() - heights.Min() <= Rounding * Math.Abs(heights[0]);

    /// <summary>One contrast, with unit length.</summary>
    public double[] Coefficients(int contrast) => standardised[contrast].Normalize(2).ToArray();

    /// <summary>cᵀy / √(cᵀSc) for each contrast: t statistics at estimates, and non-centralities at the true values.</summary>
    public double[] Statistics(double[] values)
    {
        // A contrast sums to 0, so taking off a common level changes nothing but the rounding.
        var level = areDifferences ? 0 : values[0];
        var centred = Vector<double>.Build.Dense(values.Length, i => values[i] - level);
        return Array.ConvertAll(standardised, contrast => contrast * centred);
    }

    /// <summary>The correlation of those statistics.</summary>
    public Matrix<double> Correlation()
    {
        var weighted = Array.ConvertAll(standardised, contrast => covariance * contrast);
        return Matrix<double>.Build.Dense(
            Shapes.Length,
            Shapes.Length,
            (i, j) => standardised[Math.Min(i, j)] * weighted[Math.Max(i, j)]
        );
    }

    /// <summary>Independent groups may be very many, so their covariance is never made a full matrix.</summary>
    private static Func<Vector<double>, Vector<double>> Solver(Matrix<double> covariance)
    {
        if (covariance.Storage.IsDense)
            return covariance.Cholesky().Solve;
        var variances = covariance.Diagonal();
        return vector => vector.PointwiseDivide(variances);
    }
}
