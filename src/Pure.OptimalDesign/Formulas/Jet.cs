using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Formulas;

/// <summary>
/// A value with its exact derivatives up to the second or third order, in n variables. Theory takes the higher derivatives
/// that separate curves need with these, as it takes gradients with <see cref="Dual"/>. A constant has no entries.
/// </summary>
/// <param name="Value">f.</param>
/// <param name="First">∂f/∂θᵢ at i.</param>
/// <param name="Second">∂²f/∂θᵢ∂θⱼ at i n + j.</param>
/// <param name="Third">∂³f/∂θᵢ∂θⱼ∂θₖ at (i n + j) n + k; empty if that order is not wanted.</param>
internal sealed record Jet(double Value, double[] First, double[] Second, double[] Third)
{
    private bool IsConstant => First.Length == 0;

    public double this[int i] => IsConstant ? 0 : First[i];

    public double this[int i, int j] => IsConstant ? 0 : Second[(i * First.Length) + j];

    public double this[int i, int j, int k] => IsConstant ? 0 : Third[(((i * First.Length) + j) * First.Length) + k];

    public static implicit operator Jet(double constant) => new(constant, [], [], []);

    public static Jet operator +(Jet a, Jet b) => Sum(a.Value + b.Value, 1, a, 1, b);

    public static Jet operator -(Jet a, Jet b) => Sum(a.Value - b.Value, 1, a, -1, b);

    /// <summary>Leibniz's rule.</summary>
    public static Jet operator *(Jet a, Jet b)
    {
        var linear = Sum(a.Value * b.Value, b.Value, a, a.Value, b);
        if (a.IsConstant || b.IsConstant)
            return linear;
        double Mixed(int i, int j, int k) => Times(a[i, j], b[k]) + Times(b[i, j], a[k]);
        return linear.Plus(
            (i, j) => Times(a[i], b[j]) + Times(a[j], b[i]),
            (i, j, k) => Mixed(i, j, k) + Mixed(i, k, j) + Mixed(j, k, i)
        );
    }

    public static Jet operator /(Jet a, Jet b) => (a * b.Power(-1)) with { Value = a.Value / b.Value };

    /// <summary>Variable number <paramref name="index"/> of <paramref name="count"/>.</summary>
    public static Jet Variable(double value, int index, int count, bool withThird)
    {
        var first = new double[count];
        first[index] = 1;
        return new(value, first, new double[count * count], new double[withThird ? count * count * count : 0]);
    }

    public static Jet Evaluate(Formula formula, Func<string, Jet> variable) =>
        formula switch
        {
            Formula.Number number => number.Value,
            Formula.Name name => variable(name.Text),
            Formula.Call call => Evaluate(call.Argument, variable).Apply(call.Function),
            _ => Operate((Formula.Binary)formula, variable),
        };

    public Jet Apply(Function function)
    {
        var v = Value;
        return function switch
        {
            Function.Exp => Exponential(Math.Exp(v)),
            Function.Expm1 => Exponential(Special.Expm1(v)),
            Function.Log => Logarithm(Math.Log(v), v),
            Function.Log1p => Logarithm(Special.Log1p(v), 1 + v),
            Function.Log2 => Apply(Function.Log) / Math.Log(2),
            Function.Log10 => Apply(Function.Log) / Math.Log(10),
            Function.Sqrt => Power(0.5),
            Function.Abs => (
                v > 0 ? 1
                : v < 0 ? -1
                : 0
            ) * this,
            Function.Sin => Through(Math.Sin(v), Math.Cos(v), -Math.Sin(v), -Math.Cos(v)),
            Function.Cos => Through(Math.Cos(v), -Math.Sin(v), -Math.Cos(v), Math.Sin(v)),
            Function.Tan => Apply(Function.Sin) / Apply(Function.Cos),
            Function.Asin => Arcsine(1 / Math.Sqrt(1 - (v * v))),
            Function.Acos => (Math.PI / 2) - Apply(Function.Asin),
            Function.Atan => Arctangent(1 / (1 + (v * v))),
            Function.Sinh => Through(Math.Sinh(v), Math.Cosh(v), Math.Sinh(v), Math.Cosh(v)),
            Function.Cosh => Through(Math.Cosh(v), Math.Sinh(v), Math.Cosh(v), Math.Sinh(v)),
            Function.Tanh => ((2 * (2 * this).Apply(Function.Plogis)) - 1) with { Value = Math.Tanh(v) },
            Function.Plogis => Logistic(Special.Logistic(v), Special.Logistic(-v)),
            _ => NormalCdf(Special.NormalDensity(v)),
        };
    }

