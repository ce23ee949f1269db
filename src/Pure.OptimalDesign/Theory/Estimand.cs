using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Theory;

/// <summary>The target μ(θ, γ) of a study in its <see cref="Study.Model"/>, and its gradient.</summary>
public static class Estimand
{
    /// <summary>μ(θ, γ), such as the area (2.8) or the effective dose (2.9).</summary>
    public static Either<Error, double> Value(Study study, IEnumerable<double> parameters)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(parameters);
        return InStudy(study, [.. parameters]).Map(target => target.Value);
    }

    /// <summary>c = ∂μ/∂(θ, γ), equation (2.12) in the wide model.</summary>
    public static Either<Error, Vector<double>> Gradient(Study study, IEnumerable<double> parameters)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(parameters);
        return InStudy(study, [.. parameters]).Map(target => Vector<double>.Build.Dense(study.Model.Order, target.Slope));
    }

    /// <summary>μ with its gradient, or why it does not exist.</summary>
    internal static Either<Error, Dual> Of(TargetFunction function, double[] values)
    {
        var mu = function.Target.Of(new LiteralCurve(function, values));
        return double.IsFinite(mu.Value) && Array.TrueForAll(mu.Gradient, double.IsFinite)
            ? mu
            : new Problem(function.Model.PriorKey, WhyAbsent(function, values));
    }

    /// <summary>Whether the curve is defined and has no target, as for a drug that fails.</summary>
    internal static bool IsAbsent(TargetFunction function, double[] values) =>
        function.CanBeAbsent
        && HasCurve(function, values)
        && !double.IsFinite(function.Target.Of(new LiteralCurve(function, values)).Value);

    /// <summary>Whether η is defined at the ends of the range. At a it may be infinite, as log x is at 0.</summary>
    internal static bool HasCurve(TargetFunction function, double[] values)
    {
        double Eta(double dose) => Response.CurveAt(function.Model, Response.Constants(values), dose).Value;
        return !double.IsNaN(Eta(function.Range.Low)) && double.IsFinite(Eta(function.Range.High));
    }

    internal static string WhyAbsent(TargetFunction function, IEnumerable<double> values)
    {
        var curve = new LiteralCurve(function, [.. values]);
        var place = $"at {function.Model.Describe(values)}";
        if (!function.Target.IsDose)
            return $"{place}, the target does not exist: {function.Target.WhyAbsent(function.Range)}";
        var dose = function.Target.Of(curve).Value;
        if (double.IsFinite(dose))
            return $"{place}, the target is dose {Words.Number(dose, 4)}, where the curve is flat, as at its very peak. The least change "
                + "in the curve moves such a dose far or removes it, so no design can estimate it; choose a level that the curve passes";
        return double.IsInfinity(curve.At(function.Range.Low).Value)
            ? $"{place}, the target does not exist: the curve is infinite at dose {Words.Number(function.Range.Low)}; "
                + "under a link, target.scale = \"response\" reads the target from the mean response"
            : $"{place}, the target does not exist: {function.Target.WhyAbsent(function.Range)}";
    }

    /// <summary>A bound on the relative error that the target's own rounding leaves in a criterion.</summary>
    internal static double Rounding(TargetFunction function, double[] values) =>
        RoundingError.OfCrossing(Math.Abs(function.Target.BaselineOverEffect(new LiteralCurve(function, values))));

    private static Either<Error, Dual> InStudy(Study study, double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, study.Model.Order);
        return study.Wide.Target is { } function
            ? Of(function, values)
            : new Problem("target", "the study needs a target and doses");
    }
}
