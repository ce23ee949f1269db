namespace Pure.OptimalDesign.Simulation;

/// <summary>What a reader must know about simulated errors before ranking designs by them.</summary>
internal static class ScoreWarnings
{
    /// <summary>Below this share, trials without an estimate add less than a tenth of the plain design's error.</summary>
    private const double ManyFailures = 0.01;

    /// <summary>A warning for each design that needs one, about the first of its estimators that does.</summary>
    public static IEnumerable<string> Of(ScoredDesign[] scores) =>
        scores
            .Where(score => score.IsDominated)
            .DistinctBy(score => score.Name)
            .Select(OfWildEstimates)
            .Concat(scores.Where(score => score.FailedShare >= ManyFailures).DistinctBy(score => score.Name).Select(OfFailures));

    private static string OfWildEstimates(ScoredDesign score) =>
        $"A few trials with wild estimates make most of the mean squared error of the design {Words.Quote(score.Name)} "
        + $"({Words.Number(score.Mse, 3)}), so its true value may be much higher or lower. The median absolute error is "
        + $"{Words.Number(score.MedianError.IfNone(0), 3)}, and the 90th percentile {Words.Number(score.Percentile90Error.IfNone(0), 3)}. "
        + "Tighter [bounds] prevent such estimates.";

    private static string OfFailures(ScoredDesign score) =>
        $"The design {Words.Quote(score.Name)} gives no estimate in {Words.Percent(score.FailedShare)} of the simulated trials. "
        + $"Where designs are ranked, each of those costs {Scoring.FailureCost} times the plain design's mean squared error.";
}
