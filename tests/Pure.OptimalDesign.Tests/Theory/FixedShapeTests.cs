using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>Every parameter starts at 0, where most of these curves are flat.</summary>
[Trait("Requirement", "R46")]
public sealed class FixedShapeTests
{
    [Theory]
    [InlineData("a + b * x", "[0, 4]", true)]
    [InlineData("exp(a) + a * b * log(x)", "[1, 4]", true)]
    [InlineData("1e4 + a + (b - a) * x / 3", "[-2, 4]", true)]
    [InlineData("1e-9 * exp(a + b + x / 7)", "[3, 4]", true)]
    [InlineData("1e9 * exp(a + b + x / 7)", "[3, 4]", true)]
    [InlineData("a + 0 * b * x", "[0, 4]", false)]
    [InlineData("a * x + b * x^2", "[0, 4]", false)]
    [InlineData("1e-9 * (a * x + b * x^2)", "[0, 4]", false)]
    [InlineData("1e9 * a * (x + 1e-6 * b * x^2)", "[0, 4]", false)]
    [InlineData("a * (1 - exp(-b * x))", "[0, 1e9]", false)]
    [InlineData("a * (1 - exp(-x / b))", "[0, 1e-9]", false)]
    [InlineData("a * plogis(x - b) + a * x / 1e3", "[0, 1e3]", false)]
    [InlineData("a * x + a * max(x - b, 0)", "[100, 300]", false)]
    public void An_ED_is_fixed_where_the_parameters_only_shift_and_stretch_the_curve(string curve, string range, bool isFixed) =>
        Assert.Equal(isFixed, Holds(curve, range, "kind = 'ed', alpha = 0.5", free: [0, 1], [0, 0]));

    [Fact]
    public void A_parameter_that_a_candidate_fixes_keeps_its_value_and_moves_nothing() =>
        Assert.True(Holds("a * x + a^2 * b * x^2", "[0, 4]", "kind = 'ed', alpha = 0.5", free: [0], [0, 0]));

    [Fact]
    public void Only_an_ED_can_be_fixed() =>
        Assert.False(Holds("a + b * x", "[0, 4]", "kind = 'target-dose', delta = 1", free: [0, 1], [0, 1]));

    private static bool Holds(string curve, string range, string target, int[] free, double[] values) =>
        FixedShape.Holds(
            Samples.Parse($"model.curve = '{curve}'\ndoses.range = {range}\ntarget = {{ {target} }}").Wide.Target!,
            free,
            values
        );
}
