using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Plans;
using Pure.OptimalDesign.Simulation.Ranking;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>A plan: how to randomise, how to analyse, and its case against practice.</summary>
internal static class PlanPage
{
    /// <summary>With more listed truths than this, the figure of the errors shows only their totals.</summary>
    private const int MostTruthsDrawn = 12;

    public static Document Of(TrialPlan result)
    {
        var study = result.PlannedStudy;
        return new(
            "Plan",
            result.Study,
            [
                new Paragraph(Answer(result), Tone.Answer),
                .. Parts.Notices(result.Notices),
                TeamSections.Curves(study, result.Design.Arms, result.Power.OrNull()),
                .. TeamSections.Implied(study),
                new Details([new Heading("The allocation")]),
                new OnPage(() => AllocationFigure.Of(study, result.Design.Arms, ToRandomise(result), " to randomise")),
                Allocation(result),
                new Details(Size(result)),
                .. TeamSections.Sensitivity(study, result.Sensitivity),
                new Details([
                    .. Protocols.Of(result),
                    new Divide(),
                    .. Analysis(result),
                    .. Case(result),
                    .. TestText.Powers(study, [(PlanTrials.DesignName, result.Power), (Practice.Name, result.PracticePower)]),
                    new Heading("Truths"),
                    Parts.Truths(study, result.Truths, areNumbered: false),
                    .. Unlisted(result),
                ]),
            ]
        );
    }

    /// <summary>The decision and its gain, for a screen. The page has the evidence.</summary>
    public static Block[] Summary(TrialPlan result)
    {
        var study = result.PlannedStudy;
        return
        [
            new KeyFigures([
                new(Words.Count(result.Randomised), $"{study.SubjectsHeader()} to randomise"),
                .. result.Power.OrNull() is { } power ? [TestText.KeyFigure(study, power, "")] : Array.Empty<KeyFigure>(),
                .. Totals(result).Where(row => double.IsFinite(row.Figures.Ratio)).Select(Gain),
            ]),
            new Paragraph(Answer(result), Tone.Answer),
            .. Parts.Notices(result.Notices),
            .. AllocationFigure.Of(study, result.Design.Arms, ToRandomise(result), " to randomise"),
            ErrorFigure.BesidePractice(Totals(result)),
            Allocation(result),
            .. Protocols.Of(result),
        ];

        static KeyFigure Gain((string Name, PlanComparison Figures) row) =>
            new(
                Scores.Change(row.Figures.Ratio),
                $"Mean squared error against equal groups, {row.Name.ToLowerInvariant()} curves"
            );
    }

    /// <summary>The subjects to randomise to each arm.</summary>
    public static long[] ToRandomise(TrialPlan result) =>
        result.Dropout > 0
            ? Array.ConvertAll(result.Ratio.ToArray(), part => result.Randomised / result.Block * part)
            : Array.ConvertAll(result.Design.Counts.ToArray(), count => (long)count);

    private static string Answer(TrialPlan result)
    {
        var study = result.PlannedStudy;
        var listed = result.Listed;
        var onUnlisted = result.Unlisted.OrNull() is { } unlisted
            ? $" On curves that nobody listed, it is {Scores.Against(unlisted.Plan.Mse, unlisted.Practice.Mse)} practice."
            : "";
        var comparison = result.IsPractice
            ? ""
            : $" The mean squared error is {Scores.Against(listed.Plan.Mse, listed.Practice.Mse)} usual practice, which is equal groups with AIC weights.{onUnlisted}";
        return $"Randomise {study.CountOfSubjects(result.Randomised)} to {new ArmText(study, result.Design.Arms).Count} in the ratio {Parts.Ratio(result.Ratio)}, "
            + $"in blocks of {result.Block}.{Parts.Allocated(study.Experiment)}{TestText.OfDesign(study, result.Power)} The {Parts.TargetInUnits(study)} is "
            + $"estimated with a root mean squared error of {Parts.SimulatedError(study, listed.Plan.Rmse, listed.Plan.FailedShare)}.{comparison}"
            + $" The 95% interval holds the truth in {Digits.Percent((double)listed.Coverage)} of simulated trials.";
    }

    private static Table Allocation(TrialPlan result)
    {
        var study = result.PlannedStudy;
        var arms = result.Design.Arms;
        return Table.Of(
            "Design",
            Enumerable.Range(0, arms.Length),
            [
                .. new ArmText(study, arms).Columns<int>(i => arms[i]),
                ("In a block", i => Cell.Count(result.Ratio[i])),
                ("Share", i => Cell.Percent((double)result.Ratio[i] / result.Block)),
                (study.SubjectsHeader(), i => Cell.Count(result.Design.Counts[i])),
                ("To randomise", i => result.Dropout > 0 ? Cell.Count(ToRandomise(result)[i]) : Cell.Missing),
            ]
        ) with
        {
            IsMain = true,
        };
    }

