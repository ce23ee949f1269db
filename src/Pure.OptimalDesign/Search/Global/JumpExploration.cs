using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Local;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>An <see cref="Exploration"/> whose descents stop at jumps, and which then looks beyond those jumps and along them.</summary>
internal static class JumpExploration
{
    /// <summary>Where there are jumps at all, rounds of leaps go on until so many in a row have gained nothing.</summary>
    private const int MostRounds = 6,
        QuietRounds = 2;

    /// <summary>A descent that a jump has stopped can still gain about this much along it.</summary>
    private const double GainAlongJump = 0.04;

    /// <summary>The best of those that are followed.</summary>
    private const int MostFollowed = 4;

    /// <summary>The distinct local optima found, best first.</summary>
    public static Iterate[] Run(CompiledObjective compiled, RunOptions options)
    {
        var optima = Leapt(Exploration.Run(compiled, options), compiled, options);
        Iterate[] stopped =
        [
            .. optima.Where(one => one.IsAtJump && one.LogValue < optima[0].LogValue + GainAlongJump).Take(MostFollowed),
        ];
        Iterate Followed(int i) => new JumpSearch(compiled, options.Nested).Along(stopped[i].Support) ?? stopped[i];
        return Exploration.Distinct([
            .. Blocks.Map(stopped.Length, options, Followed, "Following jumps of the criterion"),
            .. optima.Except(stopped),
        ]);
    }

    private static Iterate[] Leapt(Iterate[] optima, CompiledObjective compiled, RunOptions options)
    {
        var search = new LocalSearch(compiled, Precision.Wary);
        var quiet = 0;
        for (var round = 0; round < MostRounds && quiet < QuietRounds && optima[0] is { IsFinite: true } best; round++)
        {
            options.Progress?.Report(("Looking beyond jumps of the criterion", (double)round / MostRounds));
            var leaps = new Leaps(compiled, options).From(best, round);
            if (leaps.Length == 0 && !Array.Exists(optima, one => one.IsAtJump))
                break;
            optima = Exploration.Distinct([
                .. optima,
                .. Blocks.Map(leaps.Length, options, i => search.Descend(best.MovedTo(leaps[i]))),
            ]);
            quiet = optima[0].LogValue < best.LogValue - JumpSearch.NotableGain ? 0 : quiet + 1;
        }

        return optima;
    }
}
