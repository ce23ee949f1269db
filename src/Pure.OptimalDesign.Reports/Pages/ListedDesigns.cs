using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>The study's own designs: beside the optimal one, or evaluated alone.</summary>
internal static class ListedDesigns
{
    public static Block[] Compared(OptimalDesign result)
    {
        EvaluatedDesign[] designs = [.. result.Comparisons.ToArray().OrderByDescending(design => design.Efficiency.IfNone(-1))];
        if (designs.Length == 0)
            return [];
        var check = result.FiniteSample.OrNull();
        var rule = PriorRuleText.Of(result.Study);
        var simulated =
            check?.Optimal.IsSome == true
                ? " The simulated efficiency is the ratio of the two errors at the real sample size; go by that."
                : "";
        return
        [
            new Heading("The study's other designs"),
            new Paragraph(
                $"{rule.Efficiency} The n to do as well is that at which a design would match the design above with "
                    + $"{Words.Count(result.Study.NewSubjects)}. Both are large-sample figures, and can be far off in a real trial.{simulated}"
            ),
            Table.Of(
                "Other designs",
                designs,
                [
                    .. rule.Comparable(Criteria),
                    ("Efficiency", design => Cell.Percent(design.Efficiency)),
                    ("n to do as well", MatchingSampleSize),
                    ("Simulated efficiency", design => SimulatedEfficiency(check?.EfficiencyOf(design.Name))),
                ]
            ),
            .. Remarks(designs, check),
            new OnPage(() => EfficiencyFigure.Bars(result)),
        ];
    }

    /// <summary>Beyond tenfold, the ratio rests on a few wild estimates, and its digits mean nothing.</summary>
    private static Cell SimulatedEfficiency(double? ratio) => ratio > 10 ? "over 1,000%" : Cell.Percent(ratio ?? double.NaN);

    private static Cell MatchingSampleSize(EvaluatedDesign design) =>
        design.MatchingSampleSize.IsSome ? Cell.Count((long)design.MatchingSampleSize)
        : design.Efficiency.IsSome ? "none"
        : Cell.Missing;

    public static Document Evaluated(Evaluation result) =>
        result.Plan is { } plan ? Evaluated(result, plan) : PowerPage.Of(result);

    /// <summary>The team's part of a page, for a design that has whole numbers of subjects.</summary>
    public static Block[] ForTeam(Evaluation result, EvaluatedDesign? design) =>
        design?.Power.OrNull() is { } power
            ? TeamSections.OfDesign(result.Study, power.Counts, power, () => Protocols.Of(result, design))
            : [];

    private static Document Evaluated(Evaluation result, Plan plan)
    {
        var study = result.Study;
        var designs = result.Designs.ToArray();
        var priors = plan.AtomOptima.Length > 0 ? " Each design's criterion is taken under its own least favourable prior." : "";
        return new(
            "Evaluation of designs",
            result.Study,
            [
                new Paragraph(Answer(result), Tone.Answer),
                Table.Of(
                    "Criteria",
                    designs,
                    [
                        .. Criteria,
                        ("Bias part", design => Cell.Number(design.Assessment?.Criterion.RootBias2 ?? double.NaN)),
                        ("Variance part", design => Cell.Number(design.Assessment?.Criterion.RootVariance ?? double.NaN)),
                    ]
                ) with
                {
                    IsMain = true,
                },
                .. Remarks(designs, check: null),
                .. TeamSections.Implied(study),
                .. Parts.Notices(result.Notices),
                .. ForTeam(result, result.Ranked.FirstOrDefault()),
                new Paragraph(CriterionText.Of(study).Definition + priors),
                new OnPage(() => EfficiencyFigure.Bars(result)),
                .. TestText.Powers(study, designs.Select(design => (design.Name, design.Power))),
                .. Conditions(plan, Array.FindAll(designs, design => design.Assessment is not null)),
                new OnPage(() => DescentFigure.Of(result, result.DescentCurves ?? [])),
                .. Weights(study, designs),
                new Heading("The designs"),
                Table.Of(
                    "Designs",
                    designs,
                    ("Design", design => design.Name),
                    ("Doses", design => new ArmText(study, design.Design.Arms).Listed),
                    ("Shares", design => Words.List(design.Design.Weights.ToArray().Select(share => Digits.Percent(share))))
                ),
                Parts.Basis(plan),
            ]
        );
    }

