using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Plans;
using Pure.OptimalDesign.Simulation.Refining;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Assembling;

/// <summary>A plan from its stages: the sample size, the search, and the fresh trials that decide between its choice and practice.</summary>
/// <param name="Study">The study as it was given.</param>
/// <param name="Setting">That study at its own n, or else at the n that equal groups need.</param>
/// <param name="Request">The dropout.</param>
/// <param name="Options">Threads and cancellation.</param>
internal sealed record PlanAssembly(Study Study, PlanSetting Setting, PlanRequest Request, RunOptions Options)
{
    public static Either<Error, PlanAssembly> For(Study study, PlanRequest request, RunOptions options) =>
        from first in Problem.Unless(Check(study, request), () => study.SampleSize ?? Sizer.FirstGuess).AsQuery()
        from guessed in PlanSetting.Of(study, first, options)
        from setting in study.SampleSize is null
            ? NeededByEqualGroups(guessed).Bind(n => PlanSetting.Of(study, n, options))
            : guessed
        select new PlanAssembly(study, setting, request, options);

    public Either<Error, TrialPlan> Plan() =>
        from screen in RunnableDesigns.ScreenOf(Setting.Prior.Objective, Options).AsQuery()
        from choice in PlanSearch.Run(Setting, screen, Options)
        from tuned in Judged(choice, runs: null)
        let practice = Setting.PracticeAsChoice()
        from kept in tuned.BeatsPractice || Setting.Violations(practice.Ratio).Any() ? tuned : Judged(practice, runs: null)
        select kept;

    /// <summary>The setting at the n of a plan: a size that the study does not give is rounded up to whole blocks.</summary>
    public Either<Error, PlanSetting> SettingFor(PlanChoice choice)
    {
        var n = Setting.Study.NewSubjects;
        var whole = (int)InWholeBlocks(n, choice.Ratio);
        return Study.SampleSize is not null || whole == n ? Setting : PlanSetting.Of(Study, whole, Options);
    }

    /// <summary>The result for a choice, with so many fresh trials under each listed truth; null for those of the budget.</summary>
    public Either<Error, TrialPlan> Judged(PlanChoice choice, int? runs) =>
        from setting in SettingFor(choice).AsQuery()
        from result in PlanTrials.Run(Study, setting, choice, runs, Options)
        let n = result.Design.Total
        select result with
        {
            Dropout = Request.Dropout,
            Randomised = Request.Dropout == 0 ? n : InWholeBlocks(Dropouts.Randomised(n, Request.Dropout), choice.Ratio),
        };

    private static long InWholeBlocks(long subjects, ExactDesign block) =>
        (subjects + block.Total - 1) / block.Total * block.Total;

    private static IEnumerable<Problem> Check(Study study, PlanRequest request)
    {
        if (study.SampleSize is null && study.Test?.Power is null)
            yield return new(
                "n",
                "is missing; give the number of subjects, or the power that is wanted, such as power = 0.8 under [test]"
            );
        foreach (var problem in Dropouts.Check(request.Dropout, to => to.PlanDropout))
            yield return problem;
    }

    /// <summary>The least n at which the doses of practice, in its shares, have the power.</summary>
    private static Either<Error, int> NeededByEqualGroups(PlanSetting guessed)
    {
        var shares = guessed.PracticeAsChoice().Ratio.ToShares();
        var goals = new SizeGoals(guessed.Trials.Test, Precision: null);
        ExactDesign? Allocate(int n) => shares.Round(n).OrNull();
        return goals.LeastN(Allocate, shares.Points) is { } enough
            ? enough
            : new Problem("test.power", $"equal groups cannot reach it: {goals.WhyNever(Allocate(Limits.SizeSought)!)}");
    }
}
