using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Numerics.Portable;

/// <summary>
/// Counter-based random numbers: draw k of a stream is the SplitMix64 mix (Steele, Lea and Flood 2014) of its key and k,
/// so a trial's numbers depend on its key alone. It is a <see cref="Random"/> for the sake of Math.NET's samplers.
/// </summary>
internal sealed class RandomStream : Random
{
    private const ulong Step = 0x9E3779B97F4A7C15;
    private ulong state;

    public RandomStream(long seed, long family, long member)
        : base(0) => Restart(seed, family, member);

    public void Restart(long seed, long family, long member) =>
        state = Mix(Mix(Mix((ulong)seed + Step) + (ulong)family + Step) + (ulong)member + Step);

    /// <summary>Uniform, strictly inside (0, 1).</summary>
    public override double NextDouble() => ((Mix(state += Step) >> 12) + 0.5) / (1UL << 52);

    /// <summary>By inversion, so that each draw takes exactly one number from the stream.</summary>
    public double NextNormal() => Special.NormalQuantile(NextDouble());

    protected override double Sample() => NextDouble();

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
