using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.Verification;

/// <summary>A result passes as one of the first release only without all of its newer keys.</summary>
[Trait("Requirement", "R73")]
public sealed class NewerKeysTests
{
    [Theory]
    [InlineData("checksum")]
    [InlineData("finite_sample")]
    [InlineData("settings")]
    public void One_newer_key_is_enough_to_make_the_others_missed(string kept)
    {
        var whole = Sandbox.Run("optimize", LeafCases.PathOf("line.toml"), "--json").Json;
        var stripped = NewerKeys.RemovedFrom(whole.DeepClone());
        Assert.True(Passes(stripped));

        stripped[kept] = whole[kept]!.DeepClone();
        Assert.False(Passes(stripped));
    }

    private static bool Passes(JsonNode result) =>
        ResultFile.Verify(result.ToJsonString()).Ok().ToArray().All(check => check.Passed);
}
