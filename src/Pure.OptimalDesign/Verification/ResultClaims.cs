using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Verification;

/// <summary>All that a saved result claims, as values. Each kind of result is checked in the way that suits it.</summary>
internal abstract record ResultClaims
{
    /// <summary>A verdict on each claim; an error if the claims do not make a result at all.</summary>
    public abstract Either<Error, Check[]> Verify(RunOptions options);
}

/// <summary>A result of optimize or evaluate. It states its rule of integration and its atoms' optima, so that no kernel has to find them.</summary>
internal sealed record DesignResultClaims(Study Study, Observations? Data, IntegrationRule Integration, AtomOptimum[] AtomOptima)
    : ResultClaims
{
    public OptimumClaim? Optimum { get; init; }

    public DesignClaim[] Listed { get; init; } = [];

    public ProfileClaim? Profile { get; init; }

    public FiniteSampleClaim? FiniteSample { get; init; }

    public FitClaims? FirstStage { get; init; }

    public PowerClaim[] Powers { get; init; } = [];

    /// <summary>With separate curves, the probability of each after any data.</summary>
    public IReadOnlyDictionary<string, double> Probabilities { get; init; } = new Dictionary<string, double>();

    /// <summary>The share of the prior that has no target; null if the result does not say, and so claims that there is none.</summary>
    public double? TargetAbsent { get; init; }

    public override Either<Error, Check[]> Verify(RunOptions options) =>
        from plan in Planner.WithRule(Study, Data, Integration).AsQuery()
        from rule in plan.Objective.Rule.Prepared(() => Problem.Unless(CheckOptima(plan.Prior), () => AtomOptima))
        from checks in new DesignClaimChecks(plan.With(rule), options).Run(Optimum, Listed, Profile)
        from simulated in FiniteSample is not null && Optimum?.Counts is { } counts
            ? FiniteSample.Verify(plan, counts, options)
            : Array.Empty<Check>()
        from fitted in FirstStage?.Verify(options) ?? Array.Empty<Check>()
        from powers in PowerClaim.Verify(Powers, Study, plan.Experiment.Space.Allocated)
        select checks
            .Concat(CheckAbsent(plan))
            .Concat(CheckProbabilities(plan))
            .Concat(powers)
            .Concat(simulated)
            .Concat(fitted)
            .ToArray();

    /// <summary>Theory must agree about each atom that the plan leaves out. At each of the others, it has just found the target.</summary>
    private IEnumerable<Check> CheckAbsent(Plan plan)
    {
        const double Rounding = 1e-9;
        var confirmed = plan.Absent.Atoms.Where(atom =>
            Estimand.IsAbsent(Study.CurveOf(atom).Target!, atom.Parameters.ToArray())
        );
        if (TargetAbsent is not null || plan.Absent.Atoms.Length > 0)
            yield return Check.Absolute(
                "settings.target_absent",
                "the target at each atom",
                TargetAbsent ?? 0,
                confirmed.Sum(atom => atom.Weight),
                Rounding
            );
    }

    private IEnumerable<Check> CheckProbabilities(Plan plan) =>
        from curve in Study.Definition.Curves
        let stated = Probabilities.GetValueOrDefault(curve.Name, double.NaN)
        select Check.Absolute(
            $"probability of the curve {Words.Quote(curve.Name)}",
            "Bayes' rule",
            stated,
            plan.Prior.ProbabilityOf(curve.Name),
            1e-9
        );

    private IEnumerable<Problem> CheckOptima(Prior prior) =>
        AtomOptima.Length == prior.Count
            ? []
            : [new("local_optima", $"must hold one optimum for each of the {prior.Count} atoms")];
}

/// <summary>A design and its criterion from another program, which integrates in its own way.</summary>
/// <param name="Study">The study.</param>
/// <param name="Optimum">The design and its numbers.</param>
/// <param name="Tolerance">The relative tolerance that the program asks for, or null.</param>
internal sealed record ForeignClaims(Study Study, OptimumClaim Optimum, double? Tolerance) : ResultClaims
{
    public override Either<Error, Check[]> Verify(RunOptions options) =>
        from supported in Study.For(Purpose.ForeignResult).AsQuery()
        from plan in Planner.Choose(Study, data: null, pilots: [Optimum.Design.Design], least: null, options)
        let usual = plan.Integration.Error is null ? plan.Objective.Criterion.ForeignTolerance : IntegrationRuleChoice.Goal
        let claim = Optimum with
        {
            Design = Optimum.Design with { Tolerance = Tolerance ?? usual },
        }
        from checks in new DesignClaimChecks(plan, options).Run(claim, listed: [], profile: null)
        select checks;
}

/// <summary>A result of fit, which is run again.</summary>
internal sealed record FitClaims(Study Study, Observations Data, FitRequest Request, Rerun<ModelFit> Rerun) : ResultClaims
{
    public override Either<Error, Check[]> Verify(RunOptions options) =>
        DataFit.Run(Study, Data, options, Request).Bind(DataTest.Add).Map(Rerun.Compare);
}

/// <summary>A result of simulate, which is run again.</summary>
internal sealed record SimulationClaims(Study Study, SimulationRequest Request, Rerun<SimulationResult> Rerun) : ResultClaims
{
    public override Either<Error, Check[]> Verify(RunOptions options) =>
        Simulator.Run(Study, Request, options).Map(Rerun.Compare);
}
