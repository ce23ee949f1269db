using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>
/// A scenario as a TOML study file, ready for <c>puredesign evaluate</c>. A file can hold joint atoms only as draws, which share
/// their weight and deviations. For any other prior it holds the first atom, and a comment lists them all.
/// </summary>
internal static class ScenarioText
{
    /// <summary>A screenful. The seed replays a prior that is longer.</summary>
    private const int MostRows = 24;

    private static readonly string[] Irrelevant = ["title", "simulation"];

    /// <summary>The default would escape the + of a formula.</summary>
    private static readonly JsonSerializerOptions Literal = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Of(Scenario scenario)
    {
        var atoms = scenario.Prior.Atoms.ToArray();
        var names = scenario.Model.Parameters.ToArray();
        var fits = atoms.Length <= MostRows && atoms.All(atom => IsDrawLike(atom, atoms[0]));
        var definition = WithPrior(scenario.Study.Definition, names, fits ? atoms : atoms[..1]);
        var keys = Keys(definition with { Designs = [new("drawn", scenario.Design)] });
        return string.Join('\n', fits ? keys : keys.Concat(Listing(names, atoms)));
    }

    private static bool IsDrawLike(PriorAtom atom, PriorAtom first) =>
        atom.Weight == first.Weight && atom.Deviation.ToArray().SequenceEqual(first.Deviation.ToArray());

    private static StudyDefinition WithPrior(StudyDefinition definition, string[] names, PriorAtom[] atoms)
    {
        var deviations = definition.Optional.Select((one, k) => one with { Deviation = Marginal.Point(atoms[0].Deviation[k]) });
        var deviating = definition with { Optional = [.. deviations] };
        IReadOnlyList<double> Column(int k) => [.. atoms.Select(atom => atom.Parameters[k])];
        if (atoms.Length == 1)
            return deviating with { Prior = names.Zip(atoms[0].Parameters.ToArray().Select(Marginal.Point)).ToDictionary() };
        return deviating with { Draws = names.Select((name, k) => (name, Column(k))).ToDictionary() };
    }

    private static IEnumerable<string> Keys(StudyDefinition definition) =>
        JsonNode.Parse(StudyFile.ToJson(definition.Build()))!.AsObject().Where(key => !Irrelevant.Contains(key.Key)).Select(Toml);

    private static string Toml(KeyValuePair<string, JsonNode?> key) => $"{key.Key} = {Toml(key.Value!)}";

    private static string Toml(JsonNode node) =>
        node switch
        {
            JsonObject table => $"{{ {string.Join(", ", table.Select(Toml))} }}",
            JsonArray and [JsonObject, _, ..] => $"[\n{string.Concat(node.AsArray().Select(row => $"  {Toml(row!)},\n"))}]",
            JsonArray items => $"[{string.Join(", ", items.Select(item => Toml(item!)))}]",
            _ => node.ToJsonString(Literal),
        };

    /// <summary>Equal atoms in a row take one line, so a long prior that has shrunk stays short.</summary>
    private static IEnumerable<string> Listing(string[] names, PriorAtom[] atoms)
    {
        var columns = $"[{string.Join(", ", names)}], deviations, weight";
        yield return $"# The prior above is the first of {atoms.Length} atoms ({columns}):";
        string[] rows = [.. atoms.Select(Row)];
        int[] starts = [.. Enumerable.Range(0, rows.Length).Where(j => j == 0 || rows[j] != rows[j - 1]), rows.Length];
        foreach (var (start, end) in starts.Zip(starts[1..]).Take(MostRows))
            yield return $"#   {end - start} × {rows[start]}";
        if (starts.Length > MostRows + 1)
            yield return $"#   and {rows.Length - starts[MostRows]} more";
    }

    private static string Row(PriorAtom atom) =>
        $"new PriorAtom({List(atom.Parameters)}, {List(atom.Deviation)}, {JsonSerializer.Serialize(atom.Weight)})";

    private static string List(Arr<double> values) => Toml(JsonSerializer.SerializeToNode(values.ToArray())!);
}
