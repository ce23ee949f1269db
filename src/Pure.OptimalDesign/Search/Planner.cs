using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Search;

/// <summary>Makes a study's plan: its prior becomes finite, and any data update it.</summary>
internal static class Planner
{
    /// <summary>Above this relative error, more nodes have not helped, and the integral itself is in doubt.</summary>
    private const double DoubtfulError = 0.01;

    /// <summary>The plan with a rule of integration that is accurate on the study's designs.</summary>
    public static Either<Error, Plan> Choose(Study study, RunOptions options) =>
        Choose(study, data: null, pilots: [], least: null, options);

    /// <param name="study">The study.</param>
    /// <param name="data">The data of earlier stages, or null.</param>
    /// <param name="pilots">Further designs on which the rule must be accurate.</param>
    /// <param name="least">A rule to grow from, or null.</param>
    /// <param name="options">Threads and cancellation.</param>
    public static Either<Error, Plan> Choose(
        Study study,
        Observations? data,
        ApproximateDesign[] pilots,
        IntegrationRule? least,
        RunOptions options
    ) =>
        from stage in StageOf(study, data).AsQuery()
        let atoms = new PriorAtoms(stage, data)
        let choice = new IntegrationRuleChoice(stage, atoms, options)
        from rule in choice.Choose([.. pilots, .. study.Designs.Select(listed => listed.Design)], least)
        from plan in WithRule(study, data, rule)
        select plan;

    /// <summary>The plan for a known rule of integration.</summary>
    public static Either<Error, Plan> WithRule(Study study, Observations? data, IntegrationRule rule) =>
        from stage in StageOf(study, data).AsQuery()
        let atoms = new PriorAtoms(stage, data)
        from before in Problem.Unless(CheckRule(study, rule), () => rule).Bind(sound => atoms.Before(sound))
        from after in atoms.Updated(before)
        from screened in atoms.Screen.Screen(after)
        from kept in Problem.Unless(screened.Absent.Check(stage.Experiment, data is not null), () => screened.Kept)
        let ofData = data is null ? [] : NextStage.Warnings(study, before, after, data)
        let plan = new Plan(study, data, rule, Objective.Of(stage, kept), Warnings: []) { Absent = screened.Absent }
        let ofShape = plan.Objective.Criterion.HasTarget ? FixedShape.Warnings(study) : []
        select plan with
        {
            Warnings = [.. Warnings(rule), .. ofData, .. plan.AbsentWarnings, .. ofShape],
        };

    private static Either<Error, Study> StageOf(Study study, Observations? data) =>
        data is null ? study.For(Purpose.Design) : NextStage.Of(study, data);

    private static IEnumerable<Problem> CheckRule(Study study, IntegrationRule rule)
    {
        var product = study.Prior;
        var matches =
            rule.Nodes.Length == product.Factors.Length
            && Array.TrueForAll(rule.Nodes, nodes => nodes is >= 1 and <= Limits.Nodes)
            && (rule.Split is not { } split || (split >= 0 && product.IsSplittable(split) && rule.LatticePoints == 0));
        return matches
            ? PriorRule.For(study.OverPrior).CheckSize(product.Size(rule))
            : [new("prior", "the rule of integration does not match the prior")];
    }

    private static IEnumerable<string> Warnings(IntegrationRule rule)
    {
        if (rule.Error is not (> IntegrationRuleChoice.Goal and var error))
            yield break;
        var doubt =
            error > DoubtfulError
                ? " The criterion may rest on the far ends of the prior, or be infinite there, as it is near emax = 0; narrow the prior."
                : "";
        yield return $"The rule that integrates over the prior has an estimated relative error of {Words.Number(error, 2)}, "
            + $"above the usual {Words.Number(IntegrationRuleChoice.Goal)}.{doubt}";
    }
}
