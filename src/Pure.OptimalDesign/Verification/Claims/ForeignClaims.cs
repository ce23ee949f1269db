using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>A design and its criterion from another program, which integrates in its own way. What it does not say is null.</summary>
/// <param name="Study">The study.</param>
/// <param name="Design">The design.</param>
/// <param name="Value">Its criterion.</param>
internal sealed record ForeignClaims(Study Study, ApproximateDesign Design, double Value) : ResultClaims
{
    private const string Name = "design";

    public ExactDesign? Counts { get; init; }

    public double? Bias2 { get; init; }

    public double? Variance { get; init; }

    public bool? Holds { get; init; }

    public double? Max { get; init; }

    /// <summary>The relative tolerance that the program asks for.</summary>
    public double? Tolerance { get; init; }

    public override Either<Error, Check[]> Verify(RunOptions options) =>
        from planner in Planner.For(Study, Purpose.ForeignResult, options).AsQuery()
        from plan in planner.Choose(pilots: [Design], least: null)
        select Checks(plan, options).ToArray();

    private IEnumerable<Check> Checks(Plan plan, RunOptions options)
    {
        var request = new AssessmentRequest(Design);
        var found = plan
            .Objective.Evaluate(Holds is null && Max is null ? request : request.WithTheoryPeak(options), options)
            .OrNull();
        var checks = new OptimumClaimChecks(plan, options);
        Check[] ofDesign = [checks.OfConstraints(Name, Design), DesignRebuild.CanFit(Name, found)];
        if (found is null)
            return ofDesign;
        return ofDesign
            .Concat(OfNumbers(plan, found))
            .Concat(Counts is null ? [] : checks.OfCounts(Design, Counts, mayBeExchanged: false));
    }

    private IEnumerable<Check> OfNumbers(Plan plan, Assessment found)
    {
        var criterion = found.Criterion;
        var usual = plan.Integration.Error is null ? plan.Objective.Criterion.ForeignTolerance : IntegrationRuleChoice.Goal;
        var tolerance = Math.Max(Tolerance ?? usual, Math.Pow(10, -criterion.Digits));
        yield return Check.Relative($"{Name}: criterion", plan.Objective.Criterion.Source, Value, criterion.Value, tolerance);
        if (Bias2 is { } bias2)
            yield return Check.Absolute(
                $"{Name}: squared bias",
                "(2.18)",
                bias2,
                criterion.Bias2.IfNone(double.NaN),
                tolerance * criterion.Value
            );
        if (Variance is { } variance)
            yield return Check.Relative(
                $"{Name}: variance",
                "(2.19)",
                variance,
                criterion.Variance.IfNone(double.NaN),
                tolerance
            );
        if (found.Condition is not { } condition)
            yield break;
        if (Holds is { } holds)
            yield return Check.Same(
                $"{Name}: necessary condition holds",
                "Theorem 3.2",
                Check.YesNo(holds),
                Check.YesNo(condition.Holds)
            );

        // With its digits lost, d_π peaks wherever rounding puts it.
        if (Max is { } max && (criterion.Digits >= Evaluator.SoundDigits || condition.Holds))
            yield return Check.Absolute(
                $"{Name}: largest d_π / Φ, over all doses",
                "(3.6)",
                max,
                condition.Max,
                DesignRebuild.SlackOfPeak(condition.Max, tolerance)
            );
    }
}
