using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Reports.Documents;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>Tells what was read from a data file, and what was not.</summary>
internal static class DataRead
{
    public static Block[] Of(Observations? data) =>
        data?.Source.OrNull() is { } source ? [new Paragraph(string.Join(' ', Sentences(source)))] : [];

    private static IEnumerable<string> Sentences(DataSource source)
    {
        var sheet = source.Sheet.Length == 0 ? "" : $" of the sheet {Words.Quote(source.Sheet)}";
        var roles = source
            .Columns.GroupBy(column => column.Role, column => column.Name)
            .Select(role => $"{role.Key} from {Words.Quoted([.. role])}");
        yield return $"Read {Words.Count(source.Rows, "row")} below the header in row {source.HeaderRow}{sheet}: "
            + $"{string.Join("; ", roles)}.";
        if (source.HasCovarianceFile)
            yield return "The covariance is from its own file.";
        if (source.UnitsRow is { } row)
            yield return $"Row {row} holds the units.";
        if (source.DoseUnit.Length > 0)
            yield return $"The unit of dose is {Words.Quote(source.DoseUnit)}.";
        if (source.ControlLabels.Count > 0)
            yield return $"Read as dose 0: {Words.Quoted(source.ControlLabels)}.";
        if (source.Selection.Where.Count > 0)
        {
            var conditions = Words.Quoted([.. source.Selection.Where.Select(one => $"{one.Column}={one.Value}")]);
            yield return $"Selecting {conditions} left out {Words.Count(source.RowsNotSelected, "row")}.";
        }

        if (source.RowsOfNotes > 0)
            yield return $"Skipped {Words.Count(source.RowsOfNotes, "row")} with neither a dose nor a response.";
        yield return source.UnusedColumns.Count == 0
            ? "Every column was used."
            : $"Columns not used: {Words.Quoted(source.UnusedColumns, most: 40)}.";
        if (source.OtherSheets.Count > 0)
            yield return $"Sheets not read: {Words.Quoted(source.OtherSheets)}.";
    }
}
