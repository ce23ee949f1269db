using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files;

namespace Pure.OptimalDesign.Tests.Project;

[Trait("Requirement", "R110")]
public sealed class ReleaseTests
{
    [Fact]
    public void The_command_and_the_R_package_have_one_version() =>
        Assert.Contains(
            $"Version: {Product.Version}",
            File.ReadAllLines(Repository.PathOf("src", "r", "puredesign", "DESCRIPTION"))
        );

    [Fact]
    public void Every_library_that_ships_has_its_notice_and_its_row_in_the_manual()
    {
        var project = Repository.PathOf("src", "Pure.OptimalDesign.Cli");
        var locked = JsonNode.Parse(File.ReadAllText(Path.Combine(project, "packages.lock.json")))!["dependencies"]![
            "net10.0"
        ]!.AsObject();
        var shipped = locked.Where(package =>
            (string?)package.Value!["type"] != "Project" && !package.Key.EndsWith("Analyzers", StringComparison.Ordinal)
        );
        var notices = File.ReadAllLines(Path.Combine(project, "THIRD-PARTY-NOTICES.txt"));
        var manual = File.ReadAllText(Repository.PathOf("specs", "validation.md"));

        Assert.NotEmpty(shipped);
        Assert.All(shipped, package => Assert.Contains(package.Key, notices));
        Assert.All(
            shipped,
            package => Assert.Contains($"| {package.Key} | {package.Value!["resolved"]} |", manual, StringComparison.Ordinal)
        );
    }
}
