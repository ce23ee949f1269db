using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Formulas;

/// <summary>The functions of a tape in <see cref="Edition.FirstRelease"/>: the runtime's for vectors, and else the platform's.</summary>
internal static class FirstReleaseFunctions
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(Op op, Span<Lanes> argument, Span<Lanes> result)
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
            case Op.LogLogistic:
                for (var i = 0; i < argument.Length; i++)
                    result[i] = Vector.Min(argument[i], Lanes.Zero) - Vector.Log(Lanes.One + Exp(-Vector.Abs(argument[i])));
                break;
            default:
                var from = argument.Scalars();
                var to = result.Scalars();
                for (var i = 0; i < from.Length; i++)
                    to[i] = Of(op, from[i]);
                break;
        }
    }

    public static double Of(Op op, double a) =>
        op switch
        {
            Op.Exp => Math.Exp(a),
            Op.Log => Math.Log(a),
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
    /// One lane out of range sends the runtime's whole vector down a scalar path that is slow and rounds differently, so
    /// a lane's bits would depend on its neighbours. Beyond ±700 the result is taken as infinite or zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Exp(Lanes x)
    {
        var inRange = Vector.LessThan(Vector.Abs(x), new Lanes(-Arithmetic.LeastLog));
        var beyond = LaneMath.Where(Vector.LessThan(x, Lanes.Zero), Lanes.Zero, x * double.PositiveInfinity);
        return LaneMath.Where(inRange, Vector.Exp(LaneMath.Where(inRange, x, Lanes.Zero)), beyond);
    }
}
