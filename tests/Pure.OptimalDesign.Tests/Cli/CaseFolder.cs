using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files.Documents;

namespace Pure.OptimalDesign.Tests.Cli;

/// <summary>A folder of Reference with inputs for the command, and a cases.toml that has the right answer to each run.</summary>
internal sealed class CaseFolder(params string[] path)
{
    public string Folder => Repository.PathOf(["tests", "Pure.OptimalDesign.Tests", "Reference", .. path]);

    public TheoryData<string> Runs => [.. CasesIn("cases.toml").Select(one => one["run"].Text()!)];

    public string PathOf(string name) => Path.Combine(Folder, name);

    public Field[] CasesIn(string file) => Field.Root(TomlText.Parse(File.ReadAllText(PathOf(file)), "").Ok())["case"].Items();

    /// <summary>Runs the command, with the folder put before each word that names one of its files.</summary>
    public Ran Run(string words, params string[] more) =>
        Sandbox.Run([.. words.Split(' ').Select(word => File.Exists(PathOf(word)) ? PathOf(word) : word), .. more]);

    /// <summary>Where a case allows two exit codes, its words apply to a refusal and its values to a result.</summary>
    public Ran Check(string run, double tolerance)
    {
        var expected = CasesIn("cases.toml").Single(one => one["run"].Text() == run);
        var exits = expected["exit"].Counts() ?? [0];
        var ran = Run(run + " --json");
        Assert.Contains(ran.ExitCode, exits);
        var said = ran.ExitCode == 0 ? string.Join(' ', ran.Json["warnings"]!.AsArray()) : ran.Messages.Split(": ", 3)[2];
        foreach (var word in exits.Length == 1 || ran.ExitCode != 0 ? expected["says"].Items() : [])
            Assert.Contains(word.Text()!, said, StringComparison.OrdinalIgnoreCase);
        if (ran.ExitCode != 0)
            return ran;

        foreach (var (key, value) in expected["values"].Entries())
            CheckValue(value.Element!, ran.Json.Leaf(key), key == "data.observations" ? 0 : tolerance);
        var ordered = Array.ConvertAll(expected["ordered"].Items(), key => ran.Json.At(key.Text()!));
        Assert.Equal(ordered.Order(), ordered);
        return ran;
    }

    private static void CheckValue(Element expected, JsonNode actual, double tolerance)
    {
        if (expected.List is [var least, var most])
            Assert.InRange((double)actual, least.Number!.Value, most.Number!.Value);
        else if (expected.Number is { } number)
            Expect.Close(number, (double)actual, tolerance);
        else
            Assert.Equal(
                expected.Value,
                actual.GetValueKind() == System.Text.Json.JsonValueKind.String ? (string?)actual : (bool)actual
            );
    }
}

internal static class JsonPaths
{
    /// <summary>The node at a path such as "candidates.0.aic".</summary>
    public static JsonNode Leaf(this JsonNode result, string path) =>
        path.Split('.').Aggregate(result, (node, step) => int.TryParse(step, out var index) ? node[index]! : node[step]!);

    public static double At(this JsonNode result, string path) => (double)result.Leaf(path);
}
