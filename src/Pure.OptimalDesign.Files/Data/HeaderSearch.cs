using Pure.OptimalDesign.Files.Data.Text;
using Pure.OptimalDesign.Files.Data.Transport;
using Pure.OptimalDesign.Files.Data.Workbooks;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>
/// Finds the first row with the highest score, over every separator or every sheet. So neither a title nor the file's
/// extension has a say in how the file is split.
/// </summary>
internal static class HeaderSearch
{
    /// <summary>Titles and comments above the header may take so many rows.</summary>
    public const int MostRowsAbove = 200;
    private const int MostColumns = 100_000;

    /// <summary>Every binary format has a NUL well within so many bytes.</summary>
    private const int BytesSniffed = 4_096;

    /// <param name="bytes">The file.</param>
    /// <param name="file">Its name.</param>
    /// <param name="sheet">The sheet to read, if the user names one.</param>
    /// <param name="score">How well a row names the wanted columns; 0 if it cannot be the header.</param>
    /// <param name="wanted">Those columns in words.</param>
    public static Either<Error, Header> Find(byte[] bytes, string file, string? sheet, Func<string[], int> score, Phrase wanted)
    {
        Either<Error, Header> Among(Reading[] readings, Func<Best[], Either<Error, Header>> choose)
        {
            var best = Array.ConvertAll(readings, reading => BestRow(file, reading, score));
            Best[] usable = [.. best.Where(one => one.Score > 0).OrderByDescending(one => one.Score)];
            return usable.Length > 0 ? choose(usable) : NotFound(best, file, wanted);
        }

        if (SheetsOf(bytes, file) is { } sheets)
        {
            return (
                from all in sheets.AsQuery()
                from chosen in sheet is null ? all : Named(all, sheet, file)
                from header in Among(chosen, usable => sheet is null ? OneSheet(usable) : usable[0].Header!)
                select header with
                {
                    OtherSheets = [.. all.Where(one => one != header.Reading).Select(one => one.Name)],
                }
            );
        }

        if (InputFile.EncodingOf(bytes).GetString(bytes, 0, Math.Min(bytes.Length, BytesSniffed)).Contains('\0'))
            return new Problem("", "the file holds NUL characters, so it is neither text nor a workbook; save it as CSV", file);
        return sheet is null
            ? Among(TextSheet.Readings(InputFile.Text(bytes)), usable => RowNames.Taken(OneSeparator(usable)))
            : new Problem("", to => $"{to.Sheet} names a sheet of a workbook, but this is a text file", file);
    }

    /// <summary>Those of a workbook or a transport file; null for any other file.</summary>
    public static Either<Error, Reading[]>? SheetsOf(byte[] bytes, string file) =>
        Workbook.IsOne(bytes) ? Workbook.Readings(bytes, file)
        : TransportFile.IsOne(bytes) ? TransportFile.Readings(bytes, file)
        : default(Either<Error, Reading[]>?);

    private static Either<Error, Reading[]> Named(Reading[] readings, string sheet, string file)
    {
        var names = Array.ConvertAll(readings, reading => reading.Name);
        var found = Array.Find(readings, reading => reading.Name.Trim().Equals(sheet.Trim(), StringComparison.OrdinalIgnoreCase));
        return found is null
            ? new Problem("", $"there is no sheet {Words.Quote(sheet)}; the workbook has {Words.Quoted(names)}", file)
            : new[] { found };
    }

    /// <summary>Spaces split any title that mentions a dose and a response, so they serve only if nothing else does.</summary>
    private static Header OneSeparator(Best[] usable) => (Array.Find(usable, one => !one.IsSplitAtSpaces) ?? usable[0]).Header!;

    /// <summary>A hidden sheet is read only on request.</summary>
    private static Either<Error, Header> OneSheet(Best[] usable)
    {
        static string NameOf(Best one) => Words.Quote(one.Header!.Reading.Name);
        var file = usable[0].Header!.File;
        var visible = Array.FindAll(usable, one => !one.Header!.Reading.IsHidden);
        if (visible.Length == 0)
            return new Problem(
                "",
                to => $"only the hidden sheet {NameOf(usable[0])} holds such data; unhide it, or give {to.Sheet}",
                file
            );
        if (visible is [var first, var second, ..] && first.Score == second.Score)
            return new Problem(
                "",
                to => $"the sheets {NameOf(first)} and {NameOf(second)} both hold such data; keep one, or give {to.Sheet}",
                file
            );
        var others = usable.Where(one => one != visible[0]);
        return visible[0].Header! with
        {
            Notices = [.. others.Select(one => DataNotices.OtherSheet(NameOf(one), one.Header!.Reading.IsHidden))],
        };
    }

    private static Best BestRow(string file, Reading reading, Func<string[], int> score)
    {
        var sheet = reading.Open();
        var best = new Best(null, 0, sheet.Separator == ' ');
        var rows = TopRows(sheet, file, reading, score);
        foreach (var row in best.IsSplitAtSpaces ? BetweenSpaces(rows).Reverse() : rows)
            best = best.Or(row);
        var place = $"{Header.PlaceOf(file, reading)}, row {sheet.Row}";
        return best with { Fault = sheet.Fault is null ? null : new("", sheet.Fault, place) };
    }

    private static IEnumerable<Best> TopRows(Sheet sheet, string file, Reading reading, Func<string[], int> score)
    {
        for (var rows = 0; rows <= MostRowsAbove + 1 && sheet.Next(); rows++)
        {
            var names = sheet.Texts(MostColumns);
            yield return new(new(file, reading, sheet.Row, names), score(names), sheet.Separator == ' ')
            {
                IsQuoted = sheet.IsQuoted(0),
            };
        }
    }

    /// <summary>
    /// Words with spaces between them are a header only if a row of the same shape follows that is none. A title can pass for
    /// that too, so the last such row is to be preferred. R's quoted names are kept for the message, if no row fits.
    /// </summary>
    private static IEnumerable<Best> BetweenSpaces(IEnumerable<Best> rows)
    {
        Best? above = null;
        foreach (var row in rows)
        {
            if (
                above is { Score: > 0 } or { IsQuoted: true, Header.Row: 1 }
                && row.Score == 0
                && row.Width - above.Width is 0 or 1
            )
                yield return above;
            above = row;
        }
    }

    private static Problem NotFound(Best[] best, string file, Phrase wanted)
    {
        var likeliest = best.MaxBy(one => one.Filled);
        if (likeliest?.Header is not { } header)
            return best.Select(one => one.Fault).LastOrDefault(fault => fault is not null) ?? new("", "the file is empty", file);
        return likeliest.Fault
            ?? header.Refusal(to => $"found the columns {header.Listed}, but the header must name {wanted(to)}");
    }

    /// <summary>The likeliest header of one reading, and why the reading ended early if it did.</summary>
    private sealed record Best(Header? Header, int Score, bool IsSplitAtSpaces, Problem? Fault = null)
    {
        public bool IsQuoted { get; init; }

        public int Width => Header?.Names.Length ?? 0;

        public int Filled => Header?.Names.Count(name => name.Length > 0) ?? 0;

        /// <summary>Where no row can be the header, the fullest is kept for the message.</summary>
        public Best Or(Best later) => later.Score > Score || (Score == 0 && later.Filled > Filled) ? later : this;
    }
}
