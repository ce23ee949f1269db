using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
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

    /// <summary>An interval for η with more than this half-width is far from normal: its group expects less than about one response.</summary>
    private const double WidestOnLink = 2;

    private static readonly double Deviate = Special.NormalQuantile(1 - IntervalRule.Tail);

    /// <summary>The size of the whole trial. Next to an edge, no mean is known better than from so many.</summary>
    public double Subjects { get; init; } = double.PositiveInfinity;

    private ResponseModel Model => parts[0].Curve.Model;

    /// <summary>Whether the link is infinite at an edge of the possible means, where the delta method then fails.</summary>
    private bool HasEdge =>
        baseline is null && Model is { IsCurveTheMean: false, Family: DiscreteFamily, Methods.HandlesAwkwardData: true };

    /// <summary>The mean response. Its limits are found on the scale of the link, so that they are possible means.</summary>
    public Banded MeanAt(Arm arm)
    {
        if (baseline is { } from)
            return EffectAt(arm, from);
        var responses = ResponsesAt(arm);
        var ofLink = LimitsOf(s => OnLinkScale(s, responses[s]));
        return Holding(
            Array.ConvertAll(responses, response => response.Mean),
            ofLink is null ? null : new(MeanOf(ofLink.Low), MeanOf(ofLink.High))
        );
    }

    /// <summary>The difference in the mean response from that at another dose.</summary>
    public Banded EffectAt(Arm arm, Arm from)
    {
        var responses = ResponsesAt(arm);
        var baselines = ResponsesAt(from);
        Dual[] effects = [.. responses.Select((response, s) => Shown(response) - Shown(baselines[s]))];
        return Holding(effects, LimitsOf(s => OfDifference(s, responses[s], baselines[s])));
    }

    /// <summary>Half the width of a candidate's interval for η at a dose; NaN if it has none.</summary>
    public double HalfWidthOnLinkScale(int s, Arm arm) => parts[s].HalfWidth(ResponsesAt(arm)[s].Curve);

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

    private double MeanOf(double curve) =>
        Math.Clamp(Model.Link.Inverse(curve).Mean, Model.Family.Means.Low, Model.Family.Means.High);

    private Spread Symmetric(int s, Dual value)
    {
        var half = parts[s].HalfWidth(value);
        return new(value.Value, half, half);
    }

    /// <summary>
    /// Next to an edge the interval is Wilson's (1927), for a group of the size that gives the fitted mean its variance. Its ends
    /// are the μ with (μ̂ − μ)² = c V(μ), where V(μ) = μ + bμ².
    /// </summary>
    private Spread OnLinkScale(int s, Response response)
    {
        var wald = Symmetric(s, response.Curve);
        if (!HasEdge || !(wald.Above > WidestOnLink))
            return wald;
        var mean = response.Mean.Value;
        var b = Model.Family.WorkingVariance(1) - 1;
        var c = double.MaxNumber(
            Math.Pow(parts[s].HalfWidth(response.Mean), 2) / response.Variance.Value,
            Deviate * Deviate / Subjects
        );
        var reach = mean + (c / 2) + Math.Sqrt(c * ((c / 4) + mean + (b * mean * mean)));
        var (low, high) = (Model.Link.Of(mean * mean / reach), Model.Link.Of(reach / (1 - (b * c))));

        // A limit that rounds to the edge is infinite on the scale of the link, where the wide symmetric one serves as well.
        double Side(double length) => length is > 0 and < double.PositiveInfinity ? length : wald.Above;
        return new(wald.Value, Side(wald.Value - low), Side(high - wald.Value));
    }

    /// <summary>
    /// Where the delta method fails for either mean, or leaves what is possible, the limits of the two means are combined by
    /// their correlation (Newcombe 1998; Zou and Donner 2008).
    /// </summary>
    private Spread OfDifference(int s, Response response, Response from)
    {
        var wald = Symmetric(s, Shown(response) - Shown(from));
        var room = baseline is null && Model.Methods.HandlesAwkwardData ? Model.Family.Means.Width : double.PositiveInfinity;
        bool IsNearEdge(Response one) => parts[s].HalfWidth(one.Curve) > WidestOnLink;
        Spread Possible(Spread spread) =>
            new(spread.Value, Math.Min(spread.Below, room + spread.Value), Math.Min(spread.Above, room - spread.Value));
        var isSound = !IsNearEdge(response) && !IsNearEdge(from) && !(Math.Abs(wald.Value) + wald.Above > room);
        var isSameDose = wald is { Value: 0, Above: 0 };
        if (!HasEdge || isSound || isSameDose)
            return Possible(wald);

        Spread OfMean(Response one)
        {
            var link = OnLinkScale(s, one);
            var mean = one.Mean.Value;
            return double.IsInfinity(link.Value)
                ? new(mean, 0, 0)
                : new(mean, mean - MeanOf(link.Value - link.Below), MeanOf(link.Value + link.Above) - mean);
        }

        var (own, other) = (OfMean(response), OfMean(from));
        var (first, second) = (parts[s].HalfWidth(response.Mean), parts[s].HalfWidth(from.Mean));
        var correlation =
            first * second > 0 ? ((first * first) + (second * second) - (wald.Above * wald.Above)) / (2 * first * second) : 0;
        double Combined(double a, double b) => Math.Sqrt(Math.Max(0, (a * a) + (b * b) - (2 * correlation * a * b)));
        var combined = new Spread(wald.Value, Combined(own.Below, other.Above), Combined(own.Above, other.Below));
        return Possible(combined.IsFinite ? combined : wald);
    }

    /// <summary>Where the widest candidates have no standard errors, those of the curve stand in for them.</summary>
    private Interval? LimitsOf(Func<int, Spread> spreadOf) =>
        LimitsOf(spreadOf, part => part.InLimits) ?? LimitsOf(spreadOf, part => part.InCurve);

    /// <summary>Candidates without a standard error are left out; null if that leaves none.</summary>
    private Interval? LimitsOf(Func<int, Spread> spreadOf, Func<CurvePart, double> weightOf)
    {
        (Spread Spread, double Weight)[] mixture =
        [
            .. from s in Enumerable.Range(0, parts.Length)
            where weightOf(parts[s]) > NegligibleWeight
            let spread = spreadOf(s)
            where spread.IsFinite
            select (spread, weightOf(parts[s])),
        ];
        return mixture.Length == 0 ? null : new(LimitOf(mixture, side: -1), LimitOf(mixture, side: 1));
    }

    /// <summary>A limit of the mixture lies among the candidates' own.</summary>
    private static double LimitOf((Spread Spread, double Weight)[] mixture, int side)
    {
        var own = Array.ConvertAll(mixture, part => part.Spread.Value + (side < 0 ? -part.Spread.Below : part.Spread.Above));
        var level = Special.NormalCdf(side * Deviate) * mixture.Sum(part => part.Weight);
        bool Reaches(double value) =>
            value >= own.Max() || mixture.Sum(part => part.Weight * part.Spread.AreaBelow(value)) >= level;
        return Reaches(own.Min()) ? own.Min() : DoseScan.FirstCrossing([own.Min(), own.Max()], Reaches);
    }

    /// <summary>A candidate's value, and how far its 95% limits lie on either side.</summary>
    private sealed record Spread(double Value, double Below, double Above)
    {
        public bool IsFinite => double.IsFinite(Value + Below + Above);

        public double AreaBelow(double value) =>
            value == Value ? 0.5 : Special.NormalCdf(Deviate * (value - Value) / (value < Value ? Below : Above));
    }
}
