using System.Globalization;

namespace Pure.OptimalDesign.Files.Documents;

/// <summary>Writes TOML as the manual lays out a study: a section for each table at the top, and inline below that.</summary>
internal static class TomlWriter
{
    public static string Write(Element root)
    {
        var byKind = root.Table!.ToLookup(entry => entry.Value is { Table: not null } or { List: [{ Table: not null }, ..] });
        string[] parts = [Lines(byKind[false]), .. byKind[true].SelectMany(entry => Sections(Key(entry.Key), entry.Value))];
        return string.Join('\n', parts);
    }

    private static IEnumerable<string> Sections(string name, Element value) =>
        value switch
        {
            { List: { } items } => items.Select(item => $"[[{name}]]\n{Lines(item.Table!)}"),
            { Table: { Count: > 0 } table } when table.Values.All(entry => entry.Table is not null) => table.Select(entry =>
                $"[{name}.{Key(entry.Key)}]\n{Lines(entry.Value.Table!)}"
            ),
            _ => [$"[{name}]\n{Lines(value.Table!)}"],
        };

    private static string Lines(IEnumerable<KeyValuePair<string, Element>> entries) =>
        string.Concat(entries.Select(entry => $"{Pair(entry)}\n"));

    private static string Pair(KeyValuePair<string, Element> entry) => $"{Key(entry.Key)} = {Inline(entry.Value)}";

    private static string Inline(Element element) =>
        element.Value switch
        {
            Dictionary<string, Element> { Count: 0 } => "{}",
            Dictionary<string, Element> table => $"{{ {string.Join(", ", table.Select(Pair))} }}",
            List<Element> list => $"[{string.Join(", ", list.Select(Inline))}]",
            string text => Quoted(text),
            bool truth => truth ? "true" : "false",
            var number => Convert.ToString(number, CultureInfo.InvariantCulture)!,
        };

    private static string Key(string name) =>
        name.Length > 0 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-') ? name : Quoted(name);

    private static string Quoted(string text)
    {
        static string Escaped(char letter) =>
            letter is '"' or '\\' ? $"\\{letter}"
            : char.IsControl(letter) ? $"\\u{(int)letter:X4}"
            : letter.ToString();
        return $"\"{string.Concat(text.Select(Escaped))}\"";
    }
}
