using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Studies;
using static Pure.OptimalDesign.Files.Documents.JsonText;

namespace Pure.OptimalDesign.Files.Studies;

/// <summary>The keys of factors and of arms, in studies and in results.</summary>
internal static class FactorKeys
{
    public const string Key = "factors";

    public static FactorDefinition ReadFactor(string name, Field factor)
    {
        var levels = factor.WithKeys("range", "levels")["levels"];
        var areWords = levels.Element?.List?.Exists(level => level.Value is string) == true;
        return new(name)
        {
            Range = StudyReader.ReadInterval(factor["range"]),
            Levels = areWords ? null : levels.Numbers(),
            Categories = areWords ? [.. levels.Items().Select(level => level.Text()).OfType<string>()] : null,
        };
    }

    /// <summary>A table with a number or a word for each of some factors.</summary>
    public static FactorValues ReadValues(Field table, string? except = null) =>
        table
            .Entries()
            .Where(entry => entry.Name != except)
            .Aggregate(FactorValues.None, (values, entry) => With(values, entry.Name, entry.Field));

    public static AllowedArm ReadAllowed(Field arm) => new(StudyReader.NumberOrOne(arm["dose"]), ReadValues(arm, except: "dose"));

    /// <summary>The arms of a table with a list of doses, and one beside it for each factor; null if it is faulty.</summary>
    public static Arm[]? ReadArms(Field table)
    {
        if (table["doses"].Required().Numbers() is not { } doses)
            return null;
        var factors = System.Array.ConvertAll(doses, _ => FactorValues.None);
        foreach (var (name, column) in table[Key].Entries())
        {
            var items = column.Items();
            if (items.Length != doses.Length)
            {
                column.Report(
                    $"the factor {Words.Quote(name)} needs one value for each of the {doses.Length} doses, but has {items.Length}"
                );
                return null;
            }

            factors = [.. factors.Select((values, i) => With(values, name, items[i]))];
        }

        return Arm.At(doses, factors);
    }

    public static JsonObject Json(FactorDefinition factor) =>
        new JsonObject
        {
            ["range"] = StudyWriter.Json(factor.Range),
            ["levels"] =
                factor.Categories is { } words ? Array(words, word => word)
                : factor.Levels is { } levels ? Numbers(levels)
                : null,
        }.Present();

    /// <summary>Null if there are none.</summary>
    public static JsonObject? Json(FactorValues values) =>
        values.All.Length == 0 ? null : Table(values.All, value => value.Factor, Json);

    public static JsonObject Json(AllowedArm arm)
    {
        var table = Json(arm.Factors) ?? [];
        table.Insert(0, "dose", arm.Dose);
        return table;
    }

    /// <summary>The table with the arms' factors after its doses, if they have any.</summary>
    public static JsonObject WithFactors(this JsonObject table, Arm[] arms)
    {
        if (!Arm.AnyHasFactors(arms))
            return table;
        var names = arms.SelectMany(arm => arm.Factors.All).Select(value => value.Factor).Distinct();
        JsonArray Column(string name) => Array(arms, arm => arm.Factors.Find(name) is { } value ? Json(value) : "");
        table.Insert(table.IndexOf("doses") + 1, Key, Table(names, name => name, Column));
        return table;
    }

    /// <summary>The same for a table about one arm, after the key of its dose.</summary>
    public static JsonObject WithFactors(this JsonObject table, FactorValues values, string after, string key)
    {
        if (Json(values) is { } own)
            table.Insert(table.IndexOf(after) + 1, key, own);
        return table;
    }

    private static JsonNode Json(FactorValue value) => value.Word is { } word ? word : (JsonNode)value.Number;

    /// <summary>An empty text gives no value, as for the regimen of placebo.</summary>
    private static FactorValues With(FactorValues values, string name, Field value) =>
        value.Element?.Value switch
        {
            "" => values,
            string word => values.With(name, word),
            _ => values.With(name, value.Number() ?? 0),
        };
}
