using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data.Estimates;

/// <summary>A covariance matrix, and what was doubtful in reading it.</summary>
internal sealed record CovarianceTable(double[][] Entries, Notice[] Notices);

/// <summary>Gives the covariance of the estimates in these arms, in their order.</summary>
internal delegate Either<Error, CovarianceTable> CovarianceSource(Arm[] arms);

/// <summary>Reads a covariance matrix: a square table under a header row, with or without names for its rows.</summary>
internal static class CovarianceReader
{
    public static Either<Error, CovarianceTable> Read(Input file, Arm[] arms)
    {
        var labels = new DoseLabels(Arm.DosesOf(arms)) { HasFactors = Arm.AnyHasFactors(arms) };
        Either<Error, Header> Find(Func<string[], int> score) =>
            HeaderSearch.Find(file.Bytes, file.Path, sheet: null, score, _ => $"the doses of the estimates, {labels.Listed}");

        // If no row can be the header, the first row of a table is taken for it, so that the message can say what it lacks.
        var fitting = Find(labels.Score);
        return (
            from header in (fitting.IsRight ? fitting : Find(names => DoseLabels.AreCells(names) ? 1 : 0)).AsQuery()
            let columns = labels.Columns(header.Names)
            from match in labels.Match(header, columns)
            from matrix in Entries(header, columns)
            select new CovarianceTable(
                Array.ConvertAll(match.Positions, i => Array.ConvertAll(match.Positions, k => matrix[i][k])),
                [.. header.Notices, .. match.Notices]
            )
        );
    }

    private static Either<Error, double[][]> Entries(Header header, int[] columns)
    {
        var table = new Table(header, RowFilter.None, DataFile.MostRows);
        var rows = new List<double[]>();
        var cells = new List<Cell[]>();
        var square =
            $"the matrix does not match the doses: it needs {Words.Count(columns.Length, "row")} below its header, one for each";
        while (table.Next())
        {
            if (
                columns.Length > 1
                && columns.Skip(1).All(column => table.Text(column).IsEmpty)
                && double.IsNaN(table.Peek(columns[0]))
            )
                continue;
            if (rows.Count == columns.Length)
                table.Refuse(columns[0], $"is in a row too many: {square}");
            rows.Add(Array.ConvertAll(columns, table.Required));
            cells.Add(Array.ConvertAll(columns, table.Cell));
        }

        if (table.Fault is null && rows.Count < columns.Length)
            return header.Refusal($"{square}, but has {Words.Count(rows.Count)}");
        if (table.Fault is null && SuppliedEstimates.CovarianceFault([.. rows]) is var (row, at, cause))
            table.Refuse(cells[row][at], cause);
        return table.Fault is { } fault ? fault : rows.ToArray();
    }
}
