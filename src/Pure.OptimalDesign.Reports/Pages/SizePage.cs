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
                .. Parts.Notices(result.Notices),
                .. ForTeam(result),
                new Details([
                    new Divide(),
                    new Heading("The least sizes"),
                    Sizes(result),
                    new Paragraph(Method(result)),
                    .. allocations.Length == 0
                        ? Array.Empty<Block>()
                        : [Scores.Designs(result.Study, "Allocations", allocations)],
                    .. TestText.Powers(result.Study, designs.Select(design => (design.Name, design.Power))),
                    new Heading("Other sample sizes"),
                    new OnPage(() => SizeFigure.Of(result)),
                    OverN(result),
                ]),
            ]
        );
    }

    /// <summary>Such as "a power of 90% under every true curve".</summary>
    public static string Goals(SampleSize result)
    {
        var study = result.Study;
        string?[] goals =
        [
            study.Test?.Power is null ? null : PowerGoal(study),
            result.Request.Rmse is { } rmse
                ? $"a root mean squared error of {Parts.TargetError(study, rmse)} for the {Parts.TargetInUnits(study)}"
                : null,
        ];
        return string.Join(" and ", goals.OfType<string>());
    }

    public static string PowerGoal(Study study)
    {
        var power = $"{Words.Number(100 * study.Test!.Power!.Value)}%";
        return study.Test.Over switch
        {
            PowerOver.Min => $"a power of {power} under every true curve",
            PowerOver.Mean => $"a power of {power} on average over the true curves",
            _ => $"an assurance of {power}",
        };
    }

    /// <summary>The subjects to randomise to each arm of a design that has a size.</summary>
    public static long[] ToRandomise(SampleSize result, SizedDesign design) =>
        design.Blocks.OrNull() is { } blocks
            ? Array.ConvertAll(blocks.Randomised.ToArray(), count => (long)count)
            : Array.ConvertAll(design.Advised!.Counts.ToArray(), count => (long)result.Request.Randomised(count));

    private static Block[] ForTeam(SampleSize result)
    {
        var study = result.Study;
        if (result.Smallest is not { Adopted: { } counts } best)
            return TeamSections.Implied(study);
        var arms = counts.Arms;
        var randomised = ToRandomise(result, best);
        return
        [
            TeamSections.Curves(study, arms, best.AdoptedPower),
            .. TeamSections.Implied(study),
            new Details([new Heading("The allocation")]),
            new OnPage(() => AllocationFigure.Of(study, arms, randomised, " to randomise")),
            Table.Of(
                "Allocation",
                Enumerable.Range(0, arms.Length),
                [
                    .. new ArmText(study, arms).Columns<int>(i => arms[i]),
                    ("In a block", i => best.Blocks.OrNull() is { } blocks ? Cell.Count(blocks.Ratio[i]) : Cell.Missing),
                    (study.SubjectsHeader(), i => Cell.Count(counts.Counts[i])),
                    ("To randomise", i => result.Request.Dropout > 0 ? Cell.Count(randomised[i]) : Cell.Missing),
                ]
            ),
            .. TeamSections.Sensitivity(study, result.Sensitivity),
            new Details(Protocols.Of(result)),
        ];
    }

    public static string Answer(SampleSize result)
    {
        var study = result.Study;
        if (result.Smallest is not { } best || best.Counts.OrNull() is not { Total: var inTheory })
            return $"No sample size gives {Goals(result)} with {(result.Designs.Count == 1 ? "this design" : "any of these designs")}.";
        var name = Words.Quote(best.Name);
        if (best is not { Advised: { } least, Adopted: { } counts })
            return $"Simulation confirms no sample size for {Goals(result)}. Large-sample theory alone gives n = {Words.Count(inTheory)}, with the design {name}.";
        var simulated = best.Simulated.OrNull();
        var evidence =
            simulated is null ? ""
            : simulated.IsConfirmed ? " Simulation confirms the precision."
            : $" That is by simulation; the {Words.Count(inTheory)} of large-sample theory are too few.";
        var inBlocks =
            best.Blocks.OrNull() is { } blocks && counts.Total > least.Total
                ? $", or {Words.Count(counts.Total)} in whole blocks of {blocks.Ratio.ToArray().Sum()}"
                : "";
        var dropout =
            result.Request.Dropout > 0
                ? $" With a dropout of {Words.Number(100 * result.Request.Dropout)}%, randomise {Words.Count(ToRandomise(result, best).Sum())}."
                : "";
        var subjects = study.CountOfSubjects(least.Total, study.Space.Allocated is null ? "" : "new ");
        return $"For {Goals(result)}, the design {name} needs {subjects}{inBlocks}.{evidence}{dropout}"
            + $"{TestText.OfDesign(study, best.AdoptedPower.AsOption())}{Others(result, best)}";
    }

    /// <summary>The sizes of the designs that come next, with a space before them.</summary>
    private static string Others(SampleSize result, SizedDesign best)
    {
        const int MostNamed = 3;
        var others = result
            .Designs.ToArray()
            .Where(design => !ReferenceEquals(design, best) && design.Advised is not null)
            .OrderBy(design => design.Advised!.Total)
            .Take(MostNamed)
            .Select(design => $"{Words.Quote(design.Name)} needs {Words.Count(design.Advised!.Total)}");
        return others.Any() ? $" By comparison, {Words.Series(others)}." : "";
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
            (
                TestText.PowerLabel(result.Study),
                design => Cell.Percent(design.Power.OrNull()?.Under(result.Study.Test!) ?? double.NaN)
            ),
            ("Root MSE", design => Cell.Number(design.Rmse)),
            ("Simulated", design => Cell.Number(design.Simulated.OrNull()?.Rmse ?? double.NaN, 3)),
            ("SE", design => Cell.Number(design.Simulated.OrNull()?.RmseStandardError ?? double.NaN, 2)),
            (
                "n by simulation",
                design =>
                    design.Simulated.IsNone ? Cell.Missing
                    : design.Advised is { } counts ? Cell.Count(counts.Total)
                    : "none"
            ),
            ("In whole blocks", design => design.Blocks.OrNull() is { } blocks ? Cell.Count(blocks.Counts.Total) : Cell.Missing),
            ("Ratio", design => design.Blocks.OrNull() is { } blocks ? Parts.Ratio(blocks.Ratio) : Cell.Missing)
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
            ? $" {Words.Quote(own.Name)} is what \"puredesign optimize\" gives at its n: it is made for estimation, so another design may need fewer for the test. Before you adopt it, set n and run \"puredesign plan\"."
            : "";
        var error = result.Request.Rmse is null
            ? ""
            : " The root mean squared error (MSE) is that of large-sample theory, with that of simulated trials beside it.";
        return $"n counts the {result.Study.SubjectsNoun()} who give a response{allocated}.{error}{optimal}";
    }

    private static Table OverN(SampleSize result)
    {
        var designs = result.Designs.ToArray();
        var power = result.Study.Test?.Over == PowerOver.Prior ? "Assurance" : "Power";
        return Table.Of(
            "Other sample sizes",
            Enumerable.Range(0, designs[0].OverN.Count),
            [
                ("n", row => Cell.Count(designs[0].OverN[row].N)),
                .. designs.Select(
                    (string, Func<int, Cell>) (design) =>
                        ($"{power}, {design.Name}", row => Cell.Percent(design.OverN[row].Power))
                ),
                .. designs.Select(
                    (string, Func<int, Cell>) (design) =>
                        ($"Root MSE, {design.Name}", row => Cell.Number(design.OverN[row].Rmse, 3))
                ),
            ]
        );
    }
}
