using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Pure.OptimalDesign.Files.Documents;

/// <summary>Reads TOML from Tomlyn's syntax tree, because its binder neither keeps lines nor notices a misspelt key.</summary>
internal static class TomlText
{
    public static Either<Error, Element> Parse(string text, string file)
    {
        try
        {
            var document = SyntaxParser.Parse(text, new TomlSerializerOptions { MaxDepth = Element.MostDepth });
            foreach (var diagnostic in document.Diagnostics)
                return Malformed(
                    text,
                    file,
                    diagnostic.Span.Start.Line + 1,
                    diagnostic.Span.Start.Column + 1,
                    diagnostic.Message
                );
            var root = NewTable(1);
            Fill(root, document.KeyValues);
            foreach (var table in document.Tables)
            {
                var line = table.Span.Start.Line + 1;
                var path = Path(table.Name!);
                if (table is TableArraySyntax)
                {
                    var parent = Descend(root, path[..^1], line).Table!;
                    parent.TryAdd(path[^1], new(line, new List<Element>()));
                    parent[path[^1]].List?.Add(NewTable(line));
                }

                Fill(Descend(root, path, line), table.Items);
            }

            return root;
        }
        catch (TomlException failure)
        {
            return Malformed(text, file, failure.Line ?? 1, failure.Column ?? 1, failure.Message);
        }
        catch (FormatException clash)
        {
            return new Problem("", clash.Message, file);
        }
    }

    private static Problem Malformed(string text, string file, int line, int column, string message)
    {
        var content = text.Split('\n').ElementAtOrDefault(line - 1) ?? "";
        var hint =
            content.AsSpan().ContainsAny("“”‘’") ? " Use straight quotes."
            : content.AsSpan().ContainsAny("\u00A0−–") ? " It has a no-break space or a typographic minus."
            : "";
        var reason = Words.Printable(message.Length > 200 ? message[..200] : message).TrimEnd('.');
        return new(
            "",
            $"not valid TOML at column {column} of {Words.Quote(content.Trim())}: {reason}.{hint}",
            Element.Place(file, line)
        );
    }

    private static Element NewTable(int line) => new(line, new Dictionary<string, Element>());

    private static void Fill(Element table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var line = pair.Key!.Span.Start.Line + 1;
            var path = Path(pair.Key);
            if (!Descend(table, path[..^1], line).Table!.TryAdd(path[^1], Read(pair.Value!, line)))
                throw new FormatException($"line {line}: the key {Words.Quote(path[^1])} is given twice");
        }
    }

    private static Element Descend(Element table, string[] path, int line)
    {
        if (path.Length > Element.MostDepth)
            throw new FormatException($"line {line}: keys are nested more than {Element.MostDepth} deep");
        foreach (var name in path)
        {
            table.Table!.TryAdd(name, NewTable(line));
            table = table.Table[name].List is [.., var last] ? last : table.Table[name];
            if (table.Table is null)
                throw new FormatException($"line {line}: {Words.Quote(name)} is both a value and a table");
        }

        return table;
    }

    private static string[] Path(KeySyntax key)
    {
        static string Text(BareKeyOrStringValueSyntax? part) =>
            part is StringValueSyntax quoted ? quoted.Value! : ((BareKeySyntax)part!).Key!.Text!;
        return [Text(key.Key), .. key.DotKeys.Select(part => Text(part.Key))];
    }

    private static Element Read(ValueSyntax value, int line)
    {
        if (value is InlineTableSyntax inline)
        {
            var table = NewTable(line);
            Fill(table, inline.Items.Select(item => item.KeyValue!));
            return table;
        }

        return new(
            line,
            value switch
            {
                IntegerValueSyntax whole => (object)whole.Value,
                FloatValueSyntax real => real.Value,
                StringValueSyntax text => text.Value,
                BooleanValueSyntax truth => truth.Value,
                ArraySyntax array => array.Items.Select(item => Read(item.Value!, item.Value!.Span.Start.Line + 1)).ToList(),
                _ => null,
            }
        );
    }
}
