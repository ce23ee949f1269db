namespace Pure.OptimalDesign.Files.Data;

/// <summary>
/// Recognises the row names of R's write.table, for which the header has no cell. A cell too many may as well be a last
/// column without a name or a decimal comma, so it takes evidence; without any, the table refuses the row.
/// </summary>
internal static class RowNames
{
    /// <summary>So many rows are evidence enough.</summary>
    private const int RowsSeen = 10_000;

    public static Header Taken(Header header)
    {
        var rows = Longer(header);
        if (!rows.Exists(row => row.EndsFilled))
            return header;

        // R quotes names and not numbers.
        var named = header with
        {
            Shift = 1,
        };
        if (rows.TrueForAll(row => row.IsNameQuoted) && rows[0].HasBareCell)
            return named;
        if (rows.TrueForAll(row => row.MayHoldDecimalComma))
            return header;
        var numbers = rows.ConvertAll(row => DecimalMarks.Parse(row.Name));

        // Under a name such as "id", it may be the first cell that belongs there and not the second.
        var first = new ColumnName(header.Names[0]);
        var mayBeIds = first.Mentions(Vocabulary.Identifiers) && !AreDistinct(rows.Select(row => row.Second));
        var areCounted = Serials.Count(numbers);
        if (areCounted && !mayBeIds)
            return named;
        var areWords = rows.TrueForAll(row => row.Name.Length > 0 && !DoseText.IsDose(row.Name));
        var areNames = areWords
            ? first.Key is "dose" or "response" && AreDistinct(rows.Select(row => row.Name))
            : areCounted || (!mayBeIds && Serials.Resemble(numbers));
        if (!areNames)
            return header;
        return named with { Notices = [.. header.Notices, DataNotices.RowNames(rows[0].Name)] };
    }

    private static bool AreDistinct(IEnumerable<string> cells) => cells.All(new System.Collections.Generic.HashSet<string>().Add);

    /// <summary>The rows from the first on that have one cell more than the header.</summary>
    private static List<LongRow> Longer(Header header)
    {
        var rows = new List<LongRow>();
        var sheet = header.Body();
        var last = header.Names.Length;
        while (rows.Count < RowsSeen && sheet.Next())
        {
            if (header.IsComment(sheet))
                continue;
            if (sheet.Width != last + 1)
                break;
            var hasPoint = Enumerable.Range(0, sheet.Width).Any(column => sheet.Text(column).Contains('.'));
            rows.Add(
                new(
                    Name: sheet.Text(0).ToString(),
                    Second: sheet.Text(1).ToString(),
                    IsNameQuoted: sheet.IsQuoted(0),
                    HasBareCell: Enumerable.Range(1, last).Any(column => !sheet.IsQuoted(column)),
                    EndsFilled: !sheet.Text(last).IsEmpty,
                    MayHoldDecimalComma: sheet.Separator == ',' && !sheet.IsQuoted(0) && !hasPoint
                )
            );
        }

        return rows;
    }

    private sealed record LongRow(
        string Name,
        string Second,
        bool IsNameQuoted,
        bool HasBareCell,
        bool EndsFilled,
        bool MayHoldDecimalComma
    );
}
