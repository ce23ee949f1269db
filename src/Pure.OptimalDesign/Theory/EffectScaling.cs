using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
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

    private readonly ResponseModel model;

    private readonly Interval range;

    /// <summary>The curve along the dose at each setting of the factors; the first starts on placebo.</summary>
    private readonly TargetFunction[] lines;

    private readonly EffectSize effect;

    private readonly int[] linear;

    /// <summary>The linear parameter that moves the curve equally at all doses, once for each level that has its own.</summary>
    private readonly int[] baselines;

    public EffectScaling(ResponseModel model, Region region, EffectSize effect)
    {
        this.model = model;
        this.effect = effect;
        range = region.Range;
        lines = Array.ConvertAll(
            region.Settings,
            setting => new TargetFunction(new Prediction(range.Low), model.Along(setting), range, Formula: null)
        );
        linear = new ModelTerms(model).LinearParameters([
            .. Enumerable.Range(0, model.Order).Where(j => model.Names[j] != FactorSet.ComparatorMean),
        ]);

        var terms = new ModelTerms(lines[0].Model);
        bool IsBaseline(int j) => terms.Derivative(terms.Curve, j) is { IsZero: false } slope && terms.DoseSlope(slope).IsZero;
        var stem = linear.Where(IsBaseline).Select(j => model.StemOf(model.Names[j])).FirstOrDefault();
        baselines = Array.FindAll(linear, j => model.StemOf(model.Names[j]) == stem);
    }

    /// <summary>The effect that an atom of the study's prior has, on the effect's own scale, before it is scaled.</summary>
    public double SizeOf(PriorAtom atom) => effect.MaxPrior is null ? effect.Max : atom.Deviation[0];

    /// <summary>The same of a curve that has been scaled.</summary>
    public double SizeOf(double[] values)
    {
        double OnScale(double eta) => effect.Scale == TargetScale.Response ? model.Link.Inverse(eta).Mean : eta;
        return OnScale(Furthest(values).Point.Height.Value) - OnScale(Placebo(values).Value);
    }

    public Either<Error, PriorAtom> Of(PriorAtom atom) => Of(atom, effect.OnLink(model, SizeOf(atom)));

    /// <summary>An atom with this η at the lowest dose, and this largest departure from it.</summary>
    public Either<Error, PriorAtom> Of(PriorAtom atom, (double Placebo, double Max) wanted)
    {
        var values = atom.Parameters.ToArray();
        var (line, peak) = Furthest(values);
        var placebo = Placebo(values).Value;
        var departure = peak.Height.Value - placebo;
        if (!double.IsFinite(departure))
            return Refusal(values, "it is undefined or infinite within the range");
        if (!(Math.Abs(departure) > Flat * Math.Abs(placebo)))
            return Refusal(values, "it is flat");

        double[] scaled =
        [
            .. values.Select((value, j) => Array.IndexOf(linear, j) >= 0 ? value * wanted.Max / departure : value),
        ];
        foreach (var j in baselines)
            scaled[j] = 0;
        var rest = Placebo(scaled);
        foreach (var j in baselines)
            scaled[j] = (wanted.Placebo - rest.Value) / baselines.Sum(rest.Slope);

        bool IsAt(Dual found, double height) =>
            Math.Abs(found.Value - height) <= Met * (Math.Abs(wanted.Placebo) + Math.Abs(wanted.Max));
        return
            IsAt(Placebo(scaled), wanted.Placebo)
            && IsAt(new LiteralCurve(line, scaled).At(peak.Dose), wanted.Placebo + wanted.Max)
            ? new PriorAtom(new(scaled), Arr<double>.Empty, atom.Weight, atom.Curve)
            : Refusal(values, "it has no parameters that merely shift and stretch it; write it as e0 + emax * shape");
    }

    private Dual Placebo(double[] values) => new LiteralCurve(lines[0], values).At(range.Low);

    /// <summary>The arm in which the curve is furthest from placebo. A line may have that at its start.</summary>
    private Extreme Furthest(double[] values)
    {
        var placebo = Placebo(values).Value;
        var peaks = lines.Select(line => new Extreme(line, new LiteralCurve(line, values).Peak()));
        var starts = lines[1..].Select(line => new Extreme(line, new(range.Low, new LiteralCurve(line, values).At(range.Low))));
        return peaks.Concat(starts).MaxBy(one => Math.Abs(one.Point.Height.Value - placebo))!;
    }

    private Problem Refusal(double[] values, string cause) =>
        new(model.PriorKey, $"{model.Describe(values)} cannot be scaled to [effect]: {cause}");

    private sealed record Extreme(TargetFunction Line, CurvePoint Point);
}
