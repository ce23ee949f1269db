using System.Numerics;
using System.Runtime.CompilerServices;
using static Pure.OptimalDesign.Numerics.LaneMath;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// The paper's Φ = ν² + τ². In the terms of <see cref="Partition"/>, with ρ_S = π_Sᵀ K_SS⁻¹ π_S ω and ρ = Σ g_S ρ_S:
/// ν = (ω − Kρ)ᵀδ and τ² = τ₀² + ρᵀKρ.
/// </summary>
/// <param name="p">The number of common parameters.</param>
/// <param name="q">The number of optional parameters.</param>
/// <param name="subsets">S for each candidate.</param>
/// <param name="g">The candidates' weights, which their owner may change between calls.</param>
/// <param name="headroom">See <see cref="Partition"/>.</param>
internal sealed class FixedWeightRisk(int p, int q, int[][] subsets, double[] g, double headroom) : IAtomRisk
{
    private readonly Partition parts = new(p, q, subsets, headroom);
    private readonly Lanes[][] rhos = Array.ConvertAll(subsets, _ => new Lanes[q]);
    private readonly Lanes[] rho = new Lanes[q],
        kRho = new Lanes[q],
        inRho = new Lanes[q],
        back = new Lanes[q];
    private readonly Lanes[] inOmega = new Lanes[q],
        inK = new Lanes[q * q];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Evaluate(ReadOnlySpan<Lanes> j, ReadOnlySpan<Lanes> c, Lanes[] delta, int atoms, Span<Lanes> form)
    {
        var tau0Squared = parts.Split(j, c);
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCrossMoments(ReadOnlySpan<Lanes> j, ReadOnlySpan<Lanes> c, Lanes[] delta, Lanes weights, double[] m)
    {
        var tau0Squared = parts.Split(j, c);
        Span<Lanes> bias = stackalloc Lanes[subsets.Length];
        for (var s = 0; s < subsets.Length; s++)
        {
            parts.Solve(s, parts.Omega, rhos[s]);
            bias[s] = Bias(rhos[s], delta);
            for (var t = 0; t <= s; t++)
                m[(t * bias.Length) + s] = m[(s * bias.Length) + t] += Vector.Sum(
                    weights * (tau0Squared + Dot(rhos[t], kRho) + (bias[s] * bias[t]))
                );
        }
    }

    /// <summary>ν for a given ρ; leaves Kρ in <see cref="kRho"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Bias(Lanes[] ofRho, Lanes[] delta)
    {
        var bias = Lanes.Zero;
        for (var i = 0; i < q; i++)
            bias += (parts.Omega[i] - (kRho[i] = Dot(parts.K.AsSpan(i * q, q), ofRho))) * delta[i];
        return bias;
    }
}
