using MathNet.Numerics;

namespace Pure.OptimalDesign.Numerics.Distributions;

/// <summary>Functions that keep their digits in the tails, where the obvious formulas lose them.</summary>
internal static class Special
{
    /// <summary>log(1 + x), by Kahan's correction of the rounding in 1 + x.</summary>
    public static double Log1p(double x)
    {
        var sum = 1 + x;
        return sum == 1 ? x
            : double.IsInfinity(sum) ? Math.Log(sum)
            : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>exp(x) − 1, by the same correction.</summary>
    public static double Expm1(double x)
    {
        var power = Math.Exp(x);
        return Math.Abs(x) > 1 ? power - 1
            : power == 1 ? x
            : (power - 1) * x / Math.Log(power);
    }

    public static double Logistic(double x) => 1 / (1 + Math.Exp(-x));

    public static double NormalDensity(double z) => Math.Exp(-z * z / 2) * Constants.InvSqrt2Pi;

    public static double NormalCdf(double z) => SpecialFunctions.Erfc(-z * Constants.Sqrt1Over2) / 2;

    public static double NormalQuantile(double p) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * p);

    /// <summary>log Φ(z); below −35, where Φ underflows, by Abramowitz and Stegun 26.2.12.</summary>
    public static double LogNormalCdf(double z)
    {
        if (z > -35)
            return z > 0 ? Log1p(-NormalCdf(-z)) : Math.Log(NormalCdf(z));
        var r = 1 / (z * z);
        return (-z * z / 2) - Constants.LogSqrt2Pi - Math.Log(-z) + Log1p(r * (-1 + (r * (3 + (r * (-15 + (105 * r)))))));
    }

    /// <summary>
    /// log(Γ(k + y) / (Γ(k) k^y)), which tends to 0 as k grows. The logarithms of the gamma functions would cancel, so from
    /// k = 100 on Stirling's series (Abramowitz and Stegun 6.1.41) is subtracted term by term; its remainder is below 1e-17.
    /// </summary>
    public static double LogRisingOverPower(double k, double y)
    {
        if (k < 100)
            return SpecialFunctions.GammaLn(y + k) - SpecialFunctions.GammaLn(k) - (y * Math.Log(k));
        static double Series(double z) => (1 / (12 * z)) - (1 / (360 * Math.Pow(z, 3))) + (1 / (1260 * Math.Pow(z, 5)));
        return ((k + y - 0.5) * Log1p(y / k)) - y + (Series(k + y) - Series(k));
    }

    /// <summary>ψ′(x), by its recurrence up to 10 and then Abramowitz and Stegun 6.4.12, to about 1e-11 of its value.</summary>
    public static double Trigamma(double x)
    {
        const double SeriesFrom = 10;
        if (x < SeriesFrom)
            return (1 / (x * x)) + Trigamma(x + 1);
        var r = 1 / (x * x);
        return (1 + (0.5 / x) + (r * ((1 / 6.0) - (r * ((1 / 30.0) - (r * ((1 / 42.0) - (r / 30)))))))) / x;
    }

    /// <summary>P(χ² > value).</summary>
    public static double ChiSquaredTail(double value, double freedom) =>
        value > 0 ? SpecialFunctions.GammaUpperRegularized(freedom / 2, value / 2) : 1;

    /// <summary>P(F > value), which is an incomplete beta function.</summary>
    public static double FTail(double value, double freedom, double noiseFreedom) =>
        SpecialFunctions.BetaRegularized(noiseFreedom / 2, freedom / 2, noiseFreedom / (noiseFreedom + (freedom * value)));

    /// <summary>
    /// Turns scores into weights proportional to exp(score) that sum to 1, however far apart the scores are. Returns
    /// log Σ exp(score).
    /// </summary>
    public static double Softmax(Span<double> scores)
    {
        var top = double.NegativeInfinity;
        foreach (var score in scores)
            top = Math.Max(top, score);
        var total = 0.0;
        foreach (ref var score in scores)
        {
            score = Math.Exp(score - top);
            total += score;
        }

        foreach (ref var score in scores)
            score /= total;
        return top + Math.Log(total);
    }
}
