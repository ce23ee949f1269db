using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Kernels;

/// <summary>The programs that compute a target. They are immutable, and shared by all threads.</summary>
internal sealed class TargetTapes
{
    public TargetTapes(TargetFunction function)
    {
        var order = function.Model.Order;
        var terms = new ModelTerms(function.Model);
        var curve = function.CurveIn(terms);
        var slope = terms.DoseSlope(curve);
        var summand = function.SummandIn(terms);
        Function = function;
        Summand = new([summand], order);
        CurveAndSlope = new([curve, slope], order);
        SummandAndDerivatives = new([summand, .. terms.Gradient(summand), slope], order);
        Piece = terms.Piece() is { IsZero: false } piece ? new([piece], order) : null;
    }

    public TargetFunction Function { get; }

    /// <summary>The target's curve f, or the target's own formula if it has one.</summary>
    public Tape Summand { get; }

    /// <summary>The summand and its gradient; then the curve's slope in the dose.</summary>
    public Tape SummandAndDerivatives { get; }

    /// <summary>The curve and its slope in the dose.</summary>
    public Tape CurveAndSlope { get; }

    /// <summary>See <see cref="ModelTerms.Piece"/>; null if the curve has no kink.</summary>
    public Tape? Piece { get; }
}
