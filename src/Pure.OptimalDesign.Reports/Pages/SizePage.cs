using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>Sample sizes: how many each design needs, how they are allocated, and what other sizes would give.</summary>
internal static class SizePage
{
    public static Document Of(SampleSize result)
    {
        var designs = result.Designs.ToArray();
        NamedCounts[] allocations =
        [
            .. from design in designs
            let counts = design.Counts.OrNull()
            where counts is not null
            select new NamedCounts(design.Name, counts),
        ];
        return new(
            "Sample size",
            result.Study,
            [
                new Paragraph(Answer(result), Tone.Answer),
                Sizes(result),
                new Paragraph(Method(result)),
                .. Parts.Notices(result.Notices),
                .. allocations.Length == 0
                    ? Array.Empty<Block>()
                    : [new Heading("The allocations"), Scores.Designs(result.Study, "Allocations", allocations)],
                .. TestText.Powers(result.Study, designs.Select(design => (design.Name, design.Power))),
                new Heading("Other sample sizes"),
                new OnPage(() => SizeFigure.Of(result)),
                OverN(result),
            ]
        )
        {
            Closing = new(() => Protocols.Of(result)),
        };
    }

    /// <summary>Such as "a power of 90% under every true curve".</summary>
    public static string Goals(SampleSize result)
    {
        var test = result.Study.Test;
        string?[] goals =
        [
            test?.Power is { } power
                ? $"a power of {Words.Number(100 * power)}% {(test.Over == PowerOver.Min ? "under every true curve" : "on average over the true curves")}"
                : null,
            result.Request.Rmse is { } rmse
                ? $"a root mean squared error of {Words.Number(rmse)} for the {Parts.Target(result.Study)}"
                : null,
        ];
        return string.Join(" and ", goals.OfType<string>());
    }

    /// <summary>The power that the goal is about, at the head of a column or an axis.</summary>
    public static string PowerLabel(Study study) => study.Test?.Over == PowerOver.Mean ? "Mean power" : "Lowest power";

    private static string Answer(SampleSize result)
    {
        var study = result.Study;
        if (result.Smallest is not { } best || best.Counts.OrNull() is not { Total: var inTheory })
            return $"No sample size gives {Goals(result)} with {(result.Designs.Count == 1 ? "this design" : "any of these designs")}.";
        var name = Words.Quote(best.Name);
        if (best.Advised is not { } counts)
            return $"Simulation confirms no sample size for {Goals(result)}. Large-sample theory alone gives n = {Words.Count(inTheory)}, with the design {name}.";
        var simulated = best.Simulated.OrNull();
        var evidence =
            simulated is null ? ""
            : simulated.IsConfirmed ? " Simulation confirms the precision."
            : $" That is by simulation; the {Words.Count(inTheory)} of large-sample theory are too few.";
        var dropout =
            result.Request.Dropout > 0
                ? $" With a dropout of {Words.Number(100 * result.Request.Dropout)}%, randomise {Words.Count(simulated?.Randomised ?? (int)best.Randomised)}."
                : "";
        var subjects = study.CountOfSubjects(counts.Total, study.Space.Allocated is null ? "" : "new ");
        return $"For {Goals(result)}, the design {name} needs {subjects}{(result.Designs.Count > 1 ? ", the fewest of these designs" : "")}.{evidence}{dropout}";
    }

    private static Table Sizes(SampleSize result) =>
        Table.Of(
            "Sample sizes",
            result.Designs.ToArray(),
            ("Design", design => design.Name),
            ("n", design => design.Counts.OrNull() is { } counts ? Cell.Count(counts.Total) : "none"),
            (
                "To randomise",
                design =>
                    result.Request.Dropout > 0 && design.Randomised.IsSome ? Cell.Count((int)design.Randomised) : Cell.Missing
            ),
            (PowerLabel(result.Study), design => Cell.Percent(design.Power.OrNull()?.Under(result.Study.Test!) ?? double.NaN)),
            ("Root MSE", design => Cell.Number(design.Rmse)),
            ("Simulated", design => Cell.Number(design.Simulated.OrNull()?.Rmse ?? double.NaN, 3)),
            ("SE", design => Cell.Number(design.Simulated.OrNull()?.RmseStandardError ?? double.NaN, 2)),
            (
                "n by simulation",
                design =>
                    design.Simulated.IsNone ? Cell.Missing
                    : design.Advised is { } counts ? Cell.Count(counts.Total)
                    : "none"
            )
        ) with
        {
            IsMain = true,
        };

    private static string Method(SampleSize result)
    {
        var allocated = result.Study.Space.Allocated is { } earlier
            ? $", beside the {Words.Count(earlier.Total)} allocated already"
            : "";
        var optimal = Array.Find(result.Designs.ToArray(), design => design.IsOptimal) is { } own
            ? $" {Words.Quote(own.Name)} is what \"puredesign optimize\" gives at its n: it is made for estimation, so another design may need fewer for the test. Before you adopt it, set n and run \"puredesign refine\"."
            : "";
        var error = result.Request.Rmse is null
            ? ""
            : " The root mean squared error (MSE) is that of large-sample theory, with that of simulated trials beside it.";
        return $"n counts the {result.Study.SubjectsNoun()} who give a response{allocated}.{error}{optimal}";
    }

    private static Table OverN(SampleSize result)
    {
        var designs = result.Designs.ToArray();
        return Table.Of(
            "Other sample sizes",
            Enumerable.Range(0, designs[0].OverN.Count),
            [
                ("n", row => Cell.Count(designs[0].OverN[row].N)),
                .. designs.Select(
                    (string, Func<int, Cell>) (design) => ($"Power, {design.Name}", row => Cell.Percent(design.OverN[row].Power))
                ),
                .. designs.Select(
                    (string, Func<int, Cell>) (design) =>
                        ($"Root MSE, {design.Name}", row => Cell.Number(design.OverN[row].Rmse, 3))
                ),
            ]
        );
    }
}
