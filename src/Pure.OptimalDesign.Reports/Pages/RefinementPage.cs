using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>A refinement: the design to use, and what the tuning gained on fresh trials.</summary>
internal static class RefinementPage
{
    public static Document Of(Refinement result)
    {
        var study = result.Study;
        var doses = result.Design.Doses.ToArray();
        (string Name, ExactDesign Design, double Mse)[] rivals =
        [
            ("start", result.Start, result.StartMse),
            ("tuned", result.Tuned, result.TunedMse),
        ];
        return new(
            "Refined design",
            study,
            [
                new Paragraph(Answer(result), Tone.Answer),
                Table.Of(
                    "Design",
                    doses,
                    ("Dose", dose => Parts.Dose(study, dose, doses)),
                    ("Share", dose => Cell.Percent(Parts.Subjects(result.Design, dose).Value!.Value / result.Design.Total)),
                    ("Subjects", dose => Parts.Subjects(result.Design, dose))
                ) with
                {
                    IsMain = true,
                },
                .. Parts.Warnings(result.Warnings),
                new OnPage(() => [CurveFigure.Truths(result)]),
                .. Weights(result),
                new Heading("The check on fresh trials"),
                new Paragraph(
                    $"The start is the large-sample optimum. Both designs ran on the same {Words.Count(result.FreshRuns)} "
                        + "fresh trials for each truth, which the tuning never saw. MSE is the mean squared error of the "
                        + $"{Parts.Target(study)} with {Parts.Analysis(study)}, averaged over the truths. A gain counts as real if it "
                        + "exceeds twice its standard error."
                ),
                Table.Of(
                    "Start and tuned design",
                    rivals,
                    ("Design", rival => rival.Name),
                    ("Doses", rival => Parts.Doses(study, rival.Design.Doses.ToArray())),
                    ("Subjects", rival => Words.List(rival.Design.Counts.ToArray().Select(count => Words.Fixed(count, 0)))),
                    ("MSE", rival => Cell.Number(rival.Mse)),
                    ("Root MSE", rival => Cell.Number(Math.Sqrt(rival.Mse)))
                ),
                new OnPage(() => [ErrorFigure.Gain(result)]),
                new Heading("Truths"),
                Parts.Truths(study, result.Truths),
            ]
        );
    }

    private static string Answer(Refinement result)
    {
        var study = result.Study;
        var error = $"standard error {Digits.Percent(result.GainStandardError)}";
        var verdict = result.IsImproved
            ? $"On fresh simulated trials, this lowers the mean squared error of the {Parts.Target(study)} by "
                + $"{Digits.Percent(result.Gain)} ({error}) against the large-sample optimum."
            : $"Tuning found no real gain ({Digits.Percent(result.Gain)}, {error}, on fresh simulated trials), so this is the "
                + "starting design: the large-sample optimum.";
        return $"Allocate the {Words.Count(result.Design.Total, "subject")} to {Words.Count(result.Design.Doses.Count, "dose")}, "
            + $"as below.{Parts.Allocated(study.Experiment)} {verdict}";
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
                    ("Candidate", s => result.Study.Candidates.Candidates[s].Name),
                    ("Weight", s => Cell.Fixed(result.Analysis.FixedWeights[s], 4))
                ),
            ];
}
