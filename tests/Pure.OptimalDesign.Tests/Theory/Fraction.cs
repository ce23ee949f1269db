using System.Numerics;

namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>An exact rational number. Every double is one.</summary>
internal readonly record struct Fraction(BigInteger Top, BigInteger Bottom)
{
    public static implicit operator Fraction(double value)
    {
        var shift = value == 0 ? 0 : Math.Max(0, 52 - Math.ILogB(value));
        return Reduced(new BigInteger(Math.ScaleB(value, shift)), BigInteger.One << shift);
    }

    public static Fraction operator +(Fraction a, Fraction b) =>
        Reduced((a.Top * b.Bottom) + (b.Top * a.Bottom), a.Bottom * b.Bottom);

    public static Fraction operator -(Fraction a, Fraction b) => a + new Fraction(-b.Top, b.Bottom);

    public static Fraction operator *(Fraction a, Fraction b) => Reduced(a.Top * b.Top, a.Bottom * b.Bottom);

    public static Fraction operator /(Fraction a, Fraction b) => Reduced(a.Top * b.Bottom, a.Bottom * b.Top);

    public static Fraction Sum(int count, Func<int, Fraction> term) =>
        Enumerable.Range(0, count).Aggregate((Fraction)0, (sum, i) => sum + term(i));

    /// <summary>The solution of Ax = b and the determinant, for a positive definite A, by Gauss and Jordan.</summary>
    public static (Fraction[] Solution, Fraction Determinant) Solve(Func<int, int, Fraction> a, Fraction[] b)
    {
        Fraction[][] rows = [.. b.Select((right, i) => (Fraction[])[.. b.Select((_, k) => a(i, k)), right])];
        Fraction determinant = 1;
        for (var i = 0; i < rows.Length; i++)
        {
            var pivot = rows[i][i];
            var unit = Array.ConvertAll(rows[i], entry => entry / pivot);
            rows = [.. rows.Select((row, r) => r == i ? unit : [.. row.Select((entry, k) => entry - (row[i] * unit[k]))])];
            determinant *= pivot;
        }

        return (Array.ConvertAll(rows, row => row[^1]), determinant);
    }

    public Fraction Power(int exponent) => new(BigInteger.Pow(Top, exponent), BigInteger.Pow(Bottom, exponent));

    public double ToDouble()
    {
        var shift = (int)(BigInteger.Abs(Bottom).GetBitLength() - BigInteger.Abs(Top).GetBitLength() + 70);
        return Math.ScaleB((double)((Top << shift) / Bottom), -shift);
    }

    private static Fraction Reduced(BigInteger top, BigInteger bottom)
    {
        var common = BigInteger.GreatestCommonDivisor(top, bottom);
        return new(top / common, bottom / common);
    }
}
