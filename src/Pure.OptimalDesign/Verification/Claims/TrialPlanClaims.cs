using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Plans;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>A result of plan. The search is taken as given, and its choice is set beside practice on the fresh trials again.</summary>
/// <param name="Study">The study.</param>
/// <param name="Request">The dropout.</param>
/// <param name="Choice">The ratio and the weights that were found.</param>
/// <param name="FreshRuns">The fresh trials under each listed truth.</param>
/// <param name="Rerun">All that the result states.</param>
internal sealed record TrialPlanClaims(Study Study, PlanRequest Request, PlanChoice Choice, int FreshRuns, Rerun<TrialPlan> Rerun)
    : OwnClaims<TrialPlan>(Rerun)
{
    public override Either<Error, Rebuilt<TrialPlan>> Rebuild(RunOptions options) =>
        from assembly in PlanAssembly.For(Study, Request, options).AsQuery()
        from setting in assembly.SettingFor(Choice)
        from runs in Problem.Unless(SimulatedRuns.Check(FreshRuns, setting.Trials.Truths.Length, "settings.fresh_runs"), () =>
            FreshRuns
        )
        let evidence = Evidence(setting)
        from rebuilt in Array.TrueForAll(evidence, check => check.Passed)
            ? assembly.Judged(Choice, runs).Map(result => new Rebuilt<TrialPlan>(result, evidence))
            : new Rebuilt<TrialPlan>(Result: null, evidence)
        select rebuilt;

    private Check[] Evidence(PlanSetting setting) =>
        [
            Check.Same(
                "design: constraints broken",
                "the study's doses and test",
                "none",
                Check.Listed(setting.Violations(Choice.Ratio))
            ),
            Check.Holds("analysis: the tempering is above 0", "a plan's rules", Choice.Weights.Tempering > 0),
            Check.Holds(
                "analysis: every candidate has weight",
                "a plan's rules",
                Array.TrueForAll(Choice.Weights.Fixed, weight => weight > 0)
            ),
        ];
}
