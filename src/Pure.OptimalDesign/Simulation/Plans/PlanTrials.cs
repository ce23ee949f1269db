using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Simulation.Plans;

/// <summary>Sets a plan beside practice on fresh trials, under the listed truths and under unlisted ones that the tuning never saw.</summary>
internal sealed class PlanTrials
{
    public const string DesignName = "planned";

    /// <summary>The share of a refinement's budget for one design under the listed truths: about 12,000 trials of five curves.</summary>
    private const double FreshShare = 0.005;

    /// <summary>However small the budget, these trials show a gain of a fifth. With fewer, a good plan would give way to practice.</summary>
    private const int LeastTrials = 2_000;

    /// <summary>A plan whose error under the unlisted truths is so many times that of practice gets a warning, even if it could be chance.</summary>
    private const double NotableLoss = 1.1;

    /// <summary>An interval costs as much as five fits, so only one in so many trials has one.</summary>
    private const int IntervalOneIn = 5;

    private readonly PlanSetting setting;
    private readonly PlanChoice choice;
    private readonly ExactDesign design;
    private readonly Contest contest;
    private readonly RunOptions options;

    private PlanTrials(PlanSetting setting, Study planned, PlanChoice choice, int? runs, RunOptions options)
    {
        this.setting = setting;
        this.choice = choice;
        this.options = options;
        design = setting.Allocated(choice.Ratio);

        // The planned doses can widen the default bounds, so the trials are fitted as the real one will be.
        var trials = TrialSetting.Of(planned, setting.Trials.Truths);
        contest = new(trials, FreshTrials.First, runs ?? RunsFor(trials)) { Window = truth => RightLevel.Errors(planned, truth) };
    }

    private Truth[] Truths => contest.Setting.Truths;

    /// <param name="study">The study as it was given.</param>
    /// <param name="setting">That study at the plan's n.</param>
    /// <param name="choice">The plan.</param>
    /// <param name="runs">The trials under each listed truth, as a saved result states them; null for those of the budget.</param>
    /// <param name="options">Threads and cancellation.</param>
    public static Either<Error, TrialPlan> Run(Study study, PlanSetting setting, PlanChoice choice, int? runs, RunOptions options)
    {
        var design = setting.Allocated(choice.Ratio);
        return study
            .WithPlan(new(DesignName, design.ToShares()), design.Total, choice.Weights.Fixed, choice.Weights.Tempering)
            .Map(planned => new PlanTrials(setting, planned, choice, runs, options).Report(study));
    }

    /// <summary>Most binary and count trials are spared their further starts, and cost about what a rough fit does.</summary>
    private static int RunsFor(TrialSetting trials) =>
        Math.Max(
            new TrialBudget(trials with { Effort = FitEffort.Rough }, FreshShare).RunsFor(designs: 1),
            Blocks.Count(LeastTrials, trials.Truths.Length)
        );

    private TrialPlan Report(Study study)
    {
        var listed = DuelOn(contest, done: 0);
        var strangers = setting.Unlisted(UnlistedSet.Fresh, options).All;
        var unlisted = strangers.Length == 0 ? null : DuelOn(Under(strangers), done: 1 / 3.0);
        var coverageRuns = Math.Max(2, contest.Runs / IntervalOneIn);
        var coverages = Coverages(coverageRuns);
        var test = setting.Trials.Test;
        var overall = listed.Over(..) with { Coverage = Truths.Select((truth, t) => truth.Weight * coverages[t]).Sum() };
        var result = new TrialPlan(study, contest.Setting.Study, design, setting.Practice, overall)
        {
            Ratio = choice.Ratio.Counts,
            BeatsPractice = listed.IsWon && unlisted?.IsLost != true,
            IsPractice = choice.IsSameAs(setting.PracticeAsChoice()),
            Truths = new(Truths),
            ByTruth = new(coverages.Select((coverage, t) => listed.Over(t..(t + 1)) with { Coverage = coverage })),
            Unlisted = (unlisted?.Over(..)).AsOption(),
            UnlistedTruths = strangers,
            Power = PowerCheck.Of(study, test, design, options).AsOption(),
            Sensitivity = new(Sensitivity.Of(study, test, design, options)),
            PracticePower = (test?.PowerOf(setting.Practice)).AsOption(),
            FreshRuns = contest.Runs,
            CoverageRuns = coverageRuns,
            TargetAbsent = setting.Prior.Absent.Share,
        };
        return result with
        {
            Notices = new(
                OfPower(result.Power.OrNull())
                    .Concat(OfVerdict(result))
                    .Concat(OfDesign())
                    .Concat(OfTrials(listed, coverages, coverageRuns))
            ),
        };
    }

