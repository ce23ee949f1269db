using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Sizing;

/// <summary>What a reader should know about sample sizes.</summary>
internal static class SizeDiagnostics
{
    /// <param name="study">The study.</param>
    /// <param name="designs">The sizes.</param>
    /// <param name="ofOptimum">What there is to say of the optimal design.</param>
    /// <param name="plan">The plan behind a precision; null if none was asked for.</param>
    public static IEnumerable<Notice> Of(Study study, SizedDesign[] designs, Notice[] ofOptimum, Plan? plan) =>
        [
            .. designs.SelectMany(design => Of(study, design)),
            .. ofOptimum,
            .. plan is null ? [] : plan.Notices.Concat(BoundDiagnostics.Of(study)),
        ];

    private static IEnumerable<Notice> Of(Study study, SizedDesign design)
    {
        if (design.Fault.OrNull() is { } fault)
            yield return SizeNotices.NoSizeEnough(design.Name, fault);
        if (study.Space.Violations(design.Design).ToArray() is [_, ..] violations)
            yield return SizeNotices.BreaksConstraints(design.Name, violations);
        if (design.Simulated.OrNull() is not { IsConfirmed: false } simulated || design.Counts.OrNull() is not { } counts)
            yield break;
        yield return SizeNotices.NotConfirmed(
            design.Name,
            counts.Total,
            simulated.Rmse,
            simulated.Enough.OrNull()?.Total,
            PrecisionCheck.MostGrowth
        );
    }

    public static IEnumerable<Notice> OfOptimum(ConfirmedOptimum found, SizedDesign last)
    {
        if (CompiledStudy.For(found.Study, Purpose.StatedCriterion).IsLeft)
            yield return SizeNotices.FixedWeightOptimum();
        if (last.Counts.IsSome && !found.IsSuccess)
            yield return SizeNotices.ConditionNotMet();
        var tiny = Array.FindAll(found.Counts.Counts.ToArray(), count => count <= ArmDiagnostics.TinyArm);
        if (last.Counts.IsSome && tiny.Length > 0)
            yield return SizeNotices.TinyArms(tiny.Length, tiny.Min());
    }
}
