namespace Pure.OptimalDesign.Files.Documents;

/// <summary>A value of a TOML or JSON document, with the line on which it starts.</summary>
/// <param name="Line">From 1.</param>
/// <param name="Value">A long, double, string or bool; a list or a dictionary of elements; or null for anything else.</param>
internal sealed record Element(int Line, object? Value)
{
    /// <summary>No file of ours nests deeper, and the parsers recurse.</summary>
    public const int MostDepth = 32;

    public Dictionary<string, Element>? Table => Value as Dictionary<string, Element>;

    public List<Element>? List => Value as List<Element>;

    public double? Number => Value is long whole ? whole : Value as double?;

    public static string Place(string file, int line) => file.Length > 0 ? $"{file}, line {line}" : $"line {line}";

    /// <summary>The line of a key such as candidates[1].weight or, if it is absent, of the nearest key that would hold it.</summary>
    public int? LineOf(ReadOnlySpan<char> key)
    {
        if (
            List is { } list
            && key.StartsWith('[')
            && key.IndexOf(']') is var close and > 0
            && int.TryParse(key[1..close], out var index)
            && index < list.Count
        )
            return list[index].LineOf(key[(close + 1)..].TrimStart('.')) ?? list[index].Line;
        foreach (var (name, child) in Table ?? [])
        {
            if (key.StartsWith(name) && (key.Length == name.Length || key[name.Length] is '.' or '['))
                return child.LineOf(key[name.Length..].TrimStart('.')) ?? child.Line;
        }

        return null;
    }
}
