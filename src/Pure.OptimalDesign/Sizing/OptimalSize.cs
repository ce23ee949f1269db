using Pure.OptimalDesign.Search.Global;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Sizing;

/// <summary>
/// The size of the optimal design, which itself changes with n, since bias counts for more in a larger trial. The answer is an
/// n at which the very design that optimize gives reaches the goals, while that for n − 1 does not.
/// </summary>
internal sealed class OptimalSize(Study study, SizeGoals goals, RunOptions options)
{
    /// <summary>The optimum changes slowly with n, so that sizing it and optimising again settles within so many rounds.</summary>
    private const int Rounds = 6;

    /// <summary>Shares that no n is enough for are optimised again at this many times the n, where they have less bias.</summary>
    private const int Leap = 30;

    private readonly Dictionary<int, Either<Error, ConfirmedOptimum>> optima = [];

    /// <summary>The optimum at its least n; or at the largest that is sought, if that is not enough.</summary>
    public Either<Error, ConfirmedOptimum> Find(int start)
    {
        var n = start;
        for (var round = 0; round < Rounds; round++)
        {
            if (At(n).OrNull() is not { } optimal)
                break;
            var least = goals.LeastN(size => study.Space.Round(optimal.Design, size).OrNull(), optimal.Design.Points);
            n = least ?? Math.Min(Leap * n, Limits.SizeSought);
            if (optima.ContainsKey(n))
                break;
        }

        // A study that cannot be optimised at all is not tried at every other n.
        return At(start).Bind(_ => At(LeastSize.Near(n, size => goals.AreMetBy(At(size).OrNull()?.Counts)) ?? Limits.SizeSought));
    }

    private Either<Error, ConfirmedOptimum> At(int n)
    {
        if (optima.TryGetValue(n, out var known))
            return known;
        options.Progress?.Report(("Sizing the optimal design", optima.Count / (optima.Count + 3.0)));
        optima[n] = study
            .WithSampleSize(n)
            .Bind(sized => Planner.For(sized, Purpose.Design, options.Quiet))
            .Bind(planner => Optimizer.Run(planner, options.Quiet));
        return optima[n];
    }
}
