using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Pages;
using Pure.OptimalDesign.Reports.Plots;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Search.Reporting;

namespace Pure.OptimalDesign.Reports.Figures;

/// <summary>Efficiencies: of designs against each other, and at each atom of the prior against that atom's own optimum.</summary>
internal static class EfficiencyFigure
{
    private const int MostBars = 30,
        MostAtoms = 16;
    private const string Own = "this design";
    private const string OneGuess = "The prior is a single guess. Give it a spread to see how the design fares if that is wrong.";
    private const string TooSlow = "Left out: with this many optional parameters, finding each atom's own optimum would be slow.";

    /// <summary>A bar for each design that has an efficiency, best first; nothing if there is no second one to compare.</summary>
    public static Block[] Bars(IEnumerable<(string Name, double Efficiency)> designs, string against)
    {
        var all = designs
            .Where(design => double.IsFinite(design.Efficiency))
            .OrderByDescending(design => design.Efficiency)
            .ToArray();
        var shown = all.Take(MostBars).ToArray();
        var chart = new Chart(
            new("Large-sample efficiency (%)") { IncludesZero = true },
            new("Design") { Rows = Array.ConvertAll(shown, design => design.Name) },
            [new("", Mark.Bar, 1, [.. shown.Select((design, row) => new Point(100 * design.Efficiency, row))])]
        )
        {
            Verticals = [100],
        };
        var omitted = all.Length > MostBars ? $" The best {MostBars} are drawn." : "";
        return all.Length < 2
            ? []
            :
            [
                new Figure(
                    Plot.Svg(chart),
                    $"The designs by their efficiency in large-sample theory, against {against}.{omitted}"
                ),
            ];
    }

    public static Block[] Bars(OptimalDesign result) =>
        Bars(
            [(Own, 1), .. result.Comparisons.ToArray().Select(design => (design.Name, design.Efficiency.IfNone(double.NaN)))],
            "the design above"
        );

    public static Block[] Bars(Evaluation result) =>
        Bars(result.Ranked.Select(design => (design.Name, result.EfficiencyOf(design))), "the best of them");

    public static Block[] OverPrior(OptimalDesign result, DesignProfile profile)
    {
        Block heading = new Heading("Efficiency over the prior");
        if (profile.OverPrior is not { } overPrior)
            return [heading, new Paragraph(result.Prior.Count == 1 ? OneGuess : TooSlow)];
        return overPrior.Succeeds(out var found, out var error)
            ? [heading, .. Show(result, found)]
            : [heading, new Paragraph($"This cannot be computed: {error.Message}.")];
    }

    private static Block[] Show(OptimalDesign result, EfficiencyProfile profile)
    {
        var prior = profile.Atoms;
        var efficiencies = profile.Efficiencies;
        string[] names = [Own, .. profile.Rivals.Select(rival => rival.Name)];
        int[] order =
        [
            .. Enumerable.Range(0, prior.Count).Where(j => double.IsFinite(efficiencies[0][j])).OrderBy(j => efficiencies[0][j]),
        ];
        if (order.Length == 0)
            return [new Paragraph("At these atoms no design is better than another.")];
        var chart = new Chart(
            new("Atom of the prior, from the worst for this design to the best") { IsWhole = true },
            new("Efficiency (%)") { IncludesZero = true },
            [
                .. names.Select(
                    (name, d) =>
                        new Trace(
                            name,
                            Mark.Dot,
                            d,
                            [
                                .. order.Select(
                                    (j, place) => new Point(place + 1 + Point.Offset(d, names.Length), 100 * efficiencies[d][j])
                                ),
                            ]
                        )
                ),
            ]
        )
        {
            Horizontals = [100],
        };
        var atoms =
            prior.Count < result.Prior.Count
                ? $"{prior.Count} atoms that stand for the prior's {Words.Count(result.Prior.Count)}"
                : $"the prior's {Words.Count(prior.Count)} atoms";
        return
        [
            new Paragraph(
                "If the parameters were known, a design could be made for them alone. Against that design, this one "
                    + $"has an efficiency from {Digits.Percent(efficiencies[0][order[0]])} to "
                    + $"{Digits.Percent(efficiencies[0][order[^1]])} over {atoms}."
                    + (order.Length > MostAtoms ? $" The table lists the worst {MostAtoms}." : "")
            ),
            new Figure(
                Plot.Svg(chart),
                "Efficiency at each atom (set of parameter values), against that atom's own optimal design."
            ),
            Table.Of(
                "Efficiency over the prior",
                order.Take(MostAtoms),
                [
                    ("Atom", j => Cell.Count(1 + Array.IndexOf(order, j))),
                    .. CurveSetText.Of(result.Study).Differences(prior),
                    .. names.Select((string, Func<int, Cell>) (name, d) => (name, j => Cell.Percent(efficiencies[d][j]))),
                ]
            ),
        ];
    }
}
