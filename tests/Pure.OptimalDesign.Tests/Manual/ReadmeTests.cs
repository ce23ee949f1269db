using System.Text.RegularExpressions;
using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.Manual;

/// <summary>The README repeats a few figures. Each must be the one that its source has.</summary>
[Trait("Requirement", "R34")]
public sealed partial class ReadmeTests
{
    private static readonly string Readme = File.ReadAllText(Repository.PathOf("README.md"));

    [Fact]
    public void The_sample_output_is_what_the_main_job_prints()
    {
        var printed = Sandbox.Run("plan", Examples.PathOf("curves")).Output;
        var sample = TextBlock().Match(Readme).Groups[1].Value;
        Assert.NotEmpty(sample);
        Assert.Contains(sample, printed.ReplaceLineEndings("\n"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("In [24 phase II protocols]", "plan.md", "## Measured")]
    public void Each_figure_stands_in_the_section_that_measures_it(string opening, string page, string heading)
    {
        var paragraph = Readme.Split("\n\n").Single(text => text.StartsWith(opening, StringComparison.Ordinal));
        var section = File.ReadAllText(Repository.PathOf("specs", page)).Split(heading)[1].Split("\n## ")[0];
        var repeated = FiguresOf(paragraph);
        Assert.NotEmpty(repeated);
        Assert.Empty(repeated.Except(FiguresOf(section)));
    }

    private static string[] FiguresOf(string text) => [.. Figure().Matches(text).Select(figure => figure.Value)];

    [GeneratedRegex("```text\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex TextBlock();

    /// <summary>A number with its unit, if it has one.</summary>
    [GeneratedRegex(@"\d+([.,]\d+)*(×|%| (µs|ms|s|MB)\b)?")]
    private static partial Regex Figure();
}
