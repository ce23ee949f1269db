using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Models;

/// <summary>
/// The quantity μ to be estimated, on the scale of the curve η. The doses range over [a, b]. Every target has value equality.
/// </summary>
public abstract record Target
{
    private protected Target() { }

    /// <summary>μ in words.</summary>
    internal abstract string Label { get; }

    /// <summary>Whether μ is a dose, and so lies in the range.</summary>
    internal virtual bool IsDose => false;

    /// <summary>Whether its label means something else under a link, so that a reader must be told the scale.</summary>
    internal virtual bool NamesItsScale => true;

    /// <summary>A formula of its own, which the study parses together with the model's.</summary>
    internal virtual string? FormulaText => null;

    internal virtual IEnumerable<Problem> Check() => [];

    /// <summary>μ with its gradient, literally, for Theory.</summary>
    internal abstract Dual Of(ICurve curve);

    /// <summary>How the kernels compute it.</summary>
    internal abstract TargetRecipe Recipe(Interval range);

    /// <summary>Why it can fail to exist.</summary>
    internal virtual string WhyAbsent(Interval range) => $"the {Label} or its derivative is undefined";

    /// <summary>
    /// A dose is found from differences η(x) − η(a), which lose digits to a large baseline. This is η(a) over the least
    /// difference that matters; 0 for a target that needs none.
    /// </summary>
    internal virtual double BaselineOverEffect(ICurve curve) => 0;

    private protected static IEnumerable<Problem> CheckFinite(double value, string key) =>
        double.IsFinite(value) ? [] : [new(key, "must be a finite number")];
}

/// <summary>The smallest x with (η(x) − η(a)) / (η(b) − η(a)) ≥ α, equation (2.9). It has value equality.</summary>
/// <param name="Alpha">α, strictly between 0 and 1.</param>
public sealed record EffectiveDose(double Alpha) : Target
{
    internal override string Label => $"ED{Words.Number(100 * Alpha)}";

    internal override bool IsDose => true;

    internal override bool NamesItsScale => false;

    internal override IEnumerable<Problem> Check() =>
        Alpha is > 0 and < 1 ? [] : [new("target.alpha", $"must lie strictly between 0 and 1, not {Words.Number(Alpha)}")];

    internal override Dual Of(ICurve curve) => curve.FirstDoseWith(Alpha * TopEffect(curve));

    internal override TargetRecipe Recipe(Interval range) => new TargetRecipe.Crossing(ShareOfTop: Alpha, Effect: 0);

    internal override string WhyAbsent(Interval range) =>
        "the curve is undefined, or has the same value at both ends of the range";

    internal override double BaselineOverEffect(ICurve curve) =>
        curve.At(curve.Range.Low).Value / (Math.Min(Alpha, 1 - Alpha) * TopEffect(curve).Value);

    private static Dual TopEffect(ICurve curve) => curve.At(curve.Range.High) - curve.At(curve.Range.Low);
}

/// <summary>The integral of η, equation (2.8). It has value equality.</summary>
/// <param name="Over">The region of integration; null for the whole range.</param>
public sealed record AreaUnderCurve(Interval? Over = null) : Target
{
    internal override string Label => Over is null ? "area under the curve" : $"area under the curve over {Over.Text}";

    internal override IEnumerable<Problem> Check() => Over?.Check("target.over") ?? [];

    internal override Dual Of(ICurve curve) => curve.Integral(Over ?? curve.Range);

    internal override TargetRecipe Recipe(Interval range) => new TargetRecipe.Area(Over ?? range);
}

/// <summary>η at one dose. It has value equality.</summary>
/// <param name="At">The dose, which may lie outside the range.</param>
public sealed record Prediction(double At) : Target
{
    internal override string Label => $"curve at dose {Words.Number(At)}";

    internal override IEnumerable<Problem> Check() => CheckFinite(At, "target.at");

    internal override Dual Of(ICurve curve) => curve.At(At);

    internal override TargetRecipe Recipe(Interval range) => new TargetRecipe.Sum(new([At], [1]));
}

/// <summary>η at one dose, less η(a). It has value equality.</summary>
/// <param name="At">The dose.</param>
public sealed record Effect(double At) : Target
{
    internal override string Label => $"effect at dose {Words.Number(At)}";

    internal override IEnumerable<Problem> Check() => CheckFinite(At, "target.at");

    internal override Dual Of(ICurve curve) => curve.At(At) - curve.At(curve.Range.Low);

    internal override TargetRecipe Recipe(Interval range) => new TargetRecipe.Sum(new([At, range.Low], [1, -1]));
}

/// <summary>The smallest x at which η(x) − η(a) reaches a given effect. It has value equality.</summary>
/// <param name="Delta">The effect, of either sign.</param>
public sealed record TargetDose(double Delta) : Target
{
    internal override string Label => $"dose with an effect of {Words.Number(Delta)}";

    internal override bool IsDose => true;

    internal override IEnumerable<Problem> Check() =>
        Delta != 0 && double.IsFinite(Delta) ? [] : [new("target.delta", "must be a finite number other than 0")];

    internal override Dual Of(ICurve curve) => curve.FirstDoseWith(Delta);

    internal override TargetRecipe Recipe(Interval range) => new TargetRecipe.Crossing(ShareOfTop: 0, Effect: Delta);

    internal override string WhyAbsent(Interval range) => $"the effect never reaches {Words.Number(Delta)} within {range.Text}";

    internal override double BaselineOverEffect(ICurve curve) => curve.At(curve.Range.Low).Value / Delta;
}

/// <summary>Any expression in the parameters. It has value equality, by its text.</summary>
/// <param name="Formula">The expression, such as <c>vmax / km</c>.</param>
public sealed record TargetFormula(string Formula) : Target
{
    internal override string Label => $"value of {Words.Printable(Formula)}";

    internal override bool NamesItsScale => false;

    internal override string FormulaText => Formula;

    internal override Dual Of(ICurve curve) => curve.OwnFormula();

    internal override TargetRecipe Recipe(Interval range) => new TargetRecipe.OwnFormula();
}
