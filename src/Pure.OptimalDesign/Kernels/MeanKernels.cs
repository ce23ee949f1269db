using System.Numerics;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Kernels;

/// <summary>The mean of Φ over the prior, equation (3.2).</summary>
internal sealed class ArithmeticMeanKernel(Lanes[] weights) : IPriorKernel
{
    public Combination Combine(AtomRisks risks)
    {
        var mean = Vector.Sum(LaneMath.Dot(weights, risks.Values));
        var multipliers = new Lanes[weights.Length];
        for (var v = 0; v < weights.Length; v++)
            multipliers[v] = weights[v] / new Lanes(mean);
        return new(Math.Log(mean), multipliers);
    }
}

/// <summary>The geometric mean of Φ over the prior.</summary>
internal sealed class GeometricMeanKernel(Lanes[] weights) : IPriorKernel
{
    public Combination Combine(AtomRisks risks)
    {
        var sum = Lanes.Zero;
        var multipliers = new Lanes[weights.Length];
        for (var v = 0; v < weights.Length; v++)
        {
            sum += weights[v] * Vector.Log(risks.Values[v]);
            multipliers[v] = weights[v] / risks.Values[v];
        }

        return new(Vector.Sum(sum), multipliers);
    }
}
