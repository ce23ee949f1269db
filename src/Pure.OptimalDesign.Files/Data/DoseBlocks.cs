using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>
/// Fills in a dose that is written only on the first row of its replicates. An empty cell may also be a dose that was lost, so the
/// whole column must be laid out that way: no dose is written twice running, and most are followed by an empty cell.
/// </summary>
internal sealed class DoseBlocks(Table table, int column)
{
    /// <summary>The rows of each dose that was written.</summary>
    private readonly List<int> blocks = [];
    private double last = double.NaN;
    private bool hasRepeat;
    private Cell? firstFilled;

    public IEnumerable<Notice> Notices =>
        firstFilled is null ? [] : [DataNotices.DosesFilled(blocks.Sum() - blocks.Count, blocks.Min(), blocks.Max())];

    /// <summary>The dose of the current row, from the one that was read in it.</summary>
    public double Filled(double written)
    {
        if (table.Text(column).IsEmpty)
        {
            firstFilled ??= table.Cell(column);
            if (blocks.Count > 0)
                blocks[^1]++;
            return last;
        }

        hasRepeat |= written == last;
        last = written;
        if (!hasRepeat)
            blocks.Add(1);
        return written;
    }

    /// <summary>Once all rows are read. A row that was not selected may have held the dose of those below it.</summary>
    public void CheckWhole()
    {
        var filled = blocks.Count(rows => rows > 1);
        var isLaidOutSo = !hasRepeat && filled > 1 && 2 * filled > blocks.Count && table.NotSelected == 0;
        if (firstFilled is not null && !isLaidOutSo)
            table.Refuse(firstFilled, "is a missing value, but a number is needed here; if it is the dose above, fill it in");
    }
}
