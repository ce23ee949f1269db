using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.Files;

[Trait("Requirement", "R31")]
public sealed class ResultFileTests
{
    public static TheoryData<string> Released =>
        [
            .. Directory
                .GetFiles(FormatSamples, "*.json", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(FormatSamples, path))
                .Order(),
        ];

    private static string FormatSamples => Repository.PathOf("tests", "Pure.OptimalDesign.Tests", "Reference", "formats");

    [Theory]
    [MemberData(nameof(Examples.Names), MemberType = typeof(Examples))]
    public void The_design_of_every_example_verifies(string example)
    {
        Assert.Empty(Failed(Optimized(example)));
        Assert.Empty(Failed(JsonNode.Parse(ResultFile.ToJson(ModelAveraging.Evaluate(Examples.Load(example)).Ok()))!));
    }

    [Theory]
    [InlineData("ed", "criterion.value", 1.0001, "criterion.value")]
    [InlineData("ed", "criterion.bias2", 1.0001, "criterion.bias2")]
    [InlineData("ed", "criterion.variance", 1.0001, "criterion.variance")]
    [InlineData("ed", "design.doses.2", 1.001, "condition.holds")]
    [InlineData("ed", "condition.at", -77, "design: the stated peak is at an allowed dose")]
    [InlineData("ed", "design.weights.0", 1.001, "design.weights[0]")]
    [InlineData("ed", "designs.1.efficiency", 1.0001, "designs[1].efficiency")]
    [InlineData("ed", "designs.1.matching_n", 2, "designs[1].matching_n")]
    [InlineData("ed", "study.model.variance", 1.0001, "digest of the study")]
    [InlineData("nested-binary", "design.doses.1", 1.2, "design: constraints broken")]
    [InlineData("singular", "singular.infimum", 0.99, "singular optimum: distance from the infimum")]
    [InlineData("singular", "singular.infimum", 1.0004, "singular optimum: infimum")]
    [InlineData("maximin", "maximin.worst_efficiency", 1.0001, "maximin.worst_efficiency")]
    [InlineData("maximin", "local_optima.3.value", 1.0001, "atom 3: its own optimum")]
    [InlineData("optimal-weights", "candidates.0.weight", 1.005, "design: criterion at the stated candidate weights")]
    [InlineData("aic", "criterion.value", 1.0001, "criterion.value")]
    public void A_changed_number_is_caught(string example, string key, double factor, string check)
    {
        var result = Optimized(example);
        var node = key.Split('.')
            .Aggregate(result, (parent, step) => int.TryParse(step, out var index) ? parent[index]! : parent[step]!);
        node.ReplaceWith((factor * (double)node) + Math.Min(factor, 0));
        Assert.Contains(check, Failed(result));
    }

    [Theory]
    [InlineData("ed")]
    [InlineData("enzyme")]
    public void A_moved_subject_is_caught(string example)
    {
        var result = Optimized(example);
        var counts = result["design"]!["counts"]!;
        (counts[0], counts[1]) = ((int)counts[0]! - 1, (int)counts[1]! + 1);
        var failed = Failed(result);
        Assert.Contains("rounding.efficiency", failed);
        Assert.Contains(failed, check => check.StartsWith("counts:", StringComparison.Ordinal));
    }

    [Fact]
    public void A_simulation_is_verified_by_running_it_again()
    {
        var result = Sandbox
            .Run("simulate", Examples.PathOf("enzyme"), "--runs", "50", "--seed", "7", "--optimal", "--coverage", "--json")
            .Json;
        Assert.Empty(Failed(result));
        result["cells"]![2]!["bias"] = 1.0001 * (double)result["cells"]![2]!["bias"]!;
        Assert.Equal(["cells[2].bias"], Failed(result));
    }

    [Fact]
    public void A_next_stage_verifies_from_the_summaries_that_it_holds() =>
        Assert.Empty(
            Failed(
                Sandbox
                    .Run(
                        "optimize",
                        Examples.PathOf("ed"),
                        "--data",
                        Repository.PathOf("specs", "examples", "ed-data.csv"),
                        "--json"
                    )
                    .Json
            )
        );

    [Fact]
    public void A_design_from_another_program_is_checked_against_its_stated_criterion()
    {
        var foreign = JsonNode.Parse(File.ReadAllText(Repository.PathOf("specs", "examples", "foreign-result.json")))!;
        Assert.Empty(Failed(foreign));
        foreign["criterion"]!["value"] = 1.0001 * (double)foreign["criterion"]!["value"]!;
        Assert.Equal(["design: criterion"], Failed(foreign));
    }

    [Fact]
    [Trait("Requirement", "R27")]
    public void A_result_that_is_truncated_incomplete_or_newer_gets_a_clear_error()
    {
        var json = ResultFile.ToJson(Examples.Load("auc").Optimized());
        Assert.Contains("may be cut short", ResultFile.Verify(json[..(json.Length / 2)]).Messages(), StringComparison.Ordinal);
        Assert.Contains(
            "format 2 is newer",
            ResultFile.Verify("{ \"format\": 2," + json[json.IndexOf("\"command", StringComparison.Ordinal)..]).Messages(),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "design.counts: is missing",
            ResultFile.Verify(json.Replace("\"counts\"", "\"other\"", StringComparison.Ordinal)).Messages(),
            StringComparison.Ordinal
        );
        Assert.Contains("study: is missing", ResultFile.Verify("[]").Messages(), StringComparison.Ordinal);
    }

    /// <summary>These files are never regenerated: they stand for what users have saved.</summary>
    [Theory]
    [MemberData(nameof(Released))]
    [Trait("Requirement", "R30")]
    [Trait("Requirement", "R73")]
    public void A_result_of_each_released_format_still_verifies(string sample) =>
        Assert.Empty(Failed(JsonNode.Parse(File.ReadAllText(Path.Combine(FormatSamples, sample)))!));

    [Theory]
    [InlineData("1/study.toml", "1/optimize.json")]
    [InlineData("1/1.2.0/planned.toml", "1/1.2.0/fit-planned.json")]
    [Trait("Requirement", "R30")]
    public void A_study_of_each_released_format_still_opens_whole(string sample, string result)
    {
        var saved = JsonNode.Parse(File.ReadAllText(Path.Combine(FormatSamples, result)))!["study"];
        var study = StudyFile.Load(Path.Combine(FormatSamples, sample)).Ok();
        Assert.True(JsonNode.DeepEquals(saved, JsonNode.Parse(StudyFile.ToJson(study))));
    }

    [Fact]
    public void A_listed_design_that_is_removed_is_caught()
    {
        var result = Optimized("ed");
        result["designs"]!.AsArray().RemoveAt(0);
        Assert.Equal(["checksum", "designs"], Failed(result));
    }

    private static JsonNode Optimized(string example) => JsonNode.Parse(ResultFile.ToJson(Examples.Load(example).Optimized()))!;

    private static string[] Failed(JsonNode result) =>
        [.. ResultFile.Verify(result.ToJsonString()).Ok().ToArray().Where(check => !check.Passed).Select(check => check.Name)];
}
