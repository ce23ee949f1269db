using System.Globalization;
using System.Text;

namespace Pure.OptimalDesign.Reports.Documents;

/// <summary>
/// A document for a terminal: wrapped paragraphs and aligned tables, with no control character but the line feed.
/// </summary>
internal static class PlainText
{
    public const int LineWidth = 100;
    private const int NarrowestColumn = 12;
    private const string Gap = "  ";

    /// <summary>A figure space, which stays with its number while a cell is wrapped.</summary>
    private const char Blank = '\u2007';

    public static string Render(Document document)
    {
        var text = new StringBuilder().AppendJoin('\n', Underlined(document.Title, '=')).Append('\n');
        foreach (var lines in document.Whole.Select(Lines).Where(lines => lines.Count > 0))
            text.Append('\n').AppendJoin('\n', lines).Append('\n');
        return text.ToString();
    }

    private static List<string> Lines(Block block) =>
        block switch
        {
            Heading heading => Underlined(heading.Text, '-'),
            Paragraph { Tone: Tone.Warning } warning => Wrap($"Warning: {warning.Text}", LineWidth),
            Paragraph paragraph => Wrap(paragraph.Text, LineWidth),
            Table table => Aligned(table),
            _ => [],
        };

    private static List<string> Underlined(string text, char rule)
    {
        var lines = Wrap(text, LineWidth);
        return [.. lines, new(rule, lines.Max(Width))];
    }

    private static List<string> Aligned(Table table)
    {
        int[][] padding = [.. table.Headers.Select((_, c) => table.Padding(c))];
        string Entry(Cell cell, int row, int column) =>
            cell.IsMissing ? "-" : cell.Text + new string(Blank, padding[column][row]);
        string[][] rows =
        [
            [.. table.Headers],
            .. table.Rows.Select((row, r) => row.Select((cell, c) => Entry(cell, r, c)).ToArray()),
        ];
        bool[] isNumeric = [.. table.Headers.Select((_, c) => table.IsNumeric(c))];
        var widths = Widths(rows, isNumeric);
        var lines = new List<string>();
        foreach (var row in rows)
        {
            List<string>[] cells = [.. row.Select((text, c) => Wrap(text, widths[c]))];
            for (var line = 0; cells.Any(cell => line < cell.Count); line++)
            {
                var parts = cells.Select((cell, c) => Pad(line < cell.Count ? cell[line] : "", widths[c], isNumeric[c]));
                lines.Add((Gap + string.Join(Gap, parts)).Replace(Blank, ' ').TrimEnd());
            }

            if (row == rows[0])
                lines.Add(Gap + string.Join(Gap, widths.Select(width => new string('-', width))));
        }

        return lines;
    }

    /// <summary>Narrows the columns until the table fits: between words if that is enough, and never inside a number.</summary>
    private static int[] Widths(string[][] rows, bool[] isNumeric)
    {
        var columns = Enumerable.Range(0, isNumeric.Length).ToArray();
        var widths = Array.ConvertAll(columns, c => Math.Clamp(rows.Max(row => Width(Words.Printable(row[c]))), 1, LineWidth));
        var words = Array.ConvertAll(columns, c => rows.Max(row => row[c].Split(' ').Max(Width)));
        void NarrowTo(Func<int, int> least)
        {
            while (widths.Sum() + (Gap.Length * widths.Length) > LineWidth && Array.Exists(columns, c => widths[c] > least(c)))
                widths[columns.Where(c => widths[c] > least(c)).MaxBy(c => widths[c])]--;
        }

        NarrowTo(c => isNumeric[c] ? words[c] : Math.Clamp(words[c], NarrowestColumn, 2 * NarrowestColumn));
        NarrowTo(c => isNumeric[c] ? words[c] : Math.Min(words[c], 2 * NarrowestColumn));
        return widths;
    }

    private static string Pad(string text, int width, bool toRight)
    {
        var padding = new string(' ', Math.Max(0, width - Width(text)));
        return toRight ? padding + text : text + padding;
    }

    /// <summary>Breaks between words, and inside one only if it is longer than a line.</summary>
    private static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        var line = new StringBuilder();
        var used = 0;
        void Break()
        {
            lines.Add(line.ToString());
            line = new();
            used = 0;
        }

        foreach (var word in Words.Printable(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (used > 0 && used + 1 + Width(word) > width)
                Break();
            if (used > 0)
                (line, used) = (line.Append(' '), used + 1);
            foreach (var letter in word.EnumerateRunes())
            {
                if (used > 0 && used + Width(letter) > width)
                    Break();
                line = line.Append(letter.ToString());
                used = used + Width(letter);
            }
        }

        Break();
        return lines;
    }

    private static int Width(string text)
    {
        var width = 0;
        foreach (var letter in text.EnumerateRunes())
            width += Width(letter);
        return width;
    }

    /// <summary>The columns that a terminal gives a letter: none to an accent, two to East Asian scripts and emoji.</summary>
    private static int Width(Rune letter) =>
        letter.Value switch
        {
            < 0x300 => 1,
            _ when Rune.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
            (>= 0x2E80 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) or (>= 0xFF01 and <= 0xFF60) or >= 0x1F300 => 2,
            _ => 1,
        };
}
