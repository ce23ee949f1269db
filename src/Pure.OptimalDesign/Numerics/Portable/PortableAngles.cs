namespace Pure.OptimalDesign.Numerics.Portable;

/// <summary>
/// Circular functions with the same bits on every processor, by Taylor series. Few curves use them, so they are not tuned.
/// They are right to 1e-15 of their value, and for an angle beyond a million to the rounding in that angle.
/// </summary>
internal static class PortableAngles
{
    /// <summary>π/2 in three parts. The first two have 33 bits, so their products with a number of quarter turns are exact.</summary>
    private const double QuarterHead = 1.5707963267341256,
        QuarterMiddle = 6.077100506303966e-11,
        QuarterTail = 2.0222662487959506e-21;

    /// <summary>Up to this angle, that number has at most the other 20 bits.</summary>
    private const double LargestAngle = 1e6;

    /// <summary>The last power in the series of a cosine; up to π/4, the next term is below 1e-20.</summary>
    private const int CosineDegree = 18;

    /// <summary>The last power in the series of an arc tangent; up to tan(π/8), the next term is below 1e-18.</summary>
    private const int AtanDegree = 43;

    public static double Sin(double angle) => Sine(angle, furtherQuarters: 0);

    public static double Cos(double angle) => Sine(angle, furtherQuarters: 1);

    public static double Asin(double x) => 2 * Atan(x / (1 + Math.Sqrt((1 - x) * (1 + x))));

    public static double Atan(double x)
    {
        if (Math.Abs(x) > 1)
            return Math.CopySign(Math.PI / 2, x) - Atan(1 / x);
        var ofHalf = x / (1 + Math.Sqrt(1 + (x * x)));
        var sum = 0.0;
        for (var power = AtanDegree; power > 0; power -= 2)
            sum = (1.0 / power) - (ofHalf * ofHalf * sum);
        return 2 * ofHalf * sum;
    }

    private static double Sine(double angle, int furtherQuarters)
    {
        var x = Math.Abs(angle) < LargestAngle ? angle : angle % Math.Tau;
        var quarters = Math.Round(x / (Math.PI / 2));
        var r = x - (quarters * QuarterHead) - (quarters * QuarterMiddle) - (quarters * QuarterTail);
        var quadrant = ((int)quarters + furtherQuarters) & 3;
        var value = quadrant % 2 == 0 ? r * Series(r, CosineDegree + 1) : Series(r, CosineDegree);
        return quadrant < 2 ? value : -value;
    }

    /// <summary>cos r for an even degree, and sin r / r for an odd one.</summary>
    private static double Series(double r, int degree)
    {
        var sum = 1.0;
        for (var power = degree; power > 1; power -= 2)
            sum = 1 - (r * r * sum / (power * (power - 1)));
        return sum;
    }
}
