using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files;

namespace Pure.OptimalDesign.Tests.Files;

/// <summary>The efficiencies that a page shows are in the result, and are verified.</summary>
[Trait("Requirement", "R31")]
public sealed class ProfileJsonTests
{
    private const string Key = "efficiency_over_prior";
    private static readonly Lazy<OptimalDesign> Plain = new(() => ModelAveraging.Optimize(Examples.Load("ed")).Ok());
    private static readonly Lazy<string> Profiled = new(() => ResultFile.ToJson(ModelAveraging.Profile(Plain.Value).Ok()));

    [Fact]
    public void A_profile_adds_one_key_and_verifies()
    {
        var json = JsonNode.Parse(Profiled.Value)!.AsObject();
        Assert.Empty(Failures(json));
        Assert.True(json.Remove(Key));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(ResultFile.ToJson(Plain.Value)), json));
    }

    [Theory]
    [InlineData("efficiencies", 0)]
    [InlineData("efficiencies", 1)]
    [InlineData("deviations", 0)]
    public void A_changed_number_of_a_profile_fails(string list, int index)
    {
        var json = JsonNode.Parse(Profiled.Value)!;
        var numbers = json[Key]!["atoms"]![2]![list]!;
        numbers[index] = (double)numbers[index]! + 1e-4;
        Assert.Equal([$"{Key}.atoms[2].{list}[{index}]"], Failures(json));
    }

    [Fact]
    public void A_profile_without_its_worst_atom_fails()
    {
        var json = JsonNode.Parse(Profiled.Value)!;
        json[Key]!["atoms"]!.AsArray().RemoveAt(0);
        Assert.Contains("efficiency over the prior: the number of atoms", Failures(json));
    }

    /// <summary>A criterion is flat at its optimum, so no recomputation notices so small a move.</summary>
    [Fact]
    public void Only_its_checksum_shows_a_small_move_of_an_atoms_optimum()
    {
        var json = JsonNode.Parse(Profiled.Value)!;
        var doses = json[Key]!["atoms"]![2]!["design"]!["doses"]!;
        doses[1] = (double)doses[1]! * (1 + 2e-5);
        Assert.Equal([$"{Key}.checksum"], Failures(json));
    }

    private static string[] Failures(JsonNode json) =>
        [.. ResultFile.Verify(json.ToJsonString()).Ok().ToArray().Where(check => !check.Passed).Select(check => check.Name)];
}
