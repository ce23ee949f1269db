using System.Text.Json.Nodes;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Tests.Estimation;

namespace Pure.OptimalDesign.Tests.Contrasts;

/// <summary>The cases in ../shared/trials, whose values are DoseFinding's.</summary>
[Trait("Requirement", "R60"), Trait("Requirement", "R62")]
public sealed class SharedTrialTests
{
    [SharedDataTheory]
    [InlineData("fit", "biom-shapes", "biom.csv")]
    [InlineData("evaluate", "copd", null)]
    [InlineData("evaluate", "responder-power", null)]
    public void The_test_and_the_power_are_those_of_DoseFinding(string command, string study, string? data)
    {
        static string PathOf(string file) => Repository.PathOf("..", "shared", "trials", file);
        var result = Sandbox
            .Run([command, PathOf($"{study}.toml"), .. data is null ? [] : new[] { PathOf(data) }, "--json"])
            .Json;
        var expected = JsonNode.Parse(File.ReadAllText(PathOf($"{study}.expected.json")))!.AsObject();
        foreach (var (path, value) in expected.Where(entry => entry.Key.Split('.').Any(key => key is "test" or "power")))
        {
            var obtained = path.Split('.').Aggregate(result, (node, key) => int.TryParse(key, out var i) ? node[i]! : node[key]!);
            Assert.Equal((double)value!, (double)obtained, 3e-4);
        }
    }
}
