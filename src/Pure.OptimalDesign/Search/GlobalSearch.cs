using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Search;

/// <summary>What the kernels found, before Theory confirms it.</summary>
/// <param name="Design">The best design that can fit every candidate.</param>
/// <param name="Value">The lowest value of the criterion: the design's own, or the infimum at a singular optimum.</param>
/// <param name="Witness">At a singular optimum, a design that comes closer to the infimum than one could use; otherwise null.</param>
/// <param name="Search">The search that ended here, whose kernel can be asked about the design.</param>
internal sealed record Optimum(ApproximateDesign Design, double Value, ApproximateDesign? Witness, LocalSearch Search);

/// <summary>Explores on a sketch of the problem, then finishes the best few optima on the problem itself.</summary>
internal static class GlobalSearch
{
    private const int Finalists = 3;

    public static Either<Error, Optimum> Run(DesignProblem problem, RunOptions options)
    {
        var sketch = problem.Sketch(problem.Study.UsesAic ? 8 : StudyTapes.Batch, options);
        var isExact = ReferenceEquals(sketch, problem) && problem.LocalOptima is null;
        var explored = Exploration.Run(sketch, options);
        var finalists = explored.Where(found => found.LogValue <= explored[0].LogValue + (isExact ? 1e-3 : 0.03)).Take(Finalists).ToArray();

        // Smoothed maxima bend too sharply for another kernel's curvature to serve.
        var standIn = isExact || problem.LocalOptima is not null ? null : sketch;
        var finished = finalists.Select((found, i) =>
        {
            options.Progress?.Report(("Finishing the best designs", (double)i / finalists.Length));
            return Finish(problem, new(problem, standIn, isFinal: true, options), found.Support, options);
        }).OfType<Optimum>().ToArray();

        // A regular optimum is preferred to a singular one that is no better.
        return finished.MinBy(optimum => optimum.Value * (optimum.Witness is null ? 1 : 1 + (4 * SingularOptimum.Background))) is { } best ? best
            : new Problem("doses", "no design within the constraints can fit every candidate at every atom of the prior; allow more doses");
    }

    private static Optimum? Finish(DesignProblem problem, LocalSearch search, Support start, RunOptions options)
    {
        var kernel = search.Kernel;
        Optimum Regular(Found found) => new(found.Support.ToDesign(), kernel.Value(found.Support.ToDesign()), null, search);
        if (IsSturdy(problem, start) && search.Converge(start) is var direct && double.IsFinite(direct.LogValue) && IsSturdy(problem, direct.Support))
            return Regular(direct);

        kernel.Background = SingularOptimum.Background;
        var limit = SingularOptimum.Thin(problem, search, search.Converge(start));
        kernel.LogValue(limit.Support.Doses, limit.Support.Weights);
        var infimum = Math.Exp(kernel.TrueLogValue);
        if (double.IsFinite(kernel.Value(limit.Support.ToDesign())))
        {
            kernel.Background = 0;
            return Regular(search.Converge(limit.Support));
        }

        return SingularOptimum.Neighbour(problem, kernel, limit.Support, infimum, options) is { } neighbour
            ? new(neighbour, infimum, SingularOptimum.Witness(problem, limit.Support), search)
            : null;
    }

    /// <summary>Whether a design is far from losing a point, by a weight that vanishes or by two doses that meet.</summary>
    private static bool IsSturdy(DesignProblem problem, Support support)
    {
        var arcs = Array.ConvertAll(Peaks.Merge(support.Doses), problem.Grid.ArcAt);
        return Array.TrueForAll(support.Weights, weight => weight > 2e-3) && arcs.Skip(1).Select((arc, i) => arc - arcs[i]).All(gap => gap > Newton.Close);
    }
}