    private static Jet Operate(Formula.Binary binary, Func<string, Jet> variable)
    {
        var a = Evaluate(binary.Left, variable);
        var b = Evaluate(binary.Right, variable);
        return binary.Operator switch
        {
            '+' => a + b,
            '-' => a - b,
            '*' => a * b,
            '/' => a / b,
            Formula.Binary.Max => Either(Math.Max(a.Value, b.Value), a, b),
            Formula.Binary.Min => Either(Math.Min(a.Value, b.Value), a, b),
            Formula.Binary.LimitProduct => (a * b) with { Value = Arithmetic.Apply(Op.LimitProduct, a.Value, b.Value) },
            Formula.Binary.LimitSum => (a + b) with { Value = Arithmetic.Apply(Op.LimitSum, a.Value, b.Value) },
            _ => b.IsConstant ? a.Power(b.Value) : (b * a.Apply(Function.Log)).Apply(Function.Exp),
        };
    }

    /// <summary>The one that has this value. On a kink, where both have, it is the mean of the two sides.</summary>
    private static Jet Either(double value, Jet a, Jet b)
    {
        var shareOfA =
            a.Value == b.Value ? 0.5
            : a.Value == value ? 1
            : 0;
        return Sum(value, shareOfA, a, 1 - shareOfA, b);
    }

    /// <summary>A value whose derivatives are those of α a + β b.</summary>
    private static Jet Sum(double value, double alpha, Jet a, double beta, Jet b)
    {
        double[] Mix(double[] ofA, double[] ofB)
        {
            var mixed = new double[Math.Max(ofA.Length, ofB.Length)];
            for (var i = 0; i < mixed.Length; i++)
                mixed[i] = (ofA.Length == 0 ? 0 : Times(alpha, ofA[i])) + (ofB.Length == 0 ? 0 : Times(beta, ofB[i]));
            return mixed;
        }

        return new(value, Mix(a.First, b.First), Mix(a.Second, b.Second), Mix(a.Third, b.Third));
    }

    /// <summary>Zero beats infinity, as in <see cref="Dual"/>.</summary>
    private static double Times(double a, double b) => a == 0 || b == 0 ? 0 : a * b;

    /// <summary>The chain rule of Faà di Bruno, for a function with this value and these three derivatives here.</summary>
    private Jet Through(double value, double first, double second, double third)
    {
        var linear = Sum(value, first, this, 0, 0);
        double Mixed(int i, int j, int k) => Times(this[i, j], this[k]);
        return linear.Plus(
            (i, j) => Times(second, Times(this[i], this[j])),
            (i, j, k) =>
                Times(second, Mixed(i, j, k) + Mixed(i, k, j) + Mixed(j, k, i))
                + Times(third, Times(Times(this[i], this[j]), this[k]))
        );
    }

    /// <summary>Adds to the second and third derivatives of a jet that has just been made.</summary>
    private Jet Plus(Func<int, int, double> second, Func<int, int, int, double> third)
    {
        var n = First.Length;
        for (var at = 0; at < Second.Length; at++)
            Second[at] += second(at / n, at % n);
        for (var at = 0; at < Third.Length; at++)
            Third[at] += third(at / n / n, at / n % n, at % n);
        return this;
    }

    private Jet Power(double b) =>
        Through(
            Math.Pow(Value, b),
            Times(b, Math.Pow(Value, b - 1)),
            Times(b * (b - 1), Math.Pow(Value, b - 2)),
            Times(b * (b - 1) * (b - 2), Math.Pow(Value, b - 3))
        );

    private Jet Exponential(double value) => Through(value, Math.Exp(Value), Math.Exp(Value), Math.Exp(Value));

    private Jet Logarithm(double value, double of) => Through(value, 1 / of, -1 / (of * of), 2 / (of * of * of));

    private Jet Arcsine(double slope) =>
        Through(Math.Asin(Value), slope, Value * Math.Pow(slope, 3), (1 + (2 * Value * Value)) * Math.Pow(slope, 5));

    private Jet Arctangent(double slope) =>
        Through(Math.Atan(Value), slope, -2 * Value * slope * slope, ((6 * Value * Value) - 2) * Math.Pow(slope, 3));

    private Jet Logistic(double p, double q) => Through(p, p * q, p * q * (q - p), p * q * (1 - (6 * p * q)));

    private Jet NormalCdf(double density) =>
        Through(Special.NormalCdf(Value), density, Times(-Value, density), Times((Value * Value) - 1, density));
}
