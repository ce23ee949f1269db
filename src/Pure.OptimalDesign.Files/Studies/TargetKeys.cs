using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Files.Studies;

/// <summary>The keys of each target in a study file. Each target is registered here.</summary>
internal static class TargetKeys
{
    private const string ScaleKey = "scale";

    /// <summary>Where a value is faulty, a harmless one stands in for it.</summary>
    private static Entry[] Entries =>
        [
            Entry.Of<EffectiveDose>(
                "ed",
                ["alpha", "of", ScaleKey],
                table =>
                    new(Share(table["alpha"])) { Scale = Scale(table), RelativeTo = table["of"].Choice<FullEffect>() ?? default },
                target => [target.Alpha, UnlessDefault(target.RelativeTo), UnlessDefault(target.Scale)]
            ),
            Entry.Of<AreaUnderCurve>(
                "auc",
                ["over", ScaleKey],
                table => new(StudyReader.ReadInterval(table["over"])) { Scale = Scale(table) },
                target => [StudyWriter.Json(target.Over), UnlessDefault(target.Scale)]
            ),
            Entry.Of<Prediction>(
                "prediction",
                ["at", ScaleKey],
                table => new(StudyReader.NumberOrOne(table["at"])) { Scale = Scale(table) },
                target => [target.At, UnlessDefault(target.Scale)]
            ),
            Entry.Of<Effect>(
                "effect",
                ["at", ScaleKey],
                table => new(StudyReader.NumberOrOne(table["at"])) { Scale = Scale(table) },
                target => [target.At, UnlessDefault(target.Scale)]
            ),
            Entry.Of<TargetDose>(
                "target-dose",
                ["delta", ScaleKey],
                table => new(Share(table["delta"])) { Scale = Scale(table) },
                target => [target.Delta, UnlessDefault(target.Scale)]
            ),
            Entry.Of<ResponseDose>(
                "response-dose",
                ["level", ScaleKey],
                table => new(Share(OnResponse(table)["level"])),
                target => [target.Level]
            ),
            Entry.Of<BenchmarkDose>(
                "benchmark-dose",
                ["extra_risk", ScaleKey],
                table => new(Share(OnResponse(table)["extra_risk"])),
                target => [target.ExtraRisk]
            ),
            Entry.Of<ComparatorDose>("comparator-dose", [], _ => new(), _ => []),
            Entry.Of<TargetFormula>(
                "formula",
                ["formula"],
                table => new(table["formula"].Required().Text() ?? "1"),
                target => [target.Formula]
            ),
        ];

    public static Target? Read(Field table)
    {
        var entries = Entries;
        var kind = table["kind"].Required().OneOf(Array.ConvertAll(entries, entry => entry.Kind));
        if (Array.Find(entries, entry => entry.Kind == kind) is { } known)
            return known.Read(table.WithKeys(["kind", "where", .. known.Keys])) with
            {
                Where = FactorKeys.ReadValues(table["where"]),
            };
        table.WithKeys(["kind", "where", .. entries.SelectMany(entry => entry.Keys).Distinct()]);
        return null;
    }

    public static JsonObject Write(Target target)
    {
        var entry = Entries.First(one => one.IsFor(target));
        var table = new JsonObject { ["kind"] = entry.Kind };
        var values = entry.Write(target);
        for (var i = 0; i < values.Length; i++)
            table[entry.Keys[i]] = values[i];
        table["where"] = FactorKeys.Json(target.Where);
        return table.Present();
    }

    /// <summary>A number for which a half stands in, since that suits a probability too.</summary>
    private static double Share(Field value) => value.Required().Number() ?? 0.5;

    private static TargetScale Scale(Field table) => table[ScaleKey].Choice<TargetScale>() ?? default;

    /// <summary>The table of a kind that has no choice of scale, and may say so.</summary>
    private static Field OnResponse(Field table)
    {
        if (table[ScaleKey].Choice<TargetScale>() == TargetScale.Link)
            table[ScaleKey].Report("this kind of target is always on the scale of the response; remove the key");
        return table;
    }

    /// <summary>A default is not written, so that a study without the key keeps its digest.</summary>
    private static string? UnlessDefault<T>(T choice)
        where T : struct, Enum => choice.Equals(default(T)) ? null : Words.Spell(choice);

    /// <summary>A target's <c>kind</c>, and the keys that hold its settings. Those are written in the order of the keys.</summary>
    private sealed record Entry(
        string Kind,
        string[] Keys,
        Predicate<Target> IsFor,
        Func<Field, Target> Read,
        Func<Target, JsonNode?[]> Write
    )
    {
        public static Entry Of<T>(string kind, string[] keys, Func<Field, T> read, Func<T, JsonNode?[]> write)
            where T : Target => new(kind, keys, target => target is T, read, target => write((T)target));
    }
}
