using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>The study's own designs: beside the optimal one, or evaluated alone.</summary>
internal static class ListedDesigns
{
    public static Block[] Compared(OptimalDesign result)
    {
        var study = result.Plan.Study;
        EvaluatedDesign[] designs = [.. result.Comparisons.ToArray().OrderByDescending(design => design.Efficiency.IfNone(-1))];
        return designs.Length == 0
            ? []
            :
            [
                new Heading("The study's other designs"),
                new Paragraph(
                    (
                        study.IsMaximin
                            ? "Efficiency is a design's worst efficiency over that of the design above. "
                            : "Efficiency is the criterion of the design above over a design's own. "
                    )
                        + "The last column is the n at which it would do as well as the design above does with "
                        + $"{Words.Count(study.NewSubjects)}."
                ),
                Table.Of(
                    "Other designs",
                    designs,
                    [
                        .. study.IsMaximin ? Criteria(study)[..2] : Criteria(study),
                        ("Efficiency", design => Cell.Percent(design.Efficiency)),
                        (
                            "n to do as well",
                            design =>
                                design.MatchingSampleSize.IsSome ? Cell.Count((long)design.MatchingSampleSize)
                                : design.Efficiency.IsSome ? "none"
                                : Cell.Missing
                        ),
                    ]
                ),
                .. Remarks(designs),
                new OnPage(_ => EfficiencyFigure.Bars(result)),
            ];
    }

    public static Document Evaluated(Evaluation result)
    {
        var (study, designs) = (result.Plan.Study, result.Designs.ToArray());
        return new(
            "Evaluation of designs",
            result.Study,
            [
                new Paragraph(Answer(study, designs), Tone.Answer),
                Table.Of(
                    "Criteria",
                    designs,
                    [
                        .. Criteria(study),
                        ("Bias part", design => Root(study, design.Appraisal?.Criterion.Bias2 ?? default)),
                        ("Variance part", design => Root(study, design.Appraisal?.Criterion.Variance ?? default)),
                    ]
                ) with
                {
                    IsMain = true,
                },
                new Paragraph(
                    (
                        study.IsD
                            ? "The criterion is exp(-E log det J / p), and lower is better."
                            : "The criterion is N times the mean squared error (MSE), and lower is better. The root MSE and its two parts, "
                                + "which add as squares, are in the target's own units."
                    ) + (study.IsMaximin ? " Each design's criterion is taken under its own least favourable prior." : "")
                ),
                .. Remarks(designs),
                .. Parts.Warnings(result.Warnings),
                new OnPage(_ => EfficiencyFigure.Bars(result)),
                .. Conditions(study, Array.FindAll(designs, design => design.Appraisal is not null)),
                new OnPage(options => DescentFigure.Blocks(result, options)),
                .. Weights(study, designs),
                new Heading("The designs"),
                Table.Of(
                    "Designs",
                    designs,
                    ("Design", design => design.Name),
                    ("Doses", design => Parts.Doses(study, design.Design.Doses.ToArray())),
                    ("Shares", design => Words.List(design.Design.Weights.ToArray().Select(share => Digits.Percent(share))))
                ),
                Parts.Basis(result.Plan),
            ]
        );
    }

    private static string Answer(Study study, EvaluatedDesign[] designs)
    {
        var aim = study.IsD
            ? "all parameters together (D-optimality)"
            : $"the {Parts.Target(study)}, using {Parts.Analysis(study)}";
        var best = designs.Where(design => design.Appraisal is not null).MinBy(design => design.Appraisal!.Loss);
        var verdict =
            best is null ? "No listed design can fit every candidate."
            : designs.Length == 1 ? $"Its criterion is {Words.Number(best.Appraisal!.Criterion.Value)}."
            : best.Violations.Count > 0 ? $"The best of them is {Words.Quote(best.Name)}, which breaks the study's constraints."
            : $"The best of them is {Words.Quote(best.Name)}.";
        return $"{Words.Count(designs.Length, "design")} for {Words.Count(study.NewSubjects, "subject")}, judged for estimating "
            + $"{aim}.{Parts.Allocated(study)} {verdict}";
    }

