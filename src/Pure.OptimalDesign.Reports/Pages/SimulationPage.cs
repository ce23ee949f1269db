using System.Globalization;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Ranking;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>A simulation: the errors averaged over the truths, then each cell, and what became of troubled trials.</summary>
internal static class SimulationPage
{
    public static Document Of(SimulationResult result)
    {
        var study = result.Study;
        var cells = result.Cells.ToArray();
        var ranking = result.Ranking.ToArray();
        var isAveraged = result.Truths.ToArray().Count(truth => truth.HasTarget) > 1;
        return new(
            "Simulation",
            study,
            [
                new Paragraph(Answer(result), Tone.Answer),
                .. ranking.Length == 0 ? [] : new Block[] { Ranking(result), new Paragraph(Scores.Rule) },
                .. TeamSections.Implied(study),
                .. Parts.Notices(result.Notices),
                new OnPage(() => ranking.Length == 0 ? [] : [ErrorFigure.Ranked(ranking, isAveraged)]),
                .. TestText.Simulated(result),
                new Heading("Each truth"),
                new OnPage(() => isAveraged ? ErrorFigure.ByTruth(result) : []),
                Errors(cells),
                new Paragraph(
                    "Here, trials with no estimate are left out. The predictions are those of "
                        + "large-sample theory, where it has one."
                        + (
                            result.Request.MeasureCoverage
                                ? " Coverage is the share of all trials whose 95% interval holds the true target, and the width is the median of the first 100."
                                : ""
                        )
                        + (
                            cells.Any(cell => cell.Claimed.IsSome)
                                ? " Claimed is the share of trials with an estimate, under a truth that has no target."
                                : ""
                        )
                ),
                .. Parts.WhyPredictionsDiffer(study),
                new Heading("Troubled trials"),
                .. Troubles(cells, study.Runs),
                new Heading("Designs and truths"),
                Scores.Designs(
                    study,
                    "Designs",
                    (
                        ranking.Length > 0
                            ? ranking.Select(score => new NamedCounts(score.Name, score.Counts))
                            : cells.Select(cell => new NamedCounts(cell.Design, cell.Counts))
                    ).DistinctBy(design => design.Name)
                ),
                Parts.Truths(study, result.Truths, areNumbered: true),
            ]
        );
    }

    private static string Answer(SimulationResult result)
    {
        var study = result.Study;
        var truths = result.Truths.Count;
        var setting =
            $"{Words.Count(study.Runs)} trials of {study.CountOfSubjects((long)study.AllSubjects)} were "
            + $"simulated for each design{(truths == 1 ? "" : $" under each of {Words.Count(truths)} truths")} (seed "
            + $"{study.Seed.ToString(CultureInfo.InvariantCulture)}).";
        if (result.Ranking.Count == 0)
            return $"{setting} No truth has a target, so the designs are not ranked; the table shows how often the {Parts.Target(study)} is estimated all the same.";
        var best = result.Ranking[0];
        if (best.MedianError.IsNone)
            return $"{setting} Too few of them gave an estimate of the {Parts.Target(study)} to compare the designs.";
        return $"{setting} {(truths == 1 ? "The" : $"Averaged over the truths{(result.Truths.ToArray().All(truth => truth.HasTarget) ? "" : " that have a target")}, the")} lowest mean squared error of the "
            + $"{Parts.Target(study)} is {Words.Number(best.Mse, 4)} (standard error {Words.Number(best.MseStandardError, 2)}), "
            + $"from the design {Words.Quote(best.Name)}"
            + (study.Candidates.Count == 1 ? "." : $" with {Parts.Name(best.Estimator)}.");
    }

    private static Table Ranking(SimulationResult result) =>
        Table.Of(
            "Errors averaged over the truths",
            result.Ranking.ToArray(),
            [
                ("Design", score => score.Name),
                ("Estimator", score => Words.Spell(score.Estimator)),
                ("MSE", score => Cell.Number(score.Mse)),
                ("SE", score => Cell.Number(score.MseStandardError, 2)),
                ("Predicted MSE", score => Cell.Number(result.PredictedMse(score))),
                .. Scores.Details(result.Ranking.ToArray()),
            ]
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
            ("Coverage", cell => Cell.Percent(cell.Coverage)),
            ("Width", cell => Cell.Number(cell.Width, 3)),
            ("Claimed", cell => Cell.Percent(cell.Claimed))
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
                        + "Failed: an estimator had no candidate left, and the trial is in no average for that truth; the most "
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
