using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Search.Planning;

/// <summary>A curve between the atoms of a prior, and a design's efficiency there.</summary>
internal sealed record WorstCase(SupportPoint Point, double Efficiency);

/// <summary>
/// Finds where within the intervals of a prior a design is least efficient. It scans a grid, and narrows each dip by a pattern
/// search. Every point needs its own optimal design, so those are kept for the next design.
/// </summary>
internal sealed class WorstCases(Planner planner, RunOptions options)
{
    /// <summary>A point becomes an atom if its efficiency is this share below that at every atom.</summary>
    public const double Tolerance = 1e-4;

    /// <summary>The most steps along an interval, and about the most points of the grid, for one cell and for all.</summary>
    private const int MostSteps = 32,
        MostInCell = 100,
        MostInAll = 1_000;

    /// <summary>These leave a dip's place within 1/64 of a step, and so its depth within 1/4,000 of its rise over a step.</summary>
    private const int Halvings = 5;

    /// <summary>The dips that are narrowed: so many, and none that is this share above the lowest.</summary>
    private const int MostDips = 8;

    private const double Shallow = 0.05;

    /// <summary>Two optima of one criterion differ by less than this share, so a parameter that does not matter makes no dips.</summary>
    private const double Noise = 1e-7;

    private readonly Dictionary<string, Reference?> references = [];

    private PriorMixture Prior => planner.Study.Prior;

    /// <summary>The plan with an atom wherever one of the designs does worse than at all it has; the very same one if there is no such place.</summary>
    public Either<Error, CompiledPlan> Added(CompiledPlan ready, ApproximateDesign[] designs)
    {
        var kernel = ready.Compiled.Kernel(options);
        IEnumerable<SupportPoint> WorseThanAtoms(ApproximateDesign design)
        {
            var atAtoms = 1 / kernel.Value(design);
            return atAtoms > 0
                ? Of(design, ready).Where(one => one.Efficiency < atAtoms * (1 - Tolerance)).Select(one => one.Point)
                : [];
        }

        var rule = ready.Plan.Integration;
        SupportPoint[] added = [.. rule.Added.Concat(designs.SelectMany(WorseThanAtoms)).DistinctBy(KeyOf)];
        return added.Length == rule.Added.Length
            ? ready
            : planner.WithRule(rule with { Added = added }).Bind(plan => CompiledPlan.Of(plan, options, ready.Plan.AtomOptima));
    }

    /// <summary>The bottom of each of a design's deepest dips. A curve without a target or an optimal design is passed over.</summary>
    public WorstCase[] Of(ApproximateDesign design, CompiledPlan ready)
    {
        var cells = Prior.Cells(ready.Plan.Integration);
        double[] EfficienciesAt(Place[] places) =>
            Efficiencies(design, Array.ConvertAll(places, place => PointAt(place, cells)), cells, ready);
        Place[] grid = [.. cells.SelectMany((cell, c) => GridOf(c, Prior.IntervalsOf(cell).Length, cells.Length))];
        var heights = EfficienciesAt(grid);
        bool IsBelow(int i, int other) =>
            heights[i] < heights[other] * (1 - Noise) || (i < other && heights[i] <= heights[other] * (1 + Noise));
        bool IsDip(int i) => !Enumerable.Range(0, grid.Length).Any(other => grid[other].Touches(grid[i]) && IsBelow(other, i));
        var ceiling = heights.Min() * (1 + Shallow);
        var dips = Enumerable
            .Range(0, grid.Length)
            .Where(i => heights[i] < ceiling && IsDip(i))
            .OrderBy(i => heights[i])
            .Take(MostDips);
        return
        [
            .. dips.Select(i => Narrowed(grid[i], heights[i], EfficienciesAt))
                .Select(end => new WorstCase(PointAt(end.Place, cells), end.Height)),
        ];
    }

    private static string KeyOf(SupportPoint point) =>
        string.Join(' ', point.Values.Select(BitConverter.DoubleToInt64Bits).Prepend(point.Cell));

