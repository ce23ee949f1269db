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
    public static Tails None { get; } = new(null, null);

    public static Tails Of(Formula mean) => new(Factored(mean), Factored(One - mean));

    /// <summary>If a formula is affine in a sigmoid F and vanishes at F = 0 or at F = 1, it is a multiple of F or of 1 − F.</summary>
    private static Formula? Factored(Formula formula)
    {
        foreach (
            var sigmoid in formula.Parts().Select(SigmoidIn).OfType<Sigmoid>().Where(one => one.Value.Names().Contains(Dose))
        )
        {
            Affine? Match(Formula part) => SigmoidIn(part) is { } found && found.Value == sigmoid.Value ? found.Whole : null;
            if (Affine.Of(formula, Match) is not { Slope: { } slope } affine)
                continue;
            if (affine.Offset is not { } offset || Cancellation.IsZero(offset))
                return slope * sigmoid.Value;
            if (Cancellation.IsZero(offset + slope))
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
            Binary('/', var top, Binary('+', var a, var b)) => Share(top, a, b)
                ?? Share(top, b, a)
                ?? Reciprocal(top, a, b)
                ?? Reciprocal(top, b, a),
            _ => Exponent(part) is { } z ? Exponential(z) : null,
        };

    private static Sigmoid Exponential(Formula z) => new(new Call(Function.Exp, z), -new Call(Function.Expm1, z), Affine.Part);

    private static Sigmoid Logistic(Formula z) => new(new Call(Function.Plogis, z), new Call(Function.Plogis, -z), Affine.Part);

    /// <summary>k u / (u + other), as a multiple of u / (u + other); null unless u varies with the dose and the top is such.</summary>
    private static Sigmoid? Share(Formula top, Formula u, Formula other) =>
        u.Names().Contains(Dose) && Affine.Of(top, part => part == u ? Affine.Part : null) is { Offset: null } whole
            ? new(u / (u + other), other / (u + other), whole)
            : null;

    /// <summary>top / (c + u), as a multiple of c / (c + u); null if c varies with the dose.</summary>
    private static Sigmoid? Reciprocal(Formula top, Formula c, Formula u)
    {
        if (c.Names().Contains(Dose))
            return null;
        var whole = new Affine(null, top / c);
        return c is Number { Value: > 0 and var number } && Exponent(u) is { } z
            ? Logistic(new Number(Math.Log(number)) - z) with
            {
                Whole = whole,
            }
            : new(c / (c + u), One / (One + (c / u)), whole);
    }

    /// <summary>The z of a formula that is exp(z). A constant power may have a negative base, and is none.</summary>
    private static Formula? Exponent(Formula part) =>
        part switch
        {
            Call(Function.Exp, var z) => z,
            Binary('^', var basis, var power) when power.Names().Length > 0 => new Binary(
                Binary.LimitProduct,
                power,
                new Call(Function.Log, basis)
            ),
            _ => null,
        };

    /// <summary>A function F whose complement can be computed without a subtraction.</summary>
    /// <param name="Value">F.</param>
    /// <param name="Complement">1 − F.</param>
    /// <param name="Whole">The subformula in which it was found, in terms of F.</param>
    private sealed record Sigmoid(Formula Value, Formula Complement, Affine Whole);
}
