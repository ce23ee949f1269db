using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>One candidate's part in an <see cref="AveragedCurve"/>.</summary>
/// <param name="Curve">Its fitted curve.</param>
/// <param name="InCurve">Its weight in the curve.</param>
/// <param name="InLimits">Its weight in the limits.</param>
/// <param name="HalfWidth">Half the width of its own 95% interval for a quantity, by the delta method; NaN if it has none.</param>
internal sealed record CurvePart(ModelCurve Curve, double InCurve, double InLimits, Func<Dual, double> HalfWidth);

/// <summary>
/// The candidates' average curve, with pointwise 95% limits from their averaged Wald tail areas (Turek and Fletcher 2012). A
/// curve within the data is nearly linear in its parameters, so it needs no profile.
/// </summary>
/// <param name="parts">The candidates.</param>
/// <param name="baseline">If the data are differences from this dose, the curve is η(x) − η(baseline), and no mean is known.</param>
internal sealed class AveragedCurve(CurvePart[] parts, Arm? baseline = null)
{
    /// <summary>A candidate with less weight moves no limit that is printed.</summary>
    private const double NegligibleWeight = 1e-5;

    private static readonly double Deviate = Special.NormalQuantile(1 - IntervalRule.Tail);

    /// <summary>The mean response. Its limits are found on the scale of the link, so that they are possible means.</summary>
    public Banded MeanAt(Arm arm)
    {
        if (baseline is { } from)
            return EffectAt(arm, from);
        var responses = ResponsesAt(arm);
        var model = parts[0].Curve.Model;
        double MeanOf(double curve) =>
            Math.Clamp(model.Link.Inverse(curve).Mean, model.Family.Means.Low, model.Family.Means.High);
        var ofLink = LimitsOf(Array.ConvertAll(responses, response => response.Curve));
        return Holding(
            Array.ConvertAll(responses, response => response.Mean),
            ofLink is null ? null : new(MeanOf(ofLink.Low), MeanOf(ofLink.High))
        );
    }

    /// <summary>The difference in the mean response from that at another dose.</summary>
    public Banded EffectAt(Arm arm, Arm from)
    {
        var baselines = ResponsesAt(from);
        Dual[] effects = [.. ResponsesAt(arm).Select((response, s) => Shown(response) - Shown(baselines[s]))];
        return Holding(effects, LimitsOf(effects));
    }

    /// <summary>One candidate's own curve, on the same scale.</summary>
    public double OfCandidate(int s, Arm arm)
    {
        var curve = parts[s].Curve;
        return Shown(curve.At(arm)).Value - (baseline is { } from ? Shown(curve.At(from)).Value : 0);
    }

    private Dual Shown(Response response) => baseline is null ? response.Mean : response.Curve;

    private Response[] ResponsesAt(Arm arm) =>
        Array.ConvertAll(parts, part => Response.At(part.Curve.Model, Response.Variables(part.Curve.Values), arm));

    /// <summary>The average, with its limits stretched to hold it, since fixed weights may differ from those of the limits.</summary>
    private Banded Holding(Dual[] values, Interval? limits)
    {
        var average = parts.Select((part, s) => part.InCurve > 0 ? part.InCurve * values[s].Value : 0).Sum();
        var hasLimits = limits is not null && double.IsFinite(limits.Width);
        return new(average, hasLimits ? new(Math.Min(limits!.Low, average), Math.Max(limits.High, average)) : null);
    }

    /// <summary>Where the widest candidates have no standard errors, those of the curve stand in for them.</summary>
    private Interval? LimitsOf(Dual[] values) =>
        LimitsOf(values, part => part.InLimits) ?? LimitsOf(values, part => part.InCurve);

    /// <summary>Candidates without a standard error are left out; null if that leaves none.</summary>
    private Interval? LimitsOf(Dual[] values, Func<CurvePart, double> weightOf)
    {
        Wald[] walds =
        [
            .. from s in Enumerable.Range(0, parts.Length)
            where weightOf(parts[s]) > NegligibleWeight
            let wald = new Wald(values[s].Value, parts[s].HalfWidth(values[s]), weightOf(parts[s]))
            where double.IsFinite(wald.Value + wald.HalfWidth)
            select wald,
        ];
        return walds.Length == 0 ? null : new(LimitOf(walds, side: -1), LimitOf(walds, side: 1));
    }

    /// <summary>A limit of the mixture lies among the candidates' own.</summary>
    private static double LimitOf(Wald[] walds, int side)
    {
        var own = Array.ConvertAll(walds, wald => wald.Value + (side * wald.HalfWidth));
        var level = Special.NormalCdf(side * Deviate) * walds.Sum(wald => wald.Weight);
        bool Reaches(double value) => value >= own.Max() || walds.Sum(wald => wald.Weight * wald.AreaBelow(value)) >= level;
        return Reaches(own.Min()) ? own.Min() : DoseScan.FirstCrossing([own.Min(), own.Max()], Reaches);
    }

    private sealed record Wald(double Value, double HalfWidth, double Weight)
    {
        public double AreaBelow(double value) => value == Value ? 0.5 : Special.NormalCdf(Deviate * (value - Value) / HalfWidth);
    }
}
