using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>
/// Fills in a dose that is written only on the first row of its replicates. An empty cell may also be a dose that was lost, so the
/// whole column must be laid out that way: no dose is written twice running, and most are followed by an empty cell.
/// </summary>
internal sealed class DoseBlocks(Table table, int column)
{
    private double last = double.NaN;
    private bool isLastFilled;
    private bool hasRepeat;
    private int blocks;
    private int filledBlocks;
    private int filledRows;
    private Cell? firstFilled;

    public IEnumerable<Notice> Notices => filledRows == 0 ? [] : [DataNotices.DosesFilled(filledRows)];

    /// <summary>The dose of the current row, from the one that was read in it.</summary>
    public double Filled(double written)
    {
        if (!table.Text(column).IsEmpty)
        {
            hasRepeat |= written == last;
            (last, isLastFilled) = (written, false);
            blocks++;
            return written;
        }

        firstFilled ??= table.Cell(column);
        filledBlocks += isLastFilled ? 0 : 1;
        isLastFilled = true;
        filledRows++;
        return last;
    }

    /// <summary>Once all rows are read. A row that was not selected may have held the dose of those below it.</summary>
    public void CheckWhole()
    {
        var isLaidOutSo = !hasRepeat && filledBlocks > 1 && 2 * filledBlocks > blocks && table.NotSelected == 0;
        if (firstFilled is not null && !isLaidOutSo)
            table.Refuse(firstFilled, "is a missing value, but a number is needed here; if it is the dose above, fill it in");
    }
}
