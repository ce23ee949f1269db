using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Formulas;

/// <summary>The functions of a tape in <see cref="Edition.Portable"/>. Each loop is compiled when a formula first needs it.</summary>
internal static class PortableFunctions
{
    public static double Of(Op op, double argument)
    {
        Lanes[] result = [Lanes.Zero];
        Run(op, new[] { new Lanes(argument) }, result);
        return result[0][0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(Op op, Span<Lanes> argument, Span<Lanes> result)
    {
        switch (op)
        {
            case Op.Exp:
                Exp(argument, result);
                break;
            case Op.Log:
                Log(argument, result);
                break;
            case Op.Log1p:
                Log1p(argument, result);
                break;
            case Op.Expm1:
                Expm1(argument, result);
                break;
            case Op.LogLogistic:
                LogLogistic(argument, result);
                break;
            case Op.NormalCdf:
                for (var i = 0; i < argument.Length; i++)
                    result[i] = PortableNormal.Cdf(argument[i]);
                break;
            case Op.LogNormalCdf:
                for (var i = 0; i < argument.Length; i++)
                    result[i] = PortableNormal.LogCdf(argument[i]);
                break;
            default:
                OfAngles(op, argument.Scalars(), result.Scalars());
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Exp(Span<Lanes> argument, Span<Lanes> result)
    {
        for (var i = 0; i < argument.Length; i++)
            result[i] = PortableMath.Exp(argument[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Log(Span<Lanes> argument, Span<Lanes> result)
    {
        for (var i = 0; i < argument.Length; i++)
            result[i] = PortableMath.Log(argument[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Log1p(Span<Lanes> argument, Span<Lanes> result)
    {
        for (var i = 0; i < argument.Length; i++)
            result[i] = PortableMath.Log1p(argument[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Expm1(Span<Lanes> argument, Span<Lanes> result)
    {
        for (var i = 0; i < argument.Length; i++)
            result[i] = PortableMath.Expm1(argument[i]);
    }

    /// <summary>min(z, 0) − log(1 + exp(−|z|)). Short loops in turn are faster than one whose steps wait for each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LogLogistic(Span<Lanes> argument, Span<Lanes> result)
    {
        for (var i = 0; i < argument.Length; i++)
            result[i] = Lanes.One + PortableMath.Exp(-Vector.Abs(argument[i]));
        for (var i = 0; i < argument.Length; i++)
            result[i] = LaneMath.Lesser(argument[i], Lanes.Zero) - PortableMath.Log(result[i]);
    }

    private static void OfAngles(Op op, Span<double> argument, Span<double> result)
    {
        for (var i = 0; i < argument.Length; i++)
            result[i] = op switch
            {
                Op.Sin => PortableAngles.Sin(argument[i]),
                Op.Cos => PortableAngles.Cos(argument[i]),
                Op.Asin => PortableAngles.Asin(argument[i]),
                _ => PortableAngles.Atan(argument[i]),
            };
    }
}
