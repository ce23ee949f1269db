using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.Verification;

/// <summary>Results whose numbers all agree with each other, but come from a rule with one node for each marginal.</summary>
[Trait("Requirement", "R72")]
public sealed class ForgedRuleTests
{
    [Theory]
    [InlineData("optimize", false, "criterion.value")]
    [InlineData("optimize", true, "criterion.value")]
    [InlineData("evaluate", false, "designs[0].criterion.value")]
    [InlineData("evaluate", true, "designs[0].criterion.value")]
    public void A_result_from_one_node_fails_under_the_study_of_a_continuous_prior(
        string command,
        bool posesAsFirstRelease,
        string claim
    )
    {
        var honest = Result(command, Examples.Edited("enzyme"));
        var forged = Result(
            command,
            Examples.Edited("enzyme", "[0, 0.004] }", "[0, 0.004], nodes = 1 }", "[2, 6] }", "[2, 6], nodes = 1 }")
        );
        Assert.Equal(1, (int)forged["settings"]!["prior_atoms"]!);
        Assert.Empty(Failed(forged));

        forged["study"] = honest["study"]!.DeepClone();
        forged["study_sha256"] = honest["study_sha256"]!.DeepClone();
        forged["settings"]!["prior_error"] = honest["settings"]!["prior_error"]!.DeepClone();
        forged[Checksum.Key] = Checksum.Of(JsonText.Parse(forged.ToJsonString(), "").Ok());
        var failed = Failed(posesAsFirstRelease ? NewerKeys.RemovedFrom(forged) : forged);
        Assert.Contains(claim, failed);
        Assert.Contains("settings.prior_atoms", failed);
        Assert.DoesNotContain(Checksum.Key, failed);
        Assert.DoesNotContain("digest of the study", failed);
    }

    private static JsonObject Result(string command, string study)
    {
        using var sandbox = new Sandbox();
        string[] options = command == "optimize" ? ["--json", "--no-check"] : ["--json"];
        return Sandbox.Run([command, sandbox.Write("study.toml", study), .. options]).Json.AsObject();
    }

    private static string[] Failed(JsonNode result) =>
        [.. ResultFile.Verify(result.ToJsonString()).Ok().ToArray().Where(check => !check.Passed).Select(check => check.Name)];
}
