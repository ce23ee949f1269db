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
    /// <summary>A round of the search that gains this much in the logarithm of the criterion earns another.</summary>
    public const double NotableGain = 1e-3;

    private const int MostRounds = 4;

    /// <summary>Rounding gives a smaller share a whole subject all the same. It is dropped if that costs no more than the second.</summary>
    private const double TinyShare = 1e-3,
        CostOfDropping = 3e-3;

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
        if (optimum.Witness is not null || optimum.IsOnJump || search.MeetsCondition(kernel, optimum.Design))
            return optimum;

        // Under maximin the kernel is smoothed, so its steps would not serve the true rule.
        var start = Iterate.At(kernel, Support.Of(optimum.Design));
        if (optimum.LeastFavourable is not null)
            return optimum with { IsOnJump = IsOnJump(start) };
        return Ended(compiled.Criterion.Effort.StopsAtJumps ? Followed(start) : Slide(start, round: 0));
    }

    /// <summary>
    /// The best design along the jump that has stopped an exploration. It has no background, without which the start itself may lie
    /// on the other side. Null at the edge of a singular design, which is no jump.
    /// </summary>
    public Iterate? Along(Support support) =>
        IsRegular(support)
        && Iterate.At(kernel, support) is { IsFinite: true } start
        && Followed(start) is var end
        && IsRegular(end.Support)
            ? end
            : null;

    /// <summary>The optimum at such a design; null if it then neither lies on a jump nor meets the condition.</summary>
    public Optimum? At(Support support) =>
        Ended(Iterate.At(kernel, support)) is var end
        && (end.IsOnJump || LocalSearch.Final(compiled).MeetsCondition(kernel, end.Design))
            ? end
            : null;

    /// <summary>Whether the criterion jumps upwards next to a design.</summary>
    public bool IsOnJump(ApproximateDesign design) => IsOnJump(Iterate.At(kernel, Support.Of(design)));

    private bool IsRegular(Support support) => !SingularOptimum.TendsToSingular(support.ToDesign(), compiled, options);

    private Optimum Ended(Iterate last)
    {
        var end = LocalSearch.Final(compiled).Descend(last);
        return Optimum.At(end, compiled.Criterion) with { IsOnJump = IsOnJump(end) };
    }

    /// <summary>Random steps and descents in turn.</summary>
    private Iterate Followed(Iterate start)
    {
        var search = new LocalSearch(compiled, Precision.Ranking);
        var at = start;
        for (var round = 0; round < MostRounds; round++)
        {
            var before = at.LogValue;
            at = search.Descend(Slide(at, round));
            if (!at.IsAtJump || at.LogValue > before - NotableGain)
                break;
        }

        return at.IsAtJump ? WithoutTinyShares(at, search) : at;
    }

    private Iterate WithoutTinyShares(Iterate at, LocalSearch search)
    {
        var support = at.Support;
        foreach (
            var tiny in Enumerable
                .Range(0, support.Count)
                .Where(i => support.Weights[i] < TinyShare && Space.FloorAt(support.Arms[i]) == 0)
        )
        {
            var thinner = search.Polish(Slide(at.MovedTo(support.Without(Space, tiny)), round: MostRounds));
            if (thinner.LogValue < at.LogValue + CostOfDropping)
                return WithoutTinyShares(thinner, search);
        }

        return at;
    }

    private Iterate Slide(Iterate start, int round)
    {
        var at = start;
        for (var step = 0; step < Steps; step++)
        {
            options.Progress?.Report(("Following a jump of the criterion", (double)step / Steps));
            bool Gains(Iterate other) => other.LogValue < at.LogValue - LeastGain;
            var trial = at.Quickly.MovedTo(Shaken(at.Support, new(0, 1, (round * Steps) + step)));
            if (Gains(trial) && trial.Afresh is var confirmed && Gains(confirmed))
                at = confirmed;
        }

        return at;
    }

    private Support Shaken(Support support, RandomStream random)
    {
        var length = ShortestStep * Math.Pow(LongestStep / ShortestStep, random.NextDouble());
        var grid = compiled.Grid;
        Arm Moved(Arm arm)
        {
            foreach (var (dimension, axis) in Space.Region.Dimensions.Zip(grid.Axes))
            {
                var value = dimension.Of(arm);
                if (dimension.IsContinuous && Space.IsMovable(arm) && value > dimension.Range.Low && value < dimension.Range.High)
                    arm = dimension.Moved(arm, axis.DoseAt(axis.ArcAt(value) + (length * axis.Length * random.NextNormal())));
            }

            return Space.Region.Factors.Standard(arm);
        }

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
        if (!moved.IsFinite)
            return true;
        var (near, far) = at.SlopesTowards(moved);
        return moved.LogValue - at.LogValue > Math.Max(near, far) + Noise;
    }
}
