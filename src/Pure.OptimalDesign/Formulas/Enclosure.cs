namespace Pure.OptimalDesign.Formulas;

/// <summary>Bounds on a formula and on its slope in the dose, that hold for every dose of a stretch.</summary>
internal readonly record struct Enclosure(Hull Value, Hull Slope)
{
    /// <summary>Whether the formula only rises or only falls there. A pole makes the slope unbounded, and so does not pass.</summary>
    public bool IsMonotone => Slope.KeepsItsSign;

    public static Enclosure Of(Formula formula, Hull doses, Func<string, double> parameter) =>
        formula switch
        {
            Formula.Number number => new(number.Value, 0),
            Formula.Name(Formula.Dose) => new(doses, 1),
            Formula.Name name => new(parameter(name.Text), 0),
            Formula.Call call => Of(call.Argument, doses, parameter).Apply(call.Function),
            _ => Operate((Formula.Binary)formula, doses, parameter),
        };

    /// <summary>The recursion is kept apart from the arithmetic, whose many temporaries would deepen the stack.</summary>
    private static Enclosure Operate(Formula.Binary binary, Hull doses, Func<string, double> parameter) =>
        Operate(binary.Operator, Of(binary.Left, doses, parameter), Of(binary.Right, doses, parameter));

    private static Enclosure Operate(char symbol, Enclosure a, Enclosure b) =>
        symbol switch
        {
            '+' or Formula.Binary.LimitSum => new(a.Value + b.Value, a.Slope + b.Slope),
            '-' => new(a.Value - b.Value, a.Slope - b.Slope),
            '*' or Formula.Binary.LimitProduct => Product(a, b),
            '/' => new(a.Value / b.Value, ((a.Slope * b.Value) - (a.Value * b.Slope)) / b.Value.Power(2)),
            Formula.Binary.Max => Max(a, b),
            Formula.Binary.Min => Max(a.Negated(), b.Negated()).Negated(),
            _ => Power(a, b),
        };

    private static Enclosure Product(Enclosure a, Enclosure b) =>
        new(a.Value * b.Value, (a.Slope * b.Value) + (a.Value * b.Slope));

    private static Enclosure Max(Enclosure a, Enclosure b)
    {
        if (a.Value.Low >= b.Value.High)
            return a;
        return b.Value.Low >= a.Value.High ? b : new(Hull.Max(a.Value, b.Value), a.Slope.With(b.Slope));
    }

    private static Enclosure Power(Enclosure a, Enclosure b)
    {
        if (b.Value.Low != b.Value.High || !b.Slope.IsZero)
            return Product(b, a.Apply(Function.Log)).Apply(Function.Exp);
        var exponent = b.Value.Low;
        return new(a.Value.Power(exponent), exponent * a.Value.Power(exponent - 1) * a.Slope);
    }

    private Enclosure Negated() => new(-Value, -Slope);

    private Enclosure Apply(Function function) => new(Value.Apply(function), Slope.IsZero ? 0 : Value.SlopeOf(function) * Slope);
}
