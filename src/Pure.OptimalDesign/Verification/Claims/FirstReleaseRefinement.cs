using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Trials;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>
/// The comparison behind a result of refine that names no method. A trial without an estimate cost ten times the start's
/// mean squared error under its truth, and the start was kept unless the gain exceeded twice its standard error.
/// </summary>
internal sealed class FirstReleaseRefinement(TrialSetting setting, Analysis analysis, RunOptions options)
{
    /// <summary>The block of trials from which that mean squared error came.</summary>
    private const long PilotTrials = (1L << 41) - TrialRunner.BlockSize;

    /// <summary>The fresh trials for each truth and run of the study; beyond eight truths they were shared out.</summary>
    private const int FreshRunsPerRun = 20,
        MostTruths = 8;

    public Refinement Compare(Plan plan, ExactDesign start, ExactDesign tuned)
    {
        var truths = setting.Truths;
        var before = new TrialRunner(setting, start);
        var after = new TrialRunner(setting, tuned);
        Scoring[] scorings = [.. truths.Select((_, t) => ScoringOf(before, t))];
        var losses = Array.ConvertAll(truths, _ => new Moments());
        var savings = Array.ConvertAll(truths, _ => new Moments());
        var runs = (int)
            Math.Clamp(
                (long)FreshRunsPerRun * setting.Study.Runs * MostTruths / Math.Max(MostTruths, truths.Length),
                2,
                Limits.Runs
            );
        foreach (
            var (t, errors) in Waves.Run(Array.ConvertAll(truths, _ => runs), FreshTrials.First, options, ranges =>
                ranges.Select(range => Errors(before, range).Zip(Errors(after, range)))
            )
        )
        {
            foreach (var (ofStart, ofTuned) in errors)
            {
                losses[t].Add(scorings[t].Loss(ofStart));
                savings[t].Add(scorings[t].Loss(ofStart) - scorings[t].Loss(ofTuned));
            }
        }

        var startMse = Math.Max(truths.Select((truth, t) => truth.Weight * losses[t].Mean).Sum(), double.Epsilon);
        var result = new Refinement(setting.Study, start, tuned)
        {
            StartMse = startMse,
            TunedMse = startMse - truths.Select((truth, t) => truth.Weight * savings[t].Mean).Sum(),
            GainStandardError = Math.Sqrt(
                truths.Select((truth, t) => Math.Pow(truth.Weight * savings[t].StandardError / startMse, 2)).Sum()
            ),
            TargetAbsent = plan.Absent.Share,
            FreshRuns = runs,
            Truths = new(truths),
            Analysis = analysis,
        };
        var isImproved = new Difference(result.Gain, result.GainStandardError).IsClear;
        return result with { IsImproved = isImproved, Design = isImproved ? tuned : start };
    }

    private Scoring ScoringOf(TrialRunner start, int truth)
    {
        var errors = Errors(start, new(truth, PilotTrials, TrialRunner.BlockSize)).Where(double.IsFinite);
        return new(
            setting.Truths,
            Scoring.FailureCost * errors.DefaultIfEmpty(setting.Truths[truth].Target).Average(error => error * error)
        );
    }

    private double[] Errors(TrialRunner runner, TrialRange range) =>
        runner.Run(range, [analysis], options.Cancellation).Errors[0];
}
