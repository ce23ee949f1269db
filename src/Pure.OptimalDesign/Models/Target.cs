namespace Pure.OptimalDesign.Models;

/// <summary>The quantity μ to be estimated, on the scale of the curve η. The doses range over [a, b].</summary>
public abstract record Target
{
    private protected Target() { }

    /// <summary>Whether μ is a dose, and so lies in the range.</summary>
    internal bool IsDose => this is EffectiveDose or TargetDose;

    /// <summary>μ in words.</summary>
    internal string Label =>
        this switch
        {
            EffectiveDose ed => $"ED{Words.Number(100 * ed.Alpha)}",
            AreaUnderCurve area => "area under the curve" + (area.Over is { } over ? $" over {over.Text}" : ""),
            Prediction prediction => $"curve at dose {Words.Number(prediction.At)}",
            Effect effect => $"effect at dose {Words.Number(effect.At)}",
            TargetDose dose => $"dose with an effect of {Words.Number(dose.Delta)}",
            _ => $"value of {Words.Printable(((TargetFormula)this).Formula)}",
        };
}

/// <summary>The smallest x with (η(x) − η(a)) / (η(b) − η(a)) ≥ α, equation (2.9).</summary>
/// <param name="Alpha">α, strictly between 0 and 1.</param>
public sealed record EffectiveDose(double Alpha) : Target;

/// <summary>The integral of η, equation (2.8).</summary>
/// <param name="Over">The region of integration; null for the whole range.</param>
public sealed record AreaUnderCurve(Interval? Over = null) : Target;

/// <summary>η at one dose.</summary>
/// <param name="At">The dose, which may lie outside the range.</param>
public sealed record Prediction(double At) : Target;

/// <summary>η at one dose, less η(a).</summary>
/// <param name="At">The dose.</param>
public sealed record Effect(double At) : Target;

/// <summary>The smallest x at which η(x) − η(a) reaches a given effect.</summary>
/// <param name="Delta">The effect, of either sign.</param>
public sealed record TargetDose(double Delta) : Target;

/// <summary>Any expression in the parameters.</summary>
/// <param name="Formula">The expression, such as <c>vmax / km</c>.</param>
public sealed record TargetFormula(string Formula) : Target;
