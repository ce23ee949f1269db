using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>Watches for rows that begin with a word such as "Total" or "Mean", which would count as data.</summary>
internal sealed class TotalRows
{
    private static readonly string[] Marks = ["total", "totals", "grand total", "sum", "mean", "average", "overall"];
    private int count;
    private Cell? first;
    private bool isCurrent;

    /// <summary>The word, if it begins the last row and no other. Where it begins several, it may be a group's name.</summary>
    public Cell? Closing => count == 1 && isCurrent ? first : null;

    public void See(Sheet sheet, int shift)
    {
        isCurrent =
            Vocabulary.IsAmong(sheet.Text(0), Marks)
            && Enumerable.Range(1, sheet.Width).Count(column => !sheet.Text(column).IsEmpty) > 1;
        if (!isCurrent)
            return;
        count++;
        first ??= new(sheet.Row, -shift, sheet.Text(0).ToString());
    }

    public IEnumerable<Notice> Notices(int rows)
    {
        if (first is not null && count < rows)
            yield return DataNotices.TotalRows(count, first.Text, first.Row);
    }
}
