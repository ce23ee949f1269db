using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// Doses that resolve the information of a study, with the arc length along them: how far the information has changed
/// since the low end. Scanning, merging and drawing starts by arc length makes the search blind to units and to scale.
/// </summary>
internal sealed record DoseGrid(double[] Doses, double[] Arcs)
{
    /// <summary>The kinks of the curve. Both sides of each are among the doses.</summary>
    public KinkDoses Kinks { get; init; } = KinkDoses.None;

    public Arm[] Arms { get; } = Arm.At(Doses);

    public double Length => Arcs[^1];

    /// <summary>Each kind of region has its grid here. Levels are their own, one unit apart.</summary>
    public static DoseGrid For(DoseSpace space, InformationTapes tapes, Prior prior) =>
        space.Levels is { } levels
            ? new(levels, [.. levels.Select((_, i) => (double)i)])
            : new DoseGridBuilder(space.Range, tapes, prior).Build();

    /// <summary>All the doses of several grids. Each step is as long as on the grid whose curve changes most over it.</summary>
    public static DoseGrid Joined(DoseGrid[] grids)
    {
        if (grids is [var only])
            return only;
        var doses = Grids.Merge(Array.ConvertAll(grids, grid => grid.Doses));
        var arcs = new double[doses.Length];
        for (var i = 1; i < doses.Length; i++)
            arcs[i] = arcs[i - 1] + grids.Max(grid => grid.Distance(new(doses[i - 1]), new(doses[i])));
        return new(doses, arcs)
        {
            Kinks = new([.. grids.SelectMany(grid => grid.Kinks.All).Distinct().OrderBy(kink => kink.Low)]),
        };
    }

    /// <summary>So many doses at equal steps of the arc length, or all of them if there are no more.</summary>
    public Arm[] Thinned(int count)
    {
        if (Doses.Length <= count)
            return Arms;
        var positions = new int[count];
        for (var k = 1; k < count; k++)
            positions[k] = Math.Clamp(Segment(Arcs, Length * k / (count - 1)), positions[k - 1] + 1, Doses.Length - count + k);
        return Array.ConvertAll(positions, i => Arms[i]);
    }

    public double ArcAt(Arm arm) => Interpolate(Doses, Arcs, arm.Dose);

    public Arm ArmAt(double arc) => new(Interpolate(Arcs, Doses, arc));

    /// <summary>The arc length between two doses.</summary>
    public double Distance(Arm arm, Arm other) => Math.Abs(ArcAt(arm) - ArcAt(other));

    /// <summary>The change in dose that makes one unit of arc length, near a dose.</summary>
    public double DosePerArc(double dose)
    {
        var i = Segment(Doses, dose);
        return (Doses[i] - Doses[i - 1]) / (Arcs[i] - Arcs[i - 1]);
    }

    /// <summary>The doses, with each step cut into equal parts.</summary>
    public double[] Subdivided(int parts) =>
        Grids.Merge([.. Doses.Skip(1).Select((dose, i) => Grids.Graded(Doses[i], dose, parts, halvings: 0))]);

    /// <summary>The position of the upper end of the step that holds a value, or is nearest to it.</summary>
    private static int Segment(double[] points, double at)
    {
        var found = Array.BinarySearch(points, at);
        return Math.Clamp(found < 0 ? ~found : found, 1, points.Length - 1);
    }

    private static double Interpolate(double[] from, double[] to, double at)
    {
        var i = Segment(from, at);
        return at >= from[i] ? to[i]
            : at <= from[i - 1] ? to[i - 1]
            : to[i - 1] + ((to[i] - to[i - 1]) * (at - from[i - 1]) / (from[i] - from[i - 1]));
    }
}
