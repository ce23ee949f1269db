using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>
/// A design as a paragraph that could go into a protocol: the assumptions, the method, the allocation and what it achieves. It
/// holds all that is needed to redo the calculation.
/// </summary>
/// <param name="Study">The study.</param>
/// <param name="Counts">The new subjects.</param>
/// <param name="Origin">A sentence on how the design was chosen.</param>
/// <param name="Notices">Those of the result, of which it keeps any that bear on the test's level.</param>
internal sealed record ProtocolText(Study Study, ExactDesign Counts, string Origin, Arr<Notice> Notices)
{
    /// <summary>The subjects who are allocated already, those of any data included.</summary>
    public ExactDesign? Allocated { get; init; } = Study.Space.Allocated;

    /// <summary>The candidates' fixed or prior weights.</summary>
    public double[] Weights { get; init; } = Study.Candidates.Weights;

    public DesignPower? Power { get; init; }

    public double? PredictedRmse { get; init; }

    /// <summary>The root mean squared error of the simulated trials that give an estimate, and the share of the others.</summary>
    public (Option<double> Rmse, double Failed)? Simulated { get; init; }

    /// <summary>Sentences that end the paragraph.</summary>
    public string Remark { get; init; } = "";

    public Block[] Blocks()
    {
        string[] sentences =
        [
            AssumptionText.OfResponse(Study),
            CurveSetText.Of(Study).Assumed,
            AssumptionText.OfFactors(Study),
            Test(),
            Estimation(),
            Study is { Estimator: Estimator.Tempered, Candidates.Count: > 1 }
                ? $"Each model's weight will be proportional to its prior weight times exp(-{Words.Number(Study.Tempering)} AIC / 2)."
                : "",
            Study.Among == Among.Significant ? "Only the curves with a significant contrast will count." : "",
            Origin,
            Allocation(),
            Achieved(),
            Precision(),
            Remark,
            .. Notices
                .ToArray()
                .Where(notice => notice.Kind is NoticeCode.TwoStagePower or NoticeCode.LevelExceeded)
                .Select(notice => notice.Printed),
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
        var signal = Power.Side switch
        {
            TestDirection.Increase => "A rise of the response with the dose",
            TestDirection.Decrease => "A fall of the response with the dose",
            _ => "A dose-response signal in either direction",
        };
        var shapes = ModelAveraging.Assumed(Study).DistinctBy(shape => $"{shape.Side} {shape.Contrast}").Count();
        var contrasts =
            shapes == 1
                ? "the optimal contrast for the assumed curve"
                : $"an optimal contrast for each of {shapes} assumed curves";
        var groups =
            Study.Model.Family.Kind == Models.ResponseFamily.Normal
                ? ""
                : $" The groups are compared on the {Words.Spell(Study.Model.Link.Kind)} scale, with the covariance of a generalised linear model; for the power, each true curve gives that covariance and so the contrasts.";
        return $"{signal} will be tested by a multiple contrast test at the {Study.Test!.Level(Power.Side)}, with {contrasts} (Bretz, Pinheiro and Branson 2005).{groups}{(Study.Factors.Comparator is null ? "" : " The comparator has no part in that test.")}";
    }

    private string Estimation()
    {
        string WeightOf(int s) =>
            Study.Estimator switch
            {
                _ when Weights.Length == 1 => "",
                Estimator.Fixed or Estimator.OptimalWeights => $"weight {Words.Number(Weights[s], 4)}",
                Estimator.Tempered => $"prior weight {Words.Number(Weights[s])}",
                _ => "",
            };
        return Study.Target is null
            ? ""
            : $"The {Parts.TargetInUnits(Study)} will be estimated by maximum likelihood, using {Parts.Analysis(Study)}{CurveSetText.Of(Study).Fitted(WeightOf)}.";
    }

    private string Allocation()
    {
        var earlier = Allocated is null
            ? ""
            : $" The {Words.Count(Allocated.Total)} allocated already are at {Groups(Allocated)}.";
        return $"In all, {Study.CountOfSubjects(Counts.Total, Allocated is null ? "evaluable " : "new evaluable ")} will be allocated to {Groups(Counts)}.{earlier}";
    }

    private string Groups(ExactDesign design)
    {
        var text = new ArmText(Study, design.Arms);
        var levels = Words.Series(design.Arms.Select(text.Short));

        // A label without a unit, such as "Concentration", loses its capital within the sentence, and an abbreviation keeps it.
        var label = Study.DoseLabel() is [var first, >= 'a' and <= 'z', ..] word
            ? char.ToLowerInvariant(first) + word[1..]
            : Study.DoseLabel();
        var inUnits = Study.Factors.IsEmpty ? Study.InDoseUnits(levels) : Words.Series(design.Arms.Select(text.InUnits));
        var named = Study.InDoseUnits("").Length > 0 ? inUnits : $"{label} {levels}";
        return $"{named}, in groups of {Words.Series(design.Counts.ToArray().Select(count => Words.Count(count)))}";
    }

    private string Achieved()
    {
        if (Power is null)
            return "";
        string Over(PowerOver rule) => Power.Describe(Study.Test! with { Over = rule });
        var ofShapes = Power.Each.Count == 1 ? Over(PowerOver.Min) : $"{Over(PowerOver.Min)}, and {Over(PowerOver.Mean)}";
        var hasOwn = TestText.HasOwnAssurance(Power);
        var assurance = hasOwn
            ? $" That is with any distribution at its median, and without flat curves; the {TestText.Assurance} is {Over(PowerOver.Prior)}."
            : "";
        var simulated = Power.Simulated.IsSome
            ? $" These are large-sample figures; in simulated trials, the {TestText.PowerLabel(Study).ToLowerInvariant()} is {Words.Percent((double)Power.Simulated)}."
            : "";
        return $"The power of the test is {ofShapes}.{assurance}{simulated}";
    }

    private string Precision()
    {
        const string Error = "the root mean squared error of the estimate is";
        var predicted = PredictedRmse is { } rmse ? $"In large-sample theory, {Error} {Parts.TargetError(Study, rmse)}." : "";
        var simulated = Simulated is var (found, failed)
            ? $"In simulated trials, {(PredictedRmse is null ? Error : "it is")} {Parts.SimulatedError(Study, found, failed)}{(failed == 0 ? ", and every trial gives an estimate" : "")}."
            : "";
        return $"{predicted} {simulated}".Trim();
    }
}
