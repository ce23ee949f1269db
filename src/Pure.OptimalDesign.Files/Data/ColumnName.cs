using System.Globalization;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>A column's name, taken apart: "Dose (mg)" and "dose_mg" are both the word "dose" with the unit "mg".</summary>
internal sealed class ColumnName
{
    /// <summary>A longer text is a title or a note, and is not worth taking apart.</summary>
    private const int Longest = 200;

    public ColumnName(string text)
    {
        var open = text.Length <= Longest && text is [.., ')' or ']'] ? text.AsSpan().IndexOfAny('(', '[') : -1;
        if (open > 0 && !IsStatistic(Vocabulary.WordsOf(text[open..])))
        {
            Parts = Vocabulary.WordsOf(text[..open]);
            Unit = text[(open + 1)..^1].Trim();
            return;
        }

        var words = text.Length <= Longest ? Vocabulary.WordsOf(text) : [];
        var count = WordsBeforeUnit(words);
        Parts = words[..count];
        Unit = string.Join('/', words[count..].Where(word => !IsLink(word)));
    }

    /// <summary>The words before the unit.</summary>
    public string[] Parts { get; }

    /// <summary>Empty if there is none.</summary>
    public string Unit { get; }

    public string Key => string.Concat(Parts);

    /// <summary>The columns of just this name, in any letter case.</summary>
    public static int[] Spelt(string[] names, string name) =>
        Where(names, other => name.Length > 0 && other.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The columns of this name; failing that, those that add a unit to it.</summary>
    public static int[] Called(string[] names, string name)
    {
        if (Spelt(names, name) is [_, ..] spelt)
            return spelt;
        var key = string.Concat(Vocabulary.WordsOf(name));
        return Where(
            names,
            other =>
                key.Length > 0 && other.StartsWith(name, StringComparison.OrdinalIgnoreCase) && new ColumnName(other).Key == key
        );
    }

    /// <summary>As <see cref="Called"/>, for a name that the user gave: it may tell "N" from "n", or be "column 3".</summary>
    public static int[] Given(string[] names, string given, int shift)
    {
        const string Prefix = "column ";
        var name = given.Trim();
        if (name.Length > 0 && Where(names, other => other == name) is [_, ..] exact)
            return exact;
        if (Called(names, name) is [_, ..] called)
            return called;
        var digits = name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) ? name[Prefix.Length..] : "";
        var isNumbered = int.TryParse(digits, CultureInfo.InvariantCulture, out var number);
        return isNumbered && number > shift && number - shift <= names.Length ? [number - shift - 1] : [];
    }

    public static int[] Where(string[] names, Func<string, bool> test) =>
        [.. Enumerable.Range(0, names.Length).Where(i => test(names[i]))];

    /// <summary>Whether the name is in a list of the vocabulary, once words that say nothing of its role are set aside.</summary>
    /// <param name="term">The list.</param>
    /// <param name="subject">The words for what was measured, as in "SD of response".</param>
    public bool Is(string[] term, params string[] subject)
    {
        var own = Array.FindAll(Parts, word => !subject.Contains(word));
        return term.Contains(Key)
            || term.Contains(string.Concat(own))
            || term.Contains(string.Concat(own.Where(word => !Vocabulary.Fillers.Contains(word))));
    }

    public bool Mentions(string[] term) => Array.Exists(Parts, word => term.Contains(word));

    /// <summary>Whether the name speaks of a spread or an interval.</summary>
    public bool MentionsSpread() =>
        Array.Exists(
            [Vocabulary.StandardDeviation, Vocabulary.StandardError, Vocabulary.Variance, Vocabulary.OtherSummaries],
            term => Mentions(term) || Is(term)
        );

    private static int WordsBeforeUnit(string[] words)
    {
        for (var count = 1; count < words.Length; count++)
        {
            var unit = Array.FindAll(words[count..], word => !IsLink(word));

            // "S.E.M." has no metres, and "dose day" is no dose.
            var isAbbreviation = words[count - 1].Length == 1 && words[count].Length == 1;
            var startsUnit = unit.Length > 0 && Vocabulary.Units.Contains(unit[0]);
            if (
                startsUnit
                && !isAbbreviation
                && unit.All(word => Vocabulary.Units.Contains(word) || Vocabulary.Times.Contains(word))
            )
                return count;
        }

        return words.Length;
    }

    private static bool IsLink(string word) => word is "in" or "per";

    /// <summary>In "Response (SD)", the brackets hold no unit.</summary>
    private static bool IsStatistic(string[] words) =>
        Array.Exists(
            [
                Vocabulary.Mean,
                Vocabulary.StandardDeviation,
                Vocabulary.StandardError,
                Vocabulary.Variance,
                Vocabulary.OtherSummaries,
            ],
            term => term.Contains(string.Concat(words))
        );
}
