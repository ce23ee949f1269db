using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Formulas;

/// <summary>An operation on registers, each of which is a row of vectors in a runner's memory.</summary>
internal readonly record struct Instruction(Op Op, int Result, int Left, int Right, int Addend);

/// <summary>What each operation computes. IEEE 754 fixes those that are here; the others depend on the <see cref="Edition"/>.</summary>
internal static class Arithmetic
{
    /// <summary>The exponential of anything below this is taken as zero; see <see cref="PortableMath.Exp"/>.</summary>
    public const double LeastLog = -PortableMath.LargestExponent;

    public static double Apply(Op op, double a, double b, Edition edition = Edition.Portable) =>
        op switch
        {
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Multiply => a * b,
            Op.Chain => a == 0 || b == 0 ? 0 : a * b,
            Op.LimitProduct => (a == 0 && double.IsInfinity(b)) || (b == 0 && double.IsInfinity(a)) ? 0 : a * b,
            Op.LimitSum => double.IsInfinity(b) ? b : a + b,
            Op.Divide => a / b,
            Op.Max => Math.Max(a, b),
            Op.Above => a > b ? 1
            : a == b ? 0.5
            : 0,
            Op.Sqrt => Math.Sqrt(a),
            Op.Sign => a > 0 ? 1
            : a < 0 ? -1
            : a,
            Op.Logistic => 1 / (1 + a),
            Op.LogisticSlope => 1 / (2 + a + (1 / a)),
            _ => edition == Edition.Portable ? PortableFunctions.Of(op, a) : FirstReleaseFunctions.Of(op, a),
        };

    /// <summary>
    /// Runs instructions on the first <paramref name="count"/> vectors of registers that lie <paramref name="width"/>
    /// apart. The caller's memory holds every register, so the loops go without bounds checks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(Instruction[] program, Span<Lanes> memory, int width, int count, Edition edition)
    {
        ref var origin = ref MemoryMarshal.GetReference(memory);
        foreach (var (op, result, left, right, addend) in program)
        {
            ref var r = ref Unsafe.Add(ref origin, result * width);
            ref var a = ref Unsafe.Add(ref origin, left * width);
            ref var b = ref Unsafe.Add(ref origin, right * width);
            switch (op)
            {
                case Op.Add:
                    Rows.Combine<Rows.Sum>(ref r, ref a, ref b, count);
                    break;
                case Op.Subtract:
                    Rows.Combine<Rows.Difference>(ref r, ref a, ref b, count);
                    break;
                case Op.Multiply:
                    Rows.Combine<Rows.Product>(ref r, ref a, ref b, count);
                    break;
                case Op.Chain:
                    Rows.Combine<Rows.Chain>(ref r, ref a, ref b, count);
                    break;
                case Op.MultiplyAdd:
                    Rows.CombineAndAdd<Rows.Product>(ref r, ref a, ref b, ref Unsafe.Add(ref origin, addend * width), count);
                    break;
                case Op.ChainAdd:
                    Rows.CombineAndAdd<Rows.Chain>(ref r, ref a, ref b, ref Unsafe.Add(ref origin, addend * width), count);
                    break;
                case Op.Divide:
                    Rows.Combine<Rows.Quotient>(ref r, ref a, ref b, count);
                    break;
                case Op.LimitProduct:
                    for (nint i = 0; i < count; i++)
                        Unsafe.Add(ref r, i) = LimitProduct(Unsafe.Add(ref a, i), Unsafe.Add(ref b, i));
                    break;
                case Op.LimitSum:
                    for (nint i = 0; i < count; i++)
                        Unsafe.Add(ref r, i) = LimitSum(Unsafe.Add(ref a, i), Unsafe.Add(ref b, i));
                    break;
                case Op.Max:
                    for (nint i = 0; i < count; i++)
                        Unsafe.Add(ref r, i) = Vector.Max(Unsafe.Add(ref a, i), Unsafe.Add(ref b, i));
                    break;
                case Op.Above:
                    for (nint i = 0; i < count; i++)
                        Unsafe.Add(ref r, i) = Above(Unsafe.Add(ref a, i), Unsafe.Add(ref b, i));
                    break;
                case Op.Logistic:
                    for (nint i = 0; i < count; i++)
                        Unsafe.Add(ref r, i) = Lanes.One / (Lanes.One + Unsafe.Add(ref a, i));
                    break;
                case Op.LogisticSlope:
                    for (nint i = 0; i < count; i++)
                        Unsafe.Add(ref r, i) =
                            Lanes.One / (new Lanes(2) + Unsafe.Add(ref a, i) + (Lanes.One / Unsafe.Add(ref a, i)));
                    break;
                case Op.Sqrt:
                    for (nint i = 0; i < count; i++)
                        Unsafe.Add(ref r, i) = Vector.SquareRoot(Unsafe.Add(ref a, i));
                    break;
                case Op.Sign:
                    for (nint i = 0; i < count; i++)
                        Unsafe.Add(ref r, i) = Sign(Unsafe.Add(ref a, i));
                    break;
                default:
                    Function(op, MemoryMarshal.CreateSpan(ref a, count), MemoryMarshal.CreateSpan(ref r, count), edition);
                    break;
            }
        }
    }

    /// <summary>Only 0 × ∞ has a product that is NaN and a sum that is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes LimitProduct(Lanes a, Lanes b) =>
        Vector.AndNot(a * b, Vector.AndNot(Vector.IsNaN(a * b), Vector.IsNaN(a + b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes LimitSum(Lanes a, Lanes b) =>
        LaneMath.Where(Vector.Equals(Vector.Abs(b), new Lanes(double.PositiveInfinity)), b, a + b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Above(Lanes a, Lanes b) =>
        LaneMath.Where(Vector.GreaterThan(a, b), Lanes.One, LaneMath.Where(Vector.Equals(a, b), new Lanes(0.5), Lanes.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Sign(Lanes a) =>
        LaneMath.Where(Vector.GreaterThan(Vector.Abs(a), Lanes.Zero), Vector.CopySign(Lanes.One, a), a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Function(Op op, Span<Lanes> argument, Span<Lanes> result, Edition edition)
    {
        if (edition == Edition.Portable)
            PortableFunctions.Run(op, argument, result);
        else
            FirstReleaseFunctions.Run(op, argument, result);
    }
}
