using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Formulas;

/// <summary>An operation on registers, each of which is a row of vectors in a runner's memory.</summary>
internal readonly record struct Instruction(Op Op, int Result, int Left, int Right);

/// <summary>What each operation computes. The common ones use vector instructions; the rest go lane by lane.</summary>
internal static class Arithmetic
{
    /// <summary>The exponential of anything below this is taken as zero; see <see cref="Exp"/>.</summary>
    public const double LeastLog = -700;

    public static double Apply(Op op, double a, double b) =>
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
            Op.Exp => Math.Exp(a),
            Op.Log => Math.Log(a),
            Op.Sqrt => Math.Sqrt(a),
            Op.Sign => a > 0 ? 1
            : a < 0 ? -1
            : a,
            Op.Logistic => 1 / (1 + a),
            Op.LogisticSlope => 1 / (2 + a + (1 / a)),
            Op.LogLogistic => Math.Min(a, 0) - Special.Log1p(Math.Exp(-Math.Abs(a))),
            Op.LogNormalCdf => Special.LogNormalCdf(a),
            Op.NormalCdf => Special.NormalCdf(a),
            Op.Log1p => Special.Log1p(a),
            Op.Expm1 => Special.Expm1(a),
            Op.Sin => Math.Sin(a),
            Op.Cos => Math.Cos(a),
            Op.Asin => Math.Asin(a),
            _ => Math.Atan(a),
        };

    /// <summary>
    /// Runs instructions on the first <paramref name="count"/> vectors of registers that lie <paramref name="width"/>
    /// apart. The caller's memory holds every register, so the loops go without bounds checks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(Instruction[] program, Lanes[] memory, int width, int count)
    {
        ref var origin = ref MemoryMarshal.GetArrayDataReference(memory);
        foreach (var (op, result, left, right) in program)
        {
            ref var r = ref Unsafe.Add(ref origin, result * width);
            ref var a = ref Unsafe.Add(ref origin, left * width);
            ref var b = ref Unsafe.Add(ref origin, right * width);
            switch (op)
            {
                case Op.Add:
                    for (nint i = 0; i < count; i++)
                        Unsafe.Add(ref r, i) = Unsafe.Add(ref a, i) + Unsafe.Add(ref b, i);
                    break;
                case Op.Subtract:
                    for (nint i = 0; i < count; i++)
                        Unsafe.Add(ref r, i) = Unsafe.Add(ref a, i) - Unsafe.Add(ref b, i);
                    break;
                case Op.Multiply:
                    for (nint i = 0; i < count; i++)
                        Unsafe.Add(ref r, i) = Unsafe.Add(ref a, i) * Unsafe.Add(ref b, i);
                    break;
                case Op.Chain:
                    for (nint i = 0; i < count; i++)
                        Unsafe.Add(ref r, i) = Chain(Unsafe.Add(ref a, i), Unsafe.Add(ref b, i));
                    break;
                case Op.Divide:
                    for (nint i = 0; i < count; i++)
                        Unsafe.Add(ref r, i) = Unsafe.Add(ref a, i) / Unsafe.Add(ref b, i);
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
                default:
                    Function(op, MemoryMarshal.CreateSpan(ref a, count), MemoryMarshal.CreateSpan(ref r, count));
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Chain(Lanes a, Lanes b) =>
        LaneMath.Where(Vector.Equals(a, Lanes.Zero) | Vector.Equals(b, Lanes.Zero), Lanes.Zero, a * b);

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Function(Op op, Span<Lanes> argument, Span<Lanes> result)
    {
        switch (op)
        {
            case Op.Exp:
                for (var i = 0; i < argument.Length; i++)
                    result[i] = Exp(argument[i]);
                break;
            case Op.Log:
                for (var i = 0; i < argument.Length; i++)
                    result[i] = Vector.Log(argument[i]);
                break;
            case Op.Sqrt:
                for (var i = 0; i < argument.Length; i++)
                    result[i] = Vector.SquareRoot(argument[i]);
                break;
            case Op.LogLogistic:
                for (var i = 0; i < argument.Length; i++)
                    result[i] = Vector.Min(argument[i], Lanes.Zero) - Vector.Log(Lanes.One + Exp(-Vector.Abs(argument[i])));
                break;
            default:
                Span<double> from = argument.Scalars(),
                    to = result.Scalars();
                for (var i = 0; i < from.Length; i++)
                    to[i] = Apply(op, from[i], from[i]);
                break;
        }
    }

    /// <summary>
    /// One lane out of range sends the runtime's whole vector down a scalar path that is slow and rounds differently, so
    /// a lane's bits would depend on its neighbours. Beyond ±700 the result is taken as infinite or zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Exp(Lanes x)
    {
        var inRange = Vector.LessThan(Vector.Abs(x), new Lanes(-LeastLog));
        var beyond = LaneMath.Where(Vector.LessThan(x, Lanes.Zero), Lanes.Zero, x * double.PositiveInfinity);
        return LaneMath.Where(inRange, Vector.Exp(LaneMath.Where(inRange, x, Lanes.Zero)), beyond);
    }
}
