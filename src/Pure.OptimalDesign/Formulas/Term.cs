namespace Pure.OptimalDesign.Formulas;

/// <summary>What a node of a <see cref="Graph"/> does.</summary>
internal enum Op
{
    Constant,
    Dose,

    /// <summary>A <see cref="FactorVariable"/>.</summary>
    Factor,
    Parameter,

    /// <summary>A number that comes with each dose, such as a group's size or mean.</summary>
    Datum,
    Add,
    Subtract,
    Multiply,

    /// <summary>A product in which zero beats infinity, which gives limits such as x^h·log x = 0 at x = 0.</summary>
    Chain,

    /// <summary>The same, except that zero does not hide an operand that is undefined.</summary>
    LimitProduct,

    /// <summary>A sum that is its right operand wherever that is infinite.</summary>
    LimitSum,
    Divide,
    Max,

    /// <summary>1 where the left operand is the greater, ½ where they are equal, and otherwise 0, even for NaN.</summary>
    Above,
    Exp,
    Log,
    Sqrt,
    Sign,

    /// <summary>1 / (1 + E) and E / (1 + E)², for E = exp(−z): the logistic function and its slope from one exponential.</summary>
    Logistic,
    LogisticSlope,
    LogLogistic,
    LogNormalCdf,
    NormalCdf,
    Log1p,
    Expm1,
    Sin,
    Cos,
    Asin,
    Atan,

    /// <summary>A product and a sum in one instruction of a <see cref="Tape"/>. No graph has these.</summary>
    MultiplyAdd,
    ChainAdd,
}

/// <summary>A node of a <see cref="Graph"/>, with arithmetic that adds further nodes to it.</summary>
internal readonly record struct Term(Graph Graph, int Id)
{
    public bool IsZero => Graph.ValueOf(Id) == 0;

    public static Term operator +(Term a, Term b) => a.Graph.Apply(Op.Add, a, b);

    public static Term operator -(Term a, Term b) => a.Graph.Apply(Op.Subtract, a, b);

    public static Term operator *(Term a, Term b) => a.Graph.Apply(Op.Multiply, a, b);

    public static Term operator /(Term a, Term b) => a.Graph.Apply(Op.Divide, a, b);

    public static Term operator +(double a, Term b) => b.Graph.Constant(a) + b;

    public static Term operator -(double a, Term b) => b.Graph.Constant(a) - b;

    public static Term operator *(double a, Term b) => b.Graph.Constant(a) * b;

    public static Term operator /(double a, Term b) => b.Graph.Constant(a) / b;

    public static Term operator -(Term a) => -1 * a;

    public Term Apply(Op op) => Graph.Apply(op, this, this);

    public Term Chain(Term other) => Graph.Apply(Op.Chain, this, other);

    public Term LimitProduct(Term other) => Graph.Apply(Op.LimitProduct, this, other);

    public Term Max(Term other) => Graph.Apply(Op.Max, this, other);

    public Term Above(Term other) => Graph.Apply(Op.Above, this, other);

    public Term Above(double level) => Above(Graph.Constant(level));

    public Term Exp() => Apply(Op.Exp);

    public Term Log() => Apply(Op.Log);

    public Term Logistic() => (-this).Exp().Apply(Op.Logistic);

    public Term LogNormalDensity() => -MathNet.Numerics.Constants.LogSqrt2Pi - (0.5 * this * this);

    /// <summary>Integer powers are products, so that they accept negative bases.</summary>
    public Term Power(Term exponent) =>
        Graph.ValueOf(exponent.Id) switch
        {
            0 => Graph.Constant(1),
            0.5 => Apply(Op.Sqrt),
            { } n when double.IsInteger(n) && n < 0 && n > -1e6 => 1 / Power(-exponent),
            { } n when double.IsInteger(n) && n > 0 && n < 1e6 => (this * this).Power(Graph.Constant(Math.Floor(n / 2)))
                * (n % 2 == 1 ? this : Graph.Constant(1)),
            _ => exponent.Chain(Log()).Exp(),
        };

    public Term Apply(Function function) =>
        function switch
        {
            Function.Exp => Exp(),
            Function.Log => Log(),
            Function.Log2 => 1 / Math.Log(2) * Log(),
            Function.Log10 => 1 / Math.Log(10) * Log(),
            Function.Log1p => Apply(Op.Log1p),
            Function.Expm1 => Apply(Op.Expm1),
            Function.Sqrt => Apply(Op.Sqrt),
            Function.Abs => Apply(Op.Sign) * this,
            Function.Sin => Apply(Op.Sin),
            Function.Cos => Apply(Op.Cos),
            Function.Tan => Apply(Op.Sin) / Apply(Op.Cos),
            Function.Asin => Apply(Op.Asin),
            Function.Acos => (Math.PI / 2) - Apply(Op.Asin),
            Function.Atan => Apply(Op.Atan),
            Function.Sinh => 0.5 * (Apply(Op.Expm1) - (-this).Apply(Op.Expm1)),
            Function.Cosh => 0.5 * (Exp() + (-this).Exp()),
            Function.Tanh => -1 + (2 * (2 * this).Logistic()),
            Function.Plogis => Logistic(),
            _ => Apply(Op.NormalCdf),
        };
}
