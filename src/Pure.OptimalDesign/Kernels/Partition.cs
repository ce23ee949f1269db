using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Numerics.Simd.LaneMath;

namespace Pure.OptimalDesign.Kernels;

/// <summary>How J is split.</summary>
/// <param name="Common">p, the parameters that every candidate estimates.</param>
/// <param name="Optional">q.</param>
/// <param name="Subsets">S for each candidate.</param>
/// <param name="Headroom">A block counts as singular at a variance inflation this many times below Theory's limit.</param>
internal sealed record PartitionShape(int Common, int Optional, int[][] Subsets, double Headroom);

/// <summary>
/// J with θ eliminated once for all candidates. With B = J₁₀J₀₀⁻¹, every risk is a function of τ₀² = c₀ᵀJ₀₀⁻¹c₀, of
/// ω = Bc₀ − c₁ and of K = J₁₁ − BJ₀₁, and a candidate needs only the inverse of its own block K_SS.
/// </summary>
internal sealed class Partition(PartitionShape shape)
{
    private readonly int p = shape.Common;
    private readonly int q = shape.Optional;
    private readonly int[][] subsets = shape.Subsets;
    private readonly double mostInflation = Information.MostInflation / shape.Headroom;

    /// <summary>h₀ = J₀₀⁻¹c₀.</summary>
    private readonly Lanes[] h0 = new Lanes[shape.Common];

    /// <summary>B, row by row.</summary>
    private readonly Lanes[] b = new Lanes[shape.Optional * shape.Common];

    /// <summary>The size of the terms that cancel in K's diagonal, against which a pivot is mere rounding.</summary>
    private readonly Lanes[] noise = new Lanes[shape.Optional];
    private readonly Lanes[] pivots = new Lanes[shape.Common + shape.Optional];

    /// <summary>The workspace of <see cref="Join"/>: h₀ + Bᵀ ∂Φ/∂ω, and ∂Φ/∂K B.</summary>
    private readonly Lanes[] direction = new Lanes[shape.Common],
        kB = new Lanes[shape.Optional * shape.Common];

    public Lanes[] J00Inverse { get; } = new Lanes[shape.Common * shape.Common];

    public Lanes[] K { get; } = new Lanes[shape.Optional * shape.Optional];

    public Lanes[] Omega { get; } = new Lanes[shape.Optional];

    /// <summary>K_SS⁻¹ for each subset S.</summary>
    public Lanes[][] Inverses { get; } = Array.ConvertAll(shape.Subsets, subset => new Lanes[subset.Length * subset.Length]);

    /// <summary>The pivots of J₀₀, if there are no subsets.</summary>
    public ReadOnlySpan<Lanes> Pivots => pivots;

    /// <summary>Computes all the parts and returns τ₀², which is NaN where some candidate is singular.</summary>
    public Lanes Split(ReadOnlySpan<Lanes> j, ReadOnlySpan<Lanes> c)
    {
        for (var i = 0; i < p; i++)
        {
            for (var k = 0; k <= i; k++)
                J00Inverse[(i * p) + k] = J00Inverse[(k * p) + i] = j[Triangle(i) + k];
        }

        Invert(J00Inverse, p, pivots);
        var regular = Vector<long>.AllBitsSet;
        var limit = new Lanes(mostInflation);
        for (var i = 0; i < p; i++)
        {
            h0[i] = Dot(J00Inverse.AsSpan(i * p, p), c);
            regular &= Vector.LessThan(J00Inverse[(i * p) + i] * j[Triangle(i) + i], limit);
        }

        for (var i = 0; i < q; i++)
        {
            var row = j.Slice(Triangle(p + i), p + i + 1);

            noise[i] = row[p + i];
            for (var k = 0; k < p; k++)
            {
                var entry = Dot(J00Inverse.AsSpan(k * p, p), row);
                b[(i * p) + k] = entry;
                noise[i] += entry * entry * j[Triangle(k) + k];
            }

            Omega[i] = Dot(h0, row) - c[p + i];
            for (var k = 0; k <= i; k++)
                K[(i * q) + k] = K[(k * q) + i] = row[p + k] - Dot(b.AsSpan(k * p, p), row);
        }

        for (var s = 0; s < subsets.Length; s++)
        {
            var subset = subsets[s];
            var inverse = Inverses[s];
            for (int i = 0, t = 0; i < subset.Length; i++)
            {
                foreach (var k in subset)
                    inverse[t++] = K[(subset[i] * q) + k];
            }

            Invert(inverse, subset.Length, pivots);
            for (var i = 0; i < subset.Length; i++)
                regular &= Vector.LessThan(inverse[(i * subset.Length) + i] * noise[subset[i]], limit);
        }

        return Where(regular, Dot(h0, c), new Lanes(double.NaN));
    }

    /// <summary>Sets <paramref name="product"/> to π_Sᵀ K_SS⁻¹ π_S times a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Solve(int s, Lanes[] vector, Lanes[] product)
    {
        var subset = subsets[s];
        var inverse = Inverses[s];
        var t = 0;
        foreach (var i in subset)
        {
            var sum = Lanes.Zero;
            foreach (var k in subset)
                sum += inverse[t++] * vector[k];
            product[i] = sum;
        }
    }

    /// <summary>
    /// Turns a risk's derivatives in K (symmetric) and in ω into its descent form; see <see cref="IAtomRisk"/>. With
    /// W = (−B, I): dK = W dJ Wᵀ, dω = W dJ h₀ and dτ₀² = −h₀ᵀ dJ h₀, where h₀ = J₀₀⁻¹c₀.
    /// </summary>
    public void Join(Lanes[] inK, Lanes[] inOmega, Span<Lanes> form)
    {
        for (var k = 0; k < p; k++)
        {
            direction[k] = h0[k];
            for (var i = 0; i < q; i++)
            {
                var sum = Lanes.Zero;
                for (var l = 0; l < q; l++)
                    sum += inK[(i * q) + l] * b[(l * p) + k];
                kB[(i * p) + k] = sum;
                direction[k] += inOmega[i] * b[(i * p) + k];
            }
        }

        var t = 0;
        for (var i = 0; i < p; i++)
        {
            for (var k = 0; k <= i; k++)
            {
                var entry = (direction[i] * h0[k]) + (direction[k] * h0[i]);
                for (var l = 0; l < q; l++)
                    entry -= 2 * b[(l * p) + i] * kB[(l * p) + k];
                form[t++] = i == k ? entry * 0.5 : entry;
            }
        }

        for (var i = 0; i < q; i++)
        {
            for (var k = 0; k < p; k++)
                form[t++] = (2 * kB[(i * p) + k]) - (inOmega[i] * h0[k]);
            for (var k = 0; k <= i; k++)
                form[t++] = (i == k ? -1 : -2) * inK[(i * q) + k];
        }
    }
}
