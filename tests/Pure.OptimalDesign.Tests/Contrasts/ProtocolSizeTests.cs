using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Contrasts;

/// <summary>A size as a protocol needs it: in whole blocks, under other guesses, and on a page for the team.</summary>
public sealed class ProtocolSizeTests
{
    private const int Screen = 30;

    [Theory, Trait("Requirement", "R99")]
    [InlineData("curves")]
    [InlineData("binary")]
    [InlineData("counts")]
    public void An_example_has_the_n_of_its_equal_groups_in_whole_blocks(string example)
    {
        var study = Examples.Load(example);
        var design = Assert.Single(Listed(study).Designs);
        var blocks = design.Blocks.Present();
        Assert.All(blocks.Ratio, part => Assert.Equal(1, part));
        Assert.Equal(study.SampleSize, blocks.Counts.Total);
        Assert.InRange(blocks.Counts.Total - design.Counts.Present().Total, 0, blocks.Ratio.Count - 1);
        Assert.InRange(blocks.Power.Present().Min, 0.8, 0.82);
        Assert.Equal(example != "curves", blocks.Power.Present().Simulated.IsSome);
    }

    [Fact, Trait("Requirement", "R99")]
    public void Unequal_arms_keep_their_ratio_and_dropout_adds_whole_blocks()
    {
        var study = Examples.Parsed("binary", "[designs.equal]", "[designs.equal]\ncounts = [2, 1, 1, 1, 2]");
        var result = Listed(study, dropout: 0.15);
        var blocks = result.Designs[0].Blocks.Present();
        var evaluable = blocks.Counts.Total / 7;
        var randomised = (int)Math.Ceiling(evaluable / 0.85);
        Assert.Equal([2 * evaluable, evaluable, evaluable, evaluable, 2 * evaluable], blocks.Counts.Counts.ToArray());
        Assert.Equal([2 * randomised, randomised, randomised, randomised, 2 * randomised], blocks.Randomised.ToArray());
        Expect.Verifies(ResultFile.ToJson(result));
    }

    [Theory, Trait("Requirement", "R99")]
    [InlineData("curves", 0.7, 1.2, "max = 0.8", "max = 0.56", "sd = 1.5", "sd = 1.8")]
    [InlineData("binary", 0.8, 1, "max = 0.25", "max = 0.2")]
    [InlineData("counts", 0.5, 1, "max = -0.6", "max = -0.3")]
    public void A_cell_of_the_sensitivity_is_the_power_of_a_study_with_those_values(
        string example,
        double effect,
        double spread,
        params string[] edits
    )
    {
        var cells = Listed(Examples.Load(example)).Sensitivity.ToArray();
        var cell = cells.Single(one => one.Effect == effect && one.StandardDeviation == spread);
        Assert.Equal(Examples.Parsed(example, edits).ListedPower().Min, cell.Power, 1e-6);
    }

    [Fact, Trait("Requirement", "R99")]
    public void A_study_with_no_target_and_no_design_has_the_power_of_equal_groups()
    {
        var whole = Examples.Load("curves");
        var bare = whole.Changed(d => d with { Target = null, Designs = [] });
        Assert.Equal(whole.ListedPower(), bare.ListedPower());
    }

    [Theory, Trait("Requirement", "R100")]
    [InlineData("size", "--listed")]
    [InlineData("plan", "--runs=20")]
    public void The_answer_fits_one_screen_and_the_page_opens_with_the_teams_part(string command, string option)
    {
        using var sandbox = new Sandbox();
        string[] run = [command, Examples.PathOf("binary"), option];
        Assert.InRange(Sandbox.Run([.. run, "--report", sandbox.PathOf("page.html")]).Output.Count('\n'), 10, Screen);
        Assert.Contains("For the protocol", Sandbox.Run([.. run, "--details"]).Output, StringComparison.Ordinal);

        var html = File.ReadAllText(sandbox.PathOf("page.html"));
        var headings = Samples.Body(html).All("h2").Select(heading => heading.Value);
        Assert.Equal(["The assumed curves", "The allocation", "If the guesses are off", "For the protocol"], headings.Take(4));
        var forTeam = html[
            html.IndexOf("<main", StringComparison.Ordinal)..html.IndexOf("For the statistician", StringComparison.Ordinal)
        ];
        Assert.Contains("emax (50% at 10 mg)", forTeam, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"\b(plain|atoms?|[Tt]ruth \d)\b", forTeam);
    }

    [Fact, Trait("Requirement", "R66")]
    public void The_paragraph_has_what_it_takes_to_redo_the_size()
    {
        const string More = """
            [curves.umbrella]
            curve = "beta"
            prior = { draws = { delta1 = [1, 2], delta2 = [0.5, 0.7] } }
            bounds.delta1 = [0.1, 3]
            [designs.equal]
            """;
        var paragraph = Samples.Protocol(
            Samples.Body(Report.Html(Listed(Examples.Parsed("counts", "[designs.equal]", More)), null).Ok())
        );
        string[] needed =
        [
            "variance is mean + mean²/1.5",
            "scal = 120",
            "delta1 = 1, delta2 = 0.5, or delta1 = 2, delta2 = 0.7",
            "60% at 25 mg, so ed50 = 28.5714",
            "delta1 from 0.1 to 3",
            "1.5 on placebo",
            "one-sided level 0.025",
        ];
        Assert.All(needed, words => Assert.Contains(words, paragraph, StringComparison.Ordinal));
    }

    private static SampleSize Listed(Study study, double dropout = 0) =>
        ModelAveraging.Size(study, new() { ListedOnly = true, Dropout = dropout }).Ok();
}
