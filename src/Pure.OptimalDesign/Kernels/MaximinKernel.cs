using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// The worst inefficiency over the atoms, max rⱼ with rⱼ = log(Φⱼ / Φⱼ*), smoothed as log(Σ λⱼ exp(s·rⱼ)) / s. Updating the
/// multipliers λ between searches removes the smoothing without a large s: the exponential method of multipliers (Tseng and
/// Bertsekas 1993).
/// </summary>
internal sealed class MaximinKernel(AtomTable table, AtomRisks risks, double[] localOptima) : DesignKernel(table, risks)
{
    private const double MostSharpness = 10_000;
    private readonly double[] logLambda = new double[localOptima.Length];
    private double sharpness = 30,
        gap;

    /// <summary>Each atom's share in the gradient at the design last evaluated; in the end, only the worst atoms have one.</summary>
    public double[] Shares { get; } = new double[localOptima.Length];

    public override bool Sharpen()
    {
        if (gap < 1e-8)
            return false;

        // No multiplier falls so far that its atom could not come back.
        for (var j = 0; j < Shares.Length; j++)
            logLambda[j] = Math.Max(Math.Log(Shares[j]), -30);
        sharpness = Math.Min(3 * sharpness, MostSharpness);
        return true;
    }

    protected override double Combine(Lanes[] values, Lanes[] multipliers)
    {
        Span<double> local = LocalValues,
            slopes = multipliers.AsSpan().Scalars();
        var (worst, top, total) = (double.NegativeInfinity, double.NegativeInfinity, 0.0);
        for (var j = 0; j < local.Length; j++)
        {
            worst = Math.Max(worst, slopes[j] = Math.Log(local[j] / localOptima[j]));
            top = Math.Max(top, Shares[j] = logLambda[j] + (sharpness * slopes[j]));
        }

        for (var j = 0; j < local.Length; j++)
            total += Shares[j] = Math.Exp(Shares[j] - top);
        (TrueLogValue, gap) = (worst, 0);
        for (var j = 0; j < local.Length; j++)
        {
            gap += (Shares[j] /= total) * (worst - slopes[j]);
            slopes[j] = Shares[j] / local[j];
        }

        return (top + Math.Log(total)) / sharpness;
    }
}
