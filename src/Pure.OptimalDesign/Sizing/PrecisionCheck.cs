using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Trials;

namespace Pure.OptimalDesign.Sizing;

/// <summary>Simulates a size that large-sample theory gave for a precision, and looks for a larger one if it falls short.</summary>
/// <param name="plan">The study and its prior, at any n.</param>
/// <param name="setting">Its trials, at any n.</param>
/// <param name="request">The precision and the dropout.</param>
/// <param name="options">Threads and cancellation.</param>
internal sealed class PrecisionCheck(Plan plan, TrialSetting setting, SizeRequest request, RunOptions options)
{
    /// <summary>For one size, in the units of <see cref="TrialSetting.CostOfTrial"/>: about a sixth of a second on two cores.</summary>
    private const double Budget = 300_000;

    /// <summary>The trials for one size, which fix a root mean squared error to between 0.5% and 2% where errors are normal.</summary>
    private const int MostTrials = 20_000,
        LeastTrials = 1_000;

    /// <summary>Wild estimates inflate a standard error, so it excuses no more than this share of the goal.</summary>
    private const double MostExcused = 0.05;

    /// <summary>A larger size is sought to this share of n, which is about its Monte Carlo error.</summary>
    private const double Resolution = 0.02;

    /// <summary>It is sought up to so many times n.</summary>
    public const int MostGrowth = 50;

    public SimulatedPrecision Run(ExactDesign counts, Allocation allocate, SizeGoals goals)
    {
        var goal = goals.Precision!.Rmse;
        var trials = Math.Clamp(Budget / setting.CostOfTrial(counts.Doses.Count), LeastTrials, MostTrials);
        var runs = Math.Max(2, Blocks.Count((int)trials, setting.Truths.Length));
        var score = Score(counts, runs);
        var standardError = score.Mse > 0 ? score.MseStandardError / (2 * score.RootMse) : 0;
        var isConfirmed = score.RootMse <= goal + Math.Min(2 * standardError, MostExcused * goal);

        bool IsEnough(int n) => allocate(n) is { } larger && Score(larger, runs).RootMse <= goal && goals.AreMetBy(larger);
        var step = (int)Math.Ceiling(Resolution * counts.Total);
        var enough =
            isConfirmed ? counts
            : LeastSize.Above(counts.Total, step, MostGrowth * counts.Total, IsEnough) is { } n ? allocate(n)
            : null;
        return new()
        {
            Rmse = score.RootMse,
            RmseStandardError = standardError,
            IsConfirmed = isConfirmed,
            Enough = enough.AsOption(),
            Randomised = enough is null ? null : request.Randomised(enough.Total),
            Power = enough is null ? null : goals.Test?.PowerOf(enough),
            Runs = runs,
            Score = score,
        };
    }

    private ScoredDesign Score(ExactDesign design, int runs)
    {
        var sized = plan with { Objective = plan.Objective.WithSampleSize(design.Total) };
        var contest = new Contest(setting with { Experiment = sized.Experiment }, FirstTrial: 0, runs);
        var analysis = OwnAnalysis.Of(sized, design, options);
        var own = contest.Run(design, analysis, options);

        // The plain design is needed only once a trial has failed.
        var plain = Array.Exists(own.Tallies, tally => tally.Failed > 0) ? PlainDesign.Of(contest.Setting) : null;
        return own.Scored(
            "",
            Scoring.Against(plain is null ? null : contest.Run(plain, analysis, options).Tallies, setting.Truths)
        );
    }
}
