using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Verification;

/// <summary>What a result of refine states about its fresh trials.</summary>
/// <param name="Runs">The trials for each truth and design.</param>
/// <param name="MinSubjects">The least arm that was allowed.</param>
internal sealed record FreshClaim(int Runs, int MinSubjects);

/// <summary>A result of refine. The tuning is taken as given, and its designs are compared on the fresh trials again.</summary>
/// <param name="Study">The study.</param>
/// <param name="Weights">The candidates' weights.</param>
/// <param name="Start">The large-sample optimum.</param>
/// <param name="Tuned">The design that was found.</param>
/// <param name="Fresh">The fresh trials; null in a result of the first release.</param>
/// <param name="Rerun">All that the result states.</param>
internal sealed record RefinementClaims(
    Study Study,
    double[] Weights,
    ExactDesign Start,
    ExactDesign Tuned,
    FreshClaim? Fresh,
    Rerun<Refinement> Rerun
) : ResultClaims
{
    private Analysis Analysis => Analysis.For(Study.Definition.Estimator, Weights);

    public override Either<Error, Check[]> Verify(RunOptions options) =>
        from complete in Study.For(Purpose.Design).AsQuery()
        from setting in Fresh is null
            ? Truths.Of(Study, [Start.ToShares(), Tuned.ToShares()], options).Map(truths => TrialSetting.Of(Study, truths))
            : Refiner.SettingOf(Study, [Start, Tuned], options)
        from plan in Planner.Choose(Study, options)
        from checks in Problem.Unless(
            SimulatedRuns.Check(Fresh?.Runs, setting.Truths.Length, "settings.fresh_runs"),
            () => Checks(setting, plan.Absent.Share, options)
        )
        select checks;

    private Check[] Checks(TrialSetting setting, double targetAbsent, RunOptions options)
    {
        var rules = setting.Rules with { MinSubjects = Math.Max(setting.Rules.MinSubjects, Fresh?.MinSubjects ?? 1) };
        var result = Fresh is null
            ? new FirstReleaseRefinement(setting, Analysis, options).Compare(Start, Tuned)
            : new FreshTrials(setting, Analysis, Fresh.Runs, options).Report(Start, Tuned, rules);
        return
        [
            Check.Same("design: counts sum to n", "n", Words.Count(Study.NewSubjects), Words.Count(result.Design.Total)),
            Check.Same("design: constraints broken", "the study's doses", "none", Check.Listed(rules.Violations(result.Design))),
            .. setting.Test is { Settings.Power: not null } test
                ? [Check.Holds("design: keeps the power", "test.power", test.Passes(result.Design))]
                : Array.Empty<Check>(),
            .. Rerun.Compare(result with { TargetAbsent = targetAbsent }),
        ];
    }
}
