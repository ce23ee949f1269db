using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Search.Global;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation.Refining;

/// <summary>Finds the design to use at the real n: the best of many starts is tuned, pruned, and then judged on fresh trials.</summary>
internal static class Refiner
{
    /// <summary>The share of the budget for the fresh trials.</summary>
    private const double FreshShare = 0.2;

    /// <summary>Beside the rivals: the optimum as it is and as it can be made, the best start, the tuned and the finished design, and the ratio.</summary>
    private const int Finalists = 6;

    /// <summary>Unless the study says otherwise, an arm has a thirtieth of the subjects, within these limits.</summary>
    private const int ArmDivisor = 30,
        SmallestArm = ArmDiagnostics.TinyArm + 1,
        LargestLeastArm = 10;

    public static Either<Error, Refinement> Run(Study study, RunOptions options) =>
        from planner in Planner.For(study, Purpose.Refinement, options).AsQuery()
        from plan in planner.Own
        from optimal in Optimizer.Run(planner, options)
        from setting in SettingOf(planner, [optimal.Counts])
        from compiled in RunnableDesigns.ScreenOf(optimal.Plan.Objective, options)
        from refinement in Refine(plan, setting, new(RulesOf(setting), compiled), optimal, options)
        select refinement;

    /// <summary>The trials of a study, whose truths must be defined on its designs and on these.</summary>
    public static Either<Error, TrialSetting> SettingOf(Planner planner, ExactDesign[] designs)
    {
        var study = planner.Study;
        var used = study.Designs.Select(listed => listed.Design).Concat(designs.Select(design => design.ToShares()));
        return (
            from truths in Truths.Of(planner, used).AsQuery()
            from test in PlannedTest.Of(study)
            select TrialSetting.Of(study, truths) with
            {
                Test = test.OrNull(),
            }
        );
    }

    /// <summary>The rules that a refined design keeps.</summary>
    public static ArmRules RulesOf(TrialSetting setting) => setting.Rules with { MinSubjects = LeastArm(setting) };

    /// <summary>A small study gets smaller arms, so that the doses that it needs, and one more, still fit beside its floors.</summary>
    private static int LeastArm(TrialSetting setting)
    {
        var n = setting.Experiment.NewSubjects;
        var free = n * (1 - setting.Experiment.Space.Floors.Sum(floor => floor.Weight));
        var affordable = (int)(free / (1 + setting.DosesNeeded));
        return setting.Study.MinSubjects
            ?? Math.Max(1, Math.Min(Math.Clamp(n / ArmDivisor, SmallestArm, LargestLeastArm), affordable));
    }

    private static Either<Error, Refinement> Refine(
        Plan plan,
        TrialSetting setting,
        RunnableDesigns runnable,
        ConfirmedOptimum optimal,
        RunOptions options
    )
    {
        var analysis = Analysis.Of(setting.Study, optimal.Candidates.Weights);
        var rivals = Rivals.Of(setting);

        // A rival's doses are somebody's choice, so it may be returned as it is.
        ExactDesign[] given =
        [
            .. runnable.Made(optimal.Design),
            .. rivals.All.SelectMany(rival => runnable.AsItIsOrMade(rival.Counts)),
        ];
        var mixtures = rivals
            .All.SelectMany(rival => Mixtures(optimal.Design, rival.Counts.ToShares()))
            .SelectMany(runnable.Made);
        var starts = ExactDesign.Distinct(given.Concat(mixtures));
        if (starts.Length == 0)
            return RunnableDesigns.NoneFound;

        var guard = new PowerGuard(setting.Test, runnable, options);
        if (!guard.Starts(starts, setting.Study.Seed).Succeeds(out var powerful, out var error))
            return error;

        var trials = new TuningTrials(setting with { Effort = FitEffort.Rough });
        var pilot = rivals.OfPlain(rivals.All) is { } plain
            ? trials.Next(Tuner.ChoosingShare / 4, designs: 1).Run(plain.Counts, analysis, options)
            : null;
        var goal = Goal.LeastError(Scoring.Against(pilot?.Tallies, setting.Truths));
        var tuner = new Tuner(trials, runnable, guard, goal, analysis, options);
        var start = tuner.Choose(powerful);
        var tuned = tuner.Tune(start) ?? start;
        var finished = tuner.Flank(tuner.Prune(tuned));

        var fresh = new FreshTrials(
            setting,
            analysis,
            new TrialBudget(setting, FreshShare).RunsFor(Finalists + rivals.All.Length),
            options
        );
        var own = Contest.IsClearlyWorse(fresh.Of(finished), fresh.Of(tuned), fresh.Scoring) ? tuned : finished;
        var best = given.Where(guard.Passes).Append(start).Append(own).MinBy(design => fresh.Of(design).Loss(fresh.Scoring))!;
        return fresh.Report(plan, optimal.Counts, best, runnable.Rules);
    }

    /// <summary>The optimum with a third, and with two thirds, of its subjects given to a rival.</summary>
    private static IEnumerable<ApproximateDesign> Mixtures(ApproximateDesign optimal, ApproximateDesign rival) =>
        [optimal.MixedWith(rival, 1 / 3.0), optimal.MixedWith(rival, 2 / 3.0)];
}
