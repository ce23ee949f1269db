using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Search.Local;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>Explores on a sketch of the objective, then finishes the best few optima on the objective itself.</summary>
internal static class GlobalSearch
{
    /// <summary>How far the logarithm of the criterion may be off in an exploration: by its background alone, or on a sketch.</summary>
    private const double BackgroundError = 1e-3,
        SketchError = 0.03;

    /// <summary>A start is padded with doses across the grid, doubling in number, that share this much of the free mass.</summary>
    private const double PaddingShare = 0.3;
    private const int LeastPadding = 4,
        MostPadding = 64;

    public static Either<Error, Optimum> Run(CompiledObjective compiled, RunOptions options, Explorations? explorations = null)
    {
        var light = compiled.With(compiled.Criterion.ForSearch());
        var optimum = Search(light, explorations ?? new(), options);
        return ReferenceEquals(light, compiled) ? optimum : optimum.Map(found => CarriedOver(found, light, compiled, options));
    }

    /// <summary>The optimum to which a design leads; null if no design there can fit the candidates.</summary>
    public static Optimum? From(ApproximateDesign start, CompiledObjective compiled, RunOptions options)
    {
        var isCostly =
            !ReferenceEquals(compiled.Criterion.ForExploring(), compiled.Criterion) && !compiled.Objective.Rule.IsSmoothed;
        var search = LocalSearch.Final(compiled, isCostly ? Sketch(compiled, options).Kernel(options) : null);
        return Finish(compiled, search, compiled.Kernel(options), Support.Of(start), options);
    }

    /// <summary>A local optimum of the sketch, near a design or else from evenly spread doses. It only guides a search for a size.</summary>
    public static ApproximateDesign Rough(CompiledObjective compiled, ApproximateDesign? near, RunOptions options)
    {
        var sketch = Sketch(compiled, options);
        var start = near is null ? new StartingDesigns(sketch).At(start: 0, best: null) : Support.Of(near);
        var kernel = sketch.Kernel(options) with { Background = Exploration.Background };
        return new LocalSearch(sketch, Precision.Ranking).Descend(Iterate.At(kernel, start)).Support.ToDesign();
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

    private static Either<Error, Optimum> Search(CompiledObjective compiled, Explorations explorations, RunOptions options)
    {
        var sketch = Sketch(compiled, options);
        var explored = explorations.Of(compiled, resized => Sketch(resized, options), sketch, options);

        // Smoothed maxima bend too sharply for another kernel's curvature to serve.
        var isSmoothed = compiled.Objective.Rule.IsSmoothed;
        var isExact = ReferenceEquals(sketch, compiled) && !isSmoothed;
        var search = LocalSearch.Final(compiled, isExact || isSmoothed ? null : sketch.Kernel(options));
        var kernel = compiled.Kernel(options);
        var mostFinished = compiled.Criterion.Effort.MostFinished;
        Optimum? best = null;
        for (var i = 0; i < Math.Min(explored.Length, mostFinished); i++)
        {
            // Under a cap, the background can flatter a design by standing in for doses that it may not have.
            var wasFlattered = best is null || (isExact && Math.Log(best.Value) > explored[i].LogValue + BackgroundError);
            var isWithinError = !(
                explored[i].LogValue
                > explored[0].LogValue + (isExact && !Exploration.IsWide(compiled) ? BackgroundError : SketchError)
            );
            if (!wasFlattered && !(isWithinError && i < compiled.Criterion.Effort.Finalists))
                break;
            options.Progress?.Report(("Finishing the best designs", (double)i / mostFinished));
            var isKnownToFit = explored[i].IsFinite && ReferenceEquals(sketch.Prior, compiled.Prior);
            var start = isKnownToFit ? explored[i].Support : Padded(compiled, kernel, explored[i].Support);
            var finished = OnJump(explored[i], isExact, compiled, options) ?? Finish(compiled, search, kernel, start, options);
            if (finished is not null && !(Merit(finished) >= Merit(best)))
                finished = Revalued(finished, compiled, options);
            if (finished is not null && !(Merit(finished) >= Merit(best)))
                best = finished;
        }

        return best is null ? NoDesign(compiled.Space) : best;
    }

    /// <summary>The optimum near a design on a jump; null if there is none. The whole prior has other jumps than a sample of it.</summary>
    private static Optimum? OnJump(Iterate explored, bool isExact, CompiledObjective compiled, RunOptions options)
    {
        if (!explored.IsAtJump || compiled.Objective.Rule.IsSmoothed)
            return null;
        var jumps = new JumpSearch(compiled, options);
        var isFollowed = isExact && explored.KernelValues.Kernel.Background == 0;
        return (isFollowed ? explored : jumps.Along(explored.Support)) is { } followed ? jumps.At(followed.Support) : null;
    }

    /// <summary>A search among jumps seeks out the designs at which a kernel has missed a fit's maximum, so Theory has the last word.</summary>
    private static Optimum Revalued(Optimum optimum, CompiledObjective compiled, RunOptions options)
    {
        if (!compiled.Criterion.Effort.StopsAtJumps || optimum is not { Witness: null, LeastFavourable: null })
            return optimum;
        var value = compiled.Objective.LossOf(optimum.Design, options.Quiet);
        return value > optimum.Value * (1 + Precision.Creep) ? optimum with { Value = value } : optimum;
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
