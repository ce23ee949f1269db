using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using static Pure.OptimalDesign.Numerics.Simd.LaneMath;

namespace Pure.OptimalDesign.Numerics.Portable;

/// <summary>
/// Exponentials and logarithms with the same bits on every processor, since they only add, multiply and divide. Each reduces
/// its argument by powers of two (Cody and Waite 1980) and sums a Taylor series, and is right to 5e-16 of its value.
/// </summary>
internal static class PortableMath
{
    /// <summary>Beyond this either way, an exponential is taken as infinite or zero.</summary>
    public const double LargestExponent = 700;

    /// <summary>log 2 in two parts. The first has 32 bits, so its product with an exponent is exact.</summary>
    private const double Ln2Head = 0.6931471803691238,
        Ln2Tail = 1.9082149292705877e-10;

    /// <summary>The layout of a double.</summary>
    private const int FractionBits = 52,
        ExponentBias = 1023;

    /// <summary>Adding this rounds a number to a whole one, and leaves that in the lowest bits of the sum.</summary>
    private const double Shifter = 1.5 * (1L << FractionBits);

    /// <summary>Below this, a double has leading zeros in its fraction.</summary>
    private const double LeastNormal = 2.2250738585072014e-308;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        var excess = Reduce(x, out var power);
        return WithinRange(x, (Lanes.One + excess) * power, Lanes.Zero);
    }

    /// <summary>exp(x) − 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Expm1(Lanes x)
    {
        var excess = Reduce(x, out var power);
        return WithinRange(x, (excess * power) + (power - Lanes.One), -Lanes.One);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x)
    {
        var isUsual =
            Vector.GreaterThanOrEqual(x, new Lanes(LeastNormal)) & Vector.LessThan(x, new Lanes(double.PositiveInfinity));
        var log = LogOfNormal(x);
        return isUsual == Vector<long>.AllBitsSet ? log : Where(isUsual, log, LogOfUnusual(x));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Log(double x) => Log(new Lanes(x))[0];

    /// <summary>log(1 + x). What the sum loses to rounding is put back to first order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log1p(Lanes x)
    {
        var sum = Lanes.One + x;
        var lost = (x - (sum - Lanes.One)) / sum;
        return Log(sum) + Where(IsFinite(lost), lost, Lanes.Zero);
    }

    /// <summary>With exp(x) = 2ⁿ exp(r) and |r| ≤ ½ log 2, gives exp(r) − 1 and the power 2ⁿ. The series ends below 2e-17 of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Reduce(Lanes x, out Lanes power)
    {
        var shifted = (x * (1 / Constants.Ln2)) + new Lanes(Shifter);
        power = Vector.AsVectorDouble((Vector.AsVectorInt64(shifted) + new Vector<long>(ExponentBias)) << FractionBits);
        var n = shifted - new Lanes(Shifter);
        var r = x - (n * Ln2Head) - (n * Ln2Tail);

        // The terms go in groups of four (Estrin's scheme), so that the processor can work on several at once.
        var r2 = r * r;
        var r4 = r2 * r2;
        var low = Cubic(r, r2, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120);
        var middle = Cubic(r, r2, 1.0 / 720, 1.0 / 5_040, 1.0 / 40_320, 1.0 / 362_880);
        var high = Cubic(r, r2, 1.0 / 3_628_800, 1.0 / 39_916_800, 1.0 / 479_001_600, 1.0 / 6_227_020_800);
        return r + (r2 * (low + (r4 * (middle + (r4 * high)))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes WithinRange(Lanes x, Lanes value, Lanes atMinusInfinity)
    {
        var beyond = Where(Vector.LessThan(x, Lanes.Zero), atMinusInfinity, x * double.PositiveInfinity);
        return Where(Vector.LessThan(Vector.Abs(x), new Lanes(LargestExponent)), value, beyond);
    }

    /// <summary>With x = 2ⁿ (1 + f) and √½ ≤ 1 + f &lt; √2, log(1 + f) is 2 artanh s for s = f / (2 + f). The series ends below 1e-18.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes LogOfNormal(Lanes x)
    {
        var bits = Vector.AsVectorInt64(x);
        var one = Vector.AsVectorInt64(Lanes.One);
        var biased = (bits + (one - Vector.AsVectorInt64(new Lanes(Constants.Sqrt1Over2)))) >>> FractionBits;
        var n = Vector.AsVectorDouble(biased + Vector.AsVectorInt64(new Lanes(Shifter))) - new Lanes(Shifter + ExponentBias);
        var f = Vector.AsVectorDouble(bits - (biased << FractionBits) + one) - Lanes.One;

        var s = f / (new Lanes(2) + f);
        var s2 = s * s;
        var s4 = s2 * s2;
        var s8 = s4 * s4;
        var low = Cubic(s2, s4, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9);
        var middle = Cubic(s2, s4, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17);
        var high = new Lanes(2.0 / 19) + (s2 * (2.0 / 21));
        var series = s2 * (low + (s8 * (middle + (s8 * high))));

        // The first term, 2s, is f − s f, and f is exact.
        return (n * Ln2Head) + (f - ((s * (f - series)) - (n * Ln2Tail)));
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Lanes LogOfUnusual(Lanes x)
    {
        var ofSubnormal = LogOfNormal(x * (1L << FractionBits)) - new Lanes(FractionBits * Constants.Ln2);
        var ofOthers = Where(Vector.Equals(x, Lanes.Zero), new Lanes(double.NegativeInfinity), Vector.SquareRoot(x));
        return Where(Vector.GreaterThan(x, Lanes.Zero) & IsFinite(x), ofSubnormal, ofOthers);
    }

    /// <summary>a + b x + c x² + d x³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Cubic(Lanes x, Lanes square, double a, double b, double c, double d) =>
        new Lanes(a) + (x * b) + (square * (new Lanes(c) + (x * d)));
}
