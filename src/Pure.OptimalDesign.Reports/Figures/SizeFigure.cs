using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Pages;
using Pure.OptimalDesign.Reports.Plots;
using Pure.OptimalDesign.Sizing;

namespace Pure.OptimalDesign.Reports.Figures;

/// <summary>The power and the error of each design over n.</summary>
internal static class SizeFigure
{
    /// <summary>As many as there are styles of line.</summary>
    private const int MostDesigns = 9;

    public static IEnumerable<Block> Of(SampleSize result)
    {
        if (result.Study.Test is { } test)
            yield return Draw(
                result,
                $"{TestText.PowerLabel(result.Study)} (%)",
                point => 100 * point.Power.IfNone(double.NaN),
                100 * test.Power
            );
        if (result.Request.Rmse is { } rmse)
            yield return Draw(result, "Root mean squared error", point => point.Rmse.IfNone(double.NaN), rmse);
    }

    private static Figure Draw(SampleSize result, string label, Func<SizePoint, double> height, double? goal)
    {
        SizedDesign[] designs =
        [
            .. result.Designs.ToArray().OrderBy(design => design.Counts.OrNull()?.Total ?? int.MaxValue).Take(MostDesigns),
        ];
        Trace Line(SizedDesign design, int style) =>
            new(
                design.Name,
                Mark.Line,
                style,
                Array.ConvertAll(design.OverN.ToArray(), point => new Point(point.N, height(point)))
            );
        var chart = new Chart(
            new(result.Study.SubjectsHeader()) { IncludesZero = true, IsWhole = true },
            new(label) { IncludesZero = true },
            [.. designs.Select(Line)]
        )
        {
            Horizontals = goal is { } level ? [level] : [],
        };
        var line = goal is null ? "" : " The horizontal line is the goal.";
        var cut = designs.Length < result.Designs.Count ? $" Only the {MostDesigns} designs that need the fewest are drawn." : "";
        return new(
            Plot.Svg(chart),
            $"What each design achieves at other sample sizes, with its doses and shares unchanged.{line}{cut}"
        );
    }
}
