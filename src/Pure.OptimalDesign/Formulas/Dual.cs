using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Formulas;

/// <summary>
/// A value with its exact gradient. Theory differentiates with these; the kernels use <see cref="Graph"/>, so their
/// agreement tests both. An empty gradient stands for zeros.
/// </summary>
internal readonly record struct Dual(double Value, double[] Gradient)
{
    public static implicit operator Dual(double constant) => new(constant, []);

    public static Dual operator +(Dual a, Dual b) => Combine(a.Value + b.Value, 1, a, 1, b);

    public static Dual operator -(Dual a, Dual b) => Combine(a.Value - b.Value, 1, a, -1, b);

    public static Dual operator *(Dual a, Dual b) => Combine(a.Value * b.Value, b.Value, a, a.Value, b);

    public static Dual operator /(Dual a, Dual b) => Combine(a.Value / b.Value, 1 / b.Value, a, -a.Value / b.Value / b.Value, b);

    /// <summary>Variable number <paramref name="index"/> of <paramref name="count"/>.</summary>
    public static Dual Variable(double value, int index, int count)
    {
        var gradient = new double[count];
        gradient[index] = 1;
        return new(value, gradient);
    }

    public static Dual Evaluate(Formula formula, Func<string, Dual> variable) => Evaluate(formula, new Lookup(variable));

    public static Dual Evaluate<T>(Formula formula, in T variables)
        where T : struct, IVariables =>
        formula switch
        {
            Formula.Number number => number.Value,
            Formula.Name name => variables[name.Text],
            Formula.Call call => Evaluate(call.Argument, variables).Apply(call.Function),
            _ => Operate((Formula.Binary)formula, variables),
        };

    public double Slope(int index) => Gradient.Length == 0 ? 0 : Gradient[index];

    /// <summary>The chain rule, for a function that has this value and slope here.</summary>
    public Dual Through(double value, double slope) => slope == 1 ? new(value, Gradient) : Combine(value, slope, this, 0, 0);

    public Dual Apply(Function function)
    {
        var v = Value;
        return function switch
        {
            Function.Exp => Through(Math.Exp(v), Math.Exp(v)),
            Function.Log => Through(Math.Log(v), 1 / v),
            Function.Log2 => Through(Math.Log2(v), 1 / (v * Math.Log(2))),
            Function.Log10 => Through(Math.Log10(v), 1 / (v * Math.Log(10))),
            Function.Log1p => Through(Special.Log1p(v), 1 / (1 + v)),
            Function.Expm1 => Through(Special.Expm1(v), Math.Exp(v)),
            Function.Sqrt => Through(Math.Sqrt(v), 0.5 / Math.Sqrt(v)),
            Function.Abs => Through(
                Math.Abs(v),
                v > 0 ? 1
                    : v < 0 ? -1
                    : 0
            ),
            Function.Sin => Through(Math.Sin(v), Math.Cos(v)),
            Function.Cos => Through(Math.Cos(v), -Math.Sin(v)),
            Function.Tan => Through(Math.Tan(v), 1 / (Math.Cos(v) * Math.Cos(v))),
            Function.Asin => Through(Math.Asin(v), 1 / Math.Sqrt(1 - (v * v))),
            Function.Acos => Through(Math.Acos(v), -1 / Math.Sqrt(1 - (v * v))),
            Function.Atan => Through(Math.Atan(v), 1 / (1 + (v * v))),
            Function.Sinh => Through(Math.Sinh(v), Math.Cosh(v)),
            Function.Cosh => Through(Math.Cosh(v), Math.Sinh(v)),
            Function.Tanh => Through(Math.Tanh(v), 1 / (Math.Cosh(v) * Math.Cosh(v))),
            Function.Plogis => Through(Special.Logistic(v), Special.Logistic(v) * Special.Logistic(-v)),
            _ => Through(Special.NormalCdf(v), Special.NormalDensity(v)),
        };
    }

    /// <summary>The recursion is kept apart from the arithmetic, whose many temporaries would deepen the stack.</summary>
    private static Dual Operate<T>(Formula.Binary binary, in T variables)
        where T : struct, IVariables =>
        Operate(binary.Operator, Evaluate(binary.Left, variables), Evaluate(binary.Right, variables));

    private static Dual Operate(char symbol, Dual a, Dual b) =>
        symbol switch
        {
            '+' => a + b,
            '-' => a - b,
            '*' => a * b,
            '/' => a / b,
            Formula.Binary.Max => Either(Math.Max(a.Value, b.Value), a, b),
            Formula.Binary.Min => Either(Math.Min(a.Value, b.Value), a, b),
            Formula.Binary.LimitProduct => (a * b) with { Value = Arithmetic.Apply(Op.LimitProduct, a.Value, b.Value) },
            Formula.Binary.LimitSum => (a + b) with { Value = Arithmetic.Apply(Op.LimitSum, a.Value, b.Value) },
            _ => Power(a, b),
        };

    /// <summary>The one that has this value. On a kink, where both have, the slope is the mean of the two sides.</summary>
    private static Dual Either(double value, Dual a, Dual b)
    {
        var shareOfA =
            a.Value == b.Value ? 0.5
            : a.Value == value ? 1
            : 0;
        return Combine(value, shareOfA, a, 1 - shareOfA, b);
    }

    private static Dual Power(Dual a, Dual b)
    {
        var power = Math.Pow(a.Value, b.Value);
        return Combine(power, Times(b.Value, Math.Pow(a.Value, b.Value - 1)), a, Times(power, Math.Log(a.Value)), b);
    }

    private static Dual Combine(double value, double slopeInA, Dual a, double slopeInB, Dual b)
    {
        var count = Math.Max(a.Gradient.Length, b.Gradient.Length);
        if (count == 0)
            return value;
        var gradient = new double[count];
        for (var i = 0; i < count; i++)
            gradient[i] = Times(slopeInA, a.Slope(i)) + Times(slopeInB, b.Slope(i));
        return new(value, gradient);
    }

    /// <summary>In the chain rule zero beats infinity, which gives limits such as x^h·log x = 0 at x = 0.</summary>
    private static double Times(double a, double b) => a == 0 || b == 0 ? 0 : a * b;

    /// <summary>The values of a formula's names. Unlike a function, a struct that gives them leaves no garbage.</summary>
    public interface IVariables
    {
        Dual this[string name] { get; }
    }

    private readonly struct Lookup(Func<string, Dual> variable) : IVariables
    {
        public Dual this[string name] => variable(name);
    }
}
