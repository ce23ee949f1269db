using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Models;

/// <summary>The effect of which an <see cref="EffectiveDose"/> gives a share.</summary>
public enum FullEffect
{
    /// <summary>f(b) − f(a).</summary>
    TopDose,

    /// <summary>The largest departure from f(a) within the range, up or down.</summary>
    Peak,
}

/// <summary>The smallest x with (f(x) − f(a)) / (f(b) − f(a)) ≥ α, equation (2.9). It has value equality.</summary>
/// <param name="Alpha">α, strictly between 0 and 1.</param>
public sealed record EffectiveDose(double Alpha) : Target
{
    /// <summary>Whether f is the curve η, as by default, or the mean response.</summary>
    public TargetScale Scale { get; init; }

    /// <summary>Whether b is the top dose, as by default, or the dose with the largest effect.</summary>
    public FullEffect RelativeTo { get; init; }

    internal override TargetScale? CurveScale => Scale;

    internal override string Label => $"ED{Words.Number(100 * Alpha)}{(IsOfPeak ? " of the peak effect" : "")}";

    internal override bool IsDose => true;

    private bool IsOfPeak => RelativeTo == FullEffect.Peak;

    internal override IEnumerable<Problem> Check() =>
        CheckShare(Alpha, "target.alpha")
            .Concat(Enum.IsDefined(RelativeTo) ? [] : [new("target.of", "must be top-dose or peak")]);

    internal override Dual Of(ICurve curve)
    {
        var baseline = curve.At(curve.Range.Low);
        var full = Full(curve);
        return curve.FirstDoseAt(baseline + (Alpha * (full.Height - baseline)), upTo: full.Dose);
    }

    internal override TargetRecipe Recipe(Interval range) =>
        IsOfPeak ? new TargetRecipe.Crossing(OfBaseline: 1 - Alpha, OfPeak: Alpha) : new(OfBaseline: 1 - Alpha, OfTop: Alpha);

    internal override string WhyAbsent(Interval range) =>
        IsOfPeak ? "the curve is undefined or flat" : "the curve is undefined, or has the same value at both ends of the range";

    internal override double BaselineOverEffect(ICurve curve)
    {
        var baseline = curve.At(curve.Range.Low).Value;
        return baseline / (Math.Min(Alpha, 1 - Alpha) * (Full(curve).Height.Value - baseline));
    }

    private CurvePoint Full(ICurve curve) => IsOfPeak ? curve.Peak() : new(curve.Range.High, curve.At(curve.Range.High));
}

/// <summary>The smallest x at which f(x) − f(a) reaches a given effect. It has value equality.</summary>
/// <param name="Delta">The effect, of either sign.</param>
public sealed record TargetDose(double Delta) : Target
{
    /// <summary>Whether f is the curve η, as by default, or the mean response.</summary>
    public TargetScale Scale { get; init; }

    internal override TargetScale? CurveScale => Scale;

    internal override string Label => $"dose with an effect of {Words.Number(Delta)}";

    internal override bool IsDose => true;

    internal override IEnumerable<Problem> Check() =>
        Delta != 0 && double.IsFinite(Delta) ? [] : [new("target.delta", "must be a finite number other than 0")];

    internal override IEnumerable<Problem> CheckIn(ResponseModel model) =>
        Scale == TargetScale.Response && double.IsFinite(Delta) && Math.Abs(Delta) >= model.Family.Means.Width
            ?
            [
                new(
                    "target.delta",
                    $"a difference of probabilities lies strictly between -1 and 1, and {Words.Number(Delta)} does not"
                ),
            ]
            : [];

    internal override Dual Of(ICurve curve) => curve.FirstDoseAt(curve.At(curve.Range.Low) + Delta, upTo: curve.Range.High);

    internal override TargetRecipe Recipe(Interval range) => new TargetRecipe.Crossing(OfBaseline: 1, Constant: Delta);

    internal override string WhyAbsent(Interval range) => $"the effect never reaches {Words.Number(Delta)} within {range.Text}";

    internal override double BaselineOverEffect(ICurve curve) => curve.At(curve.Range.Low).Value / Delta;
}

/// <summary>
/// The smallest x at which the mean response comes to a level, from above or below: an LD50, or an absolute IC50. A curve
/// that starts at the level, or beyond it and moves away, has none. It has value equality.
/// </summary>
/// <param name="Level">The mean response, such as a probability of 0.5.</param>
public sealed record ResponseDose(double Level) : Target
{
    internal override TargetScale? CurveScale => TargetScale.Response;

