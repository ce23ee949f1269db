using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Search.Local;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>Explores on a sketch of the objective, then finishes the best few optima on the objective itself.</summary>
internal static class GlobalSearch
{
    /// <summary>However many optima turn out to be flattered, no more are finished.</summary>
    private const int MostFinished = 6;

    /// <summary>How far the logarithm of the criterion may be off in an exploration: by its background alone, or on a sketch.</summary>
    private const double BackgroundError = 1e-3,
        SketchError = 0.03;

    /// <summary>A start is padded with doses across the grid, doubling in number, that share this much of the free mass.</summary>
    private const double PaddingShare = 0.3;
    private const int LeastPadding = 4,
        MostPadding = 64;

    public static Either<Error, Optimum> Run(CompiledObjective compiled, RunOptions options)
    {
        var light = compiled.With(compiled.Criterion.ForSearch());
        var optimum = Search(light, options);
        return ReferenceEquals(light, compiled) ? optimum : optimum.Map(found => CarriedOver(found, light, compiled, options));
    }

    /// <summary>Carries an optimum over from a lighter criterion, with a few more steps if it needs them.</summary>
    private static Optimum CarriedOver(Optimum optimum, CompiledObjective light, CompiledObjective full, RunOptions options)
    {
        var kernel = full.Kernel(options);
        var search = LocalSearch.Final(full, Sketch(full, options).Kernel(options));
        if (optimum is { Witness: null, LeastFavourable: null } && !search.MeetsCondition(kernel, optimum.Design))
            return Optimum.At(search.Descend(Iterate.At(kernel, Support.Of(optimum.Design))), full.Criterion);
        var correction = kernel.Value(optimum.Design) / light.Kernel(options).Value(optimum.Design);
        return optimum with { Value = optimum.Value * correction, Peak = null };
    }

    /// <summary>A cheap stand-in for exploring: a rougher criterion, on a sample of a large prior; or else the objective itself.</summary>
    private static CompiledObjective Sketch(CompiledObjective compiled, RunOptions options)
    {
        var criterion = compiled.Criterion;
        var sketch = compiled.With(criterion.ForExploring());
        if (!compiled.Objective.Rule.GainsFromSample(compiled.Prior, criterion.Effort.ExploringAtoms))
            return sketch;

        // A few atoms with a large Φ can carry the mean, so atoms are drawn by their share in it.
        var importance = Array.ConvertAll(compiled.ValuesOfSpread(criterion.Screens[0], options), criterion.Mean.Leverage);
        return sketch.MeanUnder(compiled.Prior.Summary(criterion.Effort.ExploringAtoms, importance), options);
    }

    private static Either<Error, Optimum> Search(CompiledObjective compiled, RunOptions options)
    {
        var sketch = Sketch(compiled, options);
        var explored = Exploration.Run(sketch, options);

        // Smoothed maxima bend too sharply for another kernel's curvature to serve.
        var isSmoothed = compiled.Objective.Rule.IsSmoothed;
        var isExact = ReferenceEquals(sketch, compiled) && !isSmoothed;
        var search = LocalSearch.Final(compiled, isExact || isSmoothed ? null : sketch.Kernel(options));
        var kernel = compiled.Kernel(options);
        Optimum? best = null;
        for (var i = 0; i < Math.Min(explored.Length, MostFinished); i++)
        {
            // Under a cap, the background can flatter a design by standing in for doses that it may not have.
            var wasFlattered = best is null || (isExact && Math.Log(best.Value) > explored[i].LogValue + BackgroundError);
            var isWithinError = !(explored[i].LogValue > explored[0].LogValue + (isExact ? BackgroundError : SketchError));
            if (!wasFlattered && !(isWithinError && i < compiled.Criterion.Effort.Finalists))
                break;
            options.Progress?.Report(("Finishing the best designs", (double)i / MostFinished));
            var isKnownToFit = explored[i].IsFinite && ReferenceEquals(sketch.Prior, compiled.Prior);
            var start = isKnownToFit ? explored[i].Support : Padded(compiled, kernel, explored[i].Support);
            var finished = Finish(compiled, search, kernel, start, options);
            if (finished is not null && !(Merit(finished) >= Merit(best)))
                best = finished;
        }

        return best is null ? NoDesign(compiled.Space) : best;
    }

    private static Problem NoDesign(DoseSpace space) =>
        space.MaxPoints is { } cap
            ? new("doses.max_points", $"no design of {cap} doses can fit every candidate at every atom of the prior")
            : new(
                "prior",
                "no design was found that can fit every candidate at every atom; narrow the prior, or give it fewer nodes"
            );

    /// <summary>A design that suits a sample of the prior may be singular at an atom in its tails; more doses mend that.</summary>
    private static Support Padded(CompiledObjective compiled, DesignKernel kernel, Support start)
    {
        if (compiled.Space.MaxPoints is not null || !compiled.Criterion.Effort.PadsStarts)
            return start;
        var exploring = kernel with { Background = Exploration.Background };
        var grid = compiled.Grid.Arms;
        var padded = start;
        for (var count = LeastPadding; count <= MostPadding && !Iterate.At(exploring, padded).IsFinite; count *= 2)
        {
            padded = Enumerable
                .Range(0, count)
                .Select(i => grid[i * (grid.Length - 1) / (count - 1)])
                .Aggregate(start, (mixed, arm) => mixed.With(compiled.Space, arm, PaddingShare / count));
        }

        return padded;
    }

    /// <summary>A regular optimum is preferred to a singular one that is better by no more than its background can explain.</summary>
    private static double Merit(Optimum? optimum) =>
        optimum is null
            ? double.PositiveInfinity
            : optimum.Value * (optimum.Witness is null ? 1 : 1 + (4 * SingularOptimum.Background));

    private static Optimum? Finish(
        CompiledObjective compiled,
        LocalSearch search,
        DesignKernel kernel,
        Support start,
        RunOptions options
    )
    {
        var singular = new SingularOptimum(compiled, search, options);
        if (!singular.IsSturdy(start))
            return singular.Near(start, kernel);
        var direct = search.Converge(Iterate.At(kernel, start));
        return direct.IsFinite && singular.IsSturdy(direct.Support)
            ? Optimum.At(direct, compiled.Criterion)
            : singular.Near(start, direct.KernelValues.Kernel);
    }
}
