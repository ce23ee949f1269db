using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;

namespace Pure.OptimalDesign.Search;

/// <summary>What the kernels found, before Theory confirms it.</summary>
/// <param name="Design">The best design that can fit every candidate.</param>
/// <param name="Value">The lowest value of the criterion: the design's own, or the infimum at a singular optimum.</param>
/// <param name="Search">The search that ended here, whose kernel can be asked about the design.</param>
internal sealed record Optimum(ApproximateDesign Design, double Value, LocalSearch Search)
{
    /// <summary>At a singular optimum, a design that comes closer to the infimum than one could use; otherwise null.</summary>
    public ApproximateDesign? Witness { get; init; }

    /// <summary>For maximin, the least favourable prior; otherwise null.</summary>
    public double[]? LeastFavourable { get; init; }

    /// <summary>The optimum at which a search has just converged.</summary>
    public static Optimum At(DesignProblem problem, LocalSearch search, Support support)
    {
        var kernel = search.Kernel;
        kernel.LogValue(support.Doses, support.Weights);
        return new(support.ToDesign(), Math.Exp(kernel.TrueLogValue), search)
        {
            LeastFavourable = kernel is MaximinKernel maximin ? Appraisal.PriorOfShares(problem.Study, maximin.Shares, kernel.LocalValues) : null,
        };
    }
}

/// <summary>Explores on a sketch of the problem, then finishes the best few optima on the problem itself.</summary>
internal static class GlobalSearch
{
    private const int Finalists = 3;

    public static Either<Error, Optimum> Run(DesignProblem problem, RunOptions options)
    {
        var sketch = problem.Sketch(problem.Study.UsesAic ? 8 : StudyTapes.Batch, options);
        var isExact = ReferenceEquals(sketch, problem) && problem.LocalOptima is null;
        var explored = Exploration.Run(sketch, options);

        // Smoothed maxima bend too sharply for another kernel's curvature to serve.
        var standIn = isExact || problem.LocalOptima is not null ? null : sketch;
        Optimum? best = null;
        for (var i = 0; i < Math.Min(explored.Length, 2 * Finalists); i++)
        {
            // Under a cap, the background can flatter a design by standing in for doses that it may not have.
            var wasFlattered = best is null || (isExact && Math.Log(best.Value) > explored[i].LogValue + 1e-3);
            if (!wasFlattered && (i >= Finalists || explored[i].LogValue > explored[0].LogValue + (isExact ? 1e-3 : 0.03)))
                break;
            options.Progress?.Report(("Finishing the best designs", (double)i / (2 * Finalists)));
            if (Finish(problem, new(problem, standIn, isFinal: true, options), explored[i].Support, options) is { } next && !(Merit(next) >= Merit(best)))
                best = next;
        }

        return best is not null ? best
            : new Problem("doses", "no design within the constraints can fit every candidate at every atom of the prior; allow more doses");
    }

    /// <summary>A regular optimum is preferred to a singular one that is no better.</summary>
    private static double Merit(Optimum? optimum) =>
        optimum is null ? double.PositiveInfinity : optimum.Value * (optimum.Witness is null ? 1 : 1 + (4 * SingularOptimum.Background));

    private static Optimum? Finish(DesignProblem problem, LocalSearch search, Support start, RunOptions options) =>
        SingularOptimum.IsSturdy(problem, start) && search.Converge(start) is var direct
        && double.IsFinite(direct.LogValue) && SingularOptimum.IsSturdy(problem, direct.Support)
            ? Optimum.At(problem, search, direct.Support)
            : SingularOptimum.Finish(problem, search, start, options);
}
