using FsCheck;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>How a design fares against each atom's own optimum, for a prior of any size. One atom is clearly the worst.</summary>
/// <param name="Others">Those of the other atoms: near enough to the worst for each to count in a smoothed maximum.</param>
/// <param name="Level">A factor on all of them.</param>
/// <param name="WorstAt">The place of the worst atom, from 0 for the first to 1 for the last.</param>
internal readonly record struct Efficiencies(Cycle<double> Others, double Level, double WorstAt)
{
    private const double Worst = 0.8;

    /// <summary>A prime, so that the pattern never lines up with a vector, a batch or a block.</summary>
    private const int Period = 11;

    public static Arbitrary<Efficiencies> Arbitrary =>
        Any.Record<Efficiencies>()
            .With(Any.Number(Worst + 0.01, 1, simplest: 1).Cycle(Period), e => e.Others, (e, v) => e with { Others = v })
            .With(Any.Number(0.01, 1, simplest: 1), e => e.Level, (e, v) => e with { Level = v })
            .With(Any.Number(0, 1, simplest: 1), e => e.WorstAt, (e, v) => e with { WorstAt = v });

    public int WorstAtom(int atoms) => Math.Min((int)(WorstAt * atoms), atoms - 1);

    public double At(int atom, int atoms) => Level * (atom == WorstAtom(atoms) ? Worst : Others[atom]);
}
