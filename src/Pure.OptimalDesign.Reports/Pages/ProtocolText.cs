using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>A design as a paragraph that could go into a protocol: the assumptions, the method, the allocation and what it achieves.</summary>
/// <param name="Study">The study.</param>
/// <param name="Counts">The new subjects.</param>
/// <param name="Origin">A sentence on how the design was chosen.</param>
internal sealed record ProtocolText(Study Study, ExactDesign Counts, string Origin)
{
    /// <summary>More true curves than this are counted, and not named.</summary>
    private const int MostNamed = 8;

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
            Assumptions(),
            Curves(),
            Test(),
            Estimation(),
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

    private static string Series(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length == 1 ? all[0] : $"{Words.List(all[..^1])} and {all[^1]}";
    }

    private static string Describe(Marginal marginal)
    {
        var values = Array.ConvertAll(marginal.Values.ToArray(), value => Words.Number(value, 4));
        return marginal.Kind switch
        {
            MarginalKind.Uniform => $"uniform from {values[0]} to {values[1]}",
            MarginalKind.Normal => $"normal with mean {values[0]} and standard deviation {values[1]}",
            MarginalKind.Lognormal => $"lognormal with mean {values[0]} and standard deviation {values[1]} on the log scale",
            _ when values.Length > MostNamed => $"at one of {values.Length} values",
            _ => $"= {string.Join(" or ", values)}",
        };
    }

    private static string Describe(IReadOnlyDictionary<string, Marginal> prior) =>
        Words.List(prior.Select(entry => $"{entry.Key} {Describe(entry.Value)}"));

    private string Assumptions()
    {
        var d = Study.Definition;
        var distribution = d.Family switch
        {
            ResponseFamily.Binomial => "binary",
            ResponseFamily.Poisson => "a Poisson count",
            ResponseFamily.NegativeBinomial => $"a negative binomial count with dispersion {Words.Number(d.Dispersion ?? 0, 4)}",
            _ when d.Variance is { } variance =>
                $"normally distributed with a standard deviation of {Words.Number(Math.Sqrt(variance), 4)}",
            _ => $"normally distributed with variance {d.VarianceFormula}",
        };
        var scale = Study.Model.IsCurveTheMean ? "" : $", and is modelled on the {Words.Spell(Study.Model.Link.Kind)} scale";
        return $"The response{(d.Labels.Response is null ? "" : $", {Study.ResponseLabel()},")} is assumed to be {distribution}{scale}.";
    }

    private string Curves()
    {
        var d = Study.Definition;
        if (d.HasSeparateCurves)
            return SeparateCurves();
        var draws = d.Draws.Count == 0 ? "" : $" The values of {Series(d.Draws.Keys)} are taken from a sample of draws.";
        var departures = d
            .Optional.Where(one => one.Deviation is not null)
            .Select(one =>
                $" The simpler models fix {one.Name} at {Words.Number(one.FixedAt, 4)}, with a true departure {Describe(one.Deviation!)}."
            );
        var values = d.Prior.Count == 0 ? "" : $", with {Describe(d.Prior)}";
        return $"The dose-response curve is assumed to be {Words.Quote(d.Curve)}{values}.{draws}{string.Concat(departures)}";
    }

    private string SeparateCurves()
    {
        var d = Study.Definition;
        var curves = Study.Prior.Curves;
        string Described(StudyCurve curve)
        {
            var own = d.Curves.First(one => one.Name == curve.Name);
            string[] details =
            [
                own.Curve == own.Name ? "" : own.Curve,
                own.Prior is null ? "" : Describe(own.Prior),
                own.Draws.Count == 0 ? "" : $"{Series(own.Draws.Keys)} from a sample of draws",
                curves.Length == 1 ? "" : $"probability {Words.Number(curve.Probability, 2)}",
            ];
            var listed = string.Join("; ", details.Where(detail => detail.Length > 0));
            return Words.Quote(curve.Name) + (listed.Length == 0 ? "" : $" ({listed})");
        }

        var effect = d.Effect is { } size
            ? $", with a value of {Words.Number(size.Placebo)} at the lowest dose and a largest effect of {Words.Number(size.Max)}"
            : "";
        return curves.Length == 0
            ? ""
            : $"The true dose-response curve is assumed to be {(curves.Length == 1 ? "" : "one of ")}{Series(curves.Select(Described))}{effect}.";
    }

    private string Test()
    {
        if (Power is null)
            return "";
        var curves =
            Power.Curves.Count == 1
                ? "the optimal contrast for the assumed curve"
                : $"an optimal contrast for each of {Power.Curves.Count} assumed curves";
        return $"A dose-response signal will be tested by a multiple contrast test at the one-sided level {Words.Number(Study.Definition.Test!.Alpha)}, "
            + $"with {curves} (Bretz, Pinheiro and Branson 2005).";
    }

    private string Estimation() =>
        Study.Definition.Target is null
            ? ""
            : $"The {Parts.Target(Study)} will be estimated by maximum likelihood, using {Parts.Analysis(Study)}{Fitted()}.";

    private string Fitted() =>
        Study.Definition.HasSeparateCurves
            ? $", by fitting {Series(Study.Candidates.Candidates.ToArray().Select(one => Words.Quote(one.Name)))}"
            : "";

    private string Allocation()
    {
        var doses = Counts.Doses.ToArray();
        var levels = Series(doses.Select(dose => Parts.Dose(Study, dose, doses).Text));
        var groups = Series(Counts.Counts.ToArray().Select(count => Words.Count(count)));

        // A label such as "Dose (mg)" loses its capital within the sentence, and an abbreviation keeps it.
        var label = Study.DoseLabel() is [var first, >= 'a' and <= 'z', ..] word
            ? char.ToLowerInvariant(first) + word[1..]
            : Study.DoseLabel();
        var earlier = Allocated is null ? "" : $", beside the {Words.Count(Allocated.Total)} allocated already,";
        return $"In all, {Study.CountOfSubjects(Counts.Total, "evaluable ")} will be allocated{earlier} to {label} {levels}, in groups of {groups}.";
    }

    private string Achieved() =>
        Power is null ? ""
        : Power.Each.Count == 1 ? $"The power of the test is {Power.Describe(Study.Definition.Test!)}."
        : $"The power of the test is {Power.Describe(Study.Definition.Test! with { Over = PowerOver.Min })}, and {Power.Describe(Study.Definition.Test! with { Over = PowerOver.Mean })}.";

    private string Precision()
    {
        string?[] figures =
        [
            PredictedRmse is { } predicted ? $"{Words.Number(predicted, 3)} in large-sample theory" : null,
            SimulatedRmse is { } simulated ? $"{Words.Number(simulated, 3)} in simulated trials" : null,
        ];
        return figures.Any(figure => figure is not null)
            ? $"The root mean squared error of the estimate is {Series(figures.OfType<string>())}."
            : "";
    }
}
