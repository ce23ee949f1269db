using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Pure.OptimalDesign.Reports.Documents;

namespace Pure.OptimalDesign.Reports.Plots;

/// <summary>Draws a chart as SVG. Nothing outside this folder touches OxyPlot.</summary>
internal static class Plot
{
    /// <summary>The styles after the first, which no reader can confuse with each other.</summary>
    public const int Styles = 8;

    private const int Width = 560,
        FontSize = 14;

    /// <summary>
    /// Black, then colours of Okabe and Ito (2008) and of Tol (2021) that suit colour blindness; dashes and markers suit grey
    /// print.
    /// </summary>
    private static readonly (uint Colour, double[]? Dashes, MarkerType Marker)[] Looks =
    [
        (0x000000, null, MarkerType.Circle),
        (0x0072B2, [5, 2], MarkerType.Square),
        (0xD55E00, [1, 1.5], MarkerType.Triangle),
        (0x009E73, [6, 2, 1, 2], MarkerType.Diamond),
        (0xAA4499, [11, 3], MarkerType.Cross),
        (0xE69F00, [2.5, 2.5], MarkerType.Plus),
        (0x332288, [5, 1.5, 1, 1.5, 1, 1.5], MarkerType.Star),
        (0x56B4E9, [1, 4], MarkerType.Circle),
        (0x777777, [9, 2, 3, 2], MarkerType.Square),
    ];

