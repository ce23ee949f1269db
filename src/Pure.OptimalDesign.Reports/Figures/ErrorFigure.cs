using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Pages;
using Pure.OptimalDesign.Reports.Plots;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Figures;

/// <summary>Simulated errors with their 95% Monte Carlo intervals.</summary>
internal static class ErrorFigure
{
    private const string Intervals = "Lines are 95% Monte Carlo intervals.";
    private static readonly double Quantile = Special.NormalQuantile(0.975);
    private static readonly Scale Mse = new("Mean squared error") { IncludesZero = true };

    /// <summary>A row for each design, with a point for each estimator.</summary>
    public static Figure Averaged(SimulationResult result)
    {
        var means = result.Means;
        string[] designs = [.. means.Select(mean => mean.Design).Distinct()];
        var estimators = means.GroupBy(mean => mean.Estimator).ToArray();
        var traces = estimators.Select(
            (own, e) =>
                new Trace(
                    Parts.Name(own.Key),
                    Mark.Dot,
                    e,
                    [
                        .. own.Select(mean => new Point(
                            mean.Mse,
                            Array.IndexOf(designs, mean.Design) + Point.Offset(e, estimators.Length),
                            Quantile * mean.StandardError
                        )),
                    ]
                )
        );
        return new(
            Plot.Svg(new(Mse, new("Design") { Rows = designs }, [.. traces])),
            $"The error of each design and estimator{(result.Truths.Count > 1 ? ", averaged over the truths" : "")}; "
                + $"lower is better. {Intervals}"
        );
    }

    /// <summary>A figure for each estimator, with a point for each truth and design.</summary>
    public static IEnumerable<Block> ByTruth(SimulationResult result) =>
        result.Cells.ToArray().GroupBy(cell => cell.Estimator).Select(ByTruth);

    private static Figure ByTruth(IGrouping<Estimator, SimulationCell> cells)
    {
        var designs = cells.GroupBy(cell => cell.Design).ToArray();
        var count = Math.Min(designs.Length, Plot.Styles);
        var traces = designs
            .Take(count)
            .Select(
                (own, d) =>
                    new Trace(
                        own.Key,
                        Mark.Dot,
                        d,
                        [
                            .. own.Select(cell => new Point(
                                cell.Truth + Point.Offset(d, count),
                                cell.Mse.IfNone(double.NaN),
                                Quantile * cell.MseStandardError.IfNone(0)
                            )),
                        ]
                    )
            );
        return new Figure(
            Plot.Svg(new(new("Truth") { IsWhole = true }, Mse, [.. traces])),
            $"The error under each truth, with {Parts.Name(cells.Key)}. "
                + $"{Intervals}{(count < designs.Length ? $" The first {count} designs are drawn." : "")}"
        );
    }

    public static Figure Gain(Refinement result)
    {
        Point gain = new(100 * result.Gain, 0, 200 * result.GainStandardError);
        var chart = new Chart(
            new("Reduction in mean squared error (%)"),
            new("Design") { Rows = ["tuned"] },
            [new("", Mark.Dot, 0, [gain])]
        );
        return new(
            Plot.Svg(chart with { Verticals = [0] }),
            "The gain over the start, with two Monte Carlo standard errors on either side."
        );
    }
}
