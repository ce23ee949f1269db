using static Pure.OptimalDesign.Formulas.Formula;

namespace Pure.OptimalDesign.Formulas;

/// <summary>
/// A mean p and its complement 1 − p as products, which keep their digits however small they are. For
/// p = g + (1 − g)(1 − exp(−u)), the complement is (1 − g) × exp(−u).
/// </summary>
/// <param name="Mean">p; null if it has no better form than the one that was written.</param>
/// <param name="Complement">1 − p; null likewise.</param>
internal sealed record Tails(Formula? Mean, Formula? Complement)
{
    /// <summary>A coefficient that is this small at every probe is rounding around zero, as in 1 − 0.05 − 0.95.</summary>
    private const double Rounding = 1e-15;

    public static Tails None { get; } = new(null, null);

    public static Tails Of(Formula mean) => new(Factored(mean), Factored(One - mean));

    /// <summary>If a formula is affine in a sigmoid F and vanishes at F = 0 or at F = 1, it is a multiple of F or of 1 − F.</summary>
    private static Formula? Factored(Formula formula)
    {
        foreach (var sigmoid in formula.Parts().Select(SigmoidIn).OfType<Sigmoid>().Where(one => one.Value.Names().Contains(Dose)))
        {
            Affine? Match(Formula part) => SigmoidIn(part) is { } found && found.Value == sigmoid.Value ? found.Whole : null;
            if (Affine.Of(formula, Match) is not { Slope: { } slope } affine)
                continue;
            if (affine.Offset is not { } offset || IsZero(offset))
                return slope * sigmoid.Value;
            if (IsZero(offset + slope))
                return offset * sigmoid.Complement;
        }

        return null;
    }

    private static Sigmoid? SigmoidIn(Formula part) =>
        part switch
        {
            Call(Function.Plogis or Function.Pnorm, var z) call => new(call, new Call(call.Function, -z), Affine.Part),
            Call(Function.Expm1, var z) => Exponential(z) with { Whole = new(-One, One) },
            Call(Function.Tanh, var z) => Logistic(new Number(2) * z) with { Whole = new(-One, new Number(2)) },
            Binary('/', var top, Binary('+', Number { Value: > 0 } c, var u)) => Reciprocal(top, c, u),
            Binary('/', var top, Binary('+', var u, Number { Value: > 0 } c)) => Reciprocal(top, c, u),
            _ => Exponent(part) is { } z ? Exponential(z) : null,
        };

    private static Sigmoid Exponential(Formula z) => new(new Call(Function.Exp, z), -new Call(Function.Expm1, z), Affine.Part);

    private static Sigmoid Logistic(Formula z) => new(new Call(Function.Plogis, z), new Call(Function.Plogis, -z), Affine.Part);

    /// <summary>top / (c + u), as a multiple of c / (c + u).</summary>
    private static Sigmoid Reciprocal(Formula top, Number c, Formula u)
    {
        var whole = new Affine(null, top / c);
        return Exponent(u) is { } z
            ? Logistic(new Number(Math.Log(c.Value)) - z) with { Whole = whole }
            : new(c / (c + u), One / (One + (c / u)), whole);
    }

    /// <summary>The z of a formula that is exp(z). A constant power may have a negative base, and is none.</summary>
    private static Formula? Exponent(Formula part) =>
        part switch
        {
            Call(Function.Exp, var z) => z,
            Binary('^', var basis, var power) when power.Names().Length > 0 => new Binary(Binary.LimitProduct, power, new Call(Function.Log, basis)),
            _ => null,
        };

    /// <summary>Whether a formula is zero for all values of its names, judged at three points in general position.</summary>
    private static bool IsZero(Formula formula)
    {
        var names = formula.Names();
        double At(double seed) => Dual.Evaluate(formula, name => 1 / (seed + Array.IndexOf(names, name))).Value;
        return Array.TrueForAll([Math.Sqrt(2), Math.E, Math.PI], seed => Math.Abs(At(seed)) < Rounding);
    }

    /// <summary>A function F whose complement can be computed without a subtraction.</summary>
    /// <param name="Value">F.</param>
    /// <param name="Complement">1 − F.</param>
    /// <param name="Whole">The subformula in which it was found, in terms of F.</param>
    private sealed record Sigmoid(Formula Value, Formula Complement, Affine Whole);
}
