using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Numerics.Simd;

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
    public static Lanes Cdf(Lanes z)
    {
        var isWithin = Vector.LessThan(Vector.Abs(z), new Lanes(Reach));
        var outside = LaneMath.Where(Vector.GreaterThan(z, Lanes.Zero), Lanes.One, Lanes.Zero);
        if (isWithin == Vector<long>.Zero)
            return outside;
        var nearest = Vector.Floor(
            ((LaneMath.Where(isWithin, z, Lanes.Zero) + new Lanes(Reach)) * PointsPerUnit) + new Lanes(0.5)
        );
        var (values, densities) = (Lanes.Zero, Lanes.Zero);
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            var isThis = Vector.Equals(Lanes.Indices, new Lanes(lane));
            var index = double.ConvertToIntegerNative<int>(nearest[lane]);
            values = LaneMath.Where(isThis, new Lanes(Values[index]), values);
            densities = LaneMath.Where(isThis, new Lanes(Densities[index]), densities);
        }

        var at = (nearest * (1.0 / PointsPerUnit)) - new Lanes(Reach);
        var step = z - at;
        var series = Lanes.One + (step * ((-0.5 * at) + (step * ((at * at) - Lanes.One) * (1.0 / 6))));
        return LaneMath.Where(isWithin, values + (densities * step * series), outside);
    }

    private static double PointAt(int index) => ((double)index / PointsPerUnit) - Reach;

    private static double[] Tabulate(Func<double, double> function) =>
        [.. Enumerable.Range(0, (2 * Reach * PointsPerUnit) + 1).Select(index => function(PointAt(index)))];
}
