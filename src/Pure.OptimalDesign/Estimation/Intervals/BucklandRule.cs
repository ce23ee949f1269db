using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>The estimate plus or minus a quantile times <see cref="Analysis.StandardError"/>; for a dose, cut to the range.</summary>
internal sealed class BucklandRule(TrialAnalyser analyser, TargetFunction target) : IntervalRule(analyser, target)
{
    private readonly double quantile = analyser.Fitter.Likelihood.Quantile(
        analyser.Fitter.Candidates.Max(candidate => candidate.Free.Length)
    );

    public override int[] CountCovering(double value, Analysis[] analyses, CancellationToken cancellation)
    {
        var counts = new int[analyses.Length];
        for (var trial = 0; trial < Analyser.Trials; trial++)
        {
            var estimates = Analyser.At(trial);
            for (var a = 0; a < analyses.Length; a++)
            {
                var estimate = analyses[a].Average(estimates);
                if (Math.Abs(estimate - value) <= quantile * analyses[a].StandardError(estimates, estimate))
                    counts[a]++;
            }
        }

        return counts;
    }

    public override TargetInterval?[][] Intervals(int trials, Analysis[] analyses, CancellationToken cancellation) =>
        [
            .. Enumerable
                .Range(0, trials)
                .Select(trial => Array.ConvertAll(analyses, analysis => Of(Analyser.At(trial), analysis))),
        ];

    private TargetInterval? Of(TrialEstimates trial, Analysis analysis)
    {
        var estimate = analysis.Average(trial);
        var half = quantile * analysis.StandardError(trial, estimate);
        var possible = Range ?? new(double.MinValue, double.MaxValue);
        var low = new Limit(Math.Max(estimate - half, possible.Low), IsOpen: estimate - half < possible.Low);
        var high = new Limit(Math.Min(estimate + half, possible.High), IsOpen: estimate + half > possible.High);
        return double.IsFinite(half) ? new(analysis.Estimator, low, high) : null;
    }
}
