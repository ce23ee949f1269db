using System.Runtime.CompilerServices;

namespace Pure.OptimalDesign.Numerics.Distributions;

/// <summary>
/// Φ for the inner loop of an integral, several times faster than from the error function. It is Taylor's series about the nearest
/// point of a table, where Φ′ = φ, Φ″ = −zφ and Φ‴ = (z² − 1)φ. The absolute error is below 1e-10, and 0 stands for less than 1e-15.
/// </summary>
internal static class NormalTable
{
    private const int Reach = 8,
        PointsPerUnit = 128;

    private static readonly double[] Values = Tabulate(Special.NormalCdf);
    private static readonly double[] Densities = Tabulate(Special.NormalDensity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Cdf(double z)
    {
        if (!(Math.Abs(z) < Reach))
            return z > 0 ? 1 : 0;
        var nearest = (int)(((z + Reach) * PointsPerUnit) + 0.5);
        var at = PointAt(nearest);
        var step = z - at;
        return Values[nearest]
            + (Densities[nearest] * step * (1 + (step * ((-0.5 * at) + (step * ((at * at) - 1) * (1.0 / 6))))));
    }

    private static double PointAt(int index) => ((double)index / PointsPerUnit) - Reach;

    private static double[] Tabulate(Func<double, double> function) =>
        [.. Enumerable.Range(0, (2 * Reach * PointsPerUnit) + 1).Select(index => function(PointAt(index)))];
}
