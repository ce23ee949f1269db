using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using MathNet.Numerics.RootFinding;

namespace Pure.OptimalDesign.Numerics.Distributions;

/// <summary>Student's t = Z / S, where ν S² is χ² on ν degrees of freedom. With infinite ν it is the normal distribution.</summary>
internal static class Student
{
    /// <summary>From so many degrees of freedom on, it is the normal distribution to five digits.</summary>
    public const double AmpleFreedom = 1e5;

    /// <summary>From so many on, the cube root of χ² is normal enough to change no probability by 1e-5 (Wilson and Hilferty 1931).</summary>
    private const double CubeRootFreedom = 200;

    /// <summary>Below that, log S is a spline through exact quantiles, over more normal scores than any lattice here reaches.</summary>
    private const double WidestScore = 5;
    private const int SplineNodes = 41;

    /// <summary>P(t > value).</summary>
    public static double Tail(double value, double freedom)
    {
        if (freedom >= AmpleFreedom)
            return Special.NormalCdf(-value);
        var beyond = TailOfShare(freedom / (freedom + (value * value)), freedom);
        return value > 0 ? beyond : 1 - beyond;
    }

    /// <summary>P(T > t) for t ≥ 0, from ν/(ν + t²): the share of a sum of squares that is left when one parameter is freed.</summary>
    public static double TailOfShare(double share, double freedom) =>
        SpecialFunctions.BetaRegularized(freedom / 2, 0.5, share) / 2;

    /// <summary>The value that has this tail, which is below a half.</summary>
    public static double Critical(double tail, double freedom)
    {
        var high = 1.0;
        while (Tail(high, freedom) > tail)
            high *= 2;
        Brent.TryFindRoot(value => Math.Log(Tail(value, freedom) / tail), 0, high, 1e-11, 100, out var root);
        return root;
    }

    /// <summary>S at the quantile that a normal score has.</summary>
    public static Func<double, double> Denominator(double freedom)
    {
        if (freedom >= CubeRootFreedom)
        {
            var variance = 2 / (9 * freedom);
            return score =>
            {
                var cubeRoot = 1 - variance + (score * Math.Sqrt(variance));
                return cubeRoot * Math.Sqrt(cubeRoot);
            };
        }

        double LogAt(double score) =>
            Math.Log(2 * SpecialFunctions.GammaLowerRegularizedInv(freedom / 2, Special.NormalCdf(score)) / freedom) / 2;
        var scores = Generate.LinearSpaced(SplineNodes, -WidestScore, WidestScore);
        var spline = CubicSpline.InterpolateNaturalSorted(scores, Array.ConvertAll(scores, LogAt));
        return score => Math.Exp(spline.Interpolate(score));
    }
}
