using Pure.OptimalDesign.Numerics.Distributions;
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

    /// <summary>Errors further apart than this ratio are drawn on a log scale, where the small ones can still be told apart.</summary>
    private const double WideRatio = 30;

    /// <summary>A row for each design, with a point for each estimator.</summary>
    public static Figure Ranked(ScoredDesign[] scores, bool isAveraged)
    {
        string[] designs = [.. scores.Select(score => score.Name).Distinct()];
        var estimators = scores.GroupBy(score => score.Estimator).OrderBy(group => group.Key).ToArray();
        var least = scores.Min(score => score.Mse);
        var isWide = least > 0 && scores.Max(score => score.Mse) > WideRatio * least;
        Point Place(ScoredDesign score, int e)
        {
            var row = Array.IndexOf(designs, score.Name) + Point.Offset(e, estimators.Length);
            var half = Quantile * score.MseStandardError;
            return isWide ? new(Math.Log10(score.Mse), row, half / score.Mse / Math.Log(10)) : new(score.Mse, row, half);
        }

        var traces = estimators.Select(
            (own, e) =>
                new Trace(
                    estimators.Length == 1 ? "" : Parts.Name(own.Key),
                    Mark.Dot,
                    e,
                    [.. own.Select(score => Place(score, e))]
                )
        );
        var scale = isWide ? new($"{Mse.Label} (log scale)") { IsLogarithmic = true } : Mse;
        return new(
            Plot.Svg(new(scale, new("Design") { Rows = designs }, [.. traces])),
            $"The simulated error of each design{(isAveraged ? ", averaged over the truths" : "")}; lower is better. {Intervals}"
        );
    }

    /// <summary>A row for each of some groups of truths, with a point for the plan and one for practice.</summary>
    public static Figure BesidePractice((string Name, PlanComparison Figures)[] rows)
    {
        Trace Side(string name, int place, Func<PlanComparison, EstimateQuality> own) =>
            new(
                name,
                Mark.Dot,
                place,
                [
                    .. rows.Select(
                        (row, r) =>
                            new Point(
                                own(row.Figures).Mse,
                                r + Point.Offset(place, count: 2),
                                Quantile * own(row.Figures).MseStandardError
                            )
                    ),
                ]
            );
        Trace[] traces = [Side("plan", 0, figures => figures.Plan), Side("practice", 1, figures => figures.Practice)];
        return new(
            Plot.Svg(new(Mse, new("Truth") { Rows = Array.ConvertAll(rows, row => row.Name) }, traces)),
            $"The simulated error of the plan and of practice; lower is better. {Intervals}"
        );
    }

    /// <summary>A figure for each estimator, with a point for each truth and design.</summary>
    public static IEnumerable<Block> ByTruth(SimulationResult result) =>
        result.Cells.ToArray().Where(cell => result.Truths[cell.Truth].HasTarget).GroupBy(cell => cell.Estimator).Select(ByTruth);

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
}
