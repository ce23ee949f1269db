using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Theory;

/// <summary>The curve f of a target at values of its parameters, differentiated by dual numbers.</summary>
internal sealed class LiteralCurve(TargetFunction target, double[] values) : ICurve
{
    private readonly Dual[] variables = Response.Variables(values);
    private readonly Dual[] constants = Response.Constants(values);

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

    /// <summary>
    /// The peak moves with the parameters, but to first order that does not change its height where the slope is 0 (the
    /// envelope theorem). At a corner the same holds for the mixture of its two sides whose slope is 0.
    /// </summary>
    public CurvePoint Peak()
    {
        var grid = DoseScan.CrossingGrid(target);
        var baseline = Height(Range.Low);
        var furthest = Enumerable.Range(0, grid.Length).MaxBy(i => Math.Abs(Height(grid[i]) - baseline));
        var direction = Math.CopySign(1, Height(grid[furthest]) - baseline);
        double Ascent(double dose) => direction * Slope(dose);

        var start = Ascent(grid[furthest]) > 0 ? furthest : Math.Max(furthest - 1, 0);
        if (start == grid.Length - 1)
            return new(Range.High, At(Range.High));
        var (before, after) = DoseScan.Narrow(new(grid[start], grid[start + 1]), dose => !(Ascent(dose) > 0));
        var isTurning = Ascent(before) > 0 && Ascent(after) < 0;
        var share = isTurning ? Ascent(after) / (Ascent(after) - Ascent(before)) : 0;
        return new(after, At(after) + (share * (At(before) - At(after))));
    }

    /// <summary>Differentiated implicitly: the root of gap(x, θ) = 0 moves by −∂gap/∂θ over ∂f/∂x.</summary>
    public Dual FirstDoseAt(Dual level, double upTo)
    {
        var baseline = Height(Range.Low);
        var effect = level.Value - baseline;
        if (!(Math.Abs(effect) > TargetRecipe.Crossing.LeastEffect * Math.Min(Math.Abs(baseline), Math.Abs(level.Value))))
            return double.NaN;

        double[] grid = [.. DoseScan.CrossingGrid(target).Where(dose => dose < upTo), upTo];
        var crossing = DoseScan.FirstCrossing(grid, dose => Math.Sign(effect) * (Height(dose) - level.Value) >= 0);
        var isMetAtTop = Math.Abs(Height(Range.High) - level.Value) <= TargetRecipe.Crossing.TopSlack * Math.Abs(level.Value);
        var root = double.IsNaN(crossing) && isMetAtTop ? Range.High : crossing;
        return double.IsNaN(root) ? double.NaN : (At(root) - level).Through(root, -1 / Slope(root));
    }

    public Dual OwnFormula() => Dual.Evaluate(target.Formula!, name => variables[target.Model.IndexOf(name)]);

    private double Height(double dose) => Curve(constants, dose).Value;

    /// <summary>∂f/∂x.</summary>
    private double Slope(double dose) => Curve(constants, Dual.Variable(dose, 0, 1)).Slope(0);

    private Dual Curve(Dual[] parameters, Dual dose)
    {
        var eta = Response.CurveAt(target.Model, parameters, dose);
        if (target.Scale == TargetScale.Link)
            return eta;
        var link = target.Model.Link.Inverse(eta.Value);
        return eta.Through(link.Mean, link.Slope);
    }
}
