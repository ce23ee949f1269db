using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>The values whose <see cref="TailAreas"/> lie between 2.5% and 97.5%, stretched if need be to hold the estimate.</summary>
internal sealed class TailAreaRule(TrialAnalyser analyser, TargetFunction target, ProfileEffort effort)
    : IntervalRule(analyser, target)
{
    private static readonly Analysis Smooth = Analysis.For(Estimator.SmoothAic, []);

    private readonly TailAreas areas = new(analyser.Fitter, analyser.IntervalWeights, effort, analyser.Trends);

    public override void Begin(CancellationToken cancellation) => areas.Begin(cancellation);

    /// <summary>This needs no limits, only the tail area at the value. A rejection is confirmed from every start.</summary>
    public override int[] CountCovering(double value, Analysis[] analyses, CancellationToken cancellation)
    {
        int[] trials = [.. Enumerable.Range(0, Analyser.Trials)];
        var values = new double[areas.Capacity];
        Array.Fill(values, Range is { } range ? Math.Clamp(Settling.Of(value), range.Low, range.High) : Settling.Of(value));
        areas.Forget();
        var area = areas.At(trials, values, StartChoice.Nearby, cancellation);
        bool IsRejected(int trial) => area[trial] is < Tail or > 1 - Tail;

        areas.At(Array.FindAll(trials, IsRejected), values, StartChoice.Everywhere, cancellation);

        bool IsCovered(int trial, Analysis analysis) =>
            !IsRejected(trial)
            || (
                area[trial] < Tail ? analysis.Average(Analyser.At(trial)) <= value : analysis.Average(Analyser.At(trial)) >= value
            );
        return Array.ConvertAll(analyses, analysis => trials.Count(trial => IsCovered(trial, analysis)));
    }

    public override TargetInterval?[][] Intervals(int trials, Analysis[] analyses, CancellationToken cancellation)
    {
        var lows = Limits(trials, Tail, cancellation);
        var highs = Limits(trials, 1 - Tail, cancellation);
        TargetInterval Of(int trial, Analysis analysis)
        {
            var estimate = analysis.Average(Analyser.At(trial));
            var low = estimate < lows[trial].Value ? lows[trial] with { Value = estimate } : lows[trial];
            var high = estimate > highs[trial].Value ? highs[trial] with { Value = estimate } : highs[trial];
            return new(analysis.Estimator, low, high);
        }

        return [.. Enumerable.Range(0, trials).Select(trial => Array.ConvertAll(analyses, analysis => Of(trial, analysis)))];
    }

    public override double? LowerLimit(CancellationToken cancellation) => Limits(trials: 1, 2 * Tail, cancellation)[0].Value;

    /// <summary>Where the tail area of each of the first trials equals a level.</summary>
    private Limit[] Limits(int trials, double level, CancellationToken cancellation)
    {
        int[] open = [.. Enumerable.Range(0, trials)];
        var searches = Array.ConvertAll(open, trial => new LimitSearch(AxisOf(Analyser.At(trial)), level, effort));
        var values = new double[areas.Capacity];
        areas.Forget();
        while (open.Length > 0)
        {
            // The dearer searches wait until all the others have come that far, so that they fill a batch.
            var choice = Array.Exists(open, trial => searches[trial].Starts == StartChoice.Nearby)
                ? StartChoice.Nearby
                : StartChoice.Everywhere;
            var due = Array.FindAll(open, trial => searches[trial].Starts == choice);
            foreach (var trial in due)
                values[trial] = searches[trial].Next;
            var area = areas.At(due, values, choice, cancellation);
            foreach (var trial in due)
                searches[trial].Take(area[trial], areas.IsStoppedByBound(trial));
            open = Array.FindAll(open, trial => searches[trial].Result is null);
        }

        return [.. searches.Select((search, trial) => level < 0.5 ? OpenIfUnseen(search.Result!, trial) : search.Result!)];
    }

    /// <summary>Below the first active dose the data cannot follow a curve, so a limit there that the ED50's bound has set is none.</summary>
    private Limit OpenIfUnseen(Limit lower, int trial)
    {
        if (Range is not { } range || !Analyser.Fitter.Candidates[0].Model.Methods.HandlesAwkwardData)
            return lower;
        var isUnseen = !Array.Exists(Analyser.Fitter.Likelihood.Data.Doses, dose => dose > range.Low && dose <= lower.Value);
        return isUnseen && areas.HasLeastHalfDose(trial) ? new(range.Low, IsOpen: true) : lower;
    }

    private TargetAxis AxisOf(TrialEstimates trial)
    {
        var estimate = Smooth.Average(trial);
        var error = Smooth.StandardError(trial, estimate);
        return Range is { } range
            ? TargetAxis.OfDose(range, Analyser.Fitter.Likelihood.Data.Doses, estimate, error)
            : TargetAxis.OfNumber(estimate, error, Analyser.Fitter.Candidates[0].Model.Methods);
    }
}
