using System.Numerics;
using System.Runtime.CompilerServices;

namespace Pure.OptimalDesign.Kernels;

/// <summary>The mean of Φ over the prior, equation (3.2); for D-optimality, its geometric mean.</summary>
internal sealed class MeanKernel(AtomTable table, AtomRisks risks, bool isGeometric) : DesignKernel(table, risks)
{
    private readonly Lanes[] weights = table.Weights;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Combine(Lanes[] values, Lanes[] multipliers)
    {
        var sum = Lanes.Zero;
        for (var v = 0; v < values.Length; v++)
            sum += weights[v] * (isGeometric ? Vector.Log(values[v]) : values[v]);
        var mean = Vector.Sum(sum);
        for (var v = 0; v < values.Length; v++)
            multipliers[v] = weights[v] / (isGeometric ? values[v] : new Lanes(mean));
        return TrueLogValue = isGeometric ? mean : Math.Log(mean);
    }
}
