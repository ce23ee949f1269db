using System.Text;

namespace Pure.OptimalDesign.Reports.Documents;

/// <summary>Keeps a user's text as text inside HTML and XML.</summary>
internal static class Markup
{
    /// <summary>
    /// The text without what XML cannot hold: control characters, halves of surrogate pairs and non-characters.
    /// </summary>
    public static string Legal(string text)
    {
        var legal = new StringBuilder();
        foreach (var letter in Words.Printable(text).EnumerateRunes())
            legal.Append((letter.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : letter).ToString());
        return legal.ToString();
    }

    /// <summary>One line of text, fit for an element or a quoted attribute.</summary>
    public static string Escape(string text) =>
        new StringBuilder(Legal(text))
            .Replace("&", "&amp;")
            .Replace("<", "&lt;")
            .Replace(">", "&gt;")
            .Replace("\"", "&quot;")
            .ToString();
}
