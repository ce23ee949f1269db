using OxyPlot;
using OxyPlot.Axes;

namespace Pure.OptimalDesign.Reports.Plots;

/// <summary>An axis with round ticks whose labels neither repeat nor collide, in any units.</summary>
internal static class PlotAxis
{
    public static LinearAxis Of(Scale scale, AxisPosition position, double[] values)
    {
        var axis = new LinearAxis
        {
            Position = position,
            Title = Plot.Label(scale.Label, 70),
            MinorTickSize = 0,
            AxisTitleDistance = 10,
        };
        if (scale.Rows is { } rows)
        {
            (axis.Minimum, axis.Maximum, axis.StartPosition, axis.EndPosition) = (-0.5, rows.Count - 0.5, 1, 0);
            (axis.MajorStep, axis.MinorStep) = (1, 1);
            axis.LabelFormatter = at => Plot.Label(rows.ElementAtOrDefault((int)Math.Round(at)) ?? "", 24);
            return axis;
        }

        double[] finite =
        [
            .. values.Where(value => Math.Abs(value) < 1e300).Concat(scale.IncludesZero ? [0] : []).DefaultIfEmpty(),
        ];
        var padding = Math.Max(0, scale.LeastSpan - (finite.Max() - finite.Min())) / 2;
        var low = finite.Min() - padding;
        var high = finite.Max() + padding;
        var size = Math.Max(Math.Abs(low), Math.Abs(high));
        var margin =
            high - low > Math.Max(1e-10 * size, 1e-280) ? 0.04 * (high - low)
            : size > 1e-280 ? 0.1 * size
            : 1;
        (axis.Minimum, axis.Maximum) = (scale.IncludesZero && low == 0 ? 0 : low - margin, high + margin);
        var span = axis.Maximum - axis.Minimum;
        var step = RoundStep((axis.Maximum - axis.Minimum) / 7);
        string Text(double at) =>
            Words.Number(
                scale.IsLogarithmic ? Math.Pow(10, Math.Round(at))
                    : Math.Abs(at) < 1e-6 * step ? 0
                    : at,
                13
            );
        if (position == AxisPosition.Bottom && Text(step * Math.Floor(high / step)).Length > 6)
            step = RoundStep(span / 4);
        axis.MajorStep = axis.MinorStep = scale.IsWhole || scale.IsLogarithmic ? Math.Max(1, step) : step;
        axis.LabelFormatter = Text;
        axis.MajorGridlineStyle = position == AxisPosition.Left ? LineStyle.Solid : LineStyle.None;
        axis.MajorGridlineColor = OxyColor.FromRgb(0xEE, 0xEE, 0xEE);
        return axis;
    }

    /// <summary>The least of 1, 2 and 5 times a power of ten that is at least so large.</summary>
    private static double RoundStep(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power
            * (
                (least / power) switch
                {
                    <= 1 => 1,
                    <= 2 => 2,
                    <= 5 => 5,
                    _ => 10,
                }
            );
    }
}
