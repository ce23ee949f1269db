using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// A region as the search sees it, with a <see cref="DoseGrid"/> along each dimension. The place of an arm is its arc length along each,
/// and the distance of two arms is the sum of the differences.
/// </summary>
internal sealed class ArmGrid
{
    /// <summary>The comparator's place in every dimension, so far off that it joins no other arm, and that no step leaves it.</summary>
    private const double Apart = 1e6;

    /// <summary>About the most arms over several dimensions: in <see cref="Arms"/>, and in the scan of an exploration.</summary>
    private const int MostArms = 200,
        MostExplored = 400;

    private readonly Lazy<double[][]> places;

    private readonly System.Collections.Concurrent.ConcurrentDictionary<int, RegionScan> scans = [];

    public ArmGrid(Region region, DoseGrid[] axes)
    {
        Region = region;
        Axes = axes;
        Arms = region.IsContinuous ? region.Grid(region.Thinned(d => axes[d].Doses, MostArms)) : region.Landmarks;
        places = new(() => Array.ConvertAll(Arms, PlaceOf));
    }

    public Region Region { get; }

    /// <summary>One for each dimension of the region.</summary>
    public DoseGrid[] Axes { get; }

    /// <summary>Arms that resolve the information: all of them, if the region has no range.</summary>
    public Arm[] Arms { get; }

    /// <summary>That of the longest axis.</summary>
    public double Length => Axes.Max(axis => axis.Length);

    private Dimension[] Dimensions => Region.Dimensions;

    public static double Distance(double[] place, double[] other)
    {
        var distance = 0.0;
        for (var d = 0; d < place.Length; d++)
            distance += Math.Abs(place[d] - other[d]);
        return distance;
    }

    /// <summary>The other place that is nearest to one of several; null if there is none.</summary>
    public static int? Nearest(double[][] places, int point)
    {
        int? nearest = null;
        for (var k = 0; k < places.Length; k++)
        {
            if (
                k != point
                && (nearest is not { } best || Distance(places[k], places[point]) < Distance(places[best], places[point]))
            )
                nearest = k;
        }

        return nearest;
    }

    public double Distance(Arm arm, Arm other) => Distance(PlaceOf(arm), PlaceOf(other));

    public double[] PlaceOf(Arm arm)
    {
        var place = new double[Axes.Length];
        for (var d = 0; d < place.Length; d++)
            place[d] = arm.IsComparator ? Apart : Axes[d].ArcAt(Dimensions[d].Of(arm));
        return place;
    }

    /// <summary>The allowed arm that is nearest to a place.</summary>
    public Arm ArmAt(double[] place)
    {
        if (place[0] > Apart / 2)
            return Region.Comparator[0];
        var arm = Region.Origin;
        for (var d = 0; d < place.Length; d++)
            arm = Dimensions[d].Moved(arm, Axes[d].DoseAt(Dimensions[d].IsContinuous ? place[d] : Math.Round(place[d])));
        var standard = Region.Factors.Standard(arm);
        return Region.Allows(standard)
            ? standard
            : Arms[Enumerable.Range(0, Arms.Length).MinBy(i => Distance(places.Value[i], place))];
    }

    /// <summary>A random place, at a given share of the way along the dose.</summary>
    public double[] Anywhere(double share, RandomStream random)
    {
        // Optimal arms often lie on the edge of a region, so half of the draws from a range go to its ends.
        double Arc(DoseGrid axis, int d) =>
            d == 0 ? share * axis.Length
            : Dimensions[d].IsContinuous ? Math.Clamp((2 * random.NextDouble()) - 0.5, 0, 1) * axis.Length
            : Math.Floor(random.NextDouble() * axis.Doses.Length);
        return [.. Axes.Select(Arc)];
    }

    /// <summary>So many arms that are spread over the region, or all of <see cref="Arms"/> if there are no more.</summary>
    public Arm[] Thinned(int count)
    {
        if (Region.IsLine)
            return Region.Grid([Axes[0].Thinned(Math.Max(2, count - Region.Comparator.Length))]);

        // Each further arm is the one that is furthest from those before it.
        var gaps = Array.ConvertAll(Arms, _ => double.PositiveInfinity);
        var chosen = new Arm[Math.Min(count, Arms.Length)];
        for (var k = 0; k < chosen.Length; k++)
        {
            var furthest = Array.IndexOf(gaps, gaps.Max());
            chosen[k] = Arms[furthest];
            for (var i = 0; i < gaps.Length; i++)
                gaps[i] = Math.Min(gaps[i], Distance(places.Value[i], places.Value[furthest]));
        }

        return Arm.Distinct(chosen);
    }

    /// <summary>The scan with each step of a range cut into equal parts.</summary>
    public RegionScan Scan(int parts) =>
        scans.GetOrAdd(
            parts,
            _ =>
                new(
                    Region,
                    Region.Thinned(
                        d => parts > 1 ? Axes[d].Subdivided(parts) : Axes[d].Doses,
                        parts > 1 ? RegionScan.FinalArms : MostExplored
                    )
                )
        );
}