    private static string Answer(Evaluation result)
    {
        var study = result.Study;
        var designs = result.Designs.ToArray();
        var aim = CriterionText.Of(study).Aim(study);
        var best = result.Ranked.FirstOrDefault();
        var verdict =
            best is null ? "No listed design can fit every candidate."
            : designs.Length == 1 ? $"Its criterion is {Words.Number(best.Assessment!.Criterion.Value)}."
            : best.Violations.Count > 0 ? $"The best of them is {Words.Quote(best.Name)}, which breaks the study's constraints."
            : $"The best of them is {Words.Quote(best.Name)}.";
        return $"{Words.Count(designs.Length, "design")} for {study.CountOfSubjects(study.NewSubjects)}, judged by large-sample theory for estimating "
            + $"{aim}.{Parts.Allocated(study.Experiment)} {verdict}";
    }

    private static (string, Func<EvaluatedDesign, Cell>)[] Criteria =>
        [
            ("Design", design => design.Name),
            ("Worst efficiency", design => Cell.Percent(design.Assessment?.Maximin?.WorstEfficiency ?? double.NaN)),
            (
                "Criterion",
                design => design.Assessment is { } assessment ? Cell.Number(assessment.Criterion.Value, 6) : "cannot fit"
            ),
            ("Root MSE", design => Cell.Number(design.Assessment?.Criterion.RootMse ?? double.NaN)),
        ];

    public static IEnumerable<Block> Remarks(EvaluatedDesign[] designs, FiniteSample? check)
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

        foreach (var design in designs.Where(design => design.Efficiency.IsSome && design.MatchingSampleSize.IsNone))
        {
            var name = Words.Quote(design.Name);
            yield return new Paragraph(
                check?.EfficiencyOf(design.Name) >= 1
                    ? $"Large-sample theory gives {name} no matching n, but in simulated trials it already does as well or better."
                    : $"More subjects shrink variance but not bias, so in large-sample theory no n is enough for {name}."
            );
        }
    }

    private static Block[] Conditions(Plan plan, EvaluatedDesign[] designs) =>
        designs.Length == 0
            ? []
            :
            [
                new Heading("Are they optimal?"),
                Table.Of(
                    "Optimality condition",
                    designs.Select(design =>
                        (design.Name, Arms: new ArmText(plan.Study, design.Design.Arms), Condition: design.Assessment!.Condition!)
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
                    ("At dose", row => row.Arms.Cell(row.Condition.Peak)),
                    ("Efficiency at least", row => Optimality.LowerBound(row.Condition, 1))
                ),
                new Paragraph(
                    "The fastest gain is the relative rate at which the criterion falls as subjects move to the best allowed "
                        + $"dose. The condition asks that it be at most {Words.Number(plan.ConditionTolerance, 2)}. "
                        + (
                            plan.IsConvex
                                ? "The criterion is convex, so a design that meets it is optimal, unless a cap on the doses binds."
                                : Optimality.NotSufficient
                        )
                ),
            ];

    private static Block[] Weights(Study study, EvaluatedDesign[] designs) =>
        designs.All(design => design.Assessment?.OptimalWeights is null)
            ? []
            :
            [
                new Heading("Optimal weights for each design"),
                Table.Of(
                    "Optimal weights",
                    designs.SelectMany(design =>
                        (design.Assessment?.OptimalWeights?.Candidates.ToArray() ?? []).Zip(
                            study.CurveSet.Titles,
                            (one, title) => (design.Name, Title: title, one.Weight)
                        )
                    ),
                    ("Design", row => row.Name),
                    ("Candidate", row => row.Title),
                    ("Weight", row => Cell.Fixed(row.Weight, 4))
                ),
            ];
}
