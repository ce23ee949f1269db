using Pure.OptimalDesign.Contrasts;
using static Pure.OptimalDesign.Tests.Contrasts.TestStudies;

namespace Pure.OptimalDesign.Tests.Contrasts;

[Trait("Requirement", "R98")]
public sealed class PowerWarningTests
{
    [Fact]
    public void A_power_for_some_curves_of_a_large_prior_says_how_many()
    {
        var study = OnRange($"{LineModel}test = {{}}\nprior.a.values = [{string.Join(", ", Enumerable.Range(1, 40))}]");
        var test = study.Planned();
        var notice = Assert.Single(PowerDiagnostics.Of(study, test, test.PowerOf(Ends)));
        Assert.Contains($": it is for {test.Shapes.Length} of its curves.", notice.Text);
    }

    [Theory]
    [InlineData("prior.a = { values = [0, 1], weights = [0.3, 0.7] }", "it ignores a chance of 30% that there is no effect.")]
    [InlineData("prior.a = { uniform = [1, 2] }", "it takes prior.a at one typical value.")]
    [InlineData("prior.a = 1\nsimulation.truths = [{ a = 2 }]", "it is for simulation.truths.")]
    [InlineData("prior.a.values = [1, 2]\nsimulation.truths = [{ a = 1 }, { a = 3 }]", "it is for simulation.truths.")]
    [InlineData("simulation.truths = [{ a = 0 }, { a = 2 }]", "it ignores a chance of 50% that there is no effect.")]
    public void A_power_says_which_part_of_the_prior_it_leaves_out(string keys, string omission)
    {
        var study = OnRange($"{LineModel}test = {{}}\n{keys}");
        var test = study.Planned();
        var notices = PowerDiagnostics.Of(study, test, test.PowerOf(Ends));
        Assert.StartsWith($"The power leaves out part of the prior: {omission}", Assert.Single(notices).Text);
    }

    [Theory, Trait("Requirement", "R97")]
    [InlineData("binomial", "placebo = 0, max = 0.3", "", "effect-scale")]
    [InlineData("binomial", "placebo = 5, max = 30", "", "effect-scale")]
    [InlineData("binomial", "placebo = 0, max = 0", "", null)]
    [InlineData("binomial", "placebo = 0.5, max.values = [0.1, 2]", "", null)]
    [InlineData("binomial", "placebo = 0, max = -0.3", "", null)]
    [InlineData("binomial", "placebo = 0.9, max = 0.3", "", null)]
    [InlineData("binomial", "placebo = 2, max = -1.5", "", null)]
    [InlineData("poisson", "placebo = 0, max = 0.3", "", null)]
    [InlineData("poisson", "placebo = 200, max = 30", "", "effect-scale")]
    [InlineData("binomial", "scale = 'response', placebo = 0.5, max = -0.25", "delta = -0.25", "target-scale")]
    [InlineData("binomial", "scale = 'response', placebo = 0.5, max = -0.25", "delta = -0.5", null)]
    [InlineData("binomial", "scale = 'response', placebo = 0.5, max = -0.25", "delta = -0.1, scale = 'response'", null)]
    [InlineData("binomial", "scale = 'link', placebo = 0.5, max = -0.25", "delta = -0.1", null)]
    public void Only_values_that_could_be_meant_as_rates_get_a_warning(string family, string effect, string target, string? code)
    {
        var dose = target.Length == 0 ? "" : $"target = {{ kind = 'target-dose', {target} }}";
        var study = OnRange(
            $"model.family = '{family}'\neffect = {{ {effect} }}\ncurves.line = {{ curve = 'linear', prior = {{}} }}\n{dose}"
        );
        Assert.Equal(code, PowerDiagnostics.Of(study, test: null, power: null).SingleOrDefault()?.Code);
    }
}
