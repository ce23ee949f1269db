using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>A design as a paragraph that could go into a protocol: the assumptions, the method, the allocation and what it achieves.</summary>
/// <param name="Study">The study.</param>
/// <param name="Counts">The new subjects.</param>
/// <param name="Origin">A sentence on how the design was chosen.</param>
internal sealed record ProtocolText(Study Study, ExactDesign Counts, string Origin)
{
    /// <summary>The subjects who are allocated already, those of any data included.</summary>
    public ExactDesign? Allocated { get; init; } = Study.Space.Allocated;

    public DesignPower? Power { get; init; }

    public double? PredictedRmse { get; init; }

    public double? SimulatedRmse { get; init; }

    /// <summary>Sentences that end the paragraph.</summary>
    public string Remark { get; init; } = "";

    public Block[] Blocks()
    {
        string[] sentences =
        [
            AssumptionText.OfResponse(Study),
            CurveSetText.Of(Study).Assumed,
            Test(),
            Estimation(),
            Tempering(),
            Study.Among == Among.Significant ? "Only the curves with a significant contrast will count." : "",
            Origin,
            Allocation(),
            Achieved(),
            Precision(),
            Remark,
        ];
        return
        [
            new Heading("For the protocol"),
            new Paragraph(string.Join(' ', sentences.Where(sentence => sentence.Length > 0))),
        ];
    }

    private string Test()
    {
        if (Power is null)
            return "";
        var curves =
            Power.Curves.Count == 1
                ? "the optimal contrast for the assumed curve"
                : $"an optimal contrast for each of {Power.Curves.Count} assumed curves";
        return $"A dose-response signal will be tested by a multiple contrast test at the one-sided level {Words.Number(Study.Test!.Alpha)}, "
            + $"with {curves} (Bretz, Pinheiro and Branson 2005).";
    }

    private string Estimation() =>
        Study.Target is null
            ? ""
            : $"The {Parts.Target(Study)} will be estimated by maximum likelihood, using {Parts.Analysis(Study)}{CurveSetText.Of(Study).Fitted}.";

    private string Tempering() =>
        Study is { Estimator: Estimator.Tempered, Candidates.Count: > 1 }
            ? $"Each model's weight will be proportional to its prior weight times exp(-{Words.Number(Study.Tempering)} AIC / 2); the prior weights are "
                + $"{Words.Series(Study.Candidates.Weights.Select((weight, s) => $"{Words.Number(weight)} for {Words.Quote(Study.CurveSet.TitleOf(s))}"))}."
            : "";

    private string Allocation()
    {
        var doses = Counts.Doses.ToArray();
        var levels = Words.Series(doses.Select(dose => Parts.Dose(Study, dose, doses).Text));
        var groups = Words.Series(Counts.Counts.ToArray().Select(count => Words.Count(count)));

        // A label such as "Dose (mg)" loses its capital within the sentence, and an abbreviation keeps it.
        var label = Study.DoseLabel() is [var first, >= 'a' and <= 'z', ..] word
            ? char.ToLowerInvariant(first) + word[1..]
            : Study.DoseLabel();
        var earlier = Allocated is null ? "" : $", beside the {Words.Count(Allocated.Total)} allocated already,";
        return $"In all, {Study.CountOfSubjects(Counts.Total, "evaluable ")} will be allocated{earlier} to {label} {levels}, in groups of {groups}.";
    }

    private string Achieved() =>
        Power is null ? ""
        : Power.Each.Count == 1 ? $"The power of the test is {Power.Describe(Study.Test!)}."
        : $"The power of the test is {Power.Describe(Study.Test! with { Over = PowerOver.Min })}, and {Power.Describe(Study.Test! with { Over = PowerOver.Mean })}.";

    private string Precision()
    {
        string?[] figures =
        [
            PredictedRmse is { } predicted ? $"{Words.Number(predicted, 3)} in large-sample theory" : null,
            SimulatedRmse is { } simulated ? $"{Words.Number(simulated, 3)} in simulated trials" : null,
        ];
        return figures.Any(figure => figure is not null)
            ? $"The root mean squared error of the estimate is {Words.Series(figures.OfType<string>())}."
            : "";
    }
}
