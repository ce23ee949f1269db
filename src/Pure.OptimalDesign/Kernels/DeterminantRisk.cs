using System.Numerics;

namespace Pure.OptimalDesign.Kernels;

/// <summary>D-optimality: Φ = (det J)^(−1/p), with dΦ = −Φ tr(J⁻¹ dJ) / p.</summary>
internal sealed class DeterminantRisk(int order, double headroom) : IAtomRisk
{
    private readonly Partition parts = new(new PartitionShape(order, 0, [], headroom));

    public Lanes Evaluate(in AtomVector atoms, Span<Lanes> form)
    {
        // There is no target, so τ₀² is 0; or NaN, where J is singular.
        var logDeterminant = parts.Split(atoms.J, atoms.C) * 0;
        foreach (var pivot in parts.Pivots)
            logDeterminant += Vector.Log(pivot);
        var value = Vector.Exp(logDeterminant * (-1.0 / order));
        for (int i = 0, t = 0; i < order; i++)
        {
            for (var k = 0; k <= i; k++)
                form[t++] = (i == k ? 1.0 : 2.0) / order * value * parts.J00Inverse[(i * order) + k];
        }

        return value;
    }
}