    /// <summary>As many trials in all, under other truths.</summary>
    private Contest Under(Truth[] others) =>
        contest with
        {
            Setting = contest.Setting with { Truths = others },
            Runs = Math.Max(2, Blocks.Count(contest.Runs * Truths.Length, others.Length)),
        };

    private Duel DuelOn(Contest trials, double done)
    {
        options.Progress?.Report(("Checking on fresh trials", done));
        return Duel.Run(trials, (design, choice.Weights.Analysis), setting.Practice, PlainDesign.Of(setting.Trials), options);
    }

    private double[] Coverages(int runs)
    {
        options.Progress?.Report(("Checking on fresh trials", 2 / 3.0));
        var withIntervals = contest with { Runs = runs, Intervals = new FitRequest().Interval };
        return Array.ConvertAll(withIntervals.Run(design, choice.Weights.Analysis, options).Tallies, tally =>
            (double)tally.Covered / runs
        );
    }

    private IEnumerable<Notice> OfPower(DesignPower? power) =>
        PowerDiagnostics
            .Of(setting.Study, setting.Trials.Test, power)
            .Concat(PowerCheck.Notices(setting.Trials.Test, DesignName, power));

    private IEnumerable<Notice> OfVerdict(TrialPlan result)
    {
        if (result.IsPractice)
            yield return PracticeNotices.Kept();
        else if (!result.BeatsPractice)
            yield return PracticeNotices.Barred(
                result.Listed.Ratio,
                setting.Violations(setting.PracticeAsChoice().Ratio).FirstOrDefault()
            );
        else if (result.Unlisted.OrNull()?.Ratio is > NotableLoss and var ratio)
            yield return PracticeNotices.UnlistedInDoubt(ratio);
    }

    private IEnumerable<Notice> OfDesign()
    {
        var study = contest.Setting.Study;
        var doses = design.With(study.Space.Allocated).Doses.Count;
        return
        [
            .. BoundDiagnostics.Of(study),
            .. ArmDiagnostics.OfEnds(design, study.Space),
            .. ScoreDiagnostics.OfLowTargets(design, contest.Setting),
            .. doses > contest.Setting.DosesNeeded ? Array.Empty<Notice>() : [SimulationNotices.NoSpareDose(doses)],
            .. setting.Prior.AbsentNotices,
            .. FixedShape.Notices(study),
        ];
    }

    /// <summary>The lowest of several noisy coverages is too low, so it must fall short by two standard errors.</summary>
    private IEnumerable<Notice> OfTrials(Duel listed, double[] coverages, int runs)
    {
        var ofBoth = ScoreDiagnostics.Of([listed.Plan.Scored(DesignName), listed.Practice.Scored(Practice.Name)]);
        foreach (var notice in ofBoth.DistinctBy(notice => notice.Kind))
            yield return notice;
        var lowest = coverages.Min();
        var error = Math.Sqrt(lowest * (1 - lowest) / runs);
        var truth = Truths[Array.IndexOf(coverages, lowest)];
        if (lowest + (2 * error) < ScoreDiagnostics.LeastCoverage)
            yield return SimulationNotices.LowCoverage(DesignName, truth.Position, truth.Title, lowest, error);
    }
}
