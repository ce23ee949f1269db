using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Simulation;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>What simulated trials of the real size say about an optimal design, in words.</summary>
internal static class FiniteSampleText
{
    /// <summary>The verdict, for the opening lines; nothing for a criterion without a target.</summary>
    public static Block[] Opening(OptimalDesign result)
    {
        if (result.Criterion.RootMse is null)
            return [];
        if (result.FiniteSample.OrNull() is not { } check || check.Optimal.OrNull() is not { } own)
            return [new Paragraph("This design rests on large-sample theory, and was not simulated at its real size.")];
        var trials = $"In simulated trials of {result.Study.CountOfSubjects((long)result.Plan.Experiment.AllSubjects)}";
        var error = $"{trials}, its root mean squared error is {Words.Number(own.RootMse, 3)}";
        if (check.Closest is not { } rival)
            return [new Paragraph($"{error}.", Tone.Answer)];

        var name = rival.Name == check.Plain ? "the design of equal groups" : $"the design {Words.Quote(rival.Name)}";
        var comparison = $"{error}, against {Words.Number(rival.RootMse, 3)} for {name}";
        return check.Verdict switch
        {
            FiniteSampleVerdict.Worse =>
            [
                new Paragraph(
                    $"At this sample size the large-sample optimum below is worse than {name}. "
                        + $"{error}, against {Words.Number(rival.RootMse, 3)}. Do not use it as it is: {Remedy(result.Plan)}",
                    Tone.Warning
                ),
            ],
            FiniteSampleVerdict.Better =>
            [
                new Paragraph(
                    $"It holds at this sample size. {comparison}"
                        + (check.Designs.Count > 1 ? ", the best of those compared." : "."),
                    Tone.Answer
                ),
            ],
            _ when check.BeatenPlain is { } plain =>
            [
                new Paragraph(
                    $"{error}, against {Words.Number(plain.RootMse, 3)} for the design of equal groups. "
                        + $"It is unclear whether it also beats {name}, which has {Words.Number(rival.RootMse, 3)}.",
                    Tone.Answer
                ),
            ],
            _ =>
            [
                new Paragraph(
                    $"It is unclear whether it holds at this sample size. {comparison}, "
                        + (
                            own.IsDominated || rival.IsDominated
                                ? "but a few wild estimates dominate."
                                : "which is within chance."
                        )
                        + $" Before you use it, {Remedy(result.Plan)}",
                    Tone.Answer
                ),
            ],
        };
    }

    public static Block[] Section(OptimalDesign result)
    {
        if (result.FiniteSample.OrNull() is not { } check || check.Optimal.OrNull() is not { } own)
            return [];
        var study = result.Study;
        var truths =
            study.ListsTruths ? "from simulation.truths"
            : study.Nesting.Optional > 0 ? "from the prior and its deviations"
            : "from the prior";
        return
        [
            new Heading("At the real sample size"),
            new Paragraph(
                $"Each design ran on the same {Words.Count((long)check.Runs * check.TruthCount)} simulated trials, under "
                    + $"{Words.Count(check.TruthCount, "true curve")} {truths}."
                    + (check.Plain is null or "plain" ? "" : $" The plain design is {Words.Quote(check.Plain)}.")
            ),
            .. Scores.Blocks(study, [own, .. check.Designs]),
            .. Parts.WhyPredictionsDiffer(study),
        ];
    }

    private static string Remedy(Plan plan) =>
        plan.CanRefine ? "run \"puredesign refine\" for a design that is tuned to this sample size."
        : plan.Data is null ? "take the better design, or run \"puredesign refine\" with over_prior = \"mean\"."
        : "take the better design, or put the first stage under doses.allocated, update the prior and run \"puredesign refine\".";
}
