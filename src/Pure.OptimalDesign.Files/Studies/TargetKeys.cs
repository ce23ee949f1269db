using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Files.Studies;

/// <summary>The keys of each target in a study file. Each target is registered here.</summary>
internal static class TargetKeys
{
    /// <summary>Where a value is faulty, a harmless one stands in for it.</summary>
    private static Entry[] Entries =>
        [
            Entry.Of<EffectiveDose>("ed", "alpha", value => new(value.Required().Number() ?? 0.5), target => target.Alpha),
            Entry.Of<AreaUnderCurve>(
                "auc",
                "over",
                value => new(StudyReader.ReadInterval(value)),
                target => StudyWriter.Json(target.Over)
            ),
            Entry.Of<Prediction>("prediction", "at", value => new(StudyReader.NumberOrOne(value)), target => target.At),
            Entry.Of<Effect>("effect", "at", value => new(StudyReader.NumberOrOne(value)), target => target.At),
            Entry.Of<TargetDose>("target-dose", "delta", value => new(StudyReader.NumberOrOne(value)), target => target.Delta),
            Entry.Of<TargetFormula>("formula", "formula", value => new(value.Required().Text() ?? "1"), target => target.Formula),
        ];

    public static Target? Read(Field table)
    {
        var entries = Entries;
        var kind = table["kind"].Required().OneOf(Array.ConvertAll(entries, entry => entry.Kind));
        if (Array.Find(entries, entry => entry.Kind == kind) is { } known)
            return known.Read(table.WithKeys("kind", known.Key)[known.Key]);
        table.WithKeys(["kind", .. entries.Select(entry => entry.Key).Distinct()]);
        return null;
    }

    public static JsonObject Write(Target target)
    {
        var entry = Entries.First(one => one.IsFor(target));
        return new JsonObject { ["kind"] = entry.Kind, [entry.Key] = entry.Write(target) }.Present();
    }

    /// <summary>A target's <c>kind</c>, and the key that holds its setting.</summary>
    private sealed record Entry(
        string Kind,
        string Key,
        Predicate<Target> IsFor,
        Func<Field, Target> Read,
        Func<Target, JsonNode?> Write
    )
    {
        public static Entry Of<T>(string kind, string key, Func<Field, T> read, Func<T, JsonNode?> write)
            where T : Target => new(kind, key, target => target is T, read, target => write((T)target));
    }
}
