using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Assembling;

/// <summary>Makes the result of evaluate from its parts. The check of a saved result ends here too.</summary>
internal static class EvaluationAssembly
{
    public static Either<Error, Evaluation> Evaluate(Study study, RunOptions options) =>
        from planner in Planner.For(study, Purpose.StatedCriterion, options).AsQuery()
        from listed in Problem.Unless(Evaluator.Check(study), () => study.Designs)
        from plan in planner.Own
        from first in CompiledPlan.Of(plan, options)
        from ready in plan.Integration.HasEnds
            ? new WorstCases(planner, options).Added(first, [.. listed.Select(one => one.Design)])
            : first
        from result in Of(ready.Plan, [.. listed.Select(one => Evaluator.Alone(ready, one, options))], options)
        select result;

    public static Either<Error, Evaluation> Of(Plan plan, EvaluatedDesign[] designs, RunOptions options) =>
        from test in PlannedTest.Of(plan.Study)
        let powered = Powers.OfListed(designs, test.OrNull(), plan.Study.NewSubjects, options)
        select new Evaluation(plan, powered, [.. plan.Notices, .. Evaluator.LostDigits(designs)]);

    /// <summary>The result with the numbers that only its figures show.</summary>
    public static Evaluation WithProfile(Evaluation result, RunOptions options) =>
        result with
        {
            DescentCurves = Profiler.Descents(result.Plan, result.Ranked, options),
        };
}
