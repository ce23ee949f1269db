using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>A refinement: the design to use, how to randomise to it, and how it did on fresh trials.</summary>
internal static class RefinementPage
{
    public static Document Of(Refinement result)
    {
        var study = result.Study;
        return new(
            "Refined design",
            study,
            [
                new Paragraph(Answer(result), Tone.Answer),
                Allocation(result),
                new Paragraph(Ratio(result)),
                .. TeamSections.Implied(study),
                .. Parts.Notices(result.Notices),
                .. TeamSections.OfDesign(study, result.Design, result.Power.OrNull(), () => Protocols.Of(result)),
                .. Weights(result),
                .. TestText.Powers(study, result.Designs.ToArray().Select(design => (design.Name, design.Power))),
                new Heading("The check on fresh trials"),
                new Paragraph(
                    $"Each design ran on the same {Words.Count((long)result.FreshRuns * result.Truths.Count)} fresh trials, which the tuning "
                        + $"never saw, and was analysed with {Parts.Analysis(study)}. {Words.Quote(result.Designs[1].Name)} is the "
                        + $"large-sample optimum. No arm of the refined design has fewer than {study.CountOfSubjects(result.MinSubjects)}; "
                        + "doses.min_subjects sets that, and doses.step the doses that can be made."
                ),
                .. Scores.Blocks(study, result.Designs.ToArray()),
                new Heading("Truths"),
                Parts.Truths(study, result.Truths, areNumbered: false),
            ]
        );
    }

    private static string Answer(Refinement result)
    {
        var study = result.Study;
        var ofPlain = result.Plain is { } plain ? $"{Scores.Against(result.TunedMse, plain.Mse)} equal groups, and " : "";
        var ofOptimum = Scores.Against(result.TunedMse, result.StartMse);
        var chance = result.IsImproved || result.Gain <= 0 ? "" : ", which is no real gain";
        return $"Allocate the {study.CountOfSubjects(result.Design.Total)} to {new ArmText(study, result.Design.Arms).Count}, as below."
            + $"{Parts.Allocated(study.Experiment)} On fresh simulated trials, the root mean squared error of the {Parts.TargetInUnits(study)} is "
            + $"{Parts.SimulatedError(study, result.Designs[0].RmseOfEstimates, result.Designs[0].FailedShare)}. Its mean squared error is {ofPlain}{ofOptimum} the large-sample optimum{chance}."
            + TestText.OfDesign(study, result.Power);
    }

    private static Table Allocation(Refinement result)
    {
        var study = result.Study;
        var design = result.Design;
        var arms = design.Arms;
        var ratio = result.Randomisation.OrNull();
        return Table.Of(
            "Design",
            Enumerable.Range(0, arms.Length),
            [
                .. new ArmText(study, arms).Columns<int>(i => arms[i]),
                ("Share", i => Cell.Percent((double)design.Counts[i] / design.Total)),
                (study.SubjectsHeader(), i => Cell.Count(design.Counts[i])),
                ("Nearest ratio", i => ratio is null ? Cell.Missing : Cell.Count(ratio.Ratio[i])),
                ("In that ratio", i => ratio is null ? Cell.Missing : Cell.Count(ratio.Counts.Counts[i])),
            ]
        ) with
        {
            IsMain = true,
        };
    }

    private static string Ratio(Refinement result)
    {
        if (result.Randomisation.OrNull() is not { } ratio)
            return $"No ratio of small whole numbers keeps {(result.Study.Test?.Power is null ? "" : "the power and ")}the study's constraints.";
        var offer = $"Randomising {Parts.Ratio(ratio.Ratio)}, in blocks of {ratio.Ratio.ToArray().Sum()},";
        if (ratio.Counts.IsSameAs(result.Design))
            return $"{offer} gives these very numbers.";
        return $"{offer} {(ratio.Cost < 0 ? "lowers" : "raises")} the mean squared error by {Digits.Percent(Math.Abs(ratio.Cost))} "
            + $"(standard error {Digits.Percent(ratio.CostStandardError)}).";
    }

    private static Block[] Weights(Refinement result) =>
        result.Analysis.Estimator != Estimator.OptimalWeights
            ? []
            :
            [
                new Heading("Optimal weights"),
                Table.Of(
                    "Optimal weights",
                    Enumerable.Range(0, result.Study.Candidates.Count),
                    ("Candidate", s => result.Study.CurveSet.TitleOf(s)),
                    ("Weight", s => Cell.Fixed(result.Analysis.FixedWeights[s], 4))
                ),
            ];
}
