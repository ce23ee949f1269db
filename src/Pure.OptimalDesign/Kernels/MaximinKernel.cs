using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// The worst inefficiency over the atoms, max rⱼ with rⱼ = log(Φⱼ / Φⱼ*), smoothed as log(Σ λⱼ exp(s·rⱼ)) / s. Updating the
/// multipliers λ between searches removes the smoothing without a large s: the exponential method of multipliers (Tseng and
/// Bertsekas 1993).
/// </summary>
/// <param name="Optima">Φⱼ*.</param>
/// <param name="LogLambda">log λⱼ.</param>
/// <param name="Sharpness">s.</param>
internal sealed record MaximinKernel(double[] Optima, double[] LogLambda, double Sharpness) : IPriorKernel
{
    /// <summary>Atoms within a few percent of the worst then share the gradient, which leaves the valleys wide.</summary>
    private const double FirstSharpness = 30;

    /// <summary>Slow enough that each search starts close to its optimum.</summary>
    private const double SharpnessGrowth = 3;

    /// <summary>Beyond this, differences of the gradient no longer give the curvature.</summary>
    private const double MostSharpness = 10_000;

    /// <summary>No multiplier falls so far that its atom could not come back.</summary>
    private const double LeastLogLambda = -30;

    /// <summary>A gap this small is far within the tolerance of the condition.</summary>
    private const double ClosedGap = 1e-8;

    public static MaximinKernel Against(double[] optima) => new(optima, new double[optima.Length], FirstSharpness);

    public Combination Combine(AtomRisks risks)
    {
        var values = risks.OfAtoms;
        var inefficiencies = new double[values.Length];
        var shares = new double[values.Length];
        var worst = double.NegativeInfinity;
        for (var j = 0; j < values.Length; j++)
        {
            inefficiencies[j] = Math.Log(values[j] / Optima[j]);
            worst = Math.Max(worst, inefficiencies[j]);
            shares[j] = LogLambda[j] + (Sharpness * inefficiencies[j]);
        }

        var smoothed = Special.Softmax(shares) / Sharpness;
        var multipliers = new Lanes[risks.Values.Length];
        var gap = 0.0;
        for (var j = 0; j < values.Length; j++)
        {
            gap += shares[j] * (worst - inefficiencies[j]);
            multipliers.At(j) = shares[j] / values[j];
        }

        return new Smoothed(this, smoothed, multipliers, worst, shares, gap);
    }

    /// <summary>The gap is how far, on average, the atoms that have a share are from being the worst.</summary>
    private sealed class Smoothed(
        MaximinKernel kernel,
        double logValue,
        Lanes[] multipliers,
        double worst,
        double[] shares,
        double gap
    ) : Combination(logValue, multipliers)
    {
        public override double TrueLogValue => worst;

        public override double[] Shares => shares;

        public override IPriorKernel? Sharpened() =>
            gap < ClosedGap
                ? null
                : kernel with
                {
                    LogLambda = Array.ConvertAll(shares, share => Math.Max(Math.Log(share), LeastLogLambda)),
                    Sharpness = Math.Min(SharpnessGrowth * kernel.Sharpness, MostSharpness),
                };
    }
}