    private static IEnumerable<Place> GridOf(int cell, int intervals, int cells)
    {
        var points = Math.Min(MostInCell, (double)MostInAll / cells);
        var steps = Math.Clamp((int)Math.Pow(points, 1.0 / intervals) - 1, 2, MostSteps);
        IEnumerable<double[]> grid =
        [
            [],
        ];
        for (var axis = 0; axis < intervals; axis++)
            grid = grid.SelectMany(shares =>
                Enumerable.Range(0, steps + 1).Select(double[] (i) => [.. shares, (double)i / steps])
            );
        return grid.Select(shares => new Place(cell, shares, 1.0 / steps));
    }

    private static (Place Place, double Height) Narrowed(Place place, double height, Func<Place[], double[]> efficienciesAt)
    {
        for (var halvings = 0; halvings < Halvings && place.Shares.Length > 0; halvings++)
        {
            place = place with { Step = place.Step / 2 };
            while (
                place.Neighbours() is var around && efficienciesAt(around) is var heights && heights.Min() < height * (1 - Noise)
            )
                (place, height) = (around[Array.IndexOf(heights, heights.Min())], heights.Min());
        }

        return (place, height);
    }

    /// <summary>A positive parameter is scanned in equal ratios, since a curve changes fastest at its low values.</summary>
    private static double ValueAt(double share, Marginal interval)
    {
        var (low, high) = interval.Ends;
        var value = interval.Values[0] > 0 ? low * Math.Pow(high / low, share) : low + ((high - low) * share);
        return share == 1 ? high : Math.Clamp(value, low, high);
    }

    private SupportPoint PointAt(Place place, PriorAtom[] cells) =>
        new(
            place.Cell,
            [.. Prior.IntervalsOf(cells[place.Cell]).Select((factor, k) => ValueAt(place.Shares[k], factor.Marginal))]
        );

    /// <summary>Infinite at a point that is passed over.</summary>
    private double[] Efficiencies(ApproximateDesign design, SupportPoint[] points, PriorAtom[] cells, CompiledPlan ready)
    {
        SupportPoint[] unknown = [.. points.Where(point => !references.ContainsKey(KeyOf(point)))];
        var curves = Array.ConvertAll(unknown, point => planner.Alone(Prior.At(cells[point.Cell], point.Values)));
        var found = Blocks.Map(
            unknown.Length,
            options,
            i => curves[i] is { } curve ? ReferenceAt(curve, ready) : null,
            "Looking for the worst curve between the atoms"
        );
        for (var i = 0; i < unknown.Length; i++)
            references[KeyOf(unknown[i])] = found[i];
        return Array.ConvertAll(
            points,
            point => references[KeyOf(point)] is { } own ? own.Least / own.Kernel(options).Value(design) : double.PositiveInfinity
        );
    }

    private Reference? ReferenceAt(Prior curve, CompiledPlan ready) =>
        Identifiability.Check(ready.Compiled.MeanUnder(curve, options.Nested), options.Nested).OrNull() is { } local
        && AtomOptima.OfOne(local, planner.Study.Methods, options.Nested).OrNull() is { } optimum
            ? new(local, optimum.Value)
            : null;

    /// <summary>The objective at one curve, and its least value.</summary>
    private sealed record Reference(CompiledObjective Local, double Least)
    {
        public DesignKernel Kernel(RunOptions options) => Local.Kernel(options.Nested);
    }

    /// <summary>A point of a cell, by its share of the way along each interval, on a grid with this step.</summary>
    private sealed record Place(int Cell, double[] Shares, double Step)
    {
        /// <summary>Whether another point of the grid lies next to it, diagonally too.</summary>
        public bool Touches(Place other) =>
            Cell == other.Cell
            && !ReferenceEquals(this, other)
            && Shares.Select((share, k) => Math.Abs(share - other.Shares[k])).All(gap => gap < 1.5 * Step);

        public Place[] Neighbours() =>
            [
                .. from axis in Enumerable.Range(0, Shares.Length)
                from move in new[] { -Step, Step }
                select this with
                {
                    Shares = [.. Shares.Select((share, k) => k == axis ? Math.Clamp(share + move, 0, 1) : share)],
                },
            ];
    }
}
