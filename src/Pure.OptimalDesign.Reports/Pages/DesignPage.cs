using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>An optimal design: the answer first, then what to expect of it, the evidence for it, and its rivals.</summary>
internal static class DesignPage
{
    public static Document Of(OptimalDesign result) =>
        new(
            result.IsSuccess ? "Optimal design" : "Best design found",
            result.Study,
            [
                new Paragraph(Answer(result), Tone.Answer),
                Allocation(result),
                new Paragraph(RoundingCost(result)),
                .. result.IsSuccess
                    ? Array.Empty<Block>()
                    : [new Paragraph(Optimality.WhyStopped(result.StopReason), Tone.Warning)],
                .. DataRead.Of(result.Plan.Data),
                .. Parts.Warnings(result.Warnings),
                new OnPage(_ => [CurveFigure.Planned(result)]),
                .. OptimalWeights(result),
                .. result.Maximin.OrNull() is { } maximin ? WorstCase(result, maximin) : [],
                new Heading(result.Study.IsD ? "Criterion" : "Predicted error"),
                .. Precision(result),
                Parts.Basis(result.Plan),
                new Heading("Is it optimal?"),
                .. Optimality.Of(result),
                new OnPage(options => DescentFigure.Blocks(result, options)),
                .. ListedDesigns.Compared(result),
                new OnPage(options => EfficiencyFigure.OverPrior(result, options)),
            ]
        );

    private static string Answer(OptimalDesign result)
    {
        var study = result.Plan.Study;
        var subjects = Words.Count(study.NewSubjects, study.Space.Allocated is null ? "subject" : "new subject");
        var aim = study.IsD
            ? "all parameters of the model together (D-optimality)"
            : $"the {Parts.Target(study)}, using {Parts.Analysis(study)}";
        var error =
            study.IsD || study.IsMaximin
                ? ""
                : " The predicted root mean squared error is "
                    + $"{Words.Number(Math.Sqrt(result.Criterion.Value / study.AllSubjects), 4)}.";
        var worst = result.Maximin.OrNull() is not { } maximin
            ? ""
            : $" Its efficiency is at least {Digits.Percent(maximin.WorstEfficiency)} at every atom of the prior.";
        var singular = result.Infimum.IsSome ? " The exact optimum is singular, and this design is a close neighbour of it." : "";
        return $"Allocate the {subjects} to {Words.Count(result.Counts.Doses.Count, "dose")}, as below.{Parts.Allocated(study)}"
            + $" The design is made for estimating {aim}.{error}{worst}{singular}";
    }

    private static Table Allocation(OptimalDesign result)
    {
        var (study, support) = (result.Plan.Study, result.Design.Doses.ToArray());
        var doses = Peaks.Merge([support, result.Counts.Doses.ToArray(), study.Space.Allocated?.Doses.ToArray() ?? []]);
        var (allocated, all) = (study.Space.Allocated, result.Counts.With(study.Space.Allocated));
        Cell Subjects(ExactDesign design, double dose) =>
            Parts.Subjects(design, dose) is { IsMissing: false } count ? count : Cell.Count(0);
        return Table.Of(
            "Design",
            doses,
            ("Dose", dose => Parts.Dose(study, dose, doses)),
            ("Share", dose => Cell.Percent(Array.BinarySearch(support, dose) is var i and >= 0 ? result.Design.Weights[i] : 0)),
            (allocated is null ? "Subjects" : "New subjects", dose => Subjects(result.Counts, dose)),
            ("Allocated already", dose => allocated is null ? Cell.Missing : Subjects(allocated, dose)),
            ("In all", dose => allocated is null ? Cell.Missing : Subjects(all, dose)),
            ("Least share", dose => study.Space.FloorAt(dose) is var floor and > 0 ? Cell.Percent(floor) : Cell.Missing)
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
        var (study, criterion) = (result.Plan.Study, result.Criterion);
        var under = study.IsMaximin ? "Under the least favourable prior, the" : "The";
        if (study.IsD)
        {
            return
            [
                new Paragraph(
                    $"{under} D-criterion, exp(-E log det J / p), is {Words.Number(criterion.Value)}. "
                        + "It measures the joint uncertainty of all parameters, so lower is better."
                ),
            ];
        }

        (string Name, double Value)[] parts =
        [
            ("Bias", criterion.Bias2.IfNone(double.NaN)),
            ("Variance", criterion.Variance.IfNone(double.NaN)),
            ("Total", criterion.Value),
        ];
        return
        [
            new Paragraph(
                $"{under} mean squared error (MSE) with N = {Words.Count((long)study.AllSubjects)} subjects has two "
                    + "parts: bias, from candidates that are too simple, and variance, from chance. Their roots add as squares."
            ),
            Table.Of(
                "Predicted error",
                parts,
                ("Part", part => part.Name),
                ("Root MSE, in the target's units", part => Cell.Number(Math.Sqrt(part.Value / study.AllSubjects))),
                ("Share of MSE", part => Cell.Percent(part.Value < 1e-12 * criterion.Value ? 0 : part.Value / criterion.Value)),
                ("Criterion (N x MSE)", part => Cell.Number(part.Value, 6))
            ),
        ];
    }

    private static Block[] OptimalWeights(OptimalDesign result) =>
        result.Study.Definition.Estimator != Estimator.OptimalWeights
            ? []
            :
            [
                new Heading("Optimal weights"),
                new Paragraph("The candidates' weights were chosen together with the design. Use them in the analysis."),
                Table.Of(
                    "Optimal weights",
                    Enumerable.Range(0, result.Candidates.Count),
                    ("Candidate", s => result.Candidates.Candidates[s].Name),
                    ("Optimal weight", s => Cell.Fixed(result.Candidates.Candidates[s].Weight, 4)),
                    ("Weight in the study", s => Cell.Fixed(result.Study.Candidates.Candidates[s].Weight, 4))
                ),
            ];

    private static Block[] WorstCase(OptimalDesign result, Maximin maximin) =>
        [
            new Heading("Worst case over the prior"),
            new Paragraph(
                "Against each atom's own optimal design, the worst efficiency is "
                    + $"{Digits.Percent(maximin.WorstEfficiency)}. The least favourable prior, below, has weight only where the design "
                    + "does worst; it is the evidence for the design."
            ),
            Table.Of(
                "Least favourable prior",
                Enumerable.Range(0, result.Prior.Count).Where(j => maximin.LeastFavourablePrior[j] > 0),
                [
                    .. Parts.Differences(result.Study, result.Prior),
                    ("Weight", j => Cell.Percent(maximin.LeastFavourablePrior[j])),
                    ("Efficiency", j => Cell.Percent(maximin.Efficiencies[j])),
                ]
            ),
        ];
}
