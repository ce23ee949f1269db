using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Sizing;

/// <summary>What a reader should know about sample sizes.</summary>
internal static class SizeWarnings
{
    /// <param name="study">The study.</param>
    /// <param name="designs">The sizes.</param>
    /// <param name="optimal">The optimal design, or why there is none.</param>
    /// <param name="plan">The plan behind a precision; null if none was asked for.</param>
    public static IEnumerable<string> Of(
        Study study,
        SizedDesign[] designs,
        Either<Error, ConfirmedOptimum> optimal,
        Plan? plan
    ) =>
        [
            .. designs.SelectMany(design => Of(study, design)),
            .. OfOptimum(optimal, designs[^1]),
            .. plan is null ? [] : plan.Warnings.Concat(BoundWarnings.Of(study)),
        ];

    private static IEnumerable<string> Of(Study study, SizedDesign design)
    {
        var name = Words.Quote(design.Name);
        if (design.Fault.OrNull() is { } fault)
            yield return $"No sample size is enough for the design {name}: {fault}.";
        if (study.Space.Violations(design.Design).ToArray() is [_, ..] violations)
            yield return $"The design {name} breaks the study's constraints: {string.Join("; ", violations)}.";
        if (design.Simulated.OrNull() is not { IsConfirmed: false } simulated)
            yield break;
        var remedy = simulated.Enough.OrNull() is { } enough
            ? $"They reach the goal at about n = {Words.Count(enough.Total)}; go by that."
            : $"They do not reach the goal with {PrecisionCheck.MostGrowth} times as many either.";
        yield return $"Simulation does not confirm n = {Words.Count(design.Counts.OrNull()!.Total)} for the design {name}: "
            + $"trials of that size have a root mean squared error of {Words.Number(simulated.Rmse, 3)}. {remedy}";
    }

    private static IEnumerable<string> OfOptimum(Either<Error, ConfirmedOptimum> optimal, SizedDesign last)
    {
        if (optimal.OrNull() is not { } found)
        {
            yield return $"The optimal design was left out: {optimal.Problems()[0].Message}.";
            yield break;
        }

        if (CompiledStudy.For(found.Study, Purpose.StatedCriterion).IsLeft)
            yield return "The study's estimator has no large-sample criterion, so the optimal design is that for fixed weights.";
        if (last.Counts.IsSome && !found.IsSuccess)
            yield return "The search for the optimal design could not meet the necessary condition; its size is that of the best design found.";
        if (last.Counts.IsSome && found.Counts.Counts.ToArray().Min() <= ArmWarnings.TinyArm)
            yield return $"The optimal design has an arm of only {Words.Count(found.Counts.Counts.ToArray().Min(), "subject")}; "
                + "\"puredesign refine\" gives arms that can be run.";
    }
}
