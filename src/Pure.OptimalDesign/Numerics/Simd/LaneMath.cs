using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Pure.OptimalDesign.Numerics.Simd;

/// <summary>Small algebra on one problem per lane. Lanes never mix, so a result does not depend on its neighbours.</summary>
internal static class LaneMath
{
    /// <summary>Whether one instruction can take two neighbouring vectors.</summary>
    public static bool HasPairs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector512.IsHardwareAccelerated && Vector512<double>.Count == 2 * Lanes.Count;
    }

    /// <summary>The vector at a position of a row and the next, as one; see <see cref="HasPairs"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Vector512<double> Pair(ref Lanes row, nint position) =>
        ref Unsafe.As<Lanes, Vector512<double>>(ref Unsafe.Add(ref row, position));

    /// <summary>The number of vectors that hold so many lanes.</summary>
    public static int Vectors(int lanes) => Blocks.Count(lanes, Lanes.Count);

    public static Span<double> Scalars(this Span<Lanes> vectors) => MemoryMarshal.Cast<Lanes, double>(vectors);

    /// <summary>One lane of a row of vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double At(this Lanes[] row, int lane) => ref MemoryMarshal.Cast<Lanes, double>(row.AsSpan())[lane];

    /// <summary>Copies numbers into vectors, and fills the spare lanes with the last of them.</summary>
    public static void Load(ReadOnlySpan<double> values, Span<Lanes> vectors)
    {
        var lanes = vectors.Scalars();
        values.CopyTo(lanes);
        lanes[values.Length..].Fill(values[^1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Where(Vector<long> condition, Lanes then, Lanes otherwise) =>
        Vector.ConditionalSelect(condition, then, otherwise);

    /// <summary>The second if either is NaN. The processors' own instructions differ in that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Lesser(Lanes first, Lanes second) => Where(Vector.LessThan(first, second), first, second);

    /// <summary>The second if either is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Greater(Lanes first, Lanes second) => Where(Vector.GreaterThan(first, second), first, second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<long> IsFinite(Lanes value) => Vector.LessThan(Vector.Abs(value), new Lanes(double.PositiveInfinity));

    /// <summary>
    /// Inverts a positive definite matrix in place by Gauss-Jordan sweeps, which need no square root and do not depend on
    /// the parameters' units. The pivots multiply to the determinant; a lane with a pivot that is not positive becomes NaN.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Invert(Span<Lanes> matrix, int order, Span<Lanes> pivots)
    {
        for (var k = 0; k < order; k++)
        {
            var pivotRow = matrix.Slice(k * order, order);
            var pivot = pivots[k] = pivotRow[k];
            var reciprocal = Where(Vector.GreaterThan(pivot, Lanes.Zero), Lanes.One / pivot, new Lanes(double.NaN));
            pivotRow[k] = Lanes.One;
            for (var j = 0; j < pivotRow.Length; j++)
                pivotRow[j] *= reciprocal;
            for (var i = 0; i < order; i++)
            {
                if (i == k)
                    continue;
                var row = matrix.Slice(i * order, order);
                var factor = row[k];
                row[k] = Lanes.Zero;
                for (var j = 0; j < row.Length; j++)
                    row[j] -= factor * pivotRow[j];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Dot(ReadOnlySpan<Lanes> left, ReadOnlySpan<Lanes> right)
    {
        var sum = Lanes.Zero;
        for (var i = 0; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }

    /// <summary>The number of entries in the lower triangle of a matrix; also where row <paramref name="order"/> starts in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Triangle(int order) => order * (order + 1) / 2;
}
