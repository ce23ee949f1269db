using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>A fault in a covariance matrix, and the entry at which it shows. The cause continues a sentence about that entry.</summary>
internal sealed record MatrixFault(int Row, int Column, string Cause);

/// <summary>Checks estimates from another model, and makes observations of them.</summary>
internal static class SuppliedEstimates
{
    /// <summary>Two entries whose correlations differ by less are the same but for rounding.</summary>
    private const double SameCorrelation = 1e-6;

    /// <summary>Beyond these, a sum of squared residuals over their variances could overflow or vanish.</summary>
    private const double LeastVariance = 1e-100,
        MostVariance = 1e100;

    /// <summary>Estimates in any order of doses. Differences are from dose 0, until a study says otherwise.</summary>
    public static Either<Error, Observations> Create(
        ResponseFamily family,
        Arm[] arms,
        double[] values,
        double[][] covariance,
        bool areDifferences
    )
    {
        if (Fault(arms, values, covariance) is { } cause)
            return new Problem("", cause);
        int[] order = [.. Enumerable.Range(0, arms.Length).OrderBy(i => arms[i])];
        double Entry(int i, int k) => (covariance[order[i]][order[k]] + covariance[order[k]][order[i]]) / 2;
        return Of(
            family,
            new(
                Array.ConvertAll(order, i => arms[i] with { Dose = arms[i].Dose + 0 }),
                Array.ConvertAll(order, i => values[i]),
                Matrix<double>.Build.Dense(order.Length, order.Length, Entry),
                Freedom: double.PositiveInfinity,
                Baseline: areDifferences ? new Arm(0) : null
            )
        );
    }

    /// <summary>Each estimate is a group of size 1. A baseline comes first, as an empty group with the value 0.</summary>
    public static Observations Of(ResponseFamily family, GroupEstimates estimates)
    {
        Arm[] baseline = estimates.Baseline is { } arm ? [arm] : [];
        double[] sizes = [.. baseline.Select(_ => 0.0), .. estimates.Arms.Select(_ => 1.0)];
        var groups = new TrialData([.. baseline, .. estimates.Arms], sizes, capacity: 1)
        {
            Errors = new(new(estimates.Covariance, baseline.Length > 0), HasUnknownScale: false, Coefficients: 0),
        };
        estimates.Values.CopyTo(groups.Means, baseline.Length);
        return new(family, groups, countTerm: 0) { Estimates = estimates };
    }

    /// <summary>The covariance of independent estimates.</summary>
    public static double[][] Diagonal(double[] standardErrors) =>
        [.. standardErrors.Select((error, i) => standardErrors.Select((_, k) => i == k ? error * error : 0).ToArray())];

    /// <summary>Why a number cannot be a standard error, or null.</summary>
    public static string? ErrorFault(double standardError) =>
        standardError > 0 && standardError * standardError is >= LeastVariance and <= MostVariance
            ? null
            : "a standard error must be positive, and between 1e-50 and 1e50";

    /// <summary>Why there cannot be so many estimates, or null.</summary>
    public static string? CountFault(int count) =>
        count is >= 1 and <= Limits.EstimatedDoses ? null : $"there must be from 1 to {Limits.EstimatedDoses} estimates";

    /// <summary>Why a square matrix is not a covariance, or null.</summary>
    public static MatrixFault? CovarianceFault(double[][] matrix)
    {
        for (var i = 0; i < matrix.Length; i++)
        {
            if (matrix[i][i] is not (>= LeastVariance and <= MostVariance))
                return new(i, i, "is a variance, which must lie between 1e-100 and 1e100: the matrix is not positive definite");
            for (var k = 0; k < i; k++)
            {
                if (!(Math.Abs(matrix[i][k] - matrix[k][i]) <= SameCorrelation * Math.Sqrt(matrix[i][i] * matrix[k][k])))
                    return new(
                        i,
                        k,
                        $"differs from {Words.Number(matrix[k][i], 10)} across the diagonal: the matrix is not symmetric"
                    );
            }
        }

        var given = Matrix<double>.Build.DenseOfRowArrays(matrix);
        return Dependence.First((given + given.Transpose()) / 2, given.Diagonal()) is { } row
            ? new(
                row,
                row,
                "is too small a variance for the covariances in its row: the matrix is not positive definite. "
                    + "Check the entries, and give them with all their digits"
            )
            : null;
    }

    private static string? Fault(Arm[] arms, double[] values, double[][] covariance)
    {
        var count = arms.Length;
        if (CountFault(count) is { } tooMany)
            return tooMany;
        if (values.Length != count)
            return "there must be one dose for each estimate";
        if (covariance.Length != count || !Array.TrueForAll(covariance, row => row.Length == count))
            return $"the covariance does not match the doses: it must have {Words.Count(count, "row")} and as many columns";
        for (var i = 0; i < count; i++)
        {
            if ((Observations.SizeFault(arms[i].Dose) ?? Observations.SizeFault(values[i])) is { } fault)
                return $"estimate {i + 1}: {fault}";
            if (arms[i].PlaceIn(arms) < i)
                return $"estimate {i + 1}: {arms[i].Text} has an estimate already";
        }

        return CovarianceFault(covariance) is var (row, column, cause)
            ? $"covariance, row {row + 1}, column {column + 1}: {Words.Number(covariance[row][column], 10)} {cause}"
            : null;
    }
}
