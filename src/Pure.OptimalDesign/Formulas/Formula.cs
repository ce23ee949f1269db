namespace Pure.OptimalDesign.Formulas;

/// <summary>The functions that a formula may call, under their names in R.</summary>
internal enum Function
{
    Exp,
    Log,
    Log2,
    Log10,
    Log1p,
    Expm1,
    Sqrt,
    Abs,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Plogis,
    Pnorm,
}

/// <summary>An expression tree. It is data: nothing in it is ever run as code.</summary>
internal abstract record Formula
{
    public const string Dose = "x";
    public const string Mean = "mean";

    public static Formula One { get; } = new Number(1);

    public static Formula operator +(Formula a, Formula b) => new Binary('+', a, b);

    public static Formula operator -(Formula a, Formula b) => new Binary('-', a, b);

    public static Formula operator *(Formula a, Formula b) => new Binary('*', a, b);

    public static Formula operator /(Formula a, Formula b) => new Binary('/', a, b);

    public static Formula operator -(Formula a) => new Number(-1) * a;

    /// <summary>The formula and all its subformulas, each before those within it.</summary>
    public IEnumerable<Formula> Parts()
    {
        var waiting = new Stack<Formula>([this]);
        while (waiting.TryPop(out var part))
        {
            yield return part;
            if (part is Call call)
                waiting.Push(call.Argument);
            if (part is not Binary binary)
                continue;
            waiting.Push(binary.Right);
            waiting.Push(binary.Left);
        }
    }

    /// <summary>The free names, in the order in which they first appear.</summary>
    public string[] Names()
    {
        var names = new List<string>();
        Replace(name =>
        {
            if (!names.Contains(name))
                names.Add(name);
            return null;
        });
        return [.. names];
    }

    /// <summary>The formula with each name replaced, unless its replacement is null.</summary>
    public Formula Replace(Func<string, Formula?> replacement) =>
        this switch
        {
            Name name => replacement(name.Text) ?? this,
            Call call => new Call(call.Function, call.Argument.Replace(replacement)),
            Binary binary => new Binary(binary.Operator, binary.Left.Replace(replacement), binary.Right.Replace(replacement)),
            _ => this,
        };

    /// <summary>
    /// A quotient. Hill's k·a^h / (a^h + b^h) overflows for large h, so it becomes k·plogis(h·(log a − log b)), unless h is
    /// a constant, whose integer values allow negative bases.
    /// </summary>
    private static Formula Divide(Formula numerator, Formula denominator)
    {
        if (
            denominator is Binary('+', Binary('^', var a, var h) first, Binary('^', var b, var other) second)
            && h == other
            && h.Names().Length > 0
        )
        {
            foreach (var (power, top, bottom) in new[] { (first, a, b), (second, b, a) })
            {
                var logRatio = new Binary('-', new Call(Function.Log, top), new Call(Function.Log, bottom));
                var hill = new Call(Function.Plogis, new Binary('*', h, logRatio));
                if (numerator == power)
                    return hill;
                if (numerator is Binary('*', var left, var right) && (left == power || right == power))
                    return new Binary('*', left == power ? right : left, hill);
            }
        }

        return new Binary('/', numerator, denominator);
    }

    /// <summary>The formula with numbers in place of the named constants, and with Hill's quotient made safe.</summary>
    public Formula WithConstants(IReadOnlyDictionary<string, double> constants) =>
        Replace(name => constants.TryGetValue(name, out var value) ? new Number(value) : null).Stabilized();

    /// <summary>The formula without what a factor of 0 or 1 makes idle, as where an indicator has been given its value.</summary>
    public Formula Folded() =>
        this switch
        {
            Call call => new Call(call.Function, call.Argument.Folded()),
            Binary binary => Fold(new(binary.Operator, binary.Left.Folded(), binary.Right.Folded())),
            _ => this,
        };

    private static Formula Fold(Binary binary) =>
        binary switch
        {
            ('-', Number a, Number b) => new Number(a.Value - b.Value),
            ('*' or Binary.LimitProduct, Number(0), _) or ('*' or Binary.LimitProduct, _, Number(0)) => new Number(0),
            ('*' or Binary.LimitProduct, Number(1), _) or ('+', Number(0), _) => binary.Right,
            ('*' or '^', _, Number(1)) or ('+', _, Number(0)) => binary.Left,
            ('^', _, Number(0)) => One,
            _ => binary,
        };

    private Formula Stabilized() =>
        this switch
        {
            Call call => new Call(call.Function, call.Argument.Stabilized()),
            Binary('/', var left, var right) => Divide(left.Stabilized(), right.Stabilized()),
            Binary binary => new Binary(binary.Operator, binary.Left.Stabilized(), binary.Right.Stabilized()),
            _ => this,
        };

    public sealed record Number(double Value) : Formula;

    public sealed record Name(string Text) : Formula;

    public sealed record Call(Function Function, Formula Argument) : Formula;

    /// <summary>An operation written + − * / or ^, or one of those that are named here.</summary>
    public sealed record Binary(char Operator, Formula Left, Formula Right) : Formula
    {
        public const char Max = '>',
            Min = '<';

        /// <summary>A product in which 0 × ∞ is 0; see <see cref="LimitAtZero"/>.</summary>
        public const char LimitProduct = '×';

        /// <summary>A sum that is its right term wherever that is infinite.</summary>
        public const char LimitSum = '⊕';
    }
}
