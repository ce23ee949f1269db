using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>An optimal design: the answer first, then what to expect of it, the evidence for it, and its rivals.</summary>
internal static class DesignPage
{
    public static Document Of(OptimalDesign result) =>
        new(
            result.IsSuccess ? "Optimal design" : "Best design found",
            result.Study,
            [
                .. Opening(result),
                Allocation(result),
                new Paragraph(RoundingCost(result)),
                .. result.IsSuccess
                    ? Array.Empty<Block>()
                    : [new Paragraph(Optimality.WhyStopped(result.StopReason), Tone.Warning)],
                .. DataRead.Of(result.Plan.Data),
                .. TeamSections.Implied(result.Study),
                .. Parts.Notices(result.Notices),
                .. TeamSections.OfDesign(result.Study, result.Counts, result.Power.OrNull(), () => Protocols.Of(result)),
                Drawn(result, profile => CurveSetText.Of(result.Study).Candidates(result, profile.Curves)),
                .. Curves(result),
                .. result.FirstStage.OrNull() is { } fit ? FirstStage(fit) : [],
                .. OptimalWeights(result),
                .. TestText.Powers(
                    result.Study,
                    result
                        .Comparisons.ToArray()
                        .Select(listed => (listed.Name, listed.Power))
                        .Prepend(("This design", result.Power))
                ),
                .. FiniteSampleText.Section(result),
                .. Precision(result),
                .. ListedDesigns.Compared(result),
                new Heading("Is it optimal?"),
                Parts.Basis(result.Plan),
                .. Optimality.Of(result),
                Drawn(result, profile => DescentFigure.Of(result, profile)),
                .. PriorRuleText.Of(result.Study).Evidence(result),
                Drawn(result, profile => EfficiencyFigure.OverPrior(result, profile)),
            ]
        );

    /// <summary>A design that simulation has shown to be worse is not introduced as the one to use.</summary>
    private static Block[] Opening(OptimalDesign result)
    {
        var experiment = result.Plan.Experiment;
        var subjects = result.Study.CountOfSubjects(experiment.NewSubjects, experiment.Space.Allocated is null ? "" : "new ");
        var doses = new ArmText(result.Study, result.Counts.Arms).Count;
        return result.FiniteSample.OrNull()?.Verdict == FiniteSampleVerdict.Worse
            ? [.. FiniteSampleText.Opening(result), new Paragraph($"It would allocate the {subjects} to {doses}.{Aim(result)}")]
            :
            [
                new Paragraph($"Allocate the {subjects} to {doses}, as below.{Aim(result)}", Tone.Answer),
                .. FiniteSampleText.Opening(result),
            ];
    }

    private static Block[] Curves(OptimalDesign result)
    {
        var study = result.Study;
        Cell WeightOf(string name) =>
            Array.Find(study.Candidates.Candidates.ToArray(), one => one.Name == name) is { } own
                ? Cell.Percent(own.Weight)
                : "not fitted";
        return study.CurveSet.Named.Length == 0
            ? []
            :
            [
                Table.Of(
                    "Curves",
                    study.CurveSet.Named,
                    ("Curve", curve => curve.Name),
                    ("Weight in the average", curve => result.Criterion.RootMse is null ? Cell.Missing : WeightOf(curve.Name)),
                    ("Probability of being true", curve => Cell.Percent(curve.Probability)),
                    (
                        "After the data",
                        curve => result.Plan.Data is null ? Cell.Missing : Cell.Percent(result.Prior.ProbabilityOf(curve.Name))
                    )
                ),
            ];
    }

    private static Block[] FirstStage(ModelFit fit) =>
        [
            new Heading("The data so far"),
            new Paragraph($"{FitText.Target(fit)} {FitText.Effect(fit)} \"puredesign fit\" gives the whole analysis.".Trim()),
            new OnPage(() => FitFigure.Averaged(fit)),
            .. FitText.AtArms(fit),
        ];

    private static OnPage Drawn(OptimalDesign result, Func<DesignProfile, Block[]> draw) =>
        new(() => result.Profile is { } profile ? draw(profile) : []);

    private static string Aim(OptimalDesign result)
    {
        var aim = CriterionText.Of(result.Study).Aim(result.Study);
        var achieved = PriorRuleText.Of(result.Study).Achieved(result.Study, result.Assessment);
        var singular = result.Infimum.IsSome
            ? " The exact optimum is singular: it has too few doses to fit the curve. This design is a close neighbour of it."
            : "";
        var jump = result.StopReason == StopReason.OnJump ? " It lies on a jump of the criterion; see the last section." : "";
        return $"{Parts.Allocated(result.Plan.Experiment)} The design is made for estimating {aim}.{achieved}{TestText.OfDesign(result.Study, result.Power)}{singular}{jump}";
    }

    private static Table Allocation(OptimalDesign result)
    {
        var study = result.Study;
        var support = result.Design.Arms;
        var allocated = result.Plan.Experiment.Space.Allocated;
        var all = result.Counts.With(allocated);
        var arms = Arm.Distinct([.. support, .. all.Arms]);
        Cell Subjects(ExactDesign design, Arm arm) =>
            Parts.Subjects(design, arm) is { IsMissing: false } count ? count : Cell.Count(0);
        return Table.Of(
            "Design",
            arms,
            [
                .. new ArmText(study, arms).Columns<Arm>(arm => arm),
                ("Share", arm => Cell.Percent(arm.PlaceIn(support) is var i and >= 0 ? result.Design.Weights[i] : 0)),
                (allocated is null ? study.SubjectsHeader() : $"New {study.SubjectsNoun()}", arm => Subjects(result.Counts, arm)),
                ("Allocated already", arm => allocated is null ? Cell.Missing : Subjects(allocated, arm)),
                ("In all", arm => allocated is null ? Cell.Missing : Subjects(all, arm)),
                ("Least share", arm => study.Space.FloorAt(arm) is var floor and > 0 ? Cell.Percent(floor) : Cell.Missing),
            ]
        ) with
        {
            IsMain = true,
        };
    }

    private static string RoundingCost(OptimalDesign result) =>
        result.RoundingEfficiency switch
        {
            > 1.00005 and < double.PositiveInfinity =>
                $"In whole subjects the design does {Digits.Percent(result.RoundingEfficiency - 1, 2)} "
                    + "better than with these shares.",
            >= 0.99995 => "Rounding to whole subjects costs less than 0.01% of the efficiency.",
            > 0 => $"Rounding to whole subjects costs {Words.Percent(1 - result.RoundingEfficiency, 2)} of the efficiency.",
            _ => "In whole subjects the design cannot fit every candidate; it needs a larger n.",
        };

    private static Block[] Precision(OptimalDesign result)
    {
        var text = CriterionText.Of(result.Study);
        var opening = PriorRuleText.Of(result.Study).Opening;
        return [new Heading(text.Heading), .. text.Section(opening, result.Criterion)];
    }

    private static Block[] OptimalWeights(OptimalDesign result) =>
        result.Assessment.OptimalWeights is null
            ? []
            :
            [
                new Heading("Optimal weights"),
                new Paragraph("The candidates' weights were chosen together with the design. Use them in the analysis."),
                Table.Of(
                    "Optimal weights",
                    Enumerable.Range(0, result.Candidates.Count),
                    ("Candidate", s => result.Study.CurveSet.TitleOf(s)),
                    ("Optimal weight", s => Cell.Fixed(result.Candidates.Candidates[s].Weight, 4)),
                    ("Weight in the study", s => Cell.Fixed(result.Study.Candidates.Candidates[s].Weight, 4))
                ),
            ];
}
