using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Formulas;

/// <summary>
/// Interval arithmetic (Moore 1966): each operation bounds its results for all arguments within their bounds. The bounds
/// are rounded as any result is. Where nothing is known, they are infinite.
/// </summary>
internal readonly record struct Hull(double Low, double High)
{
    public static Hull Unknown => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsZero => Low == 0 && High == 0;

    /// <summary>Whether it is bounded, and never has both signs.</summary>
    public bool KeepsItsSign => double.IsFinite(Low) && double.IsFinite(High) && (Low >= 0 || High <= 0);

    public static implicit operator Hull(double point) => new(point, point);

    public static Hull operator +(Hull a, Hull b) => Between(a.Low + b.Low, a.High + b.High);

    public static Hull operator -(Hull a) => new(-a.High, -a.Low);

    public static Hull operator -(Hull a, Hull b) => a + -b;

    public static Hull operator *(Hull a, Hull b) =>
        Between(Times(a.Low, b.Low), Times(a.Low, b.High)).With(Between(Times(a.High, b.Low), Times(a.High, b.High)));

    public static Hull operator /(Hull a, Hull b) => a * b.Reciprocal();

    public static Hull Max(Hull a, Hull b) => new(Math.Max(a.Low, b.Low), Math.Max(a.High, b.High));

    /// <summary>The least hull around both.</summary>
    public Hull With(Hull other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>The values of a function that only rises or only falls here.</summary>
    public Hull Through(Func<double, double> monotone) => Between(monotone(Low), monotone(High));

    public Hull Abs() => Low < 0 && High > 0 ? new(0, Math.Max(-Low, High)) : Through(Math.Abs);

    public Hull Power(double exponent)
    {
        if (exponent < 0)
            return Power(-exponent).Reciprocal();
        var bases = double.IsEvenInteger(exponent) ? Abs() : this;
        return Between(Math.Pow(bases.Low, exponent), Math.Pow(bases.High, exponent));
    }

    public Hull Apply(Function function) =>
        function switch
        {
            Function.Abs => Abs(),
            Function.Cosh => Abs().Through(Math.Cosh),
            Function.Sin => (this - (Math.PI / 2)).Cos(),
            Function.Cos => Cos(),
            Function.Tan => Apply(Function.Sin) / Cos(),
            _ => Between(((Dual)Low).Apply(function).Value, ((Dual)High).Apply(function).Value),
        };

    /// <summary>The derivative of a function.</summary>
    public Hull SlopeOf(Function function) =>
        function switch
        {
            Function.Abs => new(Low >= 0 ? 1 : -1, High > 0 || Low >= 0 ? 1 : -1),
            Function.Exp or Function.Expm1 => Through(Math.Exp),
            Function.Log => 1 / this,
            Function.Log2 => 1 / (this * Math.Log(2)),
            Function.Log10 => 1 / (this * Math.Log(10)),
            Function.Log1p => 1 / (1 + this),
            Function.Sqrt => 0.5 * Power(-0.5),
            Function.Sin => Cos(),
            Function.Cos => -Apply(Function.Sin),
            Function.Tan => Cos().Power(-2),
            Function.Asin => (1 - Power(2)).Power(-0.5),
            Function.Acos => -SlopeOf(Function.Asin),
            Function.Atan => 1 / (1 + Power(2)),
            Function.Sinh => Apply(Function.Cosh),
            Function.Cosh => Through(Math.Sinh),
            Function.Tanh => Apply(Function.Cosh).Power(-2),
            Function.Plogis => Abs().Through(size => Special.Logistic(size) * Special.Logistic(-size)),
            _ => Abs().Through(Special.NormalDensity),
        };

    private static Hull Between(double one, double other) =>
        double.IsNaN(one) || double.IsNaN(other) ? Unknown : new(Math.Min(one, other), Math.Max(one, other));

    /// <summary>An infinite bound stands for large numbers, whose products with 0 are 0.</summary>
    private static double Times(double a, double b) => a == 0 || b == 0 ? 0 : a * b;

    private Hull Reciprocal()
    {
        if (Low >= 0)
            return Between(1 / Math.Abs(High), 1 / Math.Abs(Low));
        return High <= 0 ? -(-this).Reciprocal() : Unknown;
    }

    private Hull Cos()
    {
        const double Period = 2 * Math.PI;
        if (!(High - Low < Period))
            return new(-1, 1);
        var atEnds = Through(Math.Cos);
        var hasCrest = Math.Floor(High / Period) >= Low / Period;
        var hasTrough = Math.Floor((High - Math.PI) / Period) >= (Low - Math.PI) / Period;
        return new(hasTrough ? -1 : atEnds.Low, hasCrest ? 1 : atEnds.High);
    }
}
