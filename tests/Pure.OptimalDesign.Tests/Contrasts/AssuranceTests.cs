using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.Contrasts;

/// <summary>Uncertain effects, effects that are given as rates, and the side that is tested.</summary>
public sealed class AssuranceTests
{
    private const string Emax = """
        n = 120
        doses.levels = [0, 10, 30, 90]
        curves.emax = { curve = "emax", guess = [{ dose = 10, share = 0.5 }] }

        """;

    private const string Upwards = "model.sd = 1\ntest.direction = 'increase'\n";

    [Fact, Trait("Requirement", "R98")]
    public void Assurance_is_the_mean_of_the_powers_with_no_effect_and_harm_among_them()
    {
        double Under(string max) => (double)Parse($"{Upwards}effect.max = {max}").ListedPower().Assurance;
        Assert.Equal(0.025, Under("0"), 1e-5);
        Assert.InRange(Under("-0.2"), 0, 0.005);
        Assert.Equal(
            (0.1 * Under("-0.2")) + (0.3 * Under("0")) + (0.6 * Under("0.7")),
            Under("{ values = [-0.2, 0, 0.7], weights = [0.1, 0.3, 0.6] }"),
            1e-5
        );
    }

    [Fact, Trait("Requirement", "R98")]
    public void A_uniform_effect_gives_the_mean_over_a_fine_grid_of_effects()
    {
        var grid = string.Join(", ", Enumerable.Range(0, 100).Select(i => Words.Number(-0.3 + (0.015 * (i + 0.5)))));
        double Under(string max) => (double)Parse($"{Upwards}effect.max = {max}").ListedPower().Assurance;
        Assert.Equal(Under($"{{ values = [{grid}] }}"), Under("{ uniform = [-0.3, 1.2] }"), 1e-4);
    }

    [Theory, Trait("Requirement", "R98")]
    [InlineData("0.7", "mean", false)]
    [InlineData("{ values = [0.5, 0.7] }", "mean", false)]
    [InlineData("{ values = [0, 0.7] }", "mean", true)]
    [InlineData("{ normal = [0.7, 0.3] }", "min", true)]
    [InlineData("{ normal = [0.7, 0.3] }", "prior", false)]
    public void A_power_that_leaves_out_part_of_the_prior_says_so(string max, string over, bool warns) =>
        Assert.Equal(warns, Codes($"{Upwards}effect.max = {max}\ntest.over = '{over}'").Contains("prior-left-out"));

    [Fact, Trait("Requirement", "R98")]
    public void A_test_of_both_directions_is_called_two_sided()
    {
        const string Both = "model.sd = 1\neffect.max = { values = [-0.7, 0.7] }\ntest = {}";
        var text = Report.Text(ModelAveraging.Evaluate(Parse(Both)).Ok()).ReplaceLineEndings(" ");
        Assert.Contains("two-sided level", text, StringComparison.Ordinal);
        Assert.DoesNotContain("one-sided", text, StringComparison.Ordinal);
        Assert.Contains("both-directions", Codes(Both));
    }

    [Theory, Trait("Requirement", "R98")]
    [InlineData("increase", true)]
    [InlineData("decrease", false)]
    public void A_fit_tests_the_side_that_is_named(string direction, bool isSignificant)
    {
        using var sandbox = new Sandbox();
        var study = sandbox.Write("study.toml", Examples.Edited("curves", "\"increase\"", $"'{direction}'"));
        var test = Sandbox.Run("fit", study, Repository.PathOf("specs", "examples", "curves-data.csv"), "--json").Json["test"]!;
        Assert.Equal((direction, isSignificant), ((string)test["direction"]!, (bool)test["significant"]!));
    }

    /// <summary>logit(0.2) = −1.386294, and logit(0.45) is 1.185624 more; log(1.5) = 0.405465, and log(0.9) is 0.510826 less.</summary>
    [Theory, Trait("Requirement", "R97")]
    [InlineData("binomial", "placebo = 0.2, max = 0.25", "placebo = -1.386294, max = 1.185624", "20% on placebo, and 45%")]
    [InlineData("poisson", "placebo = 1.5, max = -0.6", "placebo = 0.405465, max = -0.510826", "1.5 on placebo, and 0.9")]
    public void Rates_mean_what_their_links_do_and_are_always_shown(string family, string rates, string links, string shown)
    {
        Study With(string effect) => Parse($"model.family = '{family}'\ntest = {{}}\neffect = {{ {effect} }}");
        Assert.Equal(With(links).ListedPower().Min, With($"{rates}, scale = 'response'").ListedPower().Min, 1e-5);
        Assert.Contains(shown, Report.Text(ModelAveraging.Evaluate(With(links)).Ok()), StringComparison.Ordinal);
    }

    [Theory, Trait("Requirement", "R97")]
    [InlineData("placebo = 0.2, max = 0.25", true)]
    [InlineData("placebo = 20, max = 25", true)]
    [InlineData("placebo = 0.2, max = 0.25, scale = 'link'", false)]
    [InlineData("placebo = -1.4, max = 1.2", false)]
    public void Values_that_look_like_rates_need_a_scale(string effect, bool warns) =>
        Assert.Equal(warns, Codes($"model.family = 'binomial'\ntest = {{}}\neffect = {{ {effect} }}").Contains("effect-scale"));

    [Theory, Trait("Requirement", "R97")]
    [InlineData("placebo = 20, max = 25", "effect.placebo: is 20")]
    [InlineData("placebo = 0.6, max = 0.45", "gives a rate of 1.05")]
    [InlineData("placebo = 0.2, max = { normal = [0.2, 0.5] }", "5% of its prior further out")]
    public void An_impossible_rate_is_refused(string effect, string message) =>
        Assert.Contains(
            message,
            StudyFile.Parse($"{Emax}model.family = 'binomial'\neffect = {{ scale = 'response', {effect} }}").Messages(),
            StringComparison.Ordinal
        );

    [Theory, Trait("Requirement", "R98")]
    [InlineData("optimize", "--no-check")]
    [InlineData("simulate", "--runs=20")]
    [InlineData("plan", "--runs=10")]
    public void An_uncertain_effect_gives_results_that_verify(string command, string option)
    {
        using var sandbox = new Sandbox();
        const string Keys = "effect.max = { normal = [1, 0.3] }\ntest.over = 'prior'\ntarget = { kind = 'ed', alpha = 0.5 }";
        Expect.Verifies(Sandbox.Run(command, sandbox.Write("study.toml", Emax + Upwards + Keys), option, "--json").Output);
    }

    private static Study Parse(string keys) => StudyFile.Parse(Emax + keys).Ok();

    private static string[] Codes(string keys) =>
        [.. ModelAveraging.Evaluate(Parse(keys)).Ok().Notices.ToArray().Select(notice => notice.Code)];
}