    internal override bool NeedsBaseline => true;

    internal override string Label => $"dose with a mean response of {Words.Number(Level)}";

    internal override bool IsDose => true;

    internal override IEnumerable<Problem> Check() => CheckFinite(Level, "target.level");

    internal override IEnumerable<Problem> CheckIn(ResponseModel model)
    {
        var low = Math.Max(model.Family.Means.Low, model.Link.Means.Low);
        var high = Math.Min(model.Family.Means.High, model.Link.Means.High);
        var possible = double.IsFinite(high)
            ? $"strictly between {Words.Number(low)} and {Words.Number(high)}"
            : $"above {Words.Number(low)}";
        if (double.IsFinite(Level) && (Level <= low || Level >= high))
            yield return new(
                "target.level",
                $"must lie {possible}, as this model's mean response does, not {Words.Number(Level)}"
            );
    }

    internal override Dual Of(ICurve curve) => curve.FirstDoseAt(Level, upTo: curve.Range.High);

    internal override TargetRecipe Recipe(Interval range) => new TargetRecipe.Crossing(Constant: Level);

    internal override string WhyAbsent(Interval range) =>
        $"the mean response does not cross {Words.Number(Level)} within {range.Text}";

    internal override double BaselineOverEffect(ICurve curve) => Level / (Level - curve.At(curve.Range.Low).Value);
}

/// <summary>For binomial responses, the smallest x with (p(x) − p(a)) / (1 − p(a)) ≥ an extra risk. It has value equality.</summary>
/// <param name="ExtraRisk">The extra risk, strictly between 0 and 1; 0.1 gives the BMD10.</param>
public sealed record BenchmarkDose(double ExtraRisk) : Target
{
    internal override TargetScale? CurveScale => TargetScale.Response;

    internal override bool NeedsBaseline => true;

    internal override string Label => $"benchmark dose for an extra risk of {Words.Number(100 * ExtraRisk)}%";

    internal override bool IsDose => true;

    internal override IEnumerable<Problem> Check() => CheckShare(ExtraRisk, "target.extra_risk");

    internal override IEnumerable<Problem> CheckIn(ResponseModel model) =>
        model.Family.Kind == ResponseFamily.Binomial
            ? []
            :
            [
                new(
                    "target.kind",
                    "a benchmark dose needs family = \"binomial\"; for other responses use \"target-dose\" or \"response-dose\""
                ),
            ];

    internal override Dual Of(ICurve curve)
    {
        var background = curve.At(curve.Range.Low);
        return curve.FirstDoseAt(background + (ExtraRisk * (1 - background)), upTo: curve.Range.High);
    }

    internal override TargetRecipe Recipe(Interval range) =>
        new TargetRecipe.Crossing(OfBaseline: 1 - ExtraRisk, Constant: ExtraRisk);

    internal override string WhyAbsent(Interval range) =>
        $"the extra risk never reaches {Words.Number(ExtraRisk)} within {range.Text}";

    internal override double BaselineOverEffect(ICurve curve)
    {
        var background = curve.At(curve.Range.Low).Value;
        return background / (Math.Min(ExtraRisk, 1 - ExtraRisk) * (1 - background));
    }
}

/// <summary>The smallest x at which the mean response comes to that of the comparator. It has value equality.</summary>
public sealed record ComparatorDose : Target
{
    internal override TargetScale? CurveScale => TargetScale.Link;

    internal override string Label => "dose that matches the comparator";

    internal override bool IsDose => true;

    internal override IEnumerable<Problem> CheckIn(ResponseModel model) =>
        model.Factors.Comparator is null ? [new("target.kind", "\"comparator-dose\" needs a [comparator], with its name")] : [];

    /// <summary>The difference from the comparator, whose first root is the target on any scale.</summary>
    internal override ResponseModel CurveOf(ResponseModel model)
    {
        var own = base.CurveOf(model);
        var level = model.Along(model.Factors.ComparatorAt(0).Factors).Curve;
        return own with { Curve = own.Curve - level };
    }

    internal override Dual Of(ICurve curve) => curve.FirstDoseAt(0, upTo: curve.Range.High);

    internal override TargetRecipe Recipe(Interval range) => new TargetRecipe.Crossing();

    internal override string WhyAbsent(Interval range) =>
        $"the mean response does not cross the comparator's within {range.Text}";
}
