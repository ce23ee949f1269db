using System.Globalization;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;
using Pure.OptimalDesign.Simulation;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>A simulation: the errors averaged over the truths, then each cell, and what became of troubled trials.</summary>
internal static class SimulationPage
{
    public static Document Of(SimulationResult result)
    {
        var study = result.Study;
        var cells = result.Cells.ToArray();
        var means = result.Means;
        var isAveraged = result.Truths.Count > 1;
        return new(
            "Simulation",
            study,
            [
                new Paragraph(Answer(result, means), Tone.Answer),
                .. isAveraged ? [Summary(means)] : Array.Empty<Block>(),
                .. Parts.Warnings(result.Warnings),
                new OnPage(() => [ErrorFigure.Averaged(result)]),
                .. isAveraged ? [new Heading("Each truth"), new OnPage(() => ErrorFigure.ByTruth(result))] : Array.Empty<Block>(),
                Errors(cells),
                new Paragraph(
                    "MSE is the mean squared error, and SE its Monte Carlo standard error. The predictions are those of "
                        + "large-sample theory, where it has one."
                        + (
                            result.Request.MeasureCoverage
                                ? " Coverage is the share of all trials whose 95% interval holds the true target."
                                : ""
                        )
                ),
                new Heading("Troubled trials"),
                .. Troubles(cells, study.Definition.Runs),
                new Heading("Designs and truths"),
                Table.Of(
                    "Designs",
                    cells.DistinctBy(cell => cell.Design),
                    ("Design", cell => cell.Design),
                    ("Doses", cell => Parts.Doses(study, cell.Counts.Doses.ToArray())),
                    ("Subjects", cell => Words.List(cell.Counts.Counts.ToArray().Select(count => Words.Fixed(count, 0))))
                ),
                Parts.Truths(study, result.Truths),
            ]
        );
    }

    private static string Answer(SimulationResult result, MeanError[] means)
    {
        var study = result.Study;
        var truths = result.Truths.Count;
        var setting =
            $"{Words.Count(study.Definition.Runs)} trials of {Words.Count((long)study.AllSubjects, "subject")} were "
            + $"simulated for each design{(truths == 1 ? "" : $" under each of {Words.Count(truths)} truths")} (seed "
            + $"{study.Definition.Seed.ToString(CultureInfo.InvariantCulture)}).";
        if (means.Where(mean => double.IsFinite(mean.Mse + mean.StandardError)).MinBy(mean => mean.Mse) is not { } best)
            return $"{setting} Too few of them gave an estimate of the {Parts.Target(study)} to compare the designs.";
        return $"{setting} {(truths == 1 ? "The" : "Averaged over the truths, the")} lowest mean squared error of the "
            + $"{Parts.Target(study)} is {Words.Number(best.Mse, 4)} (standard error {Words.Number(best.StandardError, 2)}), "
            + $"from the design {Words.Quote(best.Design)}"
            + (study.Candidates.Count == 1 ? "." : $" with {Parts.Name(best.Estimator)}.");
    }

    private static Table Summary(MeanError[] means) =>
        Table.Of(
            "Errors averaged over the truths",
            means,
            ("Design", mean => mean.Design),
            ("Estimator", mean => Words.Spell(mean.Estimator)),
            ("MSE", mean => Cell.Number(mean.Mse)),
            ("SE", mean => Cell.Number(mean.StandardError, 2)),
            ("Predicted MSE", mean => Cell.Number(mean.Predicted)),
            ("Root MSE", mean => Cell.Number(Math.Sqrt(mean.Mse)))
        );

    private static Table Errors(SimulationCell[] cells) =>
        Table.Of(
            "Errors",
            cells,
            ("Truth", cell => Cell.Count(cell.Truth)),
            ("Design", cell => cell.Design),
            ("Estimator", cell => Words.Spell(cell.Estimator)),
            ("MSE", cell => Cell.Number(cell.Mse)),
            ("SE", cell => Cell.Number(cell.MseStandardError, 2)),
            ("Predicted MSE", cell => Cell.Number(cell.PredictedMse)),
            ("Bias", cell => Cell.Part(cell.Bias, Math.Sqrt(cell.Mse.IfNone(0)))),
            ("Predicted bias", cell => Cell.Part(cell.PredictedBias, Math.Sqrt(cell.PredictedMse.IfNone(0)))),
            ("Coverage", cell => Cell.Percent(cell.Coverage))
        ) with
        {
            IsMain = true,
        };

    private static Block[] Troubles(SimulationCell[] cells, int runs) =>
        cells.All(cell => cell.Failed + cell.Incomplete + cell.OnBound == 0)
            ? [new Paragraph("None: in every trial, every candidate gave an estimate with no parameter on a bound.")]
            :
            [
                new Paragraph(
                    $"Counts out of {Words.Count(runs)} trials. On a bound: some candidate had a parameter on its bound, "
                        + "and the trial counts as usual. Incomplete: some candidate had no estimate, and the others shared its weight. "
                        + "Failed: an estimator had no candidate left, and the trial is in none of its averages; the most "
                        + "of any estimator is shown."
                ),
                Table.Of(
                    "Troubled trials",
                    cells.GroupBy(cell => (cell.Truth, cell.Design)),
                    ("Truth", group => Cell.Count(group.Key.Truth)),
                    ("Design", group => group.Key.Design),
                    ("On a bound", group => Cell.Count(group.Max(cell => cell.OnBound))),
                    ("Incomplete", group => Cell.Count(group.Max(cell => cell.Incomplete))),
                    ("Failed", group => Cell.Count(group.Max(cell => cell.Failed)))
                ),
            ];
}
