using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification.Cases;

namespace Pure.OptimalDesign.Reports.Paper;

/// <summary>One of the paper's eight tables of simulated mean squared errors.</summary>
/// <param name="Problem">The problem that it is about.</param>
/// <param name="IsShort">The table of section 4 has one truth, and that of the appendix has all.</param>
internal sealed record ErrorTable(ReproducedProblem Problem, bool IsShort)
{
    public int Number => IsShort ? Problem.Paper.ShortTable : Problem.Paper.LongTable;

    /// <summary>In the paper's layout: as defined, and then the AIC columns again with the log-likelihood doubled.</summary>
    public Block[] Blocks =>
        [
            new Heading($"Table {Number}: {Problem.Paper.Setting.Title}"),
            new Paragraph(
                IsShort
                    ? $"Mean squared errors at {Parameters} = {TruthOf(PaperProblem.ShortTableTruth)}, with the AIC as defined:"
                    : $"Mean squared errors at each truth {Parameters}, with the AIC as defined:"
            ),
            Layout($"Table {Number}, as defined", AsDefined),
            new Paragraph(
                "The same trials with the log-likelihood doubled, which is our inference and not the paper's definition:"
            ),
            Layout($"Table {Number}, with the log-likelihood doubled", Doubled),
        ];

    /// <summary>For a program to read: a row for each cell, those as defined first.</summary>
    public Table Tidy =>
        Table.Of(
            $"Table {Number}",
            AsDefined.Select(cell => (Cell: cell, Scale: 1)).Concat(Doubled.Select(cell => (Cell: cell, Scale: 2))),
            ("truth", row => Cell.Count(row.Cell.Simulated.Truth)),
            ($"parameters {Parameters}", row => TruthOf(row.Cell.Simulated.Truth)),
            ("design", row => row.Cell.Simulated.Design),
            ("estimator", row => Words.Spell(row.Cell.Simulated.Estimator)),
            ("likelihood_scale", row => Cell.Count(row.Scale)),
            ("reading", row => row.Scale == 1 ? "as defined" : "our inference"),
            ("paper", row => Cell.Number(row.Cell.Printed)),
            ("mse", row => Cell.Number(row.Cell.Mse)),
            ("mse_se", row => Cell.Number(row.Cell.StandardError)),
            ("difference_in_se", row => Cell.Number(row.Cell.Difference)),
            ("failed", row => Cell.Count(row.Cell.Simulated.Failed))
        );

    private IEnumerable<ReproducedCell> AsDefined => Problem.AsDefined.Where(IsShown);

    private IEnumerable<ReproducedCell> Doubled => Problem.Doubled.Where(IsShown);

    private string[] Names => Problem.Optimal.Study.Model.Names;

    private string Parameters => $"({Words.List(Names)})";

    public static ErrorTable[] Short(PaperResults results) =>
        Array.ConvertAll(results.Problems, problem => new ErrorTable(problem, IsShort: true));

    public static ErrorTable[] All(PaperResults results) =>
        [.. Short(results), .. results.Problems.Select(problem => new ErrorTable(problem, IsShort: false))];

    public static string Label(Estimator estimator) =>
        estimator switch
        {
            Estimator.Fixed => "Fixed weights",
            Estimator.SmoothAic => "Smooth AIC",
            _ => "AIC selection",
        };

    private bool IsShown(ReproducedCell cell) => !IsShort || cell.Simulated.Truth == PaperProblem.ShortTableTruth;

    private string TruthOf(int truth) =>
        $"({Words.List(Names.Select(name => Words.Number(Problem.Paper.Setting.Truths[truth][name])))})";

    private string DesignOf(ReproducedCell cell) =>
        cell.Simulated.Design switch
        {
            "uniform5" => "ξ₁",
            "uniform9" => "ξ₂",
            _ => DesignTables.Name(Problem.Paper),
        };

    private Table Layout(string title, IEnumerable<ReproducedCell> cells)
    {
        var rows = cells
            .GroupBy(cell => $"{cell.Simulated.Truth} {cell.Simulated.Design}")
            .Select(row => row.ToArray())
            .ToArray();
        return Table.Of(
            title,
            rows,
            [
                ("Truth", row => IsShort ? Cell.Missing : TruthOf(row[0].Simulated.Truth)),
                ("Design", row => DesignOf(row[0])),
                .. rows[0]
                    .SelectMany(
                        (first, e) =>
                            new (string, Func<ReproducedCell[], Cell>)[]
                            {
                                (Label(first.Simulated.Estimator), row => Cell.Fixed(row[e].Mse, 3)),
                                ("Printed", row => Cell.Fixed(row[e].Printed, 3)),
                                ("z", row => Cell.Fixed(row[e].Difference.IfNone(double.NaN), 1)),
                            }
                    ),
            ]
        );
    }
}
