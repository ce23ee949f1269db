using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;

namespace Pure.OptimalDesign.Search;

/// <summary>What the kernels found, before Theory confirms it.</summary>
/// <param name="Design">The best design that can fit every candidate.</param>
/// <param name="Value">The lowest value of the criterion: the design's own, or the infimum at a singular optimum.</param>
/// <param name="IsExhausted">Whether the search ran out of rounds.</param>
internal sealed record Optimum(ApproximateDesign Design, double Value, bool IsExhausted)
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
        return new(support.ToDesign(), Math.Exp(kernel.TrueLogValue), search.IsExhausted)
        {
            LeastFavourable = kernel is MaximinKernel maximin
                ? Appraisal.PriorOfShares(problem.Study, maximin.Shares, kernel.LocalValues)
                : null,
        };
    }
}

/// <summary>Explores on a sketch of the problem, then finishes the best few optima on the problem itself.</summary>
internal static class GlobalSearch
{
    private const int Finalists = 3;

    public static Either<Error, Optimum> Run(DesignProblem problem, RunOptions options)
    {
        var light = problem.ForSearch();
        return Search(light, options)
            .Map(optimum => ReferenceEquals(light, problem) ? optimum : OnFullRule(problem, light, optimum, options));
    }

    /// <summary>Carries an optimum over from the light rule for AIC selection, with a few more steps if it needs them.</summary>
    private static Optimum OnFullRule(DesignProblem problem, DesignProblem light, Optimum optimum, RunOptions options)
    {
        var search = new LocalSearch(problem, Sketch(problem, options), isFinal: true, options);
        if (optimum is { Witness: null, LeastFavourable: null } && !search.MeetsCondition(optimum.Design))
            return Optimum.At(problem, search, search.Descend(Support.Of(optimum.Design)).Support);
        var correction = search.Kernel.Value(optimum.Design) / light.Kernel(options).Value(optimum.Design);
        return optimum with { Value = optimum.Value * correction };
    }

    private static DesignProblem Sketch(DesignProblem problem, RunOptions options) =>
        problem.Sketch(problem.Study.UsesAic ? 8 : StudyTapes.Batch, options);

    private static Either<Error, Optimum> Search(DesignProblem problem, RunOptions options)
    {
        var sketch = Sketch(problem, options);
        var isExact = ReferenceEquals(sketch, problem) && problem.LocalOptima is null;
        var explored = Exploration.Run(sketch, options);

        // Smoothed maxima bend too sharply for another kernel's curvature to serve.
        var standIn = isExact || problem.LocalOptima is not null ? null : sketch;
        Optimum? best = null;
        for (var i = 0; i < Math.Min(explored.Length, 2 * Finalists); i++)
        {
            // Under a cap, the background can flatter a design by standing in for doses that it may not have.
            var wasFlattered = best is null || (isExact && Math.Log(best.Value) > explored[i].LogValue + 1e-3);
            if (
                !wasFlattered
                && (
                    i >= (problem.Study.HasCostlySelection ? 1 : Finalists)
                    || explored[i].LogValue > explored[0].LogValue + (isExact ? 1e-3 : 0.03)
                )
            )
                break;
            options.Progress?.Report(("Finishing the best designs", (double)i / (2 * Finalists)));
            if (
                Finish(
                    problem,
                    new(problem, standIn, isFinal: true, options),
                    Usable(problem, explored[i].Support, options),
                    options
                )
                    is { } next
                && !(Merit(next) >= Merit(best))
            )
                best = next;
        }

        return best is not null ? best
            : problem.Space.MaxPoints is { } cap
                ? new Problem("doses.max_points", $"no design of {cap} doses can fit every candidate at every atom of the prior")
            : new Problem(
                "prior",
                "no design was found that can fit every candidate at every atom; narrow the prior, or give it fewer nodes"
            );
    }

    /// <summary>A design that suits a summary of the prior may be singular at an atom in its tails; more doses mend that.</summary>
    private static Support Usable(DesignProblem problem, Support start, RunOptions options)
    {
        var (kernel, padded) = (problem.Kernel(options), start);
        kernel.Background = Exploration.Background;
        for (
            var count = 4;
            count <= 64
                && problem.Space.MaxPoints is null
                && !problem.Study.UsesAic
                && !double.IsFinite(kernel.LogValue(padded.Doses, padded.Weights));
            count *= 2
        )
            padded = Enumerable
                .Range(0, count)
                .Select(i => problem.Grid.Doses[i * (problem.Grid.Doses.Length - 1) / (count - 1)])
                .Aggregate(start, (mixed, dose) => mixed.With(problem.Space, dose, 0.3 / count));
        return padded;
    }

    /// <summary>A regular optimum is preferred to a singular one that is no better.</summary>
    private static double Merit(Optimum? optimum) =>
        optimum is null
            ? double.PositiveInfinity
            : optimum.Value * (optimum.Witness is null ? 1 : 1 + (4 * SingularOptimum.Background));

    private static Optimum? Finish(DesignProblem problem, LocalSearch search, Support start, RunOptions options) =>
        SingularOptimum.IsSturdy(problem, start)
        && search.Converge(start) is var direct
        && double.IsFinite(direct.LogValue)
        && SingularOptimum.IsSturdy(problem, direct.Support)
            ? Optimum.At(problem, search, direct.Support)
            : SingularOptimum.Finish(problem, search, start, options);
}