    /// <summary>An SVG element, which is a whole file too. It scales to the width that a page gives it.</summary>
    public static string Svg(Chart chart)
    {
        var model = new PlotModel
        {
            Title = chart.Title.Length == 0 ? null : Label(chart.Title, 60),
            TitleFontSize = FontSize + 1,
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = FontSize,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new(8, 8, 22, 8),
        };
        var isRows = chart.Y.Rows is not null;
        Point[] ends =
        [
            .. chart.Traces.SelectMany(trace => trace.Points).SelectMany(point => Ends(point, isRows).Append(point)),
            .. chart.Shading?.Cells.Select(cell => new Point(cell.X, cell.Y)) ?? [],
        ];
        model.Axes.Add(PlotAxis.Of(chart.X, AxisPosition.Bottom, [.. ends.Select(point => point.X), .. chart.Verticals]));
        model.Axes.Add(
            PlotAxis.Of(chart.Y, AxisPosition.Left, [.. ends.Select(point => point.Y), .. chart.Horizontals, .. chart.Y.Includes])
        );
        if (chart.Shading is { } shading)
            PlotShading.Add(model, shading);
        foreach (var at in chart.Verticals)
            model.Annotations.Add(Rule(LineAnnotationType.Vertical, at));
        foreach (var at in chart.Horizontals)
            model.Annotations.Add(Rule(LineAnnotationType.Horizontal, at));
        foreach (
            var series in chart.Traces.SelectMany(trace =>
                chart.Shading is null ? SeriesOf(trace, isRows) : [PlotShading.Marks(trace)]
            )
        )
            model.Series.Add(series);
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendSymbolLength = 36,
                LegendItemSpacing = 14,
                LegendLineSpacing = 4,
                LegendFontSize = FontSize,
                LegendPadding = 2,
            }
        );
        var legend = (int)
            Math.Ceiling(model.Series.Sum(series => series.Title is null ? 0 : 60 + (8.5 * series.Title.Length)) / 400);
        var rows = chart.Y.Rows?.Count * Math.Max(30, 14 * chart.Traces.Count(trace => trace.Mark == Mark.Dot));
        return Export(model, (rows + 90 ?? (chart.Shading is null ? 320 : 400)) + (20 * legend) + (model.Title is null ? 0 : 26));
    }

    /// <summary>A user's text as a label: short, and with OxyPlot's marks for sub- and superscripts disarmed.</summary>
    public static string Label(string text, int length) =>
        Markup
            .Legal(text.Length > length ? $"{text[..(length * 2 / 3)]}…{text[^(length / 4)..]}" : text)
            .Replace("_{", "_\u200B{", StringComparison.Ordinal)
            .Replace("^{", "^\u200B{", StringComparison.Ordinal);

    private static Point[] Ends(Point point, bool isRows) =>
        !(point.HalfWidth > 0) ? []
        : isRows ? [new(point.X - point.HalfWidth, point.Y), new(point.X + point.HalfWidth, point.Y)]
        : [new(point.X, point.Y - point.HalfWidth), new(point.X, point.Y + point.HalfWidth)];

    private static LineAnnotation Rule(LineAnnotationType type, double at) =>
        new()
        {
            Type = type,
            X = at,
            Y = at,
            Color = OxyColors.DarkGray,
            LineStyle = LineStyle.Solid,
            Layer = AnnotationLayer.BelowSeries,
        };

    private static IEnumerable<Series> SeriesOf(Trace trace, bool isRows)
    {
        var (rgb, dashes, marker) = Looks[trace.Style];
        var colour = OxyColor.FromUInt32(0xFF000000 | rgb);
        var title = trace.Name.Length == 0 ? null : Label(trace.Name, 40);
        var finite = trace.Points.Where(point => point.IsFinite).ToArray();
        var gap = new Point(double.NaN, double.NaN);
        LineSeries Line(IEnumerable<Point> points, double thickness, double[]? pattern = null, string? name = null)
        {
            var line = new LineSeries
            {
                Title = name,
                Color = colour,
                StrokeThickness = thickness,
                Dashes = pattern,
                MinimumSegmentLength = 1,
            };
            line.Points.AddRange(points.Select(point => point.IsFinite ? new DataPoint(point.X, point.Y) : DataPoint.Undefined));
            return line;
        }

        if (trace.Mark == Mark.Line)
            return [Line(trace.Points, 2, dashes?.Select(length => 2 * length).ToArray(), title)];
        if (trace.Mark == Mark.Rule)
            return [Line(trace.Points, 2, null, title)];
        if (trace.Mark == Mark.Band)
            return [Band(finite, colour, title)];
        if (trace.Mark == Mark.Bar)
            return [Line(finite.SelectMany(point => new[] { point with { X = 0 }, point, gap }), 16, null, title)];
        var dots = new ScatterSeries
        {
            Title = title,
            MarkerType = marker,
            MarkerFill = colour,
            MarkerStroke = colour,
            MarkerSize = finite.Length > 40 ? 2 : 3.5,
        };
        dots.Points.AddRange(finite.Select(point => new ScatterPoint(point.X, point.Y)));
        return [Line(finite.SelectMany(point => Ends(point, isRows).Append(gap)), 1.5), dots];
    }

    private static AreaSeries Band(Point[] points, OxyColor colour, string? title)
    {
        const byte Opacity = 50;
        var band = new AreaSeries
        {
            Title = title,
            Color = OxyColors.Transparent,
            Fill = OxyColor.FromAColor(Opacity, colour),
            MinimumSegmentLength = 1,
        };
        band.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y - point.HalfWidth)));
        band.Points2.AddRange(points.Select(point => new DataPoint(point.X, point.Y + point.HalfWidth)));
        return band;
    }

    /// <summary>
    /// OxyPlot numbers its clipping paths from 1 in every drawing, so those of one page get a prefix from their content.
    /// </summary>
    private static string Export(PlotModel model, int height)
    {
        var svg = SvgExporter.ExportToString(model, Width, height, isDocument: false, new Measurer());
        var body = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..].ReplaceLineEndings("\n");
        var prefix = body.Aggregate(14695981039346656037, (hash, letter) => unchecked((hash ^ letter) * 1099511628211));
        body = body.Replace("<clipPath id=\"", $"<clipPath id=\"p{prefix:x}", StringComparison.Ordinal)
            .Replace("clip-path=\"url(#", $"clip-path=\"url(#p{prefix:x}", StringComparison.Ordinal);
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Width} {height}\" width=\"{Width}\" "
            + $"height=\"{height}\">{body}";
    }

    /// <summary>
    /// OxyPlot measures text in points and draws it in pixels, and clips a legend to what it has measured.
    /// </summary>
    private sealed class Measurer() : PdfRenderContext(Width, Width, OxyColors.White)
    {
        /// <summary>4/3 for the unit, and a fifth more for a browser that has no Helvetica and takes DejaVu Sans or Verdana.</summary>
        private const double Room = 1.6;

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            var latin = string.Concat(
                (text ?? "").Select(letter =>
                    letter < 0x7F ? letter
                    : letter < 0x2E80 ? 'n'
                    : '@'
                )
            );
            return new(Room * base.MeasureText(latin, fontFamily, fontSize, fontWeight).Width, 1.15 * fontSize);
        }
    }
}
