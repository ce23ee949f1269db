using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Pure.OptimalDesign.Files.Documents;

/// <summary>A comment with the key that it stands above or after. One below the last key has an empty path.</summary>
internal sealed record Comment(string[] Path, string Text, bool IsAbove);

/// <summary>Finds a document's comments, so that they can be written again when its keys have changed.</summary>
internal static class TomlComments
{
    /// <param name="text">Valid TOML.</param>
    /// <param name="document">Its keys.</param>
    public static Comment[] Of(string text, Element document)
    {
        // Of the keys on one line, the first and innermost comes first.
        (string[] Path, int Line)[] keys = [.. Keys(document, []).OrderBy(key => key.Line)];
        var comments = new List<Comment>();
        var next = 0;
        foreach (var trivia in SyntaxParser.Parse(text).Tokens(includeCommentsAndWhitespaces: true).OfType<SyntaxTrivia>())
        {
            if (trivia.Kind != TokenKind.Comment)
                continue;
            var line = trivia.Span.Start.Line + 1;
            while (next < keys.Length && keys[next].Line < line)
                next++;
            var (path, keyLine) = next < keys.Length ? keys[next] : ([], int.MaxValue);
            comments.Add(new(path, trivia.Text!, IsAbove: keyLine > line));
        }

        return [.. comments];
    }

    private static IEnumerable<(string[] Path, int Line)> Keys(Element element, string[] path) =>
        (element.Table ?? []).SelectMany(entry =>
            Keys(entry.Value, [.. path, entry.Key]).Append(([.. path, entry.Key], entry.Value.Line))
        );
}
