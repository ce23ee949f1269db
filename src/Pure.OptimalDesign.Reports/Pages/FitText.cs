using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>What a fit found, in words and in its two main tables. A next stage shows the same of its first stage.</summary>
internal static class FitText
{
    /// <summary>A longer table of doses is of no use to a reader, and stays in the JSON.</summary>
    private const int MostRows = 60;

    /// <summary>The target with its interval; nothing if the study has no target.</summary>
    public static string Target(ModelFit fit)
    {
        if (fit.Study.Target is null)
            return "";
        var target = Parts.TargetInUnits(fit.Study);
        var headline = fit.Headline;
        var interval = headline.Interval.OrNull() is { } own ? Interval(fit, own) : null;
        var lower = headline.LowerLimit.IsSome
            ? $" Its one-sided 95% lower limit (BMDL) is {Number(fit, (double)headline.LowerLimit).Text}."
            : "";
        if (headline.Estimate.OrNull() is not { } estimate)
            return $"The data give no estimate of the {target}{(interval is null ? "" : $" ({interval})")}.{Outside(fit)}{AssumedTrend(fit)}{lower}";
        var among = fit.Study.Among == Among.Significant ? " among the significant curves" : "";
        var how = fit.Candidates.Count == 1 ? "" : $", by {Parts.Name(estimate.Estimator)}{among}";
        var value = Number(fit, estimate.Value).Text;
        return $"The estimated {target} is {(fit.Study.Target.IsDose ? fit.Study.InDoseUnits(value) : value)} ({interval ?? "no interval"}){how}.{lower}";
    }

    /// <summary>Where the best candidate puts a dose that it does not have within the range, unless that is above it.</summary>
    private static string Outside(ModelFit fit)
    {
        var best = fit.Candidates.ToArray().MinBy(candidate => candidate.Aic)!;
        var low = fit.Study.Space.Range.Low;
        return (best.Estimate.IsSome ? TargetSide.Above : best.Side) switch
        {
            TargetSide.Below when fit.Headline.Interval.OrNull()?.IsOpenAbove != true =>
                $" The fitted curve is past that response already at dose {Words.Number(low)}, so the target lies below the range.",
            TargetSide.Below or TargetSide.Unknown =>
                " The fitted curve stays on one side of that response, and the data leave open whether the target lies below the range or above it.",
            _ => "",
        };
    }

    private static string AssumedTrend(ModelFit fit) =>
        fit.Sides is { IsAssumed: true, Trend: not Trend.Unknown and var trend }
            ? $" That takes the response to {(trend == Trend.Rising ? "rise" : "fall")} with the dose, which these data do not show."
            : "";

    /// <summary>The direction and size of the largest effect at a dose of the data.</summary>
    public static string Effect(ModelFit fit)
    {
        var points = fit.Headline.Curve.ToArray();
        var largest = points
            .Where(point => double.IsFinite(point.Effect) && !point.Arm.IsComparator)
            .Reverse()
            .MaxBy(point => Math.Abs(point.Effect));
        if (fit.Data.Groups.Groups < 2 || largest is null || fit.Data.Groups.IsFlat)
            return "";
        var arms = new ArmText(fit.Study, Array.ConvertAll(points, point => point.Arm));
        var response = DataWords.Of(fit).Quantity;
        var change =
            $"From {arms.Named(fit.Data.Groups.Arms[0])} to {arms.Named(largest.Arm)}, "
            + $"the fitted {response} {(largest.Effect < 0 ? "falls" : "rises")} by {Words.Number(Math.Abs(largest.Effect), 3)}";
        if (largest.EffectLimits.OrNull() is not { } limits)
            return $"{change}.";
        var size = largest.Effect < 0 ? new Interval(-limits.High, -limits.Low) : limits;
        return $"{change} (95% interval {Words.Number(size.Low, 3)} to {Words.Number(size.High, 3)}){(limits.Contains(0) ? ", which could be chance" : "")}.";
    }

