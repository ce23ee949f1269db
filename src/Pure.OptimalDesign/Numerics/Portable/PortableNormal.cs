using System.Numerics;
using System.Runtime.CompilerServices;
using static Pure.OptimalDesign.Numerics.Simd.LaneMath;

namespace Pure.OptimalDesign.Numerics.Portable;

/// <summary>
/// The normal distribution function Φ with the same bits on every processor. As in Shepherd and Laframboise (1981), one
/// polynomial gives the whole tail. The relative error is below 1e-15 (1 + z²), most of it from rounding z².
/// </summary>
internal static class PortableNormal
{
    /// <summary>The K of <see cref="Coefficients"/>, the z that is mapped to the middle of their range.</summary>
    private const double Pivot = 5;

    /// <summary>
    /// (z + K) Φ(−z) exp(z²/2) in rising powers of t = (z − K) / (z + K). The polynomial interpolates it at 24 Chebyshev points
    /// of [−1, 1], and is within 2e-17 of it.
    /// </summary>
    private static ReadOnlySpan<double> Coefficients =>
        [
            0.769193049750063,
            -0.6653825028900568,
            0.49530561596998063,
            -0.31353315667128584,
            0.16502036617018967,
            -0.06911863870695671,
            0.02079506680331947,
            -0.002993376760347635,
            -0.0007978694284287862,
            0.0005448989774454366,
            -5.9375585163440916e-05,
            -4.976236467507681e-05,
            1.6680843519640492e-05,
            3.979457180792049e-06,
            -2.768861633372941e-06,
            -3.337060350835977e-07,
            4.334561019475754e-07,
            3.87533092243584e-08,
            -6.740161179772032e-08,
            -7.068045653980906e-09,
            9.268659037027118e-09,
            1.322102962781694e-09,
            -7.842796363635921e-10,
            -1.4191921893580604e-10,
        ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Cdf(Lanes z)
    {
        var tail = ScaledTail(z) * PortableMath.Exp(-0.5 * z * z);
        return Where(Vector.LessThan(z, Lanes.Zero), tail, Lanes.One - tail);
    }

    /// <summary>log Φ(z), which stays finite where Φ underflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes LogCdf(Lanes z)
    {
        var scaled = ScaledTail(z);
        var exponent = -0.5 * z * z;
        var tail = scaled * PortableMath.Exp(exponent);
        var rest = Lanes.One - tail;
        var lostInRest = (Lanes.One - rest - tail) / rest;
        var isLower = Vector.LessThan(z, Lanes.Zero);
        return PortableMath.Log(Where(isLower, scaled, rest)) + Where(isLower, exponent, lostInRest);
    }

    /// <summary>Φ(−|z|) exp(z²/2). The terms go in groups of four, so that the processor can work on several at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes ScaledTail(Lanes z)
    {
        var reciprocal = Lanes.One / (Vector.Abs(z) + new Lanes(Pivot));
        var t = Lanes.One - (2 * Pivot * reciprocal);
        var t2 = t * t;
        var t4 = t2 * t2;
        var c = Coefficients;
        var sum = Lanes.Zero;
        for (var i = c.Length - 4; i >= 0; i -= 4)
            sum = (sum * t4) + PortableMath.Cubic(t, t2, c[i], c[i + 1], c[i + 2], c[i + 3]);
        return sum * reciprocal;
    }
}
