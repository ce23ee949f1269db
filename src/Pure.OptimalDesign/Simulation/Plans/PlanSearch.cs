using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Refining;

namespace Pure.OptimalDesign.Simulation.Plans;

/// <summary>Tunes a design and its tempered weights in turn, with the tuner of a refinement, and then chooses a whole ratio.</summary>
internal sealed class PlanSearch(PlanSetting setting, RunnableDesigns runnable, RunOptions options)
{
    /// <summary>A plan has this part of a refinement's budget. Twice as much gains less than 1% of the error.</summary>
    private const double Budget = 0.12;

    /// <summary>The design is tuned so many times, for so many generations, and the weights before and after each.</summary>
    private const int Rounds = 2,
        Generations = 9;

    /// <summary>The shares of the budget for the error of practice, and for each tuning of the weights, of which the last stands.</summary>
    private const double PilotShare = 0.02,
        WeighingShare = 0.025,
        LastWeighingShare = 0.05;

    /// <summary>So many ratios, of those nearest to the tuned shares, are tried.</summary>
    private const int Ratios = 6;

    private readonly PowerGuard guard = new(setting.Trials.Test, runnable, options);

    /// <summary>The choice under the strictest rules that some design keeps, with the power.</summary>
    public static Either<Error, PlanChoice> Run(PlanSetting setting, CompiledObjective screen, RunOptions options)
    {
        Either<Error, PlanChoice> choice = RunnableDesigns.NoneFound;
        foreach (var rules in PlanRules.StrictestFirst(setting).Distinct())
        {
            choice = new PlanSearch(setting, new(rules, screen), options).Run();
            if (choice.IsRight)
                break;
        }

        return choice;
    }

    private Either<Error, PlanChoice> Run()
    {
        var starts = ExactDesign.Distinct(Starts().Where(start => NearestRatios(start).Any()));
        if (starts.Length == 0)
            return NoRatio();
        if (!guard.Starts(starts, setting.Study.Seed).Succeeds(out var powerful, out var error))
            return error;

        var aim = new PlanGoal(setting.Trials.Truths, setting.Unlisted(UnlistedSet.ForTuning, options));
        var trials = new TuningTrials(setting.Trials with { Truths = aim.Truths, Effort = FitEffort.Sketch }, Budget);
        var goal = aim.Against(trials.Next(PilotShare, designs: 1).Run(setting.Practice, Practice.Analysis, options));
        var weights = TemperedWeights.OfPractice(setting.Trials.Candidates.Length);
        Tuner TunerFor(TemperedWeights some) => new(trials, runnable, guard, goal, some.Analysis, options);
        var weigher = new WeightTuner(trials, goal, options);

        var start = TunerFor(weights).Choose(powerful);
        var design = start;
        for (var round = 0; round < Rounds; round++)
        {
            weights = weigher.Tune(design, weights, WeighingShare);
            design = TunerFor(weights).Tune(design, Generations) ?? design;
        }

        if (RatiosFor(design, start) is not [_, ..] ratios)
            return NoRatio();
        var ratio = ratios[TunerFor(weights).Simplest(Array.ConvertAll(ratios, setting.Allocated))];
        return new PlanChoice(ratio, WeightTuner.Rounded(weigher.Tune(setting.Allocated(ratio), weights, LastWeighingShare)));
    }

    /// <summary>Practice, the designs of the study, and equal groups at equal steps of the information.</summary>
    private IEnumerable<ExactDesign> Starts()
    {
        var given = Rivals.Of(setting.Trials).All.Select(rival => rival.Counts).Prepend(setting.Practice);
        var least = Math.Max(2, runnable.Rules.Wanted.Least);
        var spread = new[] { least, least + 1 }
            .Select(runnable.Grid.Thinned)
            .Select(arms => new ApproximateDesign(arms, Shares.Equal(arms.Length)));
        return given.Select(design => design.ToShares()).Concat(spread).SelectMany(runnable.Made);
    }

    /// <summary>The ratios to try, smallest block first. If none near the design can be given the power, one near the start may.</summary>
    private ExactDesign[] RatiosFor(ExactDesign design, ExactDesign start)
    {
        ExactDesign[] Powerful(ExactDesign near) =>
            ExactDesign.Distinct(
                NearestRatios(near).Take(Ratios).Select(ratio => guard.Repaired(ratio, setting.Allocated)).OfType<ExactDesign>()
            );
        return [.. (Powerful(design) is [_, ..] ratios ? ratios : Powerful(start)).OrderBy(ratio => ratio.Total)];
    }

    private IEnumerable<ExactDesign> NearestRatios(ExactDesign design) =>
        RandomisationRatio
            .Nearest(design.ToShares(), setting.Study.MaxBlock, runnable.Rules)
            .Where(ratio => runnable.Accepts(setting.Allocated(ratio)));

    private Problem NoRatio() =>
        new(
            "doses.max_block",
            $"no design in blocks of at most {setting.Study.MaxBlock} was found that keeps the study's constraints and any power, "
                + "and can fit every candidate"
        );
}
