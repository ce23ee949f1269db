using System.Globalization;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>A cell, kept for a message.</summary>
internal sealed record Cell(int Row, int Column, string Text);

/// <summary>
/// Reads numbers with a decimal point or a decimal comma, and watches that a file keeps to one of them. "1,234" may also be
/// a thousand and more, so it needs either another number or the file's separator to vouch for its mark.
/// </summary>
internal sealed class DecimalMarks
{
    private const int LongestNumber = 400;
    private Cell? firstPoint,
        firstComma;
    private bool isProven;

    /// <summary>The number, with either mark; or NaN if the text is none.</summary>
    public static double Parse(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestNumber)
            return double.NaN;
        Span<char> plain = stackalloc char[text.Length];
        text.Replace(plain, ',', '.');
        plain.Replace('\u2212', '-');
        var isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && double.IsFinite(value) ? value : double.NaN;
    }

    public static bool IsNumber(ReadOnlySpan<char> text) => !double.IsNaN(Parse(text));

    /// <summary>As <see cref="Parse"/>, and takes note of the mark.</summary>
    public double Read(ReadOnlySpan<char> text, int row, int column)
    {
        var value = Parse(text);
        var mark = text.IndexOfAny('.', ',');
        if (double.IsNaN(value) || mark < 0)
            return value;
        if (text[mark] == '.')
            firstPoint ??= new(row, column, text.ToString());
        else
            firstComma ??= new(row, column, text.ToString());
        isProven = isProven || !CouldBeThousands(text.TrimStart("+-\u2212"));
        return value;
    }

    /// <summary>Once all numbers are read: a cell that may have been misread, and why.</summary>
    public (Cell Cell, string Cause)? Doubt(char? separator)
    {
        if (firstPoint is not null && firstComma is not null)
        {
            return (
                firstComma,
                $"has a comma, but {Words.Quote(firstPoint.Text)} in row {firstPoint.Row} has a point; "
                    + "use one decimal mark throughout, and no thousands separators"
            );
        }

        return !isProven && (separator == ';' ? firstPoint : firstComma) is { } cell
            ? (
                cell,
                "is ambiguous, since its mark may separate decimals or thousands; "
                    + $"write decimals with a {(separator == ';' ? "comma" : "point")} in this file, and no thousands separators"
            )
            : null;
    }

    private static bool CouldBeThousands(ReadOnlySpan<char> digits) =>
        digits is [not ('0' or '.' or ','), .., '.' or ',', _, _, _] && digits.Length <= 7 && !digits.ContainsAny('e', 'E');
}
