using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Search;

/// <summary>
/// Looks for the global optimum of a criterion that is not convex, from a fixed sequence of starts. The starts come in
/// rounds, and what a round tries depends only on the rounds before it, never on the threads.
/// </summary>
internal static class Exploration
{
    /// <summary>Small enough to leave optima in their order; large enough to keep singular valleys wide.</summary>
    public const double Background = 1e-5;
    private const int StartsPerRound = 8;
    private const int MostRounds = 12;

    /// <summary>Optima whose logarithms differ by less count as one.</summary>
    private const double Same = 2e-6;

    /// <summary>The distinct local optima found, best first.</summary>
    public static Found[] Run(DesignProblem problem, RunOptions options, int leastRounds = 2)
    {
        var searches = new Pool<LocalSearch>(() =>
            new(problem, null, isFinal: false, options.Nested) { Kernel = { Background = Background } }
        );
        Found From(int start, Support? best)
        {
            using var loan = searches.Borrow();
            return loan.Item.Descend(Start(problem, start, best));
        }

        if (problem.Study.IsConvex && problem.Space.MaxPoints is null)
            return [From(0, null)];
        var (optima, quietRounds) = (new List<Found>(), 0);

        // The more optima there are, the longer a better one can hide; but AIC weights in many dimensions are too dear for that.
        var mostRounds = problem.Study.UsesAic && problem.Study.Model.FixedAt.Length > 3 ? leastRounds : MostRounds;
        for (var round = 0; round < mostRounds && (round < leastRounds || quietRounds < Math.Min(optima.Count, 6)); round++)
        {
            var best = optima.FirstOrDefault();
            foreach (var found in Blocks.Map(StartsPerRound, options, i => From((round * StartsPerRound) + i, best?.Support)))
                Keep(optima, found);
            quietRounds = optima[0].LogValue < (best?.LogValue ?? double.PositiveInfinity) - Same ? 0 : quietRounds + 1;
            options.Progress?.Report(
                ("Exploring designs", (round + 1.0) / (round + 1 + Math.Max(0, Math.Min(optima.Count, 6) - quietRounds)))
            );
        }

        return [.. optima];
    }

    /// <summary>Files an optimum in order. Of two that are as good, the one with fewer doses stays.</summary>
    private static void Keep(List<Found> optima, Found found)
    {
        var twin = optima.FindIndex(known => !(Math.Abs(known.LogValue - found.LogValue) >= Same));
        if (twin < 0)
            optima.Insert(optima.FindLastIndex(known => known.LogValue < found.LogValue) + 1, found);
        else if (found.Support.Count < optima[twin].Support.Count)
            optima[twin] = found;
    }

    /// <summary>Doses spread over the arc length at random; once there is a best design, every other start is that, shaken.</summary>
    private static Support Start(DesignProblem problem, int start, Support? best)
    {
        var (grid, space, random) = (problem.Grid, problem.Space, new RandomStream(0, 0, start));
        double[] arcs;
        if (best is not null && start % 2 == 1)
        {
            var dropped = (int)(random.NextDouble() * best.Count);
            var shaken = best.Doses.Select(
                (dose, i) =>
                    i == dropped
                        ? random.NextDouble() * grid.Length
                        : grid.ArcAt(dose) + (random.NextNormal() * grid.Length / (4 * best.Count))
            );
            arcs = [.. shaken, .. start % 4 == 1 ? [random.NextDouble() * grid.Length] : Array.Empty<double>()];
        }
        else
        {
            var count = Math.Max(
                2,
                Math.Min((best?.Count ?? problem.Study.Model.Order) + ((start + 1) % 3), space.MaxPoints ?? int.MaxValue)
            );
            arcs =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(i =>
                        grid.Length
                        * (
                            start % 4 == 3 ? random.NextDouble()
                            : i == 0 || i == count - 1 ? i / (count - 1.0)
                            : (i - 0.5 + (start == 0 ? 0.5 : random.NextDouble())) / (count - 1)
                        )
                    ),
            ];
        }

        var doses = new List<double>(arcs.Select(arc => grid.DoseAt(space.Levels is null ? arc : Math.Round(arc))));
        while (doses.Count > 0 && doses.Union(space.Floors.Select(floor => floor.Dose)).Count() > space.MaxPoints)
            doses.RemoveAt((int)(random.NextDouble() * doses.Count));
        return Support.Spread(space, doses.Count > 0 ? [.. doses] : [.. space.Floors.Select(floor => floor.Dose)]);
    }
}
