using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Local;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>
/// Looks for the global optimum of a criterion that is not convex, from a fixed sequence of starts. The starts come in
/// rounds, and what a round tries depends only on the rounds before it, never on the threads.
/// </summary>
internal static class Exploration
{
    /// <summary>Small enough to leave optima in their order; large enough to keep singular valleys wide.</summary>
    public const double Background = 1e-5;

    /// <summary>Over several ranges, an arm that only the background keeps alive has so far to wander that a search takes ten times as long.</summary>
    private const double WideBackground = 1e-3;

    /// <summary>Two of each kind of <see cref="StartingDesigns"/>.</summary>
    private const int StartsPerRound = 8;

    /// <summary>The first round has no best design to shake, so there is always a second.</summary>
    private const int LeastRounds = 2;

    /// <summary>The more optima there are, the longer a better one can hide: a quiet round is asked for each, up to so many.</summary>
    private const int MostQuietRounds = 6;

    /// <summary>Optima whose logarithms differ by less count as one; <see cref="Precision.Ranking"/> cannot tell them apart.</summary>
    private const double Same = 2e-6;

    /// <summary>The distinct local optima found, best first.</summary>
    public static Iterate[] Run(CompiledObjective compiled, RunOptions options, int leastRounds = LeastRounds)
    {
        var search = new LocalSearch(compiled, Precision.Ranking);
        var starts = new StartingDesigns(compiled);

        // A kernel for each thread spares them from queueing for one kernel's buffers.
        var kernels = new Pool<DesignKernel>(() =>
            compiled.Kernel(options.Nested) with
            {
                Background = IsWide(compiled) ? WideBackground : Background,
            }
        );
        Iterate From(int start, Support? best)
        {
            using var loan = kernels.Borrow();
            return search.Descend(Iterate.At(loan.Item, starts.At(start, best)));
        }

        if (compiled.Criterion.IsConvex && compiled.Space.MaxPoints is null)
            return [From(0, null)];

        var optima = new List<Iterate>();
        var quietRounds = 0;
        for (var round = 0; round < Math.Max(leastRounds, compiled.Criterion.Effort.MostRounds); round++)
        {
            var best = optima.FirstOrDefault();
            foreach (var optimum in Blocks.Map(StartsPerRound, options, i => From((round * StartsPerRound) + i, best?.Support)))
                File(optima, optimum);
            var hasImproved = optima[0].LogValue < (best?.LogValue ?? double.PositiveInfinity) - Same;
            quietRounds = hasImproved ? 0 : quietRounds + 1;
            var roundsLeft = Math.Max(0, Math.Min(optima.Count, MostQuietRounds) - quietRounds);
            options.Progress?.Report(("Exploring designs", (round + 1.0) / (round + 1 + roundsLeft)));
            if (roundsLeft == 0 && round + 1 >= leastRounds)
                break;
        }

        return [.. optima];
    }

    /// <summary>Whether its background is so large that it ranks optima only as a sketch would. Under a cap, that would stand in for arms.</summary>
    public static bool IsWide(CompiledObjective compiled) =>
        compiled.Space.Region.Dimensions.Count(one => one.IsContinuous) > 1 && compiled.Space.MaxPoints is null;

    /// <summary>The distinct ones among some optima, best first.</summary>
    public static Iterate[] Distinct(Iterate[] all)
    {
        var optima = new List<Iterate>();
        foreach (var optimum in all)
            File(optima, optimum);
        return [.. optima];
    }

    /// <summary>Files an optimum in order. Of two that are as good, the one with fewer doses stays.</summary>
    private static void File(List<Iterate> optima, Iterate optimum)
    {
        var twin = optima.FindIndex(known => !(Math.Abs(known.LogValue - optimum.LogValue) >= Same));
        if (twin < 0)
            optima.Insert(optima.FindLastIndex(known => known.LogValue < optimum.LogValue) + 1, optimum);
        else if (optimum.Support.Count < optima[twin].Support.Count)
            optima[twin] = optimum;
    }
}
