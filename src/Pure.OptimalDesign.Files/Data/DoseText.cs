namespace Pure.OptimalDesign.Files.Data;

/// <summary>The ways in which a dose is written: 10, "10 mg" or "Placebo".</summary>
internal static class DoseText
{
    /// <summary>A longer text is a note.</summary>
    private const int LongestLabel = 40;

    public static bool IsDose(ReadOnlySpan<char> text) => DecimalMarks.IsNumber(text[..UnitStart(text)]) || IsControl(text);

    /// <summary>Whether the text names a group at dose 0, as "Vehicle control" and "Placebo (0 mg)" do.</summary>
    public static bool IsControl(ReadOnlySpan<char> text)
    {
        // A plus marks a positive control, or something that was added.
        if (text.Length > LongestLabel || text.Contains('+'))
            return false;
        var words = Vocabulary.WordsOf(text.ToString());
        return Array.Exists(words, word => Vocabulary.Controls.Contains(word))
            && Array.TrueForAll(
                words,
                word =>
                    Vocabulary.Controls.Contains(word)
                    || Vocabulary.BesideControls.Contains(word)
                    || Vocabulary.Units.Contains(word)
            );
    }

    /// <summary>What tells one kind of control from another: "Vehicle control" is "Vehicle" and "PBO" is "Placebo", but neither is "Control".</summary>
    public static string KindOfControl(string text)
    {
        static string Spelt(string word) =>
            word switch
            {
                "pbo" => "placebo",
                "veh" or "solvent" => "vehicle",
                "ctrl" => "control",
                _ => word,
            };
        var words = Vocabulary.WordsOf(text).Select(Spelt).Where(word => Vocabulary.Controls.Contains(word) && word != "control");
        return string.Join(' ', words.Distinct().Order(StringComparer.Ordinal));
    }

    /// <summary>Where the unit after a number starts; the length of the text if it has none.</summary>
    public static int UnitStart(ReadOnlySpan<char> text)
    {
        for (var at = 0; at < text.Length; at++)
        {
            var isExponent = text[at..] is ['e' or 'E', (>= '0' and <= '9') or '+' or '-' or '\u2212', ..];
            if ((char.IsLetter(text[at]) && !isExponent) || text[at] == '%')
                return at == 0 || text.Length - at > LongestLabel ? text.Length : at;
        }

        return text.Length;
    }

    /// <summary>A unit without regard to spaces, letter case or the spelling of "micro".</summary>
    public static string Standard(string unit) => string.Join('/', Vocabulary.WordsOf(unit));
}
