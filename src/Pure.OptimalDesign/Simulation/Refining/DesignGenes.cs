using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Local;

namespace Pure.OptimalDesign.Simulation.Refining;

/// <summary>
/// Designs as vectors of real numbers: for each point its place along the arc length, then the square root of its share of
/// the free mass. A unit step in either is a modest change.
/// </summary>
internal sealed class DesignGenes
{
    /// <summary>At a small n the best design may have more doses, so a start with fewer than this gets twins that can part.</summary>
    private const int RoomyPoints = 7,
        MostTwins = 2;

    /// <summary>A unit of place is this part of the mean distance between points.</summary>
    private const int UnitsBetweenPoints = 6;

    /// <summary>A unit of root share moves an arm of a fifth by about a quarter of itself.</summary>
    private const double ShareUnit = 0.05;

    /// <summary>A point within so many units of a floor's dose is that dose.</summary>
    private const double OnFloor = 0.5;

    private readonly DoseSpace space;
    private readonly ArmGrid grid;
    private readonly double arcUnit;

    public DesignGenes(RunnableDesigns runnable, ExactDesign start)
    {
        space = runnable.Rules.Space;
        grid = runnable.Grid;
        var support = Support.Of(start.ToShares());
        var points = support.Arms.Select((arm, i) => new Point(grid.PlaceOf(arm), Math.Max(0, support.Free(space, i)))).ToList();
        arcUnit = grid.Length / (UnitsBetweenPoints * points.Count);

        var room = (int)
            Math.Min(
                Math.Min(RoomyPoints, runnable.Rules.MostArms),
                space.Region.Factors.IsEmpty ? runnable.Rules.Supply.Count : grid.Arms.Length
            );
        var twins = Math.Min(MostTwins, room - points.Count);
        var heaviestInnerFirst = Enumerable
            .Range(0, points.Count)
            .OrderBy(i => i == 0 || i == points.Count - 1)
            .ThenByDescending(i => points[i].Mass);
        foreach (var i in heaviestInnerFirst.Take(twins).ToArray())
        {
            points[i] = points[i] with { Mass = points[i].Mass / 2 };
            points.Add(points[i]);
        }

        Start =
        [
            .. points.SelectMany(point => point.Place).Select(arc => arc / arcUnit),
            .. points.Select(point => Math.Sqrt(point.Mass) / ShareUnit),
        ];
    }

    public double[] Start { get; }

    /// <summary>The shares that a vector stands for.</summary>
    public ApproximateDesign Express(double[] genes)
    {
        var count = genes.Length / (1 + grid.Axes.Length) * grid.Axes.Length;
        var masses = Shares.Rescale(genes[count..].Select(root => (root * root) + double.Epsilon));
        var free = Math.Max(0, 1 - space.Floors.Sum(floor => floor.Weight));
        return new(
            [
                .. space.Floors.Select(floor => floor.Arm),
                .. genes[..count].Select(gene => gene * arcUnit).Chunk(grid.Axes.Length).Select(ArmAt),
            ],
            [.. space.Floors.Select(floor => floor.Weight), .. masses.Select(mass => free * mass)]
        );
    }

    private Arm ArmAt(double[] place)
    {
        var arm = grid.ArmAt(place);
        if (!space.Region.IsContinuous)
            return arm;
        return Array
                .Find(
                    space.Floors,
                    floor => space.Region.Connects(floor.Arm, arm) && grid.Distance(floor.Arm, arm) < OnFloor * arcUnit
                )
                ?.Arm
            ?? arm;
    }

    private sealed record Point(double[] Place, double Mass);
}
