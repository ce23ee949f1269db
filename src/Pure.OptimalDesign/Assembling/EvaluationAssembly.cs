using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Assembling;

/// <summary>Makes the result of evaluate from its parts. The check of a saved result ends here too.</summary>
internal static class EvaluationAssembly
{
    public static Either<Error, Evaluation> Evaluate(Study study, RunOptions options) =>
        study.AsksPowerAlone ? PowerAlone(study, options) : WithCriterion(study, options);

    public static Either<Error, Evaluation> Of(Plan plan, EvaluatedDesign[] designs, RunOptions options) =>
        Of(plan.Study, plan, designs, options);

    /// <summary>The result with the numbers that only its figures show.</summary>
    public static Evaluation WithProfile(Evaluation result, RunOptions options) =>
        result.Plan is { } plan ? result with { DescentCurves = Profiler.Descents(plan, result.Ranked, options) } : result;

    private static Either<Error, Evaluation> WithCriterion(Study study, RunOptions options) =>
        from planner in Planner.For(study, Purpose.StatedCriterion, options).AsQuery()
        from listed in Problem.Unless(Evaluator.Check(study, [.. study.Designs]), () => study.Designs)
        from plan in planner.Own
        from first in CompiledPlan.Of(plan, options)
        from ready in plan.Integration.HasEnds
            ? new WorstCases(planner, options).Added(first, [.. listed.Select(one => one.Design)])
            : first
        from result in Of(ready.Plan, [.. listed.Select(one => Evaluator.Alone(ready, one, options))], options)
        select result;

    private static Either<Error, Evaluation> PowerAlone(Study study, RunOptions options) =>
        from sound in CompiledStudy.For(study, Purpose.Evaluation).AsQuery()
        from listed in Problem.Unless(Evaluator.Check(study, study.ListedOrEqual), () => study.ListedOrEqual)
        from result in Of(study, plan: null, Array.ConvertAll(listed, one => new EvaluatedDesign(one, study.Space)), options)
        select result;

    private static Either<Error, Evaluation> Of(Study study, Plan? plan, EvaluatedDesign[] designs, RunOptions options) =>
        PlannedTest.Of(study).Map(test => Powered(study, plan, designs, test.OrNull(), options));

    private static Evaluation Powered(Study study, Plan? plan, EvaluatedDesign[] designs, PlannedTest? test, RunOptions options)
    {
        var powered = Powers.OfListed(
            designs,
            study.NewSubjects,
            counts => PowerCheck.Of(study, test, counts, options.Nested),
            options
        );
        var strongest = powered.Select(design => design.Power.OrNull()).MaxBy(power => power?.Under(study.Test!));
        Notice[] notices =
        [
            .. PowerDiagnostics.Of(study, test, strongest),
            .. plan?.Notices ?? [],
            .. Evaluator.LostDigits(designs),
            .. powered.SelectMany(design => PowerCheck.Notices(test, design.Name, design.Power.OrNull())),
        ];
        return new Evaluation(study, plan?.Prior ?? PriorOf(test!.Shapes), powered, notices) { Plan = plan };
    }

    private static Prior PriorOf(Shape[] shapes) =>
        new(
            Array.ConvertAll(
                shapes,
                shape => new PriorAtom(shape.Curve.Values, [], shape.Weight) { Curve = shape.Curve.Model.CurveName }
            )
        );
}