    private static Block[] Size(TrialPlan result)
    {
        var study = result.Study;
        var evaluable = study.CountOfSubjects(result.Design.Total, "evaluable ");
        var origin = study is { SampleSize: null, Test.Power: { } power }
            ? $"{evaluable} are what equal groups need for the {TestText.Wanted(study, power)}, in whole blocks. "
            : "";
        var dropout =
            result.Dropout > 0
                ? $"After a dropout of {Words.Number(100 * result.Dropout)}%, at least {evaluable} are expected."
                : "";
        return (origin + dropout).TrimEnd() is { Length: > 0 } text ? [new Paragraph(text)] : [];
    }

    private static Block[] Analysis(TrialPlan result)
    {
        var study = result.PlannedStudy;
        var saving = "\"puredesign plan --save\" writes the study with which \"puredesign fit\" does this.";
        return study.Candidates.Count == 1
            ? [new Heading("The analysis"), new Paragraph($"Fit the one model by maximum likelihood. {saving}")]
            :
            [
                new Heading("The analysis"),
                new Paragraph(
                    "Fit every candidate, and average their estimates with tempered weights: each in proportion to its prior weight "
                        + $"times exp(-{Words.Number(result.Tempering)} AIC / 2). {saving}"
                ),
                Table.Of(
                    "Prior weights",
                    Enumerable.Range(0, study.Candidates.Count),
                    ("Candidate", s => result.Study.CurveSet.TitleOf(s)),
                    ("Prior weight", s => Cell.Number(result.Weights[s]))
                ),
            ];
    }

    private static (string Name, PlanComparison Figures)[] Totals(TrialPlan result) =>
        [("All listed", result.Listed), .. result.Unlisted.OrNull() is { } unlisted ? new[] { ("Unlisted", unlisted) } : []];

    private static Block[] Case(TrialPlan result)
    {
        var study = result.PlannedStudy;
        (string Name, PlanComparison Figures)[] each =
        [
            .. result.Truths.ToArray().Select((truth, t) => (truth.Title, result.ByTruth[t])),
        ];
        var totals = Totals(result);
        (string Name, PlanComparison Figures)[] rows = [.. totals, .. each];
        var hasFailures = Array.Exists(rows, row => row.Figures.Plan.FailedShare + row.Figures.Practice.FailedShare > 0);
        (string, Func<(string Name, PlanComparison Figures), Cell>)[] Pair(string header, Func<EstimateQuality, Cell> cell) =>
            [(header, row => cell(row.Figures.Plan)), ($"{header}, practice", row => cell(row.Figures.Practice))];
        var rightLevel = result.Listed.Plan.RightLevel.IsSome
            ? " Right level is the share of trials whose estimate is nearest to the same dose level as the true target."
            : "";
        return
        [
            new Heading("Against practice"),
            Scores.Designs(
                study,
                "Designs",
                new NamedCounts[] { new(PlanTrials.DesignName, result.Design), new(Practice.Name, result.Practice) }
            ),
            Table.Of(
                "Errors",
                rows,
                [
                    ("Truth", row => row.Name),
                    .. Pair("MSE", own => Cell.Number(own.Mse, 3)),
                    ("Ratio", row => double.IsFinite(row.Figures.Ratio) ? Cell.Fixed(row.Figures.Ratio, 2) : Cell.Missing),
                    .. Pair("Bias", own => Cell.Number(own.Bias, 2)),
                ]
            ),
            new OnPage(() => [ErrorFigure.BesidePractice(each.Length > MostTruthsDrawn ? totals : rows)]),
            Table.Of(
                "Rates",
                rows,
                [
                    ("Truth", row => row.Name),
                    .. Pair("Right level", own => Cell.Percent(own.RightLevel)),
                    .. Pair("No estimate", own => hasFailures ? Cell.Percent(own.FailedShare) : Cell.Missing),
                    ("Coverage", row => Cell.Percent(row.Figures.Coverage)),
                ]
            ),
            new Paragraph(
                $"Practice is equal groups with smooth AIC weights. Both ran on the same {Words.Count(result.FreshRuns)} fresh trials under each listed truth, which the tuning never saw. MSE is the "
                    + $"mean squared error; over the listed truths, the plan's has a Monte Carlo standard error of {Words.Number(result.Listed.Plan.MseStandardError, 2)}."
                    + (hasFailures ? " A trial with no estimate counts as ten times the plain design's MSE." : "")
                    + $"{rightLevel} Coverage is that of the plan's 95% interval, in {Words.Count(result.CoverageRuns)} trials under each truth."
            ),
        ];
    }

    private static Block[] Unlisted(TrialPlan result) =>
        result.UnlistedTruths.Length == 0
            ? [new Paragraph("The plan was tuned and judged on the listed truths alone.")]
            :
            [
                new Paragraph(
                    $"The {result.UnlistedTruths.Length} unlisted truths are made from these, with other potencies, slopes, effects and shapes. "
                        + $"The plan was tuned on others of their kind. simulation.surprise, here {Words.Number(result.Study.Surprise)}, sets how far they stray."
                ),
                new OnPage(() => CurveFigure.Unlisted(result)),
            ];
}
