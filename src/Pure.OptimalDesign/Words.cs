using System.Globalization;
using System.Text;

namespace Pure.OptimalDesign;

/// <summary>Numbers and names as messages and files spell them, in any locale.</summary>
internal static class Words
{
    /// <summary>A number to so many significant digits, with an exponent only if it is very large or small.</summary>
    public static string Number(double value, int digits = 6)
    {
        if (!double.IsFinite(value) || value == 0)
            return value == 0 ? "0" : value.ToString(CultureInfo.InvariantCulture);
        var size = Math.Abs(value);
        var format = size is < 1e-4 or >= 1e9
            ? $"0.{new string('#', digits - 1)}e0"
            : "0." + new string('#', Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size))));
        return value.ToString(format, CultureInfo.InvariantCulture);
    }

    public static string Fixed(double value, int decimals)
    {
        var text = value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return text.AsSpan().IndexOfAnyInRange('1', '9') < 0 ? text.TrimStart('-') : text;
    }

    public static string Percent(double share, int decimals = 1) => Fixed(100 * share, decimals) + "%";

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string List(IEnumerable<string> names) => string.Join(", ", names);

    /// <summary>A list in a sentence, with "and" before its last item.</summary>
    public static string Series(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length == 1 ? all[0] : $"{List(all[..^1])} and {all[^1]}";
    }

    /// <summary>Users' names in quotes. A long list is cut short, and says by how much.</summary>
    public static string Quoted(IReadOnlyCollection<string> names, int most = 12) =>
        List(names.Take(most).Select(Quote)) + (names.Count > most ? $" and {Count(names.Count - most)} more" : "");

    /// <summary>A user's text inside a message: short, and on one line.</summary>
    public static string Quote(string text) => $"\"{Printable(text.Length > 60 ? text[..57] + "..." : text)}\"";

    /// <summary>Control characters would let a title rewrite the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    /// <summary>The study file's spelling of a choice: SmoothAic is smooth-aic.</summary>
    public static string Spell<T>(T choice)
        where T : struct, Enum
    {
        var spelt = new StringBuilder();
        foreach (var letter in choice.ToString())
            spelt.Append(char.IsUpper(letter) && spelt.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        return spelt.ToString();
    }

    /// <summary>The end of a message about an unknown name: the nearest known one, or else all of them.</summary>
    public static string Suggest(string name, IReadOnlyCollection<string> known) =>
        Nearest(name, known) is { } nearest ? $"did you mean {Quote(nearest)}?"
        : known.Count == 0 ? "there are none to choose from"
        : $"choose from {List(known)}";

    public static string? Nearest(string name, IReadOnlyCollection<string> known) =>
        name.Length > 100
            ? null
            : known
                .Where(other => EditDistance(name, other) <= Math.Min(3, (Math.Max(name.Length, other.Length) + 1) / 3))
                .MinBy(other => EditDistance(name, other));

    /// <summary>Insertions, deletions, changes and swaps of neighbours, whatever the letter case.</summary>
    private static int EditDistance(string first, string second)
    {
        var a = first.ToUpperInvariant();
        var b = second.ToUpperInvariant();
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
