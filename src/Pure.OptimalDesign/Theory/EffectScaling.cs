using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Theory;

/// <summary>Shifts and scales the atoms of one curve to the study's <see cref="EffectSize"/>, through its linear parameters.</summary>
internal sealed class EffectScaling
{
    /// <summary>A departure below this share of the curve's height is rounding.</summary>
    private const double Flat = 1e-12;

    /// <summary>The scaled curve must meet the effect to this share, or else its linear parameters are not its shift and scale.</summary>
    private const double Met = 1e-8;

    private readonly TargetFunction curve;
    private readonly EffectSize effect;
    private readonly int[] linear;

    /// <summary>The linear parameter that moves the curve equally at all doses; −1 if there is none.</summary>
    private readonly int baseline;

    public EffectScaling(ResponseModel model, Interval range, EffectSize effect)
    {
        var terms = new ModelTerms(model);
        curve = new(new Prediction(range.Low), model, range, Formula: null);
        this.effect = effect;
        linear = terms.LinearParameters([.. Enumerable.Range(0, model.Order)]);
        baseline = linear.FirstOrDefault(j => terms.DoseSlope(terms.Derivative(terms.Curve, j)).IsZero, -1);
    }

    /// <summary>The effect that an atom of the study's prior has, on the effect's own scale, before it is scaled.</summary>
    public double SizeOf(PriorAtom atom) => effect.MaxPrior is null ? effect.Max : atom.Deviation[0];

    /// <summary>The same of a curve that has been scaled.</summary>
    public double SizeOf(double[] values)
    {
        var scaled = new LiteralCurve(curve, values);
        double OnScale(double eta) => effect.Scale == TargetScale.Response ? curve.Model.Link.Inverse(eta).Mean : eta;
        return OnScale(scaled.Peak().Height.Value) - OnScale(scaled.At(curve.Range.Low).Value);
    }

    public Either<Error, PriorAtom> Of(PriorAtom atom) => Of(atom, effect.OnLink(curve.Model, SizeOf(atom)));

    /// <summary>An atom with this η at the lowest dose, and this largest departure from it.</summary>
    public Either<Error, PriorAtom> Of(PriorAtom atom, (double Placebo, double Max) wanted)
    {
        var values = atom.Parameters.ToArray();
        var shape = new LiteralCurve(curve, values);
        var peak = shape.Peak();
        var placebo = shape.At(curve.Range.Low).Value;
        var departure = peak.Height.Value - placebo;
        if (!double.IsFinite(departure))
            return Refusal(values, "it is undefined or infinite within the range");
        if (!(Math.Abs(departure) > Flat * Math.Abs(placebo)))
            return Refusal(values, "it is flat");

        double[] scaled =
        [
            .. values.Select((value, j) => Array.IndexOf(linear, j) >= 0 ? value * wanted.Max / departure : value),
        ];
        if (baseline >= 0)
        {
            scaled[baseline] = 0;
            var rest = new LiteralCurve(curve, scaled).At(curve.Range.Low);
            scaled[baseline] = (wanted.Placebo - rest.Value) / rest.Slope(baseline);
        }

        var result = new LiteralCurve(curve, scaled);
        bool IsAt(double dose, double height) =>
            Math.Abs(result.At(dose).Value - height) <= Met * (Math.Abs(wanted.Placebo) + Math.Abs(wanted.Max));
        return IsAt(curve.Range.Low, wanted.Placebo) && IsAt(peak.Dose, wanted.Placebo + wanted.Max)
            ? new PriorAtom(new(scaled), Arr<double>.Empty, atom.Weight, atom.Curve)
            : Refusal(values, "it has no parameters that merely shift and stretch it; write it as e0 + emax * shape");
    }

    private Problem Refusal(double[] values, string cause) =>
        new(curve.Model.PriorKey, $"{curve.Model.Describe(values)} cannot be scaled to [effect]: {cause}");
}
