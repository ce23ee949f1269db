using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Verification.Cases;

namespace Pure.OptimalDesign.Reports.Paper;

/// <summary>The designs ξ*_A to ξ*_D as the search finds them, beside the printed ones.</summary>
internal static class DesignTables
{
    public static string Name(PaperProblem paper) => $"ξ*_{paper.Letter}";

    public static Block[] Blocks(PaperResults results) =>
        [
            new Heading("Optimal designs"),
            Table.Of(
                "The criterion of each optimal design",
                results.Problems,
                ("Design", problem => Name(problem.Paper)),
                ("Equation", problem => problem.Paper.Equation),
                ("Problem", problem => problem.Paper.Setting.Title),
                ("Φ", problem => Cell.Fixed(problem.Optimal.Criterion.Value, 5)),
                ("Φ of the printed design", problem => Cell.Fixed(problem.Optimal.Comparisons[0].Assessment!.Criterion.Value, 5)),
                ("Necessary condition", problem => problem.Optimal.Condition.Holds ? "holds" : "does not hold")
            ),
            Points(results),
        ];

    /// <summary>
    /// A row for each dose. If the search found more doses than are printed, or fewer, the odd cells are empty.
    /// </summary>
    public static Table Points(PaperResults results) =>
        Table.Of(
            "The doses, weights and subjects of each optimal design",
            from problem in results.Problems
            from i in Enumerable.Range(0, Math.Max(problem.Paper.Doses.Length, problem.Optimal.Design.Points))
            select (problem.Paper, problem.Optimal, Index: i),
            ("Design", row => Name(row.Paper)),
            ("Dose", row => At(row.Optimal.Design.Doses.ToArray(), row.Index, 4)),
            ("Printed dose", row => At(row.Paper.Doses, row.Index, 3)),
            ("Weight", row => At(row.Optimal.Design.Weights.ToArray(), row.Index, 4)),
            ("Printed weight", row => At(row.Paper.Weights, row.Index, 3)),
            (
                "Subjects",
                row =>
                    row.Index < row.Optimal.Counts.Counts.Count ? Cell.Count(row.Optimal.Counts.Counts[row.Index]) : Cell.Missing
            )
        );

    private static Cell At(double[] values, int index, int decimals) =>
        index < values.Length ? Cell.Fixed(values[index], decimals) : Cell.Missing;
}
