using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Pure.OptimalDesign.Numerics.Simd;
using Wide = System.Runtime.Intrinsics.Vector512<double>;

namespace Pure.OptimalDesign.Formulas;

/// <summary>
/// The commonest operations of a tape, on rows of vectors. Where the processor has 512-bit vectors they take two at a time,
/// which changes no bit.
/// </summary>
internal static class Rows
{
    internal interface IOperation
    {
        static abstract Lanes Of(Lanes a, Lanes b);

        static abstract Wide Of(Wide a, Wide b);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Combine<T>(ref Lanes result, ref Lanes left, ref Lanes right, int count)
        where T : struct, IOperation
    {
        nint i = 0;
        for (; LaneMath.HasPairs && i + 1 < count; i += 2)
            LaneMath.Pair(ref result, i) = T.Of(LaneMath.Pair(ref left, i), LaneMath.Pair(ref right, i));
        for (; i < count; i++)
            Unsafe.Add(ref result, i) = T.Of(Unsafe.Add(ref left, i), Unsafe.Add(ref right, i));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CombineAndAdd<T>(ref Lanes result, ref Lanes left, ref Lanes right, ref Lanes addend, int count)
        where T : struct, IOperation
    {
        nint i = 0;
        for (; LaneMath.HasPairs && i + 1 < count; i += 2)
            LaneMath.Pair(ref result, i) =
                T.Of(LaneMath.Pair(ref left, i), LaneMath.Pair(ref right, i)) + LaneMath.Pair(ref addend, i);
        for (; i < count; i++)
            Unsafe.Add(ref result, i) = T.Of(Unsafe.Add(ref left, i), Unsafe.Add(ref right, i)) + Unsafe.Add(ref addend, i);
    }

    internal readonly struct Sum : IOperation
    {
        public static Lanes Of(Lanes a, Lanes b) => a + b;

        public static Wide Of(Wide a, Wide b) => a + b;
    }

    internal readonly struct Difference : IOperation
    {
        public static Lanes Of(Lanes a, Lanes b) => a - b;

        public static Wide Of(Wide a, Wide b) => a - b;
    }

    internal readonly struct Product : IOperation
    {
        public static Lanes Of(Lanes a, Lanes b) => a * b;

        public static Wide Of(Wide a, Wide b) => a * b;
    }

    internal readonly struct Quotient : IOperation
    {
        public static Lanes Of(Lanes a, Lanes b) => a / b;

        public static Wide Of(Wide a, Wide b) => a / b;
    }

    /// <summary>See <see cref="Op.Chain"/>.</summary>
    internal readonly struct Chain : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Of(Lanes a, Lanes b) =>
            LaneMath.Where(Vector.Equals(a, Lanes.Zero) | Vector.Equals(b, Lanes.Zero), Lanes.Zero, a * b);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Wide Of(Wide a, Wide b) =>
            Vector512.ConditionalSelect(Vector512.Equals(a, Wide.Zero) | Vector512.Equals(b, Wide.Zero), Wide.Zero, a * b);
    }
}
