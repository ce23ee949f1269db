using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Tests.Generators;

namespace Pure.OptimalDesign.Tests.Formulas;

[Trait("Requirement", "R76")]
public class EnclosureProperties
{
    private const int Samples = 40;

    [Seeded(400)]
    public Property An_enclosure_holds_every_value_and_slope_of_its_stretch() =>
        Prop.ForAll(
            SmoothFormula.UpToDepth(4, "x", "x", "a"),
            Any.Number(-4, 4, simplest: 0),
            Any.Of(1e-3, 0.3, 2, 9),
            (drawn, low, width) => AssertEncloses(drawn.ToString(), low, low + width)
        );

    [Theory]
    [InlineData("max(x, 2 - x^2)", -3, 3)]
    [InlineData("min(x, 2 - x)", 0, 0.5)]
    [InlineData("min(x, 2 - x)", 1.5, 4)]
    [InlineData("abs(x - 1) - abs(x + 1)", -2, 0.9)]
    [InlineData("abs(x)", -2, -1)]
    [InlineData("1 / (x - 0.301)", 0, 1)]
    [InlineData("1 / (x - 2)", 0, 1)]
    [InlineData("tan(x)", 1, 2)]
    [InlineData("x^3 - x^-2", -2, -1)]
    [InlineData("x^a / (x^a + 2^a)", 0, 3)]
    [InlineData("x^x", 0.1, 2)]
    [InlineData("cos(x)", 3, 3.2)]
    public void So_it_does_with_kinks_poles_and_powers(string text, double low, double high) => AssertEncloses(text, low, high);

    /// <summary>Infinite bounds would hold everything, and prove nothing.</summary>
    [Seeded(200)]
    public Property An_enclosure_shrinks_with_its_stretch() =>
        Prop.ForAll(SmoothFormula.UpToDepth(3, "x", "x", "a"), Any.Number(-2, 2, simplest: 0), (drawn, low) =>
        {
            var (value, slope) = Enclosure.Of(Read(drawn.ToString()), new(low, low + 1e-9), _ => 0.7);
            Assert.InRange(value.High - value.Low, 0, 1e-5);
            Assert.InRange(slope.High - slope.Low, 0, 1e-4);
        });

    private static void AssertEncloses(string text, double low, double high)
    {
        var formula = Read(text);
        var enclosure = Enclosure.Of(formula, new(low, high), _ => 0.7);
        foreach (var dose in MathNet.Numerics.Generate.LinearSpaced(Samples, low, high).Skip(1))
        {
            var at = Dual.Evaluate(formula, name => name == Formula.Dose ? Dual.Variable(dose, 0, 1) : 0.7);
            AssertWithin(enclosure.Value, at.Value);
            AssertWithin(enclosure.Slope, at.Slope(0));
        }
    }

    private static void AssertWithin(Hull hull, double value)
    {
        var rounding = 1e-12 * (1 + Math.Abs(value));
        Assert.InRange(value, hull.Low - rounding, hull.High + rounding);
    }

    private static Formula Read(string text) =>
        FormulaParser.Parse(text, "key").Ok().WithConstants(new Dictionary<string, double>());
}
