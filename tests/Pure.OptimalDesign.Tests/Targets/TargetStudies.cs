using System.Text.Json.Nodes;
using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.Targets;

/// <summary>The files of Reference/cases/targets, and the command run on a study's text.</summary>
internal static class TargetStudies
{
    public static string PathOf(string name) =>
        Repository.PathOf("tests", "Pure.OptimalDesign.Tests", "Reference", "cases", "targets", name);

    public static Ran Run(string command, string study, params string[] more)
    {
        using var sandbox = new Sandbox();
        return Sandbox.Run([command, sandbox.Write("study.toml", study), .. more]);
    }

    public static Ran Verify(JsonNode result)
    {
        using var sandbox = new Sandbox();
        return Sandbox.Run("verify", sandbox.Write("result.json", result.ToJsonString()));
    }

    /// <summary>A command's result, which must verify.</summary>
    public static JsonNode Verified(string command, string study, params string[] more)
    {
        var result = Run(command, study, [.. more, "--json"]).Json;
        var verdict = Verify(result);
        Assert.True(verdict.ExitCode == 0, verdict.Output + verdict.Messages);
        return result;
    }

    public static string Warnings(this JsonNode result) =>
        string.Join('\n', result["warnings"]!.AsArray().Select(warning => (string)warning!));

    /// <summary>The text output as one line.</summary>
    public static string Unwrapped(this Ran ran) => ran.Output.ReplaceLineEndings(" ");
}
