using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>The data at one dose, on the scale on which a fit shows its curve.</summary>
/// <param name="Arm">The arm.</param>
/// <param name="Subjects">The subjects there; 0 for an estimate from another model.</param>
/// <param name="Value">Their mean, or the estimate.</param>
/// <param name="StandardError">Its standard error; 0 for a single response.</param>
internal sealed record ObservedPoint(Arm Arm, long Subjects, double Value, double StandardError)
{
    /// <summary>More groups than are worth showing are joined into so many.</summary>
    public const int Bins = 50;

    /// <summary>A point for each dose, unless there are more than <paramref name="most"/>.</summary>
    public static ObservedPoint[] Of(Observations data, ResponseModel model, int most)
    {
        if (data.Estimates is { } estimates)
            return [.. estimates.Arms.Select((_, i) => OfEstimate(data, estimates, model, i))];
        var groups = data.Groups.Groups > most && model.Factors.IsEmpty ? data.Groups.Binned(Bins) : data.Groups;
        var sizes = groups.Counts is null ? groups.Sizes : data.Sizes;
        double ErrorOf(int i) =>
            groups.Counts is null
                ? groups.StandardError(model.Family, i)
                : Math.Sqrt(groups.Means[i] / (data.Saturated?.Groups ?? groups).Sizes[i]);
        return
        [
            .. groups.Arms.Select((arm, i) => new ObservedPoint(arm, (long)Math.Round(sizes[i]), groups.Means[i], ErrorOf(i))),
        ];
    }

    /// <summary>An estimate goes to the scale of the response by the delta method. A difference cannot, and stays as it is.</summary>
    private static ObservedPoint OfEstimate(Observations data, GroupEstimates estimates, ResponseModel model, int i)
    {
        var subjects = (long)(data.Adjustment?.Sizes[i] ?? 0);
        var error = Math.Sqrt(estimates.Covariance[i, i]);
        if (estimates.Baseline is not null)
            return new(estimates.Arms[i], subjects, estimates.Values[i], error);
        var response = model.Link.Inverse(estimates.Values[i]);
        return new(estimates.Arms[i], subjects, response.Mean, response.Slope * error);
    }
}
