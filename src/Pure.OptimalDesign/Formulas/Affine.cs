namespace Pure.OptimalDesign.Formulas;

/// <summary>A formula written as offset + slope × u, for some part u of it. A null coefficient is zero.</summary>
internal sealed record Affine(Formula? Offset, Formula? Slope)
{
    /// <summary>The part itself.</summary>
    public static Affine Part => new(null, Formula.One);

    /// <summary>The formula in terms of a part; null if it is not affine in that.</summary>
    /// <param name="formula">The whole.</param>
    /// <param name="match">A subformula in terms of the part, if it is a spelling of it; otherwise null.</param>
    public static Affine? Of(Formula formula, Func<Formula, Affine?> match)
    {
        if (match(formula) is { } matched)
            return matched;
        var unchanged = new Affine(formula, null);
        if (formula is Formula.Call call)
            return Of(call.Argument, match) is { Slope: null } ? unchanged : null;
        if (formula is not Formula.Binary binary)
            return unchanged;
        if (Of(binary.Left, match) is not { } a || Of(binary.Right, match) is not { } b)
            return null;
        return (binary.Operator, a.Slope, b.Slope) switch
        {
            (_, null, null) => unchanged,
            ('+', _, _) => a.Plus(b),
            ('-', _, _) => a.Plus(b.Times(new Formula.Number(-1))),
            ('*' or Formula.Binary.LimitProduct, null, _) => b.Times(binary.Left),
            ('*' or Formula.Binary.LimitProduct, _, null) => a.Times(binary.Right),
            ('/', _, null) => a.Each(coefficient => coefficient / binary.Right),
            _ => null,
        };
    }

    private static Formula? Sum(Formula? a, Formula? b) => a is null || b is null ? a ?? b : a + b;

    private Affine Plus(Affine other) => new(Sum(Offset, other.Offset), Sum(Slope, other.Slope));

    private Affine Times(Formula factor) => Each(coefficient => coefficient == Formula.One ? factor : factor * coefficient);

    private Affine Each(Func<Formula, Formula> change) =>
        new(Offset is null ? null : change(Offset), Slope is null ? null : change(Slope));
}