    private static (string, Func<EvaluatedDesign, Cell>)[] Criteria(Study study) =>
        [
            ("Design", design => design.Name),
            ("Worst efficiency", design => Cell.Percent(design.Appraisal?.Maximin?.WorstEfficiency ?? double.NaN)),
            ("Criterion", design => design.Appraisal is { } appraisal ? Cell.Number(appraisal.Criterion.Value, 6) : "cannot fit"),
            ("Root MSE", design => Root(study, study.IsD ? double.NaN : design.Appraisal?.Criterion.Value ?? double.NaN)),
        ];

    private static Cell Root(Study study, Option<double> part) =>
        Cell.Number(Math.Sqrt(part.IfNone(double.NaN) / study.AllSubjects));

    private static IEnumerable<Block> Remarks(EvaluatedDesign[] designs)
    {
        foreach (var design in designs)
        {
            var name = Words.Quote(design.Name);
            if (design.Fault.OrNull() is { } fault)
                yield return new Paragraph($"{name} has no criterion: {fault}.");
            if (design.Violations.Count > 0)
                yield return new Paragraph(
                    $"{name} breaks the study's constraints: {string.Join("; ", design.Violations.ToArray())}."
                );
        }

        var hopeless = Array.FindAll(designs, design => design.Efficiency.IsSome && design.MatchingSampleSize.IsNone);
        if (hopeless.Length > 0)
        {
            yield return new Paragraph(
                "More subjects shrink variance but not bias, so no sample size would be enough for "
                    + $"{Words.List(hopeless.Select(design => Words.Quote(design.Name)))}."
            );
        }
    }

    private static Block[] Conditions(Study study, EvaluatedDesign[] designs) =>
        designs.Length == 0
            ? []
            :
            [
                new Heading("Are they optimal?"),
                Table.Of(
                    "Optimality condition",
                    designs.Select(design =>
                        (design.Name, Doses: design.Design.Doses.ToArray(), Condition: design.Appraisal!.Condition!)
                    ),
                    ("Design", row => row.Name),
                    (
                        "Condition",
                        row =>
                            (
                                row.Condition.ProvesOptimality ? "holds: optimal"
                                : row.Condition.Holds ? "holds"
                                : "does not hold"
                            ) + (row.Condition.IsStationarity ? " (stationarity at the cap)" : "")
                    ),
                    ("Fastest gain", row => Cell.Number(row.Condition.Max, 3)),
                    ("At dose", row => Parts.Dose(study, row.Condition.At, row.Doses)),
                    ("Efficiency at least", row => Optimality.LowerBound(row.Condition, 1))
                ),
                new Paragraph(
                    "The fastest gain is the relative rate at which the criterion falls as subjects move to the best allowed "
                        + $"dose. The condition asks that it be at most {Words.Number(study.ConditionTolerance, 2)}. "
                        + (
                            study.IsConvex
                                ? "The criterion is convex, so a design that meets it is optimal, unless a cap on the doses binds."
                                : Optimality.NotSufficient
                        )
                ),
            ];

    private static Block[] Weights(Study study, EvaluatedDesign[] designs) =>
        study.Definition.Estimator != Estimator.OptimalWeights || designs.All(design => design.Appraisal is null)
            ? []
            :
            [
                new Heading("Optimal weights for each design"),
                Table.Of(
                    "Optimal weights",
                    designs.SelectMany(design =>
                        (design.Appraisal?.Candidates.Candidates.ToArray() ?? []).Select(one => (design.Name, one))
                    ),
                    ("Design", row => row.Name),
                    ("Candidate", row => row.one.Name),
                    ("Weight", row => Cell.Fixed(row.one.Weight, 4))
                ),
            ];
}
