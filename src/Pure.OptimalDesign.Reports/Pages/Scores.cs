using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>Designs with their simulated errors.</summary>
internal static class Scores
{
    /// <summary>A design is said to have so many times another's error from this ratio on, and else so many percent more.</summary>
    private const double Multiple = 2;

    public const string Rule =
        "MSE is the mean squared error over the truths, and SE its Monte Carlo standard error. A trial with no estimate counts "
        + "as ten times the plain design's MSE. The median and the 90th percentile are those of the absolute error.";

    /// <summary>The columns that follow a design's MSE and SE.</summary>
    public static (string, Func<ScoredDesign, Cell>)[] Details(IEnumerable<ScoredDesign> scores)
    {
        var hasFailures = scores.Any(score => score.FailedShare > 0);
        return
        [
            ("Root MSE", score => Cell.Number(score.RootMse)),
            ("Median", score => Cell.Number(score.MedianError, 3)),
            ("90th pct.", score => Cell.Number(score.Percentile90Error, 3)),
            ("No estimate", score => hasFailures ? Cell.Percent(score.FailedShare) : Cell.Missing),
        ];
    }

    /// <summary>The errors of designs that share an estimator, best first, and then the designs themselves.</summary>
    public static Block[] Blocks(Study study, ScoredDesign[] scores)
    {
        ScoredDesign[] ranked = [.. scores.OrderBy(score => score.Mse)];
        return
        [
            Table.Of(
                "Simulated errors",
                ranked,
                [
                    ("Design", score => score.Name),
                    ("MSE", score => Cell.Number(score.Mse)),
                    ("SE", score => Cell.Number(score.MseStandardError, 2)),
                    .. Details(ranked),
                ]
            ),
            new Paragraph(Rule),
            new OnPage(() => [ErrorFigure.Ranked(ranked, isAveraged: false)]),
            Designs(study, "Simulated designs", ranked),
        ];
    }

    public static Table Designs(Study study, string title, IEnumerable<ScoredDesign> scores) =>
        Designs(study, title, scores.Select(score => new NamedCounts(score.Name, score.Counts)));

    public static Table Designs(Study study, string title, IEnumerable<NamedCounts> scores) =>
        Table.Of(
            title,
            scores,
            ("Design", score => score.Name),
            (study.Labels.Dose is null ? "Doses" : study.DoseLabel(), score => new ArmText(study, score.Counts.Arms).Listed),
            (study.SubjectsHeader(), score => Words.List(score.Counts.Counts.ToArray().Select(count => Words.Fixed(count, 0))))
        );

    /// <summary>One mean squared error against another, before that one's name: "35% below that of".</summary>
    public static string Against(double mse, double other) =>
        (mse / other) switch
        {
            double.NaN or 1 => "the same as that of",
            double.PositiveInfinity => "above that of",
            >= Multiple and var ratio => $"{Words.Number(ratio, 2)} times that of",
            > 1 and var ratio => $"{Digits.Percent(ratio - 1, 0)} above that of",
            var ratio => $"{(ratio < 0.01 ? "over 99%" : Digits.Percent(1 - ratio, 0))} below that of",
        };

    /// <summary>A ratio of two errors, as in "−35%".</summary>
    public static string Change(double ratio) =>
        $"{(ratio < 1 ? "−" : ratio > 1 ? "+" : "")}{Words.Percent(Math.Abs(ratio - 1), 0)}";
}
