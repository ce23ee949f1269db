using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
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

    /// <summary>Guesses that have not settled after so many searches give way to bisection.</summary>
    private const int MostGuesses = 8;

    /// <summary>An optimum is followed from size to size for at most so many steps, or until its size moves by less than this share.</summary>
    private const int MostSteps = 12;

    private const double Settled = 0.002;

    private const string Stage = "Sizing the optimal design";

    private readonly Dictionary<int, Either<Error, ConfirmedOptimum>> optima = [];
    private readonly Explorations explorations = new();

    /// <summary>The optimum at its least n; or at the largest that is sought, if that is not enough.</summary>
    public Either<Error, ConfirmedOptimum> Find(int firstGuess)
    {
        var costly = CostlyObjective(firstGuess);
        var start = costly is null ? firstGuess : Followed(costly, design: null, firstGuess);

        // A search that fails at the first size would fail at all; one that fails only at a few subjects says that they are too few.
        return At(start).Bind(_ => At((costly is null ? Nearby(start) : Bracketed(costly, start)) ?? Limits.SizeSought));
    }

    private bool IsEnough(int n) => goals.AreMetBy(At(n).OrNull()?.Counts);

    /// <summary>The n at which the shares that are optimal at another n would reach the goals.</summary>
    private int NextAfter(int n, ConfirmedOptimum optimal) =>
        goals.LeastN(RoundingOf(optimal.Design), optimal.Design.Points) ?? Math.Min(Leap * n, Limits.SizeSought);

    private int? Nearby(int n)
    {
        for (var round = 0; round < Rounds && At(n).OrNull() is { } optimal; round++)
        {
            n = NextAfter(n, optimal);
            if (optima.ContainsKey(n))
                break;
        }

        return LeastSize.Near(n, IsEnough);
    }

    /// <summary>The same with fewer searches: each guess lies between the sizes that are known to be too few and enough.</summary>
    private int? Bracketed(CompiledObjective costly, int n)
    {
        var (tooFew, enough) = (0, Limits.SizeSought + 1);
        for (var round = 0; round < MostGuesses && At(n).OrNull() is { } optimal; round++)
        {
            (tooFew, enough) = IsEnough(n) ? (tooFew, n) : (n, enough);
            var next = NextAfter(n, optimal);
            var isFar = round == 0 && Math.Abs(next - n) > 1 + (Settled * n);
            next = isFar ? Followed(costly, optimal.Design, next) : next;
            n = n == enough ? Math.Min(next, n - 1) : Math.Max(next, n + 1);
            if (n <= tooFew || n >= enough)
                break;
        }

        var isBracketed = tooFew > 0 && enough <= Limits.SizeSought;
        return isBracketed
            ? LeastSize.Between(tooFew, enough, IsEnough, resolution: 1)
            : LeastSize.Near(Math.Clamp(n, 1, Limits.SizeSought), IsEnough);
    }

    /// <summary>The objective, if a whole search of it is so dear that its optimum is better followed from one n to the next.</summary>
    private CompiledObjective? CostlyObjective(int n) =>
        PlannerAt(n).OrNull() is { Compiled: { Criterion.Effort.StopsAtJumps: true, Rule.ScalesWithN: true } } planner
            ? planner.Own.Bind(plan => CompiledObjective.Of(plan.Objective, options.Quiet)).OrNull()
            : null;

    /// <summary>About the n at which a local optimum reaches the goals, if it is optimised again at each n on the way.</summary>
    private int Followed(CompiledObjective compiled, ApproximateDesign? design, int n)
    {
        for (var step = 0; step < MostSteps; step++)
        {
            design = GlobalSearch.Rough(compiled.WithSampleSize(n), design, options.Quiet);
            var before = n;
            n = goals.RoughN(RoundingOf(design)) ?? n;
            if (Math.Abs(n - before) <= Settled * n)
                break;
        }

        return n;
    }

    private Allocation RoundingOf(ApproximateDesign design) => n => study.Space.Round(design, n).OrNull();

    private Either<Error, Planner> PlannerAt(int n) =>
        study.WithSampleSize(n).Bind(sized => Planner.For(sized, Purpose.Design, options.Quiet));

    private Either<Error, ConfirmedOptimum> At(int n)
    {
        if (optima.TryGetValue(n, out var known))
            return known;

        // Nobody knows how many searches are to come, so each takes a part of what is left.
        static double DoneAfter(int searches) => searches / (searches + 2.0);
        var part = options.During(Stage, DoneAfter(optima.Count), DoneAfter(optima.Count + 1));
        part.Progress?.Report((Stage, 0));
        return optima[n] = PlannerAt(n)
            .Bind(planner => new Optimizer(planner, part) { Explorations = explorations }.Find())
            .Map(found => found.Optimum);
    }
}
