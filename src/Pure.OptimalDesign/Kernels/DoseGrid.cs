using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// Doses that resolve the information of a study, with the arc length along them: how far the information has changed
/// since the low end. Scanning, merging and drawing starts by arc length makes the search blind to units and to scale.
/// A factor has such a grid too, whose doses are its values.
/// </summary>
internal sealed record DoseGrid(double[] Doses, double[] Arcs)
{
    /// <summary>The kinks of the curve. Both sides of each are among the doses.</summary>
    public KinkDoses Kinks { get; init; } = KinkDoses.None;

    public double Length => Arcs[^1];

    /// <summary>The grid along one dimension of a region. Levels are their own, one unit apart.</summary>
    public static DoseGrid For(Region region, Dimension dimension, InformationTapes tapes, Prior prior) =>
        dimension.Levels is { } levels
            ? new(levels, [.. levels.Select((_, i) => (double)i)])
            : new DoseGridBuilder(region, dimension, tapes, prior).Build();

    /// <summary>All the doses of several grids. Each step is as long as on the grid whose curve changes most over it.</summary>
    public static DoseGrid Joined(DoseGrid[] grids)
    {
        if (grids is [var only])
            return only;
        var doses = Grids.Merge(Array.ConvertAll(grids, grid => grid.Doses));
        var arcs = new double[doses.Length];
        for (var i = 1; i < doses.Length; i++)
            arcs[i] = arcs[i - 1] + grids.Max(grid => grid.ArcAt(doses[i]) - grid.ArcAt(doses[i - 1]));
        return new(doses, arcs)
        {
            Kinks = new([.. grids.SelectMany(grid => grid.Kinks.All).Distinct().OrderBy(kink => kink.Low)]),
        };
    }

    /// <summary>So many doses at equal steps of the arc length, or all of them if there are no more.</summary>
    public double[] Thinned(int count)
    {
        if (Doses.Length <= count)
            return Doses;
        var positions = new int[count];
        for (var k = 1; k < count; k++)
            positions[k] = Math.Clamp(
                Grids.Segment(Arcs, Length * k / (count - 1)),
                positions[k - 1] + 1,
                Doses.Length - count + k
            );
        return Array.ConvertAll(positions, i => Doses[i]);
    }

    public double ArcAt(double dose) => Interpolate(Doses, Arcs, dose);

    public double DoseAt(double arc) => Interpolate(Arcs, Doses, arc);

    /// <summary>The change in dose that makes one unit of arc length, near a dose.</summary>
    public double DosePerArc(double dose)
    {
        var i = Grids.Segment(Doses, dose);
        return (Doses[i] - Doses[i - 1]) / (Arcs[i] - Arcs[i - 1]);
    }

    /// <summary>The doses, with each step cut into equal parts.</summary>
    public double[] Subdivided(int parts) =>
        Grids.Merge([.. Doses.Skip(1).Select((dose, i) => Grids.Graded(Doses[i], dose, parts, halvings: 0))]);

    private static double Interpolate(double[] from, double[] to, double at)
    {
        var i = Grids.Segment(from, at);
        return at >= from[i] ? to[i]
            : at <= from[i - 1] ? to[i - 1]
            : to[i - 1] + ((to[i] - to[i - 1]) * (at - from[i - 1]) / (from[i] - from[i - 1]));
    }
}
