using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Search.Local;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>
/// For a criterion that can jump. Newton's method stops wherever its step first meets a jump upwards, so the search goes on
/// along the jump by steps in seeded random directions, which need no derivative.
/// </summary>
internal sealed class JumpSearch(CompiledObjective compiled, RunOptions options)
{
    /// <summary>About fifty for each variable of a usual design.</summary>
    private const int Steps = 400;

    /// <summary>Each step has a random length between these, in shares and in parts of the arc length.</summary>
    private const double ShortestStep = 1e-4,
        LongestStep = 0.1;

    /// <summary>A smaller gain would only creep up to the jump, where rounding decides on which side Theory lands.</summary>
    private const double LeastGain = 1e-7;

    /// <summary>The rounding in the logarithm of the criterion, with room to spare.</summary>
    private const double Noise = 1e-9;

    /// <summary>The shares that are moved to look for a jump. Over so little, a smooth criterion follows its gradient.</summary>
    private static readonly double[] Probes = [1e-6, 1e-5, 1e-4, 1e-3];

    private readonly DesignKernel kernel = compiled.Kernel(options);

    private DoseSpace Space => compiled.Space;

    /// <summary>The optimum, moved on along any jump that has stopped it, and marked if it ends on one.</summary>
    public Optimum From(Optimum optimum)
    {
        var search = LocalSearch.Final(compiled);
        if (optimum.Witness is not null || search.MeetsCondition(kernel, optimum.Design))
            return optimum;

        // Under maximin the kernel is smoothed, so its steps would not serve the true rule.
        var start = Iterate.At(kernel, Support.Of(optimum.Design));
        if (optimum.LeastFavourable is not null)
            return optimum with { IsOnJump = IsOnJump(start) };
        var end = search.Descend(Slide(start));
        return Optimum.At(end, compiled.Criterion) with { IsOnJump = IsOnJump(end) };
    }

    /// <summary>Whether the criterion jumps upwards next to a design.</summary>
    public bool IsOnJump(ApproximateDesign design) => IsOnJump(Iterate.At(kernel, Support.Of(design)));

    private Iterate Slide(Iterate start)
    {
        var at = start;
        for (var step = 0; step < Steps; step++)
        {
            options.Progress?.Report(("Following a jump of the criterion", (double)step / Steps));
            var trial = at.MovedTo(Shaken(at.Support, new(0, 1, step)));
            if (trial.LogValue < at.LogValue - LeastGain)
                at = trial;
        }

        return at;
    }

    private Support Shaken(Support support, RandomStream random)
    {
        var length = ShortestStep * Math.Pow(LongestStep / ShortestStep, random.NextDouble());
        var grid = compiled.Grid;
        Arm Moved(Arm arm) =>
            Space.IsMovable(arm) && arm.Dose > Space.Range.Low && arm.Dose < Space.Range.High
                ? grid.ArmAt(grid.ArcAt(arm) + (length * grid.Length * random.NextNormal()))
                : arm;
        var free = Shares.Rescale(
            support.Weights.Select((_, i) => Math.Max(0, support.Free(Space, i) + (length * random.NextNormal())))
        );
        var mass = support.FreeMass(Space);
        return new(
            Array.ConvertAll(support.Arms, Moved),
            [.. support.Arms.Select((arm, i) => Space.FloorAt(arm) + (mass * free[i]))]
        );
    }

    /// <summary>Whether moving a little of the free mass to some dose raises the criterion by more than its slopes there explain.</summary>
    private bool IsOnJump(Iterate at)
    {
        Arm[] arms = [.. at.Support.Arms, .. compiled.Criterion.Background(compiled.Grid)];
        return Probes.Any(share => arms.Any(arm => Jumps(at, arm, share)));
    }

    private bool Jumps(Iterate at, Arm arm, double share)
    {
        var moved = at.MovedTo(at.Support.With(Space, arm, share));
        var changes = moved.Support.Weights.Select((weight, i) => weight - at.Support.Weights.ElementAtOrDefault(i)).ToArray();
        double Explained(Iterate end) => -Algebra.Dot(changes, end.KernelValues.Descent(moved.Support.Arms));
        return !moved.IsFinite || moved.LogValue - at.LogValue > Math.Max(Explained(at), Explained(moved)) + Noise;
    }
}
