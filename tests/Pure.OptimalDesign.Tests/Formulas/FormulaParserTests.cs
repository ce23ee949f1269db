using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Tests.Generators;

namespace Pure.OptimalDesign.Tests.Formulas;

[Trait("Requirement", "R12")]
public class FormulaParserTests
{
    [Theory]
    [InlineData("-x^2", -9)]
    [InlineData("-x**2", -9)]
    [InlineData("(-x)^2", 9)]
    [InlineData("2^x^2", 512)]
    [InlineData("2^-x", 0.125)]
    [InlineData("2^-1^2", 0.5)]
    [InlineData("2^-1*x", 1.5)]
    [InlineData("2 * -x ^ 2", -18)]
    [InlineData("10 - x - 2", 5)]
    [InlineData("36 / x / 2", 6)]
    [InlineData("12 / x * 2", 8)]
    [InlineData("1 + 2 * x", 7)]
    [InlineData("1 - -x", 4)]
    [InlineData("- + - x", 3)]
    [InlineData(" .5e1 + 2. +\t1E-1*10 ", 8)]
    [InlineData("sqrt (x + 1)^3", 8)]
    [InlineData("log10(1e3) * log2(8) * log1p(expm1(x.max_2))", 27)]
    public void Formulas_read_as_in_R(string text, double value) =>
        Expect.Close(value, Dual.Evaluate(FormulaParser.Parse(text, "key").Ok(), _ => 3).Value, 1e-14);

    [Theory]
    [InlineData("", 1, "the formula ends too soon")]
    [InlineData("a + ", 5, "the formula ends too soon")]
    [InlineData("(a + x", 7, "the formula ends too soon")]
    [InlineData("a + * x", 5, "unexpected \"*\"")]
    [InlineData("a * * x", 5, "unexpected \"*\"")]
    [InlineData("a + x)", 6, "unexpected \")\"")]
    [InlineData("2 x", 3, "unexpected \"x\"")]
    [InlineData("2exp(x)", 2, "unexpected \"e\"")]
    [InlineData("log(x, 2)", 6, "unexpected \",\"")]
    [InlineData("x; y", 2, "unexpected \";\"")]
    [InlineData("x + \U0001F600", 5, "unexpected \"\U0001F600\"")]
    [InlineData("a + 1.2.3 * x", 5, "\"1.2.3\" is not a finite number")]
    [InlineData("x * 1e999", 5, "\"1e999\" is not a finite number")]
    [InlineData("a + expp (x)", 5, "\"expp\" is not a function; did you mean \"exp\"?")]
    public void A_syntax_error_shows_its_key_and_column(string text, int column, string cause) =>
        Assert.Equal(
            $"model.curve: syntax error at column {column} of \"{text}\": {cause}",
            FormulaParser.Parse(text, "model.curve").Messages()
        );

    [Fact]
    public void A_formula_past_a_limit_is_refused()
    {
        Assert.Contains("the limit is 2,000", FormulaParser.Parse(new string('x', Limits.FormulaLength + 1), "key").Messages());
        Assert.Contains("more than 50 deep", FormulaParser.Parse(Nested(Limits.FormulaDepth + 1, 0), "key").Messages());
        Assert.Contains("more than 100 powers", FormulaParser.Parse(Nested(0, Limits.FormulaPowers + 1), "key").Messages());
    }

    [Fact]
    public void A_formula_at_every_limit_is_read_and_differentiated_on_a_small_stack()
    {
        var text = Nested(Limits.FormulaDepth, Limits.FormulaPowers);
        var terms = (Limits.FormulaLength - text.Length) / 2;
        var slopes = new double[2];
        Tails? tails = null;
        var thread = new Thread(
            () =>
            {
                var formula = FormulaParser
                    .Parse(text + string.Concat(Enumerable.Repeat("+x", terms)), "key")
                    .Ok()
                    .WithConstants(new Dictionary<string, double>());
                formula = LimitAtZero.Of(formula);
                tails = Tails.Of(formula);
                slopes =
                [
                    Dual.Evaluate(formula, _ => Dual.Variable(1, 0, 1)).Slope(0),
                    DerivativeTests.Symbolic(formula, 1, 0, 0)[1],
                ];
            },
            maxStackSize: 512 * 1024
        );
        thread.Start();
        thread.Join();
        Assert.Equal([terms + 1, terms + 1], slopes);
        Assert.Equal(Tails.None, tails);
    }

    [Seeded(3_000)]
    public Property Arbitrary_text_is_answered_or_refused_with_a_column() =>
        Prop.ForAll(
            FormulaText.Arbitrary,
            typed =>
            {
                var result = FormulaParser.Parse(typed.Text, "key");
                if (result.IsLeft)
                    Assert.Matches("^key: syntax error at column [1-9]", result.Messages());
                else
                    Assert.All(result.Ok().Names(), name => Assert.Contains(name, typed.Text, StringComparison.Ordinal));
            }
        );

    private static string Nested(int brackets, int powers) =>
        new string('(', brackets) + string.Join('^', Enumerable.Repeat("x", powers + 1)) + new string(')', brackets);
}
