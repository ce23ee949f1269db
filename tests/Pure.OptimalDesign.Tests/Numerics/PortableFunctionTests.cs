using System.Globalization;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Tests.Numerics;

[Trait("Requirement", "R74")]
public sealed class PortableFunctionTests
{
    /// <summary>Values by mpmath at 50 digits, at the ends of each range and on both sides of each reduction of the argument.</summary>
    public static TheoryData<string, double, double> Independent()
    {
        var cases = new TheoryData<string, double, double>();
        var lines = File.ReadLines(Repository.PathOf("tests", "Pure.OptimalDesign.Tests", "Reference", "functions.csv"));
        foreach (var cells in lines.Skip(1).Select(line => line.Split(',')))
            cases.Add(
                cells[0],
                double.Parse(cells[1], CultureInfo.InvariantCulture),
                double.Parse(cells[2], CultureInfo.InvariantCulture)
            );
        return cases;
    }

    [Theory]
    [MemberData(nameof(Independent))]
    public void Each_function_has_its_stated_accuracy(string function, double argument, double expected)
    {
        var op = Enum.Parse<Op>(function);
        var tolerance = op switch
        {
            Op.Exp or Op.Expm1 or Op.Log or Op.Log1p => 5e-16 * Math.Abs(expected),
            Op.NormalCdf or Op.LogNormalCdf => 1e-15 * (1 + (argument * argument)) * Math.Abs(expected),

            // It is a term of a log-likelihood, so near 0 only its absolute error counts.
            Op.LogLogistic => 5e-16 * Math.Max(1, Math.Abs(expected)),
            _ => 1e-15 * Math.Abs(expected),
        };
        Assert.Equal(expected, PortableFunctions.Of(op, argument), tolerance);
    }

    /// <summary>The C library is itself right to about 1e-16.</summary>
    [Fact]
    public void Exponentials_and_logarithms_agree_with_the_C_library_between_those_values()
    {
        var random = new RandomStream(74, 0, 0);
        for (var i = 0; i < 20_000; i++)
        {
            var x = 699 * ((2 * random.NextDouble()) - 1) * Math.Pow(random.NextDouble(), 4);
            var power = Math.Exp(x);
            Expect.Close(power, PortableFunctions.Of(Op.Exp, x), 6e-16);
            Expect.Close(Math.Log(power), PortableFunctions.Of(Op.Log, power), 6e-16);
        }
    }

    [Theory]
    [InlineData("Exp", -701, 0)]
    [InlineData("Exp", 701, double.PositiveInfinity)]
    [InlineData("Exp", double.NaN, double.NaN)]
    [InlineData("Expm1", double.NegativeInfinity, -1)]
    [InlineData("Log", 0, double.NegativeInfinity)]
    [InlineData("Log", -1, double.NaN)]
    [InlineData("Log", double.PositiveInfinity, double.PositiveInfinity)]
    [InlineData("Log1p", -1, double.NegativeInfinity)]
    [InlineData("NormalCdf", double.NegativeInfinity, 0)]
    [InlineData("NormalCdf", double.PositiveInfinity, 1)]
    [InlineData("LogNormalCdf", double.PositiveInfinity, 0)]
    [InlineData("Sin", double.PositiveInfinity, double.NaN)]
    [InlineData("Asin", 1.5, double.NaN)]
    public void Beyond_its_range_a_function_has_its_limit_or_no_value(string function, double argument, double expected) =>
        Assert.Equal(expected, PortableFunctions.Of(Enum.Parse<Op>(function), argument));

    [Fact]
    public void Settling_joins_neighbouring_numbers_and_hardly_moves_them()
    {
        var random = new RandomStream(74, 1, 0);
        for (var i = 0; i < 1_000; i++)
        {
            var value = Math.Exp(20 * random.NextNormal()) * random.NextNormal();
            var spread = Math.Abs(value) * Math.Exp(random.NextNormal());
            Assert.Equal(Settling.Of(value), Settling.Of(Math.BitIncrement(value)));
            Expect.Close(value, Settling.Of(value), 2.4e-10);
            Assert.Equal(Settling.Within(value, spread), Settling.Within(Math.BitIncrement(value), Math.BitDecrement(spread)));
            Assert.Equal(value, Settling.Within(value, spread), 3e-8 * spread);
        }
    }
}
