using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Integration;

namespace Pure.OptimalDesign.Theory;

/// <summary>The curve f of a target at values of its parameters, differentiated by dual numbers.</summary>
internal sealed class LiteralCurve(TargetFunction target, double[] values) : ICurve
{
    /// <summary>Heights that differ by less than this share of them are the same, with room for a formula's rounding.</summary>
    private const double SameHeight = 1e-12;

    /// <summary>A curve is far from its peak if it still has this share of its average slope so far.</summary>
    private const double ClearSlope = 1e-3;

    private readonly Dual[] variables = Response.Variables(values);
    private readonly CurveScan scan = new(target, values);

    public Interval Range => target.Range;

    public Dual At(double dose) => Curve(variables, dose);

    /// <summary>Differentiated under the integral sign.</summary>
    public Dual Integral(Interval over)
    {
        double[] Components(double dose)
        {
            var height = At(dose);
            return [height.Value, .. Enumerable.Range(0, values.Length).Select(height.Slope)];
        }

        var edges = Grids.Merge(
            Grids.Graded(over.Low, over.High, steps: 4, halvings: 4),
            KinkScan.Of(target.Model, values, over)
        );
        var integral = AdaptiveIntegral.Of(Components, edges);
        return new(integral[0], integral[1..]);
    }

    /// <summary>The furthest from f(a) of the curve's turns; or of the ends of its stretches, if the curve does not turn there.</summary>
    public CurvePoint Peak()
    {
        var baseline = scan.Height(Range.Low);
        double Departure(double dose) => Math.Abs(scan.Height(dose) - baseline);
        var furthest = Range.High;
        bool IsAsFar(double departure) =>
            departure >= Departure(furthest) - (SameHeight * (Departure(furthest) + Math.Abs(baseline)));

        CurvePoint? peak = null;
        foreach (
            var stretch in target.Model.IsMonotone
                ? []
                : scan.Stretches(Range.High, heights => IsAsFar((heights - baseline).Abs().High))
        )
        {
            if (Departure(stretch.High) > Departure(furthest))
                furthest = stretch.High;
            var turn = Turn(stretch, direction: Math.CopySign(1, scan.Height(stretch.High) - baseline));
            if (turn is not null && (peak is null || Departure(turn.Dose) > Departure(peak.Dose)))
                peak = turn;
        }

        return peak is not null && IsAsFar(Departure(peak.Dose)) ? peak : new(furthest, At(furthest));
    }

    /// <summary>
    /// Differentiated implicitly: the root of gap(x, θ) = 0 moves by −∂gap/∂θ over ∂f/∂x. Where the curve only touches the
    /// level, that is infinite.
    /// </summary>
    public Dual FirstDoseAt(Dual level, double upTo)
    {
        var baseline = scan.Height(Range.Low);
        var effect = level.Value - baseline;
        if (!(Math.Abs(effect) > TargetRecipe.Crossing.LeastEffect * Math.Min(Math.Abs(baseline), Math.Abs(level.Value))))
            return double.NaN;
        var direction = Math.Sign(effect);
        if (scan.FirstToReach(level.Value, direction, upTo) is not { } stretch)
            return double.NaN;

        var root = DoseScan.Narrow(stretch, dose => direction * (scan.Height(dose) - level.Value) >= 0).High;
        return (At(root) - level).Through(
            root,
            OnlyTouches(root, level.Value, baseline) ? double.PositiveInfinity : -1 / Slope(root)
        );
    }

    public Dual OwnFormula() => Dual.Evaluate(target.Formula!, name => variables[target.Model.IndexOf(name)]);

    /// <summary>Whether the curve turns back at a level: where its tangent is clearly beyond the level, the curve is not.</summary>
    private bool OnlyTouches(double root, double level, double baseline)
    {
        var slope = Slope(root);
        if (target.Model.IsMonotone || Math.Abs(slope) * (root - Range.Low) > ClearSlope * Math.Abs(level - baseline))
            return false;
        var margin = SameHeight * Math.Max(Math.Abs(baseline), Math.Abs(level));
        var further = root + (2 * margin / Math.Abs(slope));
        return Math.Sign(level - baseline) * (scan.Height(further) - level) < margin;
    }

    /// <summary>
    /// Where the curve stops moving in a direction within a stretch; null if it does not. A turn moves with the parameters,
    /// but to first order that does not change its height where the slope is 0 (the envelope theorem). At a corner the same
    /// holds for the mixture of its two sides whose slope is 0.
    /// </summary>
    private CurvePoint? Turn(Interval stretch, double direction)
    {
        double Ascent(double dose) => direction * Slope(dose);
        if (!(Ascent(stretch.Low) > 0) || Ascent(stretch.High) > 0)
            return null;
        var (before, after) = DoseScan.Narrow(stretch, dose => !(Ascent(dose) > 0));
        var share = Ascent(after) < 0 ? Ascent(after) / (Ascent(after) - Ascent(before)) : 0;
        return new(after, At(after) + (share * (At(before) - At(after))));
    }

    /// <summary>∂f/∂x.</summary>
    private double Slope(double dose) => Curve(Response.Constants(values), Dual.Variable(dose, 0, 1)).Slope(0);

    private Dual Curve(Dual[] parameters, Dual dose)
    {
        var eta = Response.CurveAt(target.Model, parameters, dose);
        if (target.Scale == TargetScale.Link)
            return eta;
        var link = target.Model.Link.Inverse(eta.Value);
        return eta.Through(link.Mean, link.Slope);
    }
}
