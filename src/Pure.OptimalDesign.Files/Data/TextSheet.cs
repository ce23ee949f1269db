using System.Text;
using nietras.SeparatedValues;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>The rows of a text file, split at one separator. It holds one row at a time.</summary>
internal sealed class TextSheet(byte[] bytes, Encoding encoding, char separator) : Sheet
{
    private const int MostLines = 10_000_000;
    private SepReader? reader;
    private int nextRow = 1;

    public override char? Separator => separator;

    /// <summary>One reading of the file for each separator in use. The comma is last, since it may be a decimal mark.</summary>
    public static Func<Sheet>[] Readings(byte[] bytes)
    {
        var encoding = InputFile.EncodingOf(bytes);
        return [.. "\t;|,".Select(separator => (Func<Sheet>)(() => new TextSheet(bytes, encoding, separator)))];
    }

    public override ReadOnlySpan<char> Text(int column) =>
        Raw(column) is var cell && cell is ['"', .. var inner, '"'] ? Unpadded(inner) : cell;

    public override bool IsQuoted(int column) => Raw(column) is ['"', .., '"'];

    public override void Dispose() => reader?.Dispose();

    protected override bool Advance()
    {
        try
        {
            reader ??= new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true }.From(
                new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: false)
            );
            if (!reader.MoveNext())
                return false;
        }
        catch (NotSupportedException)
        {
            (Row, Fault) = (nextRow, "the row is millions of characters long; is a quotation mark left open?");
            return false;
        }

        var row = reader.Current;
        (Row, Width) = (nextRow, row.ColCount);

        // Sep's own line number is wrong for the first row.
        nextRow +=
            1 + (row.Span.ContainsAny('\n', '\r') ? row.Span.Count('\n') + row.Span.Count('\r') - row.Span.Count("\r\n") : 0);
        if (Row > MostLines)
            Fault = $"the file has more than the limit of {Words.Count(MostLines)} lines";
        for (var column = row.Span.Contains('"') ? 0 : Width; column < Width && Fault is null; column++)
        {
            if (Raw(column) is var cell && cell.ContainsAny(separator, '\n', '\r') && !IsWellQuoted(cell))
                Fault =
                    $"the cell {Words.Quote(cell.ToString())} in column {column + 1} has a stray quotation mark, "
                    + "which hides where it ends";
        }

        return Fault is null;
    }

    /// <summary>Sep takes any quotation mark as an opening one, so an inch mark would swallow the rows up to the next.</summary>
    private static bool IsWellQuoted(ReadOnlySpan<char> cell) =>
        cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"");

    private ReadOnlySpan<char> Raw(int column) => column < Width ? Unpadded(reader!.Current[column].Span) : [];
}
