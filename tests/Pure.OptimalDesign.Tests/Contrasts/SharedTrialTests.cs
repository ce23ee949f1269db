using System.Text.Json.Nodes;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Tests.Estimation;

namespace Pure.OptimalDesign.Tests.Contrasts;

/// <summary>The cases in ../shared/trials, whose values are DoseFinding's.</summary>
[Trait("Requirement", "R60"), Trait("Requirement", "R62")]
public sealed class SharedTrialTests
{
    [SharedDataTheory]
    [InlineData("biom-shapes", "fit biom-shapes.toml biom.csv")]
    [InlineData("covariates", "fit covariates.toml covariates.csv --covariates baseline,sex")]
    [InlineData("hazards", "fit hazards.toml hazards.csv --covariance hazards-covariance.csv --placebo-adjusted")]
    [InlineData("copd", "evaluate copd.toml")]
    [InlineData("responder-power", "evaluate responder-power.toml")]
    public void The_test_and_the_power_are_those_of_DoseFinding(string study, string run)
    {
        static string PathOf(string file) => Repository.PathOf("..", "shared", "trials", file);
        var result = Sandbox
            .Run([.. run.Split(' ').Select(word => Path.HasExtension(word) ? PathOf(word) : word), "--json"])
            .Json;
        var expected = JsonNode.Parse(File.ReadAllText(PathOf($"{study}.expected.json")))!.AsObject();
        foreach (var (path, value) in expected.Where(entry => entry.Key.Split('.').Any(key => key is "test" or "power")))
        {
            var obtained = path.Split('.').Aggregate(result, (node, key) => int.TryParse(key, out var i) ? node[i]! : node[key]!);
            Assert.Equal((double)value!, (double)obtained, 3e-4);
        }
    }
}
