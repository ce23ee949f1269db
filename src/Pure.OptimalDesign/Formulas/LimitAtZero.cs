using static Pure.OptimalDesign.Formulas.Formula;

namespace Pure.OptimalDesign.Formulas;

/// <summary>
/// Rewrites a formula so that its value at dose 0 is its limit there. IEEE arithmetic finds most limits by itself, as in
/// 1 / (1 + exp(b log x)). It fails at 0 × ∞, ∞ − ∞ and ∞ / ∞, which are settled here by how fast each side grows. A form
/// that is not settled stays NaN, and is refused.
/// </summary>
internal static class LimitAtZero
{
    /// <summary>A rewritten quotient has its denominator twice, so nested ones would double without end if this did not stop them.</summary>
    private const int MostPartsRepeated = 200;

    public static Formula Of(Formula formula) => Rewrite(formula).Formula;

    private static Part Rewrite(Formula formula) =>
        formula switch
        {
            Name { Text: Dose } => new(formula, HasDose: true, new(Power: -1, Logs: 0)),
            Call call => Apply(call.Function, Rewrite(call.Argument)),
            Binary binary => Operate(binary.Operator, Rewrite(binary.Left), Rewrite(binary.Right)),
            _ => new(formula, HasDose: false, Growth.Bounded),
        };

    private static Part Apply(Function function, Part argument)
    {
        var inner = argument.Growth;
        var growth = function switch
        {
            Function.Log or Function.Log2 or Function.Log10 when inner is { Power: not 0 } => Growth.Logarithmic,
            Function.Sqrt => inner?.Times(0.5),
            Function.Abs => inner,
            Function.Plogis or Function.Pnorm or Function.Tanh or Function.Atan => Growth.Bounded,
            _ => argument.MayDiverge ? null : Growth.Bounded,
        };
        return new(new Call(function, argument.Formula), argument.HasDose, growth);
    }

    private static Part Operate(char symbol, Part a, Part b)
    {
        var plain = new Binary(symbol, a.Formula, b.Formula);
        if (!a.HasDose && !b.HasDose)
            return new(plain, HasDose: false, Growth.Bounded);
        var faster = a.Growth is null || b.Growth is null ? null : Growth.Faster(a.Growth, b.Growth);
        return symbol switch
        {
            '+' or '-' => new(Sum(plain, a, b), true, faster) { Summands = [.. a.Terms, .. b.Terms] },
            '*' => new(
                IsZeroTimesInfinity(a, b) || IsZeroTimesInfinity(b, a) ? plain with { Operator = Binary.LimitProduct } : plain,
                true,
                a.Growth?.Plus(b.Growth)
            )
            {
                Core = a.HasDose == b.HasDose ? null : (a.HasDose ? a : b).WithoutFactors,
            },
            '/' => new(Quotient(a, b) ?? plain, true, a.Growth?.Plus(b.Growth?.Times(-1)))
            {
                Core = a.HasDose ? null : One / b.Formula,
            },
            '^' => new(plain, true, OfPower(a, b)),
            _ => new(plain, true, a.MayDiverge || b.MayDiverge ? null : Growth.Bounded),
        };
    }

    private static Growth? OfPower(Part basis, Part exponent)
    {
        if (exponent.Formula.Names().Length == 0)
            return basis.Growth?.Times(Dual.Evaluate(exponent.Formula, _ => double.NaN).Value);
        return basis.Growth == Growth.Bounded && !exponent.MayDiverge ? Growth.Bounded : null;
    }

    /// <summary>Of two infinite terms the faster decides, as in b log x + c log² x.</summary>
    private static Binary Sum(Binary plain, Part a, Part b)
    {
        if (a.Growth is not { Diverges: true } left || b.Growth is not { Diverges: true } right || left == right)
            return plain;
        var added = plain.Operator == '-' ? -b.Formula : b.Formula;
        return Growth.Faster(left, right) == right
            ? new Binary(Binary.LimitSum, a.Formula, added)
            : new Binary(Binary.LimitSum, added, a.Formula);
    }

    /// <summary>Whether the product is 0 wherever the first factor is 0, though the second be infinite: 0 × log x, or x log x.</summary>
    private static bool IsZeroTimesInfinity(Part zero, Part infinite)
    {
        if (!infinite.MayDiverge || zero.Formula is Number { Value: not 0 })
            return false;
        var beatsLogarithm = infinite.Growth is { Power: 0 } && zero.Growth is not { Power: 0, Logs: < 0 };
        return !zero.HasDose || beatsLogarithm || zero.Growth?.Plus(infinite.Growth) is { Power: < 0 };
    }

    /// <summary>(a + b u) / (c + d u) as a / (c + d u) + b / (c/u + d), which holds at u = ∞ too; null for any other quotient.</summary>
    private static Formula? Quotient(Part numerator, Part denominator)
    {
        if (!numerator.MayDiverge || Array.FindAll(denominator.Terms, term => term.MayDiverge) is not [var diverging])
            return null;
        if (denominator.Formula.Parts().Skip(MostPartsRepeated).Any())
            return null;
        var u = diverging.WithoutFactors;
        Affine? Match(Formula part) =>
            part == u ? Affine.Part
            : part is Binary('/', var factor, var divisor) && One / divisor == u ? new(null, factor)
            : null;
        if (
            Affine.Of(numerator.Formula, Match) is not { Slope: { } b } above
            || Affine.Of(denominator.Formula, Match) is not { Offset: { } c, Slope: { } d }
        )
            return null;
        var ofSlope = b / ((c / u) + d);
        return above.Offset is { } a ? (a / denominator.Formula) + ofSlope : ofSlope;
    }

    /// <summary>A size of the order of (1/x)^Power × |log x|^Logs, as x falls to 0.</summary>
    private sealed record Growth(double Power, double Logs)
    {
        public static Growth Bounded => new(0, 0);

        public static Growth Logarithmic => new(0, 1);

        public bool Diverges => Power > 0 || (Power == 0 && Logs > 0);

        public static Growth Faster(Growth a, Growth b) => a.Plus(b.Times(-1))!.Diverges ? a : b;

        public Growth? Plus(Growth? other) => other is null ? null : new(Power + other.Power, Logs + other.Logs);

        public Growth Times(double exponent) => new(exponent * Power, exponent * Logs);
    }

    /// <summary>A rewritten subformula. Its growth is null where that depends on a parameter, as for x^h.</summary>
    private sealed record Part(Formula Formula, bool HasDose, Growth? Growth)
    {
        public Part[]? Summands { get; init; }

        public Formula? Core { get; init; }

        public bool MayDiverge => Growth?.Diverges ?? true;

        /// <summary>The terms of a sum; anything else is its own only term.</summary>
        public Part[] Terms => Summands ?? [this];

        /// <summary>The formula without its factors that are free of the dose.</summary>
        public Formula WithoutFactors => Core ?? Formula;
    }
}
