using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Criteria;

/// <summary>How much work a criterion can afford. The defaults suit one that costs about a microsecond for each atom.</summary>
internal sealed record SearchEffort
{
    /// <summary>The most rounds of starts. An exploration usually ends sooner, once several rounds have found nothing better.</summary>
    public int MostRounds { get; init; } = 12;

    /// <summary>The atoms that stand for a large prior while exploring; one batch costs little more than one atom.</summary>
    public int ExploringAtoms { get; init; } = Batch.Size;

    /// <summary>The best optima of the exploration that are finished on the full problem, which may rank them differently.</summary>
    public int Finalists { get; init; } = 3;

    /// <summary>However many of them turn out to be flattered, no more are finished.</summary>
    public int MostFinished { get; init; } = 6;

    /// <summary>Whether a start that is singular on the full prior is worth trying again with many more doses.</summary>
    public bool PadsStarts { get; init; } = true;

    /// <summary>The least fall in the logarithm of the criterion that is more than noise.</summary>
    public double LeastGain { get; init; } = 1e-14;

    /// <summary>Whether the gradient is so rough that its differences are noise, and only a stand-in can give the curvature.</summary>
    public bool HasRoughGradient { get; init; }

    /// <summary>Whether a descent ends where it meets a jump, and the search then looks along and beyond that jump.</summary>
    public bool StopsAtJumps { get; init; }

    /// <summary>The most atoms in a product of Gauss rules that is chosen for the user.</summary>
    public int MostGaussAtoms { get; init; } = 20_000;

    /// <summary>The sizes of the lattice rules that are tried in turn beyond that: primes just below powers of 2.</summary>
    public int[] LatticeSizes { get; init; } = [4_093, 16_381];

    /// <summary>The atoms at which a profile can afford a global search each, within a few seconds in all.</summary>
    public int ProfiledAtoms { get; init; } = 16;
}
