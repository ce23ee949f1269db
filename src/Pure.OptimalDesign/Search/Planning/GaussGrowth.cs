using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Search.Planning;

/// <summary>A product of Gauss rules that has stopped growing.</summary>
/// <param name="Rule">The rule, with its estimated error.</param>
/// <param name="IsCrowded">Whether it stopped because it would have had too many atoms.</param>
/// <param name="IsUntried">Whether that left some marginal with too few nodes to estimate its error.</param>
internal sealed record GrownRule(IntegrationRule Rule, bool IsCrowded, bool IsUntried);

/// <summary>Gives each marginal in turn more nodes, for as long as that changes the criterion of the pilots.</summary>
internal sealed class GaussGrowth(PriorMixture product, PilotValues pilots, int mostAtoms, RunOptions options)
{
    /// <summary>A marginal grows while its error is above this, so that up to ten of them together meet the goal.</summary>
    private const double GoalForEach = IntegrationRuleChoice.Goal / 10;

    /// <summary>Draws multiply every rule, which is then allowed at least this many nodes in all.</summary>
    private const double NodesBesideDraws = 30;

    /// <summary>With fewer nodes than this, a symmetric rule has not yet seen a marginal's curvature.</summary>
    private const int TriedNodes = 3;

    /// <summary>A rule of so many nodes reaches almost three standard deviations into a normal tail.</summary>
    private const int TailNodes = 5;

    /// <summary>Each about √2 times the one before, so that two rules in a row do not agree by accident.</summary>
    private readonly int[] sizes = [1, 2, 3, 5, 7, 10, 14, 20, 28, 40, 56, 80];

    /// <summary>The factors whose number of nodes is ours to choose.</summary>
    private readonly int[] open = [.. Enumerable.Range(0, product.Factors.Length).Where(f => product.Factors[f].Marginal.IsOpen)];

    public Either<Error, GrownRule> From(IntegrationRule least) =>
        pilots.Under(least).Bind(values => Passes(new(least, values, new double[least.Nodes.Length], []))).Map(Judged);

    /// <summary>Passes over the factors, until none of them grows.</summary>
    private Either<Error, State> Passes(State start) =>
        open.Aggregate(Either<Error, State>.Right(start), (state, factor) => state.Bind(before => TryFinerRule(before, factor)))
            .Bind(end => end.IsCrowded || ReferenceEquals(end.Rule, start.Rule) ? end : Passes(end));

    private Either<Error, State> TryFinerRule(State state, int factor)
    {
        if (state.IsCrowded || state.IsStuckAt(factor))
            return state;
        options.Progress?.Report(
            ("Choosing the rule for the prior", Math.Log(product.Size(state.Rule)) / Math.Log(4.0 * mostAtoms))
        );
        if (state.Rule.Nodes[factor] >= sizes[^1])
            return state.StuckAt(factor);
        var nodes = Array.Find(sizes, size => size > state.Rule.Nodes[factor]);
        var finer = state.Rule.Resized(factor, nodes);
        if (product.Size(finer) > Math.Min(Limits.Atoms, Math.Max(mostAtoms, NodesBesideDraws * product.DrawCount)))
            return state with { IsCrowded = true };

        var isInTail = open.Any(f => finer.Nodes[f] >= TailNodes && product.Factors[f].Marginal.HasTails);
        var values = isInTail && nodes > TailNodes ? pilots.UnderFarReaching(finer) : pilots.Under(finer);

        // The far tail of a normal prior may leave the model's domain, with a probability that does not matter.
        return values.IsLeft && isInTail
            ? state.StuckAt(factor)
            : values.Map(found => state.GrownIfItMatters(factor, finer, found));
    }

    private GrownRule Judged(State state)
    {
        var isUntried = state.IsCrowded && open.Any(f => state.Rule.Nodes[f] < TriedNodes);
        var error = isUntried ? 1 : open.Sum(factor => ErrorOf(state, factor));
        return new(state.Rule with { Error = error }, state.IsCrowded, isUntried);
    }

    /// <summary>A rule that could not be tried against a finer one is judged by how much it differs from the one before it.</summary>
    private double ErrorOf(State state, int factor)
    {
        var nodes = state.Rule.Nodes[factor];
        var isUnjudged = (state.IsCrowded || state.IsStuckAt(factor)) && nodes > 1 && state.Errors[factor] == 0;
        if (!isUnjudged)
            return state.Errors[factor];
        var coarser = pilots.Under(state.Rule.Resized(factor, Array.FindLast(sizes, size => size < nodes)));
        return coarser.OrNull() is { } values ? PilotValues.Difference(values, state.Values) : 1;
    }

    /// <param name="Rule">The rule so far.</param>
    /// <param name="Values">The pilots' criteria under it.</param>
    /// <param name="Errors">For each factor, how much its last finer rule changed them.</param>
    /// <param name="Stuck">The factors that can get no more nodes.</param>
    private sealed record State(IntegrationRule Rule, double[] Values, double[] Errors, int[] Stuck)
    {
        public bool IsCrowded { get; init; }

        public bool IsStuckAt(int factor) => Array.IndexOf(Stuck, factor) >= 0;

        public State StuckAt(int factor) => this with { Stuck = [.. Stuck, factor] };

        public State GrownIfItMatters(int factor, IntegrationRule finer, double[] values)
        {
            var error = PilotValues.Difference(Values, values);
            var judged = this with { Errors = [.. Errors.Select((old, f) => f == factor ? error : old)] };
            return error > GoalForEach ? judged with { Rule = finer, Values = values } : judged;
        }
    }
}
