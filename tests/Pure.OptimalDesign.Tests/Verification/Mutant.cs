using Pure.OptimalDesign.Files.Documents;

namespace Pure.OptimalDesign.Tests.Verification;

/// <summary>The ways in which one value of a result is changed.</summary>
internal enum Change
{
    /// <summary>By 1%, which a tiny number may not notice.</summary>
    Scale,

    /// <summary>To another number, truth or text; a list or a table is emptied.</summary>
    Replace,
    Null,
    Remove,
}

/// <summary>A result with one value changed. It shares all its other parts with the original.</summary>
/// <param name="Key">The key of that value.</param>
/// <param name="Change">What was done to it.</param>
/// <param name="Result">The whole result.</param>
internal sealed record Mutant(string Key, Change Change, Element Result)
{
    /// <summary>Every change to every leaf, list and table below an element.</summary>
    public static IEnumerable<Mutant> AllOf(Element parent, string key = "") =>
        Children(parent, key)
            .SelectMany(child =>
                Changes(child.Value)
                    .Select(change => new Mutant(child.Key, change.Kind, child.Put(change.Value)))
                    .Concat(AllOf(child.Value, child.Key).Select(below => below with { Result = child.Put(below.Result) }))
            );

    /// <summary>A table with another value under a name, or with none.</summary>
    public static Element With(Element table, string name, Element? value)
    {
        var entries = new Dictionary<string, Element>(table.Table!);
        entries.Remove(name);
        if (value is not null)
            entries[name] = value;
        return table with { Value = entries };
    }

    private static Element With(Element list, int position, Element? value) =>
        list with
        {
            Value = list.List!.Select((item, i) => i == position ? value : item).OfType<Element>().ToList(),
        };

    private static IEnumerable<Child> Children(Element parent, string key) =>
        parent.Table?.Select(entry => new Child($"{key}.{entry.Key}".TrimStart('.'), entry.Value, to =>
            With(parent, entry.Key, to)
        ))
        ?? parent.List?.Select((item, i) => new Child($"{key}[{i}]", item, to => With(parent, i, to)))
        ?? [];

    private static IEnumerable<(Change Kind, Element? Value)> Changes(Element old)
    {
        if (old.Value is double real && real != 0)
            yield return (Change.Scale, old with { Value = 1.01 * real });
        if (Other(old) is { } other)
            yield return (Change.Replace, old with { Value = other });
        if (old.Value is not null)
            yield return (Change.Null, old with { Value = null });
        yield return (Change.Remove, null);
    }

    private static object? Other(Element old) =>
        old.Value switch
        {
            null => 1L,
            bool truth => !truth,
            // A bound of a million is compared to six digits, like any other number.
            long whole => whole + 1 + (whole / 100_000),
            double real => real + (0.01 * Math.Max(1, Math.Abs(real))),
            string text => OtherText(text),
            _ when old.List is { } list => list.Count > 0 ? [] : new List<Element> { new(0, "more") },
            _ => old.Table!.Count > 0 ? new Dictionary<string, Element>() : null,
        };

    /// <summary>A text that is read as a choice gets another valid one, so that it is not refused for its spelling.</summary>
    private static string OtherText(string text) =>
        text switch
        {
            "condition-met" or "singular-optimum" => "on-jump",
            "on-jump" => "stalled",
            "tail-area" => "buckland",
            "buckland" => "tail-area",
            "optimize" => "evaluate",
            "estimates-only" => "first-release",
            _ => $"{text}s",
        };

    private sealed record Child(string Key, Element Value, Func<Element?, Element> Put);
}
