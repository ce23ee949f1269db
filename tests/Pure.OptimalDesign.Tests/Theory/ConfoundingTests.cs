using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

[Trait("Requirement", "R102")]
public sealed class ConfoundingTests
{
    [Theory]
    [InlineData("a + b * x", new[] { 0.0, 1 }, "")]
    [InlineData("a + b * x", new[] { 0.0 }, "b")]
    [InlineData("a + b * x", new[] { 1e6 }, "a b")]
    [InlineData("a + b * x + c * x^2", new[] { 0.0, 2 }, "b c")]
    [InlineData("a + b * x / (c + x)", new[] { 0.0, 1e-9, 4e-9 }, "")]
    [InlineData("a + b * x / (c + x)", new[] { 0.0, 3 }, "b c")]
    [InlineData("a + b * log(x)", new[] { 0.0, 2 }, "a b")]
    [InlineData("a + b * log(x)", new[] { 0.0 }, "")]
    public void The_parameters_that_some_doses_leave_open_are_named(string curve, double[] doses, string names) =>
        Assert.Equal(names, string.Join(' ', Confounding.Among(CandidateOf($"model.curve = '{curve}'"), Arm.At(doses))));

    [Fact]
    public void A_parameter_of_the_variance_is_not_asked_of_the_curve() =>
        Assert.Empty(Confounding.Among(CandidateOf("model = { curve = 'a * x', variance = 's * exp(t * x)' }"), Arm.At([1])));

    private static CandidateModel CandidateOf(string study) => Samples.Parse(study).CandidateModels()[0];
}
