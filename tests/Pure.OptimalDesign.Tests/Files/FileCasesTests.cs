using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.Files;

/// <summary>The files of Reference/files, with the right values that its cases.toml has from R and scipy.</summary>
[Trait("Requirement", "R28")]
public sealed class FileCasesTests
{
    /// <summary>The values have five digits, and the likelihoods are flat near their maxima.</summary>
    private const double Tolerance = 1e-3;

    public static string Folder => Repository.PathOf("tests", "Pure.OptimalDesign.Tests", "Reference", "files");

    public static TheoryData<string> Runs => [.. Cases.Select(one => one["run"].Text()!)];

    private static Field[] Cases =>
        Field.Root(TomlText.Parse(File.ReadAllText(Path.Combine(Folder, "cases.toml")), "").Ok())["case"].Items();

    [Theory]
    [MemberData(nameof(Runs))]
    public void A_file_gives_its_right_values_or_says_what_is_wrong(string run)
    {
        var expected = Cases.Single(one => one["run"].Text() == run);
        var exits = expected["exit"].Counts() ?? [0];
        var ran = Run(run + " --json");
        Assert.Contains(ran.ExitCode, exits);
        var said = ran.ExitCode == 0 ? ran.Json["warnings"]!.ToJsonString() : ran.Messages.Split(": ", 3)[2];
        foreach (var word in exits.Length == 1 || ran.ExitCode != 0 ? expected["says"].Items() : [])
            Assert.Contains(word.Text()!, said, StringComparison.OrdinalIgnoreCase);
        foreach (var (key, value) in ran.ExitCode == 0 ? expected["values"].Entries() : [])
            Expect.Close(value.Number()!.Value, At(ran.Json, key), key == "data.observations" ? 0 : Tolerance);
    }

    [Fact]
    public void Unnamed_replicates_are_read_with_the_option_that_the_refusal_gives()
    {
        const string Option = "response,column 3,column 4";
        Assert.Contains($"--response \"{Option}\"", Run("fit emax.toml unnamed-replicates.csv").Messages);
        var result = Run("fit emax.toml unnamed-replicates.csv --json --response", Option).Json;
        Assert.Equal(18, At(result, "data.observations"));
        Expect.Close(3.7645, At(result, "estimates.fixed"), Tolerance);
    }

    /// <summary>Runs the command, with the folder put before each word that names one of its files.</summary>
    internal static Ran Run(string words, params string[] more) =>
        Sandbox.Run([
            .. words.Split(' ').Select(word => File.Exists(Path.Combine(Folder, word)) ? Path.Combine(Folder, word) : word),
            .. more,
        ]);

    private static double At(JsonNode result, string key) =>
        (double)key.Split('.').Aggregate(result, (node, step) => int.TryParse(step, out var index) ? node[index]! : node[step]!);
}
