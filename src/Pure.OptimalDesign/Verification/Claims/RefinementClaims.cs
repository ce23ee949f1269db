using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Refining;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>A result of refine. The tuning is taken as given, and its designs are compared on the fresh trials again.</summary>
/// <param name="Study">The study.</param>
/// <param name="Weights">The candidates' weights, which are taken as given only if the criterion chooses them.</param>
/// <param name="Start">The large-sample optimum.</param>
/// <param name="Tuned">The design that was found.</param>
/// <param name="FreshRuns">The fresh trials for each truth and design, if the result states them.</param>
/// <param name="Rerun">All that the result states.</param>
internal sealed record RefinementClaims(
    Study Study,
    double[] Weights,
    ExactDesign Start,
    ExactDesign Tuned,
    int? FreshRuns,
    Rerun<Refinement> Rerun
) : OwnClaims<Refinement>(Rerun)
{
    public override Either<Error, Rebuilt<Refinement>> Rebuild(RunOptions options) =>
        from planner in Planner.For(Study, Purpose.Design, options).AsQuery()
        from setting in Study.Methods.RefinesAmongRivals
            ? Refiner.SettingOf(planner, [Start, Tuned])
            : Truths.Of(planner, [Start.ToShares(), Tuned.ToShares()]).Map(truths => TrialSetting.Of(Study, truths))
        from plan in planner.Own
        from rebuilt in Problem.Unless(
            SimulatedRuns.Check(FreshRuns, setting.Truths.Length, "settings.fresh_runs"),
            () => Compared(setting, plan, options)
        )
        select rebuilt;

    private Rebuilt<Refinement> Compared(TrialSetting setting, Plan plan, RunOptions options)
    {
        var weights = plan.Objective.Criterion.ChoosesWeights ? Shares.Rescale(Weights) : Study.Candidates.Weights;
        var analysis = Analysis.Of(Study, weights);
        var rules = Study.Methods.RefinesAmongRivals ? Refiner.RulesOf(setting) : setting.Rules;
        var result =
            Study.Methods.RefinesAmongRivals && FreshRuns is { } runs
                ? new FreshTrials(setting, analysis, runs, options).Report(plan, Start, Tuned, rules)
                : new FirstReleaseRefinement(setting, analysis, options).Compare(plan, Start, Tuned);
        Check[] evidence =
        [
            Check.Same("design: counts sum to n", "n", Words.Count(Study.NewSubjects), Words.Count(result.Design.Total)),
            Check.Same("design: constraints broken", "the study's doses", "none", Check.Listed(rules.Violations(result.Design))),
            .. setting.Test is { Settings.Power: not null } test
                ? [Check.Holds("design: keeps the power", "test.power", test.Passes(result.Design))]
                : Array.Empty<Check>(),
        ];
        return new(result, evidence);
    }
}
