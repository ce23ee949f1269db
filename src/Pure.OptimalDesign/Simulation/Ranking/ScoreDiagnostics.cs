using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Simulation.Trials;

namespace Pure.OptimalDesign.Simulation.Ranking;

/// <summary>What a reader must know about simulated errors before ranking designs by them.</summary>
internal static class ScoreDiagnostics
{
    /// <summary>A 95% interval that covers less misses half again as often as it should.</summary>
    public const double LeastCoverage = 0.925;

    /// <summary>Below this share, trials without an estimate add less than a tenth of the plain design's error.</summary>
    private const double ManyFailures = 0.01;

    /// <summary>A warning for each design that needs one, about the first of its estimators that does.</summary>
    public static IEnumerable<Notice> Of(ScoredDesign[] scores) =>
        scores
            .Where(score => score.IsDominated)
            .DistinctBy(score => score.Name)
            .Select(OfWildEstimates)
            .Concat(scores.Where(score => score.FailedShare >= ManyFailures).DistinctBy(score => score.Name).Select(OfFailures));

    /// <summary>A warning if some true target dose lies below every active dose, where only the curves' forms can place it.</summary>
    public static IEnumerable<Notice> OfLowTargets(ExactDesign design, TrialSetting setting)
    {
        var placebo = setting.Rules.Supply.Lowest;
        var lowest = design
            .With(setting.Experiment.Space.Allocated)
            .Arms.Where(arm => arm == setting.Experiment.Space.Region.OnLine(arm.Dose))
            .Select(arm => arm.Dose)
            .FirstOrDefault(dose => dose > placebo, placebo);
        double[] below = [.. setting.Truths.Select(truth => truth.Target).Where(target => target < lowest)];
        if (setting.Study.Target!.IsDose && below.Length > 0)
            yield return SimulationNotices.TargetBelowDoses(lowest, below.Min(), below.Length, setting.Truths.Length);
    }

    /// <summary>A warning if practice, on the same trials, is clearly better than a design with its study's estimator.</summary>
    public static IEnumerable<Notice> OfPractice(string name, Entrant own, Entrant? practice, Scoring scoring)
    {
        if (practice is not null && Contest.IsClearlyWorse(own, practice, scoring))
            yield return PracticeNotices.Better(name, own.Loss(scoring), practice.Loss(scoring));
    }

    private static Notice OfWildEstimates(ScoredDesign score) =>
        SimulationNotices.WildEstimates(score.Name, score.Mse, score.MedianError.IfNone(0), score.Percentile90Error.IfNone(0));

    private static Notice OfFailures(ScoredDesign score) =>
        SimulationNotices.ManyFailures(score.Name, score.FailedShare, Scoring.FailureCost);
}
