using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Numerics.Simd;
using static Pure.OptimalDesign.Numerics.Simd.LaneMath;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// The paper's Φ = ν² + τ². In the terms of <see cref="Partition"/>, with ρ_S = π_Sᵀ K_SS⁻¹ π_S ω and ρ = Σ g_S ρ_S:
/// ν = (ω − Kρ)ᵀδ and τ² = τ₀² + ρᵀKρ.
/// </summary>
/// <param name="shape">The candidates.</param>
/// <param name="g">Their weights.</param>
internal sealed class FixedWeightRisk(PartitionShape shape, double[] g) : IAtomRisk
{
    private readonly int q = shape.Optional;
    private readonly int[][] subsets = shape.Subsets;
    private readonly Partition parts = new(shape);

    /// <summary>ρ_S for each candidate.</summary>
    private readonly Lanes[][] rhos = Batch.Rows(shape.Subsets.Length, shape.Optional);
    private readonly Lanes[] rho = new Lanes[shape.Optional];
    private readonly Lanes[] kRho = new Lanes[shape.Optional];

    /// <summary>The derivatives of Φ in ρ, in ω and in K.</summary>
    private readonly Lanes[] inRho = new Lanes[shape.Optional],
        inOmega = new Lanes[shape.Optional],
        inK = new Lanes[shape.Optional * shape.Optional];

    /// <summary>π_Sᵀ K_SS⁻¹ π_S ∂Φ/∂ρ, by which the derivative passes back through one candidate's solve.</summary>
    private readonly Lanes[] back = new Lanes[shape.Optional];

    public Lanes Evaluate(in AtomVector atoms, Span<Lanes> form)
    {
        var delta = atoms.Delta;
        var tau0Squared = parts.Split(atoms.J, atoms.C);
        for (var i = 0; i < q; i++)
            rho[i] = Lanes.Zero;
        for (var s = 0; s < subsets.Length; s++)
        {
            parts.Solve(s, parts.Omega, rhos[s]);
            foreach (var i in subsets[s])
                rho[i] += g[s] * rhos[s][i];
        }

        var bias = Bias(rho, delta);
        for (var i = 0; i < q; i++)
        {
            inRho[i] = 2 * (kRho[i] - (bias * Dot(parts.K.AsSpan(i * q, q), delta)));
            inOmega[i] = 2 * bias * delta[i];
            for (var k = 0; k < q; k++)
                inK[(i * q) + k] = (rho[i] * rho[k]) - (bias * ((rho[i] * delta[k]) + (rho[k] * delta[i])));
        }

        for (var s = 0; s < subsets.Length; s++)
        {
            parts.Solve(s, inRho, back);
            foreach (var i in subsets[s])
            {
                inOmega[i] += g[s] * back[i];
                foreach (var k in subsets[s])
                    inK[(i * q) + k] -= g[s] / 2 * ((back[i] * rhos[s][k]) + (back[k] * rhos[s][i]));
            }
        }

        parts.Join(inK, inOmega, form);
        return tau0Squared + Dot(rho, kRho) + (bias * bias);
    }

    /// <summary>Adds these atoms' share of M, for which Φ^π = gᵀMg.</summary>
    public void AddCrossMoments(in AtomVector atoms, Lanes weights, double[] m)
    {
        var tau0Squared = parts.Split(atoms.J, atoms.C);
        Span<Lanes> bias = stackalloc Lanes[subsets.Length];
        for (var s = 0; s < subsets.Length; s++)
        {
            parts.Solve(s, parts.Omega, rhos[s]);
            bias[s] = Bias(rhos[s], atoms.Delta);
            for (var t = 0; t <= s; t++)
            {
                m[(s * bias.Length) + t] += Vector.Sum(weights * (tau0Squared + Dot(rhos[t], kRho) + (bias[s] * bias[t])));
                m[(t * bias.Length) + s] = m[(s * bias.Length) + t];
            }
        }
    }

    /// <summary>ν for a given ρ; leaves Kρ in <see cref="kRho"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Bias(Lanes[] ofRho, Lanes[] delta)
    {
        var bias = Lanes.Zero;
        for (var i = 0; i < q; i++)
        {
            kRho[i] = Dot(parts.K.AsSpan(i * q, q), ofRho);
            bias += (parts.Omega[i] - kRho[i]) * delta[i];
        }
        return bias;
    }
}
