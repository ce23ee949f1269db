using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Pure.OptimalDesign.Files.Documents;

/// <summary>Reads JSON with its line numbers, and writes it with the same bytes on every platform.</summary>
internal static class JsonText
{
    public static Either<Error, Element> Parse(string text, string file)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(
            bytes,
            new()
            {
                MaxDepth = Element.MostDepth,
                CommentHandling = JsonCommentHandling.Skip,
                AllowTrailingCommas = true,
            }
        );
        var open = new Stack<Element>([new(1, new List<Element>())]);
        var name = "";
        var line = 1;
        var counted = 0;
        try
        {
            while (reader.Read())
            {
                line += bytes.AsSpan(counted, (int)reader.TokenStartIndex - counted).Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
                if (reader.TokenType == JsonTokenType.PropertyName)
                    name = reader.GetString()!;
                else if (reader.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject)
                    open.Pop();
                else if (!Add(open, name, new(line, Value(ref reader))))
                    return new Problem("", $"the key {Words.Quote(name)} is given twice", Element.Place(file, line));
            }

            return open.Peek().List![0];
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            var place = Element.Place(file, (int)((failure as JsonException)?.LineNumber + 1 ?? line));
            return new Problem(
                "",
                $"not valid JSON; the file may be cut short or damaged ({Words.Printable(failure.Message.Split(" LineNumber")[0])})",
                place
            );
        }
    }

    public static string Write(JsonNode node) => Encoding.UTF8.GetString(Bytes(node));

    /// <summary>The same JSON with every other letter escaped, which survives a shell that recodes it, as PowerShell 5 does.</summary>
    public static string InAscii(JsonNode node)
    {
        var text = Write(node);
        if (Ascii.IsValid(text))
            return text;
        var escaped = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            if (char.IsAscii(letter))
                escaped.Append(letter);
            else
                escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:X4}");
        }

        return escaped.ToString();
    }

    /// <summary>The same text in UTF-8.</summary>
    public static ReadOnlySpan<byte> Bytes(JsonNode node)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (
            var writer = new Utf8JsonWriter(
                buffer,
                new()
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
            node.WriteTo(writer);
        buffer.Write("\n"u8);
        return buffer.WrittenSpan;
    }

    /// <summary>A document that was read, as JSON to write.</summary>
    public static JsonNode? Node(Element element) =>
        element.Value switch
        {
            Dictionary<string, Element> table => Table(table, entry => entry.Key, entry => Node(entry.Value)),
            List<Element> list => Array(list, Node),
            string text => text,
            bool truth => truth,
            _ => element.Number,
        };

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> item) => new([.. items.Select(item)]);

    public static JsonArray Numbers(IEnumerable<double> numbers) => Array(numbers, number => number);

    public static JsonArray Numbers(IEnumerable<int> numbers) => Array(numbers, number => number);

    public static JsonObject Table<T>(IEnumerable<T> items, Func<T, string> name, Func<T, JsonNode?> value)
    {
        var table = new JsonObject();
        foreach (var item in items)
            table[name(item)] = value(item);
        return table;
    }

    public static JsonNode? Number(Option<double> number) => number.IsSome ? (double)number : null;

    /// <summary>The table without the keys whose value is null.</summary>
    public static JsonObject Present(this JsonObject table)
    {
        for (var i = table.Count - 1; i >= 0; i--)
        {
            if (table.GetAt(i).Value is null)
                table.RemoveAt(i);
        }

        return table;
    }

    private static bool Add(Stack<Element> open, string name, Element element)
    {
        var parent = open.Peek();
        parent.List?.Add(element);
        if (element.Table is not null || element.List is not null)
            open.Push(element);
        return parent.Table?.TryAdd(name, element) ?? true;
    }

    private static object? Value(ref Utf8JsonReader reader) =>
        reader.TokenType switch
        {
            JsonTokenType.StartObject => new Dictionary<string, Element>(),
            JsonTokenType.StartArray => new List<Element>(),
            JsonTokenType.String => reader.GetString(),
            JsonTokenType.Number => reader.TryGetInt64(out var whole) ? (object)whole
            : reader.TryGetDouble(out var real) ? real
            : double.NaN,
            JsonTokenType.True or JsonTokenType.False => reader.GetBoolean(),
            _ => null,
        };
}
