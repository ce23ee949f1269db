using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Local;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>
/// The explorations of one study at any n. With separate curves, n moves no jump and only weighs the bias against the variance. So
/// they are explored at the nearest rung of a ladder of sizes, and all the sizes on one rung share that work.
/// </summary>
internal sealed class Explorations
{
    /// <summary>A rung is then within 12% of n, over which an optimum moves little.</summary>
    private const double RungRatio = 1.25;

    /// <summary>So many of a rung's optima descend again at n itself, if they are within this of the best there.</summary>
    private const int MostCarried = 8;

    private const double Window = 0.05;

    private readonly List<Explored> known = [];

    /// <summary>The local optima of an objective's sketch, best first.</summary>
    /// <param name="compiled">The objective.</param>
    /// <param name="sketchOf">Makes the sketch of that objective at any n.</param>
    /// <param name="sketch">That sketch at its own n.</param>
    /// <param name="options">Threads and cancellation.</param>
    public Iterate[] Of(
        CompiledObjective compiled,
        Func<CompiledObjective, CompiledObjective> sketchOf,
        CompiledObjective sketch,
        RunOptions options
    )
    {
        if (!compiled.Criterion.Effort.StopsAtJumps || compiled.Objective.Rule.IsSmoothed)
            return Exploration.Run(sketch, options);
        if (compiled.Space.Allocated is not null)
            return JumpExploration.Run(sketch, options);
        var steps = Math.Round(Math.Log(compiled.Objective.Experiment.NewSubjects, RungRatio));
        var rung = (int)Math.Min(Math.Ceiling(Math.Pow(RungRatio, steps)), Limits.SampleSize);

        // A continuous prior may get another rule at another n, which shows in its weights.
        var weights = compiled.Prior.Weights;
        var explored = known.Find(one => one.Rung == rung && one.Weights.AsSpan().SequenceEqual(weights));
        if (explored is null)
        {
            var optima = JumpExploration.Run(sketchOf(compiled.WithSampleSize(rung)), options);
            known.Add(explored = new(rung, weights, Array.ConvertAll(optima, Found.At)));
        }

        var kernel = sketch.Kernel(options.Nested);
        Iterate[] ranked = [.. explored.Optima.Select(one => one.Under(kernel)).OrderBy(one => one.LogValue)];
        var search = new LocalSearch(sketch, Precision.Ranking);
        Iterate Carried(int i) =>
            i < MostCarried && ranked[i].LogValue < ranked[0].LogValue + Window ? search.Descend(ranked[i]) : ranked[i];
        return Exploration.Distinct(Blocks.Map(ranked.Length, options, Carried));
    }

    private sealed record Explored(int Rung, double[] Weights, Found[] Optima);

    /// <summary>An optimum without its kernel, which is too large to keep for every rung.</summary>
    private sealed record Found(Support Support, double Background, bool IsAtJump)
    {
        public static Found At(Iterate end) => new(end.Support, end.KernelValues.Kernel.Background, end.IsAtJump);

        public Iterate Under(DesignKernel kernel) =>
            Iterate.At(kernel with { Background = Background }, Support) with
            {
                IsAtJump = IsAtJump,
            };
    }
}
