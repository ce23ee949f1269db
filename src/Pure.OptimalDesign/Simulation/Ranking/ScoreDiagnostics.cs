using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Simulation.Ranking;

/// <summary>What a reader must know about simulated errors before ranking designs by them.</summary>
internal static class ScoreDiagnostics
{
    /// <summary>Below this share, trials without an estimate add less than a tenth of the plain design's error.</summary>
    private const double ManyFailures = 0.01;

    /// <summary>A warning for each design that needs one, about the first of its estimators that does.</summary>
    public static IEnumerable<Notice> Of(ScoredDesign[] scores) =>
        scores
            .Where(score => score.IsDominated)
            .DistinctBy(score => score.Name)
            .Select(OfWildEstimates)
            .Concat(scores.Where(score => score.FailedShare >= ManyFailures).DistinctBy(score => score.Name).Select(OfFailures));

    private static Notice OfWildEstimates(ScoredDesign score) =>
        SimulationNotices.WildEstimates(score.Name, score.Mse, score.MedianError.IfNone(0), score.Percentile90Error.IfNone(0));

    private static Notice OfFailures(ScoredDesign score) =>
        SimulationNotices.ManyFailures(score.Name, score.FailedShare, Scoring.FailureCost);
}
