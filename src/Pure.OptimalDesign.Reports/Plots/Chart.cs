namespace Pure.OptimalDesign.Reports.Plots;

/// <summary>What a figure shows, in numbers and plain text. <see cref="Plot"/> draws it.</summary>
/// <param name="X">The horizontal axis.</param>
/// <param name="Y">The vertical axis.</param>
/// <param name="Traces">The curves and points; later ones lie on top.</param>
internal sealed record Chart(Scale X, Scale Y, IReadOnlyList<Trace> Traces)
{
    /// <summary>A heading inside the drawing, for one that stands alone.</summary>
    public string Title { get; init; } = "";

    /// <summary>Where thin vertical lines stand.</summary>
    public IReadOnlyList<double> Verticals { get; init; } = [];

    /// <summary>Where thin horizontal lines lie.</summary>
    public IReadOnlyList<double> Horizontals { get; init; } = [];

    /// <summary>Heights over the plane, which lie behind the traces as colours; null for none.</summary>
    public Shading? Shading { get; init; }
}

/// <summary>An axis. It spans all that is drawn.</summary>
/// <param name="Label">What it measures.</param>
internal sealed record Scale(string Label)
{
    public bool IncludesZero { get; init; }

    /// <summary>Further values that a vertical axis spans, so that several figures share their scale.</summary>
    public double[] Includes { get; init; } = [];

    /// <summary>The axis is at least this long, however little the values differ.</summary>
    public double LeastSpan { get; init; }

    /// <summary>Whether ticks stand at whole numbers only.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Whether positions are decimal logarithms, so that a tick at 2 reads 100.</summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>For a vertical axis of named rows, the names of positions 0, 1, … from the top.</summary>
    public IReadOnlyList<string>? Rows { get; init; }
}

/// <summary>One curve or one set of points. A point that is not finite leaves a gap.</summary>
/// <param name="Name">Its entry in the legend; empty for none.</param>
/// <param name="Mark">How it is drawn.</param>
/// <param name="Style">Its colour, dashes and marker: 0 is black and solid, and each of the next eight differs in all
/// three.</param>
/// <param name="Points">Its points.</param>
internal sealed record Trace(string Name, Mark Mark, int Style, IReadOnlyList<Point> Points);

/// <summary>
/// A point, with an interval of so much on either side: sideways in a chart of rows, and otherwise up and down.
/// </summary>
internal sealed record Point(double X, double Y, double HalfWidth = 0)
{
    public bool IsFinite => Math.Abs(X) < 1e300 && Math.Abs(Y) < 1e300;

    /// <summary>The shift that sets the points of one position side by side, so that they do not hide each other.</summary>
    public static double Offset(int place, int count) => 0.6 * (place - ((count - 1) / 2.0)) / count;
}

internal enum Mark
{
    Line,
    Dot,

    /// <summary>A solid line in any style.</summary>
    Rule,

    /// <summary>The area that the points' intervals sweep.</summary>
    Band,

    /// <summary>A horizontal bar from zero.</summary>
    Bar,
}

/// <summary>Heights at every combination of some positions along the two axes.</summary>
internal sealed record Shading(string Label, IReadOnlyList<Shade> Cells);

internal sealed record Shade(double X, double Y, double Height);
