using System.Runtime.CompilerServices;

namespace Pure.OptimalDesign.Numerics;

/// <summary>Algebra on short vectors, term by term in order, so that the bits do not depend on the processor.</summary>
internal static class Algebra
{
    /// <summary>The inner product over the length of the first vector; the second may be longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(Span<double> sum, double factor, ReadOnlySpan<double> term)
    {
        for (var i = 0; i < term.Length; i++)
            sum[i] += factor * term[i];
    }

    /// <summary>The largest absolute value.</summary>
    public static double MaxNorm(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        foreach (var value in values)
            largest = Math.Max(largest, Math.Abs(value));
        return largest;
    }
}
