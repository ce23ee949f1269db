using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Tests.Cli;
using static Pure.OptimalDesign.Tests.Reports.Samples;

namespace Pure.OptimalDesign.Tests.Simulation;

[Trait("Requirement", "R39")]
public sealed class FiniteSampleTests
{
    /// <summary>The slope's variance is 1 / Σ (x − x̄)²: 4/n with half at each end, and 8/n in the plain design.</summary>
    [Fact]
    public void The_errors_of_a_straight_line_are_the_exact_ones()
    {
        var check = Checked(Line).FiniteSample.Present();
        var plain = Assert.Single(check.Designs.ToArray());
        Assert.Equal(FiniteSampleVerdict.Better, check.Verdict);
        Assert.Equal(0.04, check.Optimal.Present().Mse, 4 * check.Optimal.Present().MseStandardError);
        Assert.Equal(0.08, plain.Mse, 4 * plain.MseStandardError);
        Expect.Close(0.6745 * Math.Sqrt(0.08), plain.MedianError.Present(), 0.03);
        Expect.Close(1.6449 * Math.Sqrt(0.08), plain.Percentile90Error.Present(), 0.03);
    }

    [Fact]
    public void A_listed_design_that_is_as_good_leaves_the_verdict_unclear() =>
        Assert.Equal(
            FiniteSampleVerdict.Unclear,
            Checked(Line + "[designs.ends]\ndoses = [0, 1]").FiniteSample.Present().Verdict
        );

    [Theory]
    [InlineData("00")]
    [InlineData("27")]
    [InlineData("benchmark-dose")]
    public void An_optimum_that_fails_at_its_size_is_not_recommended(string name)
    {
        var result = Checked(Ordinary(name));
        var text = Flat(Report.Text(result));
        Assert.Equal(FiniteSampleVerdict.Worse, result.FiniteSample.Present().Verdict);
        Assert.InRange(text.IndexOf("puredesign refine", StringComparison.Ordinal), 0, 500);
        Assert.DoesNotContain("Allocate the", text);
        Assert.DoesNotContain("no n is enough", text);
    }

    [Fact]
    public void A_few_wild_estimates_are_named_with_the_median_error()
    {
        var result = Checked(Ordinary("27"));
        Assert.True(result.FiniteSample.Present().Optimal.Present().IsDominated);
        Assert.Contains(
            result.Warnings.ToArray(),
            warning => warning.Contains("median absolute error", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_check_leaves_the_design_as_it_is_and_can_be_left_out()
    {
        var with = Sandbox.Run("optimize", Examples.PathOf("ed"), "--json").Json.AsObject();
        var without = Sandbox.Run("optimize", Examples.PathOf("ed"), "--json", "--no-check").Json;
        Assert.True(with.Remove("finite_sample"));
        Assert.True(JsonNode.DeepEquals(with, without));
    }

    [Fact]
    [Trait("Requirement", "R26")]
    public void The_check_repeats_to_the_byte_on_any_number_of_threads() =>
        Assert.Equal(
            Sandbox.Run("optimize", Examples.PathOf("nested-counts"), "--json").Output,
            Sandbox.Run("optimize", Examples.PathOf("nested-counts"), "--json", "--threads", "1").Output
        );

    [Theory]
    [Trait("Requirement", "R31")]
    [InlineData("verdict", "\"worse\"")]
    [InlineData("mse", "0.03")]
    [InlineData("runs", "500")]
    public void Verify_catches_a_changed_finding(string key, string value)
    {
        var saved = JsonNode.Parse(ResultFile.ToJson(Checked(Line)))!;
        Expect.Verifies(saved.ToJsonString());
        saved["finite_sample"]![key] = JsonNode.Parse(value);
        Assert.Contains(ResultFile.Verify(saved.ToJsonString()).Ok().ToArray(), check => !check.Passed);
    }

    [Fact]
    public void A_missing_placebo_and_top_dose_are_named_with_the_key_that_keeps_them()
    {
        var warnings = string.Join(
            ' ',
            Optimize(
                Line.Replace("range = [0, 1]", "range = [0, 1]\nmax_points = 1", StringComparison.Ordinal)
                    .Replace("\"linear\"", "\"delta * x * (1 - x) + 0 * x\"", StringComparison.Ordinal)
                    .Replace("e0 = 0\n", "", StringComparison.Ordinal)
            )
                .Warnings.ToArray()
        );
        Assert.Contains("no placebo group", warnings);
        Assert.Contains("{ dose = 1, weight = 0.1 } to doses.min_weight", warnings);
    }

    [Fact]
    public void An_arm_of_two_is_named() =>
        Assert.Contains(
            "only one or two subjects at dose 50",
            string.Join(' ', Examples.Load("enzyme").Optimized().Warnings.ToArray())
        );

    [Theory]
    [InlineData("ed", true)]
    [InlineData("nested-counts", false)]
    public void Two_predictions_that_place_the_fixed_values_differently_are_explained(string example, bool isExplained) =>
        Assert.Equal(
            isExplained,
            Flat(Report.Text(Checked(Examples.Edited(example)))).Contains("place γ₀ differently", StringComparison.Ordinal)
        );

    internal static string Ordinary(string name) => File.ReadAllText(Repository.PathOf("tests", "ordinary", $"{name}.toml"));

    private static OptimalDesign Checked(string study) => ModelAveraging.CheckFiniteSample(Optimize(study)).Ok();
}
