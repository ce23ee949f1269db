using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Theory;

/// <summary>A model's curve at values of its parameters, differentiated by dual numbers.</summary>
internal sealed class LiteralCurve(TargetFunction target, double[] values) : ICurve
{
    private readonly Dual[] variables = Response.Variables(values);

    public Interval Range => target.Range;

    public Dual At(double dose) => Response.CurveAt(target.Model, variables, dose);

    /// <summary>Differentiated under the integral sign.</summary>
    public Dual Integral(Interval over)
    {
        double[] Components(double dose)
        {
            var eta = At(dose);
            return [eta.Value, .. Enumerable.Range(0, values.Length).Select(eta.Slope)];
        }

        var edges = Grids.Merge(
            Grids.Graded(over.Low, over.High, steps: 4, halvings: 4),
            KinkScan.Of(target.Model, values, over)
        );
        var integral = AdaptiveIntegral.Of(Components, edges);
        return new(integral[0], integral[1..]);
    }

    /// <summary>Differentiated implicitly: the root of gap(x, θ) = 0 moves by −∂gap/∂θ over ∂η/∂x.</summary>
    public Dual FirstDoseWith(Dual effect)
    {
        var constants = Response.Constants(values);
        Dual Eta(Dual dose) => Response.CurveAt(target.Model, constants, dose);
        var baseline = Eta(Range.Low).Value;
        if (!(Math.Abs(effect.Value) > TargetRecipe.Crossing.LeastEffect * Math.Abs(baseline)))
            return double.NaN;

        var root = DoseScan.FirstCrossing(
            DoseScan.CrossingGrid(target),
            dose => (Eta(dose).Value - baseline) / effect.Value >= 1
        );
        if (double.IsNaN(root))
            return double.NaN;
        var gap = At(root) - At(Range.Low) - effect;
        var slope = Eta(Dual.Variable(root, 0, 1)).Slope(0);
        return gap.Through(root, -1 / slope);
    }

    public Dual OwnFormula() => Dual.Evaluate(target.Formula!, name => variables[target.Model.IndexOf(name)]);
}
