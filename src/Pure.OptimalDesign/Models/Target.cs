using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Models;

/// <summary>
/// The quantity μ to be estimated. It is read from a curve f, which is η or the mean response; see <see cref="TargetScale"/>.
/// The doses range over [a, b]. Every target has value equality.
/// </summary>
public abstract record Target
{
    private protected Target() { }

    /// <summary><c>target.where</c>: the values at which the factors are held, while the target is read along the dose.</summary>
    public FactorValues Where { get; init; } = FactorValues.None;

    /// <summary>μ in words.</summary>
    internal abstract string Label { get; }

    /// <summary>Whether μ is a dose, and so lies in the range.</summary>
    internal virtual bool IsDose => false;

    /// <summary>Whether μ changes when a constant is added to f.</summary>
    internal virtual bool NeedsBaseline => false;

    /// <summary>Which curve f is; null if it reads no curve.</summary>
    internal abstract TargetScale? CurveScale { get; }

    /// <summary>A formula of its own, which the study parses together with the model's.</summary>
    internal virtual string? FormulaText => null;

    internal virtual IEnumerable<Problem> Check() => [];

    /// <summary>The model whose curve it reads, in the dose alone.</summary>
    internal virtual ResponseModel CurveOf(ResponseModel model) => model.Along(model.Factors.Held);

    /// <summary>What it asks of the model's family and link.</summary>
    internal virtual IEnumerable<Problem> CheckIn(ResponseModel model) => [];

    /// <summary>μ with its gradient, literally, for Theory.</summary>
    internal abstract Dual Of(ICurve curve);

    /// <summary>How the kernels compute it.</summary>
    internal abstract TargetRecipe Recipe(Interval range);

    /// <summary>Why it can fail to exist.</summary>
    internal virtual string WhyAbsent(Interval range) => $"the {Label} or its derivative is undefined";

    /// <summary>
    /// A dose is found from differences f(x) − f(a), which lose digits to a large baseline. This is f(a) over the least
    /// difference that matters; 0 for a target that needs none.
    /// </summary>
    internal virtual double BaselineOverEffect(ICurve curve) => 0;

    private protected static IEnumerable<Problem> CheckFinite(double value, string key) =>
        double.IsFinite(value) ? [] : [new(key, "must be a finite number")];

    private protected static IEnumerable<Problem> CheckShare(double value, string key) =>
        value is > 0 and < 1 ? [] : [new(key, $"must lie strictly between 0 and 1, not {Words.Number(value)}")];
}

/// <summary>The curve f from which a target is read. The two are the same under the identity link.</summary>
public enum TargetScale
{
    /// <summary>η, before the inverse link: log odds, say.</summary>
    Link,

    /// <summary>The mean response: a probability, say.</summary>
    Response,
}

/// <summary>The integral of f, equation (2.8). It has value equality.</summary>
/// <param name="Over">The region of integration; null for the whole range.</param>
public sealed record AreaUnderCurve(Interval? Over = null) : Target
{
    /// <summary>Whether f is the curve η, as by default, or the mean response.</summary>
    public TargetScale Scale { get; init; }

    internal override TargetScale? CurveScale => Scale;

    internal override bool NeedsBaseline => true;

    internal override string Label => Over is null ? "area under the curve" : $"area under the curve over {Over.Text}";

    internal override IEnumerable<Problem> Check() => Over?.Check("target.over") ?? [];

    internal override Dual Of(ICurve curve) => curve.Integral(Over ?? curve.Range);

    internal override TargetRecipe Recipe(Interval range) => new TargetRecipe.Area(Over ?? range);
}

/// <summary>f at one dose. It has value equality.</summary>
/// <param name="At">The dose, which may lie outside the range.</param>
public sealed record Prediction(double At) : Target
{
    /// <summary>Whether f is the curve η, as by default, or the mean response.</summary>
    public TargetScale Scale { get; init; }

    internal override TargetScale? CurveScale => Scale;

    internal override bool NeedsBaseline => true;

    internal override string Label => $"curve at dose {Words.Number(At)}";

    internal override IEnumerable<Problem> Check() => CheckFinite(At, "target.at");

    internal override Dual Of(ICurve curve) => curve.At(At);

    internal override TargetRecipe Recipe(Interval range) => new TargetRecipe.Sum(new([At], [1]));
}

/// <summary>f at one dose, less f(a). It has value equality.</summary>
/// <param name="At">The dose.</param>
public sealed record Effect(double At) : Target
{
    /// <summary>Whether f is the curve η, as by default, or the mean response.</summary>
    public TargetScale Scale { get; init; }

    internal override TargetScale? CurveScale => Scale;

    internal override string Label => $"effect at dose {Words.Number(At)}";

    internal override IEnumerable<Problem> Check() => CheckFinite(At, "target.at");

    internal override Dual Of(ICurve curve) => curve.At(At) - curve.At(curve.Range.Low);

    internal override TargetRecipe Recipe(Interval range) => new TargetRecipe.Sum(new([At, range.Low], [1, -1]));
}

/// <summary>Any expression in the parameters. It has value equality, by its text.</summary>
/// <param name="Formula">The expression, such as <c>vmax / km</c>.</param>
public sealed record TargetFormula(string Formula) : Target
{
    internal override string Label => $"value of {Words.Printable(Formula)}";

    internal override TargetScale? CurveScale => null;

    internal override string FormulaText => Formula;

    internal override Dual Of(ICurve curve) => curve.OwnFormula();

    internal override TargetRecipe Recipe(Interval range) => new TargetRecipe.OwnFormula();
}
