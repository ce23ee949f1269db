using MathNet.Numerics.LinearAlgebra;

namespace Pure.OptimalDesign.Theory;

/// <summary>
/// Products of small matrices and vectors, as plain sums. Math.NET's operators copy every row first, and with a large prior
/// the threads would spend most of their time waiting for that garbage to be collected.
/// </summary>
internal static class Products
{
    /// <summary>A v.</summary>
    public static Vector<double> Times(this Matrix<double> a, Vector<double> v)
    {
        var product = Vector<double>.Build.Dense(a.RowCount);
        for (var i = 0; i < a.RowCount; i++)
            product[i] = RowTimes(a, i, v);
        return product;
    }

    /// <summary>uᵀ A v.</summary>
    public static double Form(Vector<double> u, Matrix<double> a, Vector<double> v)
    {
        var sum = 0.0;
        for (var i = 0; i < a.RowCount; i++)
            sum += u[i] * RowTimes(a, i, v);
        return sum;
    }

    private static double RowTimes(Matrix<double> a, int row, Vector<double> v)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(v.Count, a.ColumnCount);
        var sum = 0.0;
        for (var j = 0; j < a.ColumnCount; j++)
            sum += a[row, j] * v[j];
        return sum;
    }
}
