using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;

namespace Pure.OptimalDesign.Sizing;

/// <summary>A design's whole subjects at any n; null where n is too small for its doses and floors.</summary>
internal delegate ExactDesign? Allocation(int n);

/// <summary>The power and the precision that a size must reach, and what a design achieves of them.</summary>
/// <param name="Test">The study's test; null if it has none.</param>
/// <param name="Precision">The goal for the error; null if there is none.</param>
internal sealed record SizeGoals(PlannedTest? Test, PrecisionGoal? Precision)
{
    /// <summary>Rounding goes once round the arms in as many subjects as there are arms; beyond so many, each matters too little.</summary>
    private const int MostLookedBack = 10;

    public bool AreMetBy(ExactDesign? design) => IsPrecise(design) && (Test?.Passes(design!) ?? true);

    /// <summary>The least n; null if none within the limit is enough. A rough power finds the place, and the fine one decides.</summary>
    public int? LeastN(Allocation allocate, int doses)
    {
        bool IsEnough(int n) => AreMetBy(allocate(n));
        var guess = RoughN(allocate);
        return LeastSize.Near(guess ?? Limits.SizeSought, IsEnough) is { } enough
            ? LeastSize.Lowest(enough, Math.Min(doses, MostLookedBack), IsEnough)
            : null;
    }

    /// <summary>The same by the rough power alone.</summary>
    public int? RoughN(Allocation allocate)
    {
        bool IsRoughlyEnough(ExactDesign? design) =>
            IsPrecise(design) && (Test?.Settings.Power is not { } wanted || Test.RoughPower(design!) >= wanted);
        return LeastSize.Above(tooFew: 0, firstStep: 1, Limits.SizeSought, n => IsRoughlyEnough(allocate(n)));
    }

    public SizePoint At(int n, ExactDesign? design) =>
        new(
            n,
            design is null || Test is null ? default : Option<double>.Some(Test.Figure(design)),
            design is null || Precision is null ? default : Results.IfFinite(Precision.RmseOf(design))
        );

    /// <summary>Why a design falls short even with the most subjects that are sought.</summary>
    public string WhyNever(ExactDesign largest)
    {
        var even = $"even with {Words.Count(largest.Total)} subjects";
        if (IsPrecise(largest))
            return $"{even} its power is only {Test!.PowerOf(largest).Describe(Test.Settings)}";
        var evaluation = Precision!.ByTheory(largest);
        if (evaluation.OrNull()?.Criterion is not { } criterion)
            return evaluation.Problems()[0].Cause;
        return criterion.RootBias2 >= Precision.Rmse
            ? $"the precision is unreachable, since bias alone gives a root mean squared error of {Words.Number(criterion.RootBias2.Value, 3)}, "
                + "and more subjects shrink only the variance"
            : $"{even} its root mean squared error is {Words.Number(criterion.RootMse!.Value, 3)}, "
                + $"and bias alone gives {Words.Number(criterion.RootBias2 ?? 0, 3)}";
    }

    private bool IsPrecise(ExactDesign? design) =>
        design is not null && (Precision is null || Precision.RmseOf(design) <= Precision.Rmse);
}

/// <summary>A root mean squared error to reach, in large-sample theory. The true curves stay as they are while n grows.</summary>
/// <param name="Rmse">The goal.</param>
/// <param name="Compiled">The study's objective, at any n.</param>
/// <param name="Options">Threads and cancellation.</param>
internal sealed record PrecisionGoal(double Rmse, CompiledObjective Compiled, RunOptions Options)
{
    /// <summary>By the kernel; not finite if the design cannot fit the candidates.</summary>
    public double RmseOf(ExactDesign design)
    {
        var resized = Compiled.WithSampleSize(design.Total);
        var loss = resized.Kernel(Options).Value(design.ToShares());
        return Math.Sqrt(loss / resized.Objective.Experiment.AllSubjects);
    }

    public Either<Error, Assessment> ByTheory(ExactDesign design) =>
        Compiled.Objective.WithSampleSize(design.Total).Evaluate(new(design.ToShares()), Options);
}
