using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Tests.Targets.TargetStudies;

namespace Pure.OptimalDesign.Tests.Targets;

[Trait("Requirement", "R46")]
public sealed class TargetWordsTests
{
    private const string Line = """
        n = 180
        model = { curve = "linear", family = "binomial" }
        doses.range = [10, 100]
        prior = { e0 = -3, delta = 0.1 }
        designs.usual.doses = [10, 30, 60]
        simulation.runs = 20

        """;

    private const string Ed = "target = { kind = 'ed', alpha = 0.5 }";

    [Theory]
    [InlineData(Ed, "ED50 (logit scale)")]
    [InlineData(
        "target = { kind = 'ed', alpha = 0.5, of = 'peak', scale = 'response' }",
        "ED50 of the peak effect (probability scale)"
    )]
    [InlineData("target = { kind = 'response-dose', level = 0.5 }\nlabels.target = 'LD50'", "LD50 (probability scale)")]
    public void A_headline_says_its_scale(string target, string words)
    {
        Assert.Contains(words, Run("fit", Line + target, PathOf("mortality.csv")).Unwrapped());
        Assert.Contains(words, Run("simulate", Line + target).Unwrapped());
    }

    [Theory]
    [InlineData("optimize")]
    [InlineData("evaluate")]
    public void So_does_that_of_a_design(string command) =>
        Assert.Contains(
            "effect at dose 30 (probability scale)",
            Run(command, Line + "target = { kind = 'effect', at = 30, scale = 'response' }").Unwrapped()
        );

    [Fact]
    public void An_ED_on_a_straight_line_gets_a_warning_and_no_design()
    {
        Assert.Contains("No data can move this target", Run("fit", Line + Ed, PathOf("mortality.csv"), "--json").Json.Warnings());
        Assert.Contains("No data can move this target", Run("simulate", Line + Ed, "--json").Json.Warnings());
        Assert.Contains("no data can move this target", Run("optimize", Line + Ed).Messages);
    }

    [Fact]
    public void A_candidate_that_is_a_straight_line_is_named()
    {
        var study =
            Line.Replace("linear", "e0 + delta * x + bend * x^2")
            + Ed
            + "\noptional.bend = { fixed_at = 0, deviation = -0.0003 }\n"
            + "candidates = [{ name = 'line', estimates = [] }, { name = 'parabola', estimates = ['bend'] }]";
        Assert.Contains(
            "No data can move the estimate of \"line\":",
            Run("optimize", study, "--no-check", "--json").Json.Warnings()
        );
    }

    [Theory]
    [InlineData("log-linear", "link", "[0, 100]", true)]
    [InlineData("slope * (log(x) - log(ld50))", "link", "[1, 100]", true)]
    [InlineData("u + exp(v) * x / (5 + x)", "link", "[0, 1e-6]", true)]
    [InlineData("linear", "response", "[0, 1e6]", false)]
    [InlineData("quadratic", "link", "[0, 1e-9]", false)]
    [InlineData("emax", "link", "[0, 1e-9]", false)]
    [InlineData("exponential", "link", "[0, 1e9]", false)]
    [InlineData("u + v / (1 + 10^(w - x))", "link", "[-10, -5]", false)]
    public void A_fixed_shape_is_found_however_it_is_written(string curve, string scale, string range, bool isFixed)
    {
        var text =
            $"model = {{ curve = '{curve}', family = 'binomial' }}\ndoses.range = {range}\ntarget = {{ kind = 'ed', alpha = 0.3, scale = '{scale}' }}";
        Assert.Equal(isFixed, FixedShape.Notices(StudyFile.Parse(text).Ok()).Any());
    }
}
