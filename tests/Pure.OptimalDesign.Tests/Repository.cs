using System.Text.Json.Nodes;

namespace Pure.OptimalDesign.Tests;

/// <summary>The checkout that the tests run in.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>A study for which an independent implementation has given values.</summary>
    public static string ReferenceStudy(string name) =>
        PathOf("tests", "Pure.OptimalDesign.Tests", "Reference", "studies", $"{name}.toml");

    /// <summary>Those values.</summary>
    public static JsonNode Expected(string name) =>
        JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(ReferenceStudy(name), "expected.json")))!;

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Pure.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        return folder.FullName;
    }
}
