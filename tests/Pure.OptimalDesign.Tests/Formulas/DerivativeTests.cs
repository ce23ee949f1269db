using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Formulas;

[Trait("Requirement", "R12")]
public class DerivativeTests
{
    [Seeded(500)]
    public Property Dual_numbers_symbolic_derivatives_and_differences_agree() =>
        Prop.ForAll(
            SmoothFormula.UpToDepth(4, "x", "a", "b"),
            Any.Number(-2, 2, simplest: 1).Cycle(3),
            (drawn, point) =>
            {
                var formula = Read(drawn.ToString());
                var at = point.Take(3);
                var dual = ByDuals(formula, at);
                var size = 1 + dual.Max(Math.Abs);
                double Moved(int k, double step) => ByDuals(formula, [.. at.Select((one, i) => i == k ? one + step : one)])[0];
                Near.All(dual, Symbolic(formula, at), 1e-12 * size);
                Near.All(dual[1..], at.Select((_, k) => Near.Slope(step => Moved(k, step), 1e-4)), 1e-7 * size);
            }
        );

    [Theory]
    [InlineData("x^b / (x^b + a^b)", 0.5, 0)]
    [InlineData("x^b / (a^b + x^b)", 3, 0)]
    [InlineData("a^b / (a^b + x^b)", 0.5, 1)]
    [InlineData("1 / (1 + (a / x)^b)", 0.5, 0)]
    [InlineData("1 / (1 + exp(b * (log(a) - log(x))))", 2, 0)]
    [InlineData("(x / a)^b", 0.5, 0)]
    [InlineData("1 - exp(-(a * x)^b)", 0.7, 0)]
    [InlineData("sqrt(a * x) * b", 2, 0)]
    [InlineData("pnorm(a + b * log(x))", 2, 0)]
    public void At_dose_zero_the_derivatives_in_the_parameters_are_their_limits(string text, double b, double value)
    {
        foreach (var found in new[] { ByDuals(Read(text), 0, 2, b), Symbolic(Read(text), 0, 2, b) })
            Assert.Equal([value, 0, 0], [found[0], found[2], found[3]]);
    }

    [Fact]
    public void Hills_quotient_does_not_overflow_for_a_large_slope()
    {
        var formula = Read("3 * x^b / (x^b + a^b)");
        Near.All([1.5, 3e-7, -3e-7, 0], ByDuals(formula, 1e9, 1e9, 400));
        Near.All([1.5, 3e-7, -3e-7, 0], Symbolic(formula, 1e9, 1e9, 400));
    }

    [Theory]
    [InlineData("x^3", -8, 12)]
    [InlineData("x^-2", 0.25, 0.25)]
    [InlineData("x^(1 + 1)", 4, -4)]
    [InlineData("x^-2 / (x^-2 + a^-2)", 0.5, 0.25)]
    public void Integer_powers_accept_negative_bases(string text, double value, double slope)
    {
        Near.All([value, slope], ByDuals(Read(text), -2, 2, 0)[..2]);
        Near.All([value, slope], Symbolic(Read(text), -2, 2, 0)[..2]);
    }

    /// <summary>The value and the derivatives in x, a and b, as the kernels compute them.</summary>
    internal static double[] Symbolic(Formula formula, params double[] at)
    {
        var graph = new Graph();
        Term[] variables = [graph.Dose, graph.Parameter(0), graph.Parameter(1)];
        var term = graph.From(formula, name => variables[Position(name)]);
        var runner = new TapeRunner(new([term, .. variables.Select(variable => graph.Derivative(term, variable))], 2), 1);
        runner.Bind(
            [
                [new(at[1])],
                [new(at[2])],
            ],
            0,
            1
        );
        runner.RunAt(new Arm(at[0]));
        return [.. Enumerable.Range(0, 4).Select(output => runner[output, 0][0])];
    }

    internal static double[] ByDuals(Formula formula, params double[] at)
    {
        var dual = Dual.Evaluate(formula, name => Dual.Variable(at[Position(name)], Position(name), 3));
        return [dual.Value, .. Enumerable.Range(0, 3).Select(dual.Slope)];
    }

    private static int Position(string name) => Array.IndexOf(["x", "a", "b"], name);

    private static Formula Read(string text) =>
        FormulaParser.Parse(text, "key").Ok().WithConstants(new Dictionary<string, double>());
}
