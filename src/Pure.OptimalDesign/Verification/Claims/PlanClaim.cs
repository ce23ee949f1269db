using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>A plan with the checks of what it takes as given.</summary>
internal sealed record CheckedPlan(Plan Plan, Check[] Evidence);

/// <summary>
/// What a saved result says of its plan. The rule of integration is not trusted: the study's own is chosen again, with its
/// error. A result of optimize may state a finer one, which is then judged on the optimal design.
/// </summary>
/// <param name="Study">The study.</param>
/// <param name="Data">The data of earlier stages, or null.</param>
/// <param name="Nodes">The stated size of each marginal's rule.</param>
/// <param name="LatticePoints">The stated size of the lattice, or 0.</param>
/// <param name="AtomOptima">Each atom's own optimum, if the study measures against those.</param>
internal sealed record PlanClaim(Study Study, Observations? Data, int[] Nodes, int LatticePoints, AtomOptimum[] AtomOptima)
{
    /// <summary>Two estimates of one rule's error, from designs that are close, agree to within this factor.</summary>
    private const double ErrorSpread = 3;

    /// <summary>The stated error of the rule, if there is one.</summary>
    public double? StatedError { get; init; }

    /// <summary>The stated atoms between those of the rule.</summary>
    public SupportPoint[] Added { get; init; } = [];

    /// <param name="optimal">The optimal design; null in a result of evaluate.</param>
    /// <param name="options">Threads and cancellation.</param>
    public Either<Error, CheckedPlan> Rebuild(ApproximateDesign? optimal, RunOptions options) =>
        Rebuild(new Planner(CompiledStudy.Of(Study), Data, options), optimal, options);

    private Either<Error, CheckedPlan> Rebuild(Planner planner, ApproximateDesign? optimal, RunOptions options) =>
        from first in planner.Own.AsQuery()
        from own in Added.Length == 0 ? first : planner.WithRule(first.Integration with { Added = Added })
        from judged in optimal is null || own.Integration.Error is null
            ? new CheckedPlan(own, [])
            : Judged(planner, own, optimal, options)
        let plan = judged.Plan
        from rule in plan.Objective.Rule.Prepared(() => Problem.Unless(CheckOptima(plan.Prior), () => AtomOptima))
        let prepared = plan.With(rule)
        select new CheckedPlan(
            prepared,
            [
                .. judged.Evidence,
                .. new PlanEvidence(prepared, options).Checks(),
                .. BetweenAtoms(planner, prepared, optimal, options),
            ]
        );

    /// <summary>No design may do worse within the intervals of the prior than at its atoms. The kernels look for such a place afresh.</summary>
    private IEnumerable<Check> BetweenAtoms(Planner planner, Plan plan, ApproximateDesign? optimal, RunOptions options)
    {
        if (!plan.Integration.HasEnds || CompiledPlan.Of(plan, options, plan.AtomOptima).OrNull() is not { } ready)
            return [];
        var worst = new WorstCases(planner, options);
        NamedDesign[] designs =
        [
            .. optimal is null ? [] : new[] { new NamedDesign("design", optimal) },
            .. Study.Designs.Select(one => one with { Name = Words.Quote(one.Name) }),
        ];
        return (
            from one in designs
            let atAtoms = 1 / plan.Objective.LossOf(one.Design, options)
            where atAtoms > 0
            let between = worst.Of(one.Design, ready).Select(found => found.Efficiency).Append(atAtoms).Min()
            select Check.AtMost(
                $"{one.Name}: loss of efficiency between the atoms",
                "each curve's own optimum",
                2 * WorstCases.Tolerance,
                1 - (between / atAtoms)
            )
        );
    }

    private Either<Error, CheckedPlan> Judged(Planner planner, Plan own, ApproximateDesign optimal, RunOptions options)
    {
        var least = NoCoarserThan(own.Integration, planner.Compiled.Criterion.Effort);
        var isOwn = least.HasAtomsOf(own.Integration);
        return (
            from stated in (isOwn ? own : planner.WithRule(least)).AsQuery()
            from enough in planner.Choose(pilots: [optimal], stated.Integration)
            select !isOwn && !Study.Methods.JudgesRuleOnFinalDesign && StatedError is { } error
                ? WithinError(stated, error, enough, optimal, options)
                : new CheckedPlan(enough, [])
        );
    }

    /// <summary>The stated rule, as far as the study's own could have grown into it. The rest then fails the comparison.</summary>
    private IntegrationRule NoCoarserThan(IntegrationRule own, SearchEffort effort)
    {
        if (own.LatticePoints > 0)
            return own;
        var factors = Study.Prior.Factors;
        int[] nodes = [.. own.Nodes.Select((least, f) => factors[f].Marginal.IsOpen ? Math.Max(least, Nodes[f]) : least)];
        return effort.LatticeSizes.Contains(LatticePoints) ? new(nodes, LatticePoints) : own with { Nodes = nodes, Error = null };
    }

    /// <summary>The error of the stated rule is its distance from one that is enough, and the error of that one.</summary>
    private static CheckedPlan WithinError(Plan stated, double error, Plan enough, ApproximateDesign optimal, RunOptions options)
    {
        const string Source = "finer rules";
        var distance = Math.Abs((stated.Objective.LossOf(optimal, options) / enough.Objective.LossOf(optimal, options)) - 1);
        var ofEnough = enough.Integration.Error!.Value;
        var found = distance + ofEnough;
        static double Allowed(double estimate) => Math.Max(IntegrationRuleChoice.Goal, ErrorSpread * estimate);
        Check[] checks =
        [
            Check.AtMost("settings.prior_error: the error of the stated rule", Source, Allowed(Math.Min(error, ofEnough)), found),
            Check.AtMost("settings.prior_error: not overstated", Source, Allowed(found), error),
        ];
        return new(stated with { Integration = stated.Integration with { Error = error } }, checks);
    }

    private IEnumerable<Problem> CheckOptima(Prior prior) =>
        AtomOptima.Length == prior.Count
            ? []
            : [new("local_optima", $"must hold one optimum for each of the {prior.Count} atoms")];
}
