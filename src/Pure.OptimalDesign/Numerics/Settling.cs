namespace Pure.OptimalDesign.Numerics;

/// <summary>
/// Rounds away the last bits of a number, in which one platform's exp or log differs from another's. Two numbers that differ
/// in their last bit then become the same one, unless a step of the rounding happens to lie between them.
/// </summary>
internal static class Settling
{
    /// <summary>Of 53 bits. A number moves by 2.4e-10 of itself at most, and one pair of neighbours in two million stays apart.</summary>
    private const int DroppedBits = 21;

    /// <summary>A random number moves by 3e-8 of its spread at most, which no number of trials could show.</summary>
    private const double ShareOfSpread = 1.0 / (1 << 24);

    /// <summary>The bits of a double that hold its exponent.</summary>
    private const long Exponent = 0x7FF0_0000_0000_0000;

    /// <summary>The nearest number with fewer bits.</summary>
    public static double Of(double value)
    {
        const long Unit = 1L << DroppedBits;
        var rounded = (BitConverter.DoubleToInt64Bits(value) + (Unit / 2)) & -Unit;
        return double.IsNormal(value) ? BitConverter.Int64BitsToDouble(rounded) : value;
    }

    /// <summary>The nearest multiple of a power of two that is far below the value's spread, such as its standard error.</summary>
    public static double Within(double value, double spread)
    {
        var step = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(Of(spread) * ShareOfSpread) & Exponent);
        var rounded = Math.Round(value / step) * step;
        return double.IsFinite(rounded) ? rounded : value;
    }
}
