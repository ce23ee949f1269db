using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Reports.Plots;

/// <summary>Heights as coloured cells, with their scale beside the plot.</summary>
internal static class PlotShading
{
    private const int Colours = 24;

    public static void Add(PlotModel model, Shading shading)
    {
        Shade[] cells = [.. shading.Cells.Where(cell => double.IsFinite(cell.Height))];
        if (cells.Length == 0)
            return;
        var ticks = PlotAxis.Of(new(shading.Label), AxisPosition.Right, Array.ConvertAll(cells, cell => cell.Height));

        // One hue that darkens with the height suits colour blindness and grey print, and leaves black marks visible.
        var scale = new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Palette = OxyPalette.Interpolate(
                Colours,
                OxyColor.FromRgb(0xFF, 0xFF, 0xE5),
                OxyColor.FromRgb(0x9E, 0xD3, 0xC8),
                OxyColor.FromRgb(0x2B, 0x8C, 0xBE)
            ),
            Title = ticks.Title,
            Minimum = ticks.Minimum,
            Maximum = ticks.Maximum,
            MajorStep = ticks.MajorStep,
            MinorTickSize = 0,
            LabelFormatter = ticks.LabelFormatter,
            AxisTitleDistance = ticks.AxisTitleDistance,
        };
        model.Axes.Add(scale);
        var xs = Grids.Merge(Array.ConvertAll(cells, cell => cell.X));
        var ys = Grids.Merge(Array.ConvertAll(cells, cell => cell.Y));
        var series = new RectangleBarSeries { StrokeThickness = 0 };
        foreach (var cell in cells)
        {
            var (left, right) = Edges(xs, cell.X);
            var (bottom, top) = Edges(ys, cell.Y);
            var share = (cell.Height - scale.Minimum) / (scale.Maximum - scale.Minimum);
            series.Items.Add(
                new(left, bottom, right, top) { Color = scale.Palette.Colors[Math.Clamp((int)(share * Colours), 0, Colours - 1)] }
            );
        }

        model.Series.Add(series);
    }

    /// <summary>Dots on the colours. OxyPlot would colour those of a scatter series by the scale, so they are a line that is not drawn.</summary>
    public static Series Marks(Trace trace)
    {
        var marks = new LineSeries
        {
            Title = trace.Name,
            Color = OxyColors.Transparent,
            LineStyle = LineStyle.None,
            MarkerType = MarkerType.Circle,
            MarkerSize = 5,
            MarkerFill = OxyColors.Black,
            MarkerStroke = OxyColors.White,
        };
        marks.Points.AddRange(trace.Points.Select(point => new DataPoint(point.X, point.Y)));
        return marks;
    }

    /// <summary>A cell reaches halfway to its neighbour below, and under the one above, so that no seam shows between them.</summary>
    private static (double Low, double High) Edges(double[] positions, double at)
    {
        var i = Array.BinarySearch(positions, at);
        return ((positions[Math.Max(i - 1, 0)] + at) / 2, positions[Math.Min(i + 1, positions.Length - 1)]);
    }
}
