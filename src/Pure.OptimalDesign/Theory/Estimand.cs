using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Theory;

/// <summary>The target μ(θ, γ) of a study, and its gradient.</summary>
public static class Estimand
{
    /// <summary>μ(θ, γ), such as the area (2.8) or the effective dose (2.9).</summary>
    public static Either<Error, double> Value(Study study, IEnumerable<double> parameters) =>
        Of(study, [.. parameters]).Map(target => target.Value);

    /// <summary>c = ∂μ/∂(θ, γ), equation (2.12) in the wide model.</summary>
    public static Either<Error, Vector<double>> Gradient(Study study, IEnumerable<double> parameters) =>
        Of(study, [.. parameters]).Map(target => Vector<double>.Build.Dense(study.Model.Order, target.Slope));

    /// <summary>The doses at which to look for a first crossing; a monotone curve needs few.</summary>
    internal static double[] CrossingGrid(Study study) =>
        Quadrature.Graded(
            study.Space.Range.Low,
            study.Space.Range.High,
            study.Model.IsMonotone ? 4 : 256,
            study.Model.IsMonotone ? 4 : 24
        );

    /// <summary>A target that is a dose is found from differences η(x) − η(a), which lose digits to a large baseline.</summary>
    internal static double BaselineOverEffect(Study study, double[] values)
    {
        double Curve(double dose) => Response.CurveAt(study.Model, Response.Constants(values), dose).Value;
        var range = study.Space.Range;
        return Math.Abs(
            study.Definition.Target switch
            {
                EffectiveDose ed => Curve(range.Low)
                    / (Math.Min(ed.Alpha, 1 - ed.Alpha) * (Curve(range.High) - Curve(range.Low))),
                TargetDose dose => Curve(range.Low) / dose.Delta,
                _ => 0,
            }
        );
    }

    private static Either<Error, Dual> Of(Study study, double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, study.Model.Order);
        if (study.Definition.Target is not { } target || !study.HasDoses)
            return new Problem("target", "the study needs a target and doses");
        var (model, range, parameters) = (study.Model, study.Space.Range, Response.Variables(values));
        Dual Curve(double dose) => Response.CurveAt(model, parameters, dose);
        var mu = target switch
        {
            EffectiveDose ed => FirstCrossing(study, values, ed.Alpha * (Curve(range.High) - Curve(range.Low))),
            TargetDose dose => FirstCrossing(study, values, dose.Delta),
            AreaUnderCurve area => Integral(Curve, area.Over ?? range, model.Order),
            Prediction prediction => Curve(prediction.At),
            Effect effect => Curve(effect.At) - Curve(range.Low),
            _ => Dual.Evaluate(study.TargetFormula!, name => parameters[model.IndexOf(name)]),
        };
        return double.IsFinite(mu.Value) && Array.TrueForAll(mu.Gradient, double.IsFinite)
            ? mu
            : new Problem(
                "prior",
                $"at {model.Describe(values)}, the target does not exist: "
                    + target switch
                    {
                        EffectiveDose => "the curve is undefined, or has the same value at both ends of the range",
                        TargetDose dose => $"the effect never reaches {Words.Number(dose.Delta)} within {range.Text}",
                        _ => $"the {target.Label} or its derivative is undefined",
                    }
            );
    }

    /// <summary>The smallest x at which η(x) − η(a) reaches an effect, differentiated implicitly.</summary>
    private static Dual FirstCrossing(Study study, double[] values, Dual effect)
    {
        var (model, grid, constants) = (study.Model, CrossingGrid(study), Response.Constants(values));
        var baseline = Response.CurveAt(model, constants, grid[0]).Value;
        bool Reaches(double dose) => (Response.CurveAt(model, constants, dose).Value - baseline) / effect.Value >= 1;
        var first = Array.FindIndex(grid, Reaches);

        // An effect at the level of rounding is no effect.
        if (first < 1 || !(Math.Abs(effect.Value) > 1e-13 * Math.Abs(baseline)))
            return double.NaN;
        var (below, root) = (grid[first - 1], grid[first]);
        for (var middle = (below + root) / 2; middle > below && middle < root; middle = (below + root) / 2)
            (below, root) = Reaches(middle) ? (below, middle) : (middle, root);

        var parameters = Response.Variables(values);
        var gap = Response.CurveAt(model, parameters, root) - Response.CurveAt(model, parameters, grid[0]) - effect;
        var slope = Response.CurveAt(model, constants, Dual.Variable(root, 0, 1)).Slope(0);
        return gap.Through(root, -1 / slope);
    }

    /// <summary>Differentiated under the integral sign.</summary>
    private static Dual Integral(Func<double, Dual> curve, Interval over, int order)
    {
        double[] Components(double dose)
        {
            var eta = curve(dose);
            return [eta.Value, .. Enumerable.Range(0, order).Select(eta.Slope)];
        }

        var integral = AdaptiveIntegral.Of(Components, Quadrature.Graded(over.Low, over.High, 4, 4));
        return new(integral[0], integral[1..]);
    }
}