    public static Block[] Estimates(ModelFit fit)
    {
        AveragedEstimate? EstimateOf(Estimator estimator) =>
            Array.Find(fit.Estimates.ToArray(), one => one.Estimator == estimator);
        Estimator[] estimators = [.. Analysis.ReportedFor(fit.Study).Where(estimator => EstimateOf(estimator) is not null)];
        Cell End(TargetInterval? interval, bool isUpper) =>
            interval is null ? Cell.Missing
            : (isUpper ? interval.IsOpenAbove : interval.IsOpenBelow) ? "open"
            : Number(fit, isUpper ? interval.Limits.High : interval.Limits.Low);
        return estimators.Length == 0
            ? []
            :
            [
                Table.Of(
                    "Averaged estimates",
                    estimators,
                    ("Estimator", one => Parts.Name(one)),
                    ("Estimate", one => Number(fit, EstimateOf(one)!.Value)),
                    ("SE", one => Cell.Number(EstimateOf(one)!.StandardError, 3)),
                    ("95% from", one => End(fit.IntervalOf(one), isUpper: false)),
                    ("95% to", one => End(fit.IntervalOf(one), isUpper: true))
                ),
            ];
    }

    public static Block[] AtArms(ModelFit fit)
    {
        var points = fit.Headline.Curve.ToArray();
        var arms = new ArmText(fit.Study, Array.ConvertAll(points, point => point.Arm));
        if (points.Length > MostRows)
            return [new Paragraph($"The data have more than {MostRows} doses; --json gives the fitted curve at each.")];

        // Each row is given to the third digit of its own uncertainty, so that rounding error reads as 0.
        static Cell Rounded(FittedDose point, double? value) =>
            Cell.Part(value ?? double.NaN, point.MeanLimits.OrNull()?.Width ?? 0);
        Cell OfEffect(FittedDose point, double? value) =>
            fit.Data.Baseline is not null || point.Arm == fit.Data.Groups.Arms[0] ? Cell.Missing : Rounded(point, value);

        // Fitted differences are their own difference from the baseline.
        var areDifferences = fit.Data.Baseline is not null;
        var control = fit.Data.Groups.Arms[0].Dose == 0 ? "placebo" : "the lowest dose";
        return
        [
            Table.Of(
                "The curve at each dose",
                points,
                [
                    .. arms.Columns<FittedDose>(point => point.Arm),
                    ("n", point => fit.Data.AreSupplied ? Cell.Missing : Cell.Count(point.Subjects)),
                    (DataWords.Of(fit).Heading, point => Cell.Number(point.Observed)),
                    ("Fitted", point => Rounded(point, point.Mean)),
                    ("95% from", point => Rounded(point, point.MeanLimits.OrNull()?.Low)),
                    ("95% to", point => Rounded(point, point.MeanLimits.OrNull()?.High)),
                    ("Difference", point => OfEffect(point, point.Effect)),
                    ("from", point => OfEffect(point, point.EffectLimits.OrNull()?.Low)),
                    ("to", point => OfEffect(point, point.EffectLimits.OrNull()?.High)),
                ]
            ),
            new Paragraph(
                areDifferences
                    ? $"All values are differences from {control}, on the scale of the curve. The 95% limits hold for each dose by itself."
                    : "The means are on the scale of the response. The difference is that of the fitted mean from "
                        + $"{control}, with its 95% limits; they hold for each dose by itself."
            ),
        ];
    }

    private static string Interval(ModelFit fit, TargetInterval interval)
    {
        var isDose = fit.Study.Target!.IsDose;
        var low = Number(fit, interval.Limits.Low).Text;
        var high = Number(fit, interval.Limits.High).Text;
        return (interval.IsOpenBelow, interval.IsOpenAbove) switch
        {
            (false, false) => $"95% interval {low} to {high}",
            (true, false) => $"95% interval up to {high}, with no lower limit{(isDose ? " within the range" : "")}",
            (false, true) when isDose && interval.Limits.Width == 0 => "with 95% confidence, it is not reached within the range",
            (false, true) =>
                $"95% interval from {low}, with {(isDose ? "the upper limit not reached within the range" : "no upper limit")}",
            _ => $"the 95% interval is open on both sides{(isDose ? ": neither limit is reached within the range" : "")}",
        };
    }

    private static Cell Number(ModelFit fit, double value) =>
        Digits.Estimate(value, fit.Headline.Estimate.OrNull()?.StandardError ?? default);
}
