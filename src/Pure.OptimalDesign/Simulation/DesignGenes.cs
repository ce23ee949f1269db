using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Search;

namespace Pure.OptimalDesign.Simulation;

/// <summary>
/// Exact designs within a study's constraints, as vectors of real numbers: for each point its place along the arc length,
/// then the square root of its share of the free mass. A unit step in either is a modest change.
/// </summary>
internal sealed class DesignGenes
{
    private const int SparePoints = 2;
    private const double ShareUnit = 0.05;

    private readonly CompiledObjective problem;
    private readonly DesignKernel kernel;
    private readonly double arcUnit;

    public DesignGenes(CompiledObjective problem, ExactDesign start)
    {
        this.problem = problem;
        kernel = problem.Kernel(new RunOptions { Threads = 1 });
        StartDesign = start;
        var support = Support.Of(start.ToShares());
        var points = support
            .Doses.Select((dose, i) => (Arc: problem.Grid.ArcAt(dose), Free: Math.Max(0, support.Free(problem.Space, i))))
            .ToList();
        arcUnit = problem.Grid.Length / (6 * points.Count);

        // At a small n the best design may have more doses, so the heaviest inner points start as twins that can part.
        var spare = Math.Min(SparePoints, (problem.Space.MaxPoints ?? int.MaxValue) - points.Count);
        foreach (
            var i in Enumerable
                .Range(0, points.Count)
                .OrderBy(i => i == 0 || i == points.Count - 1)
                .ThenByDescending(i => points[i].Free)
                .Take(spare)
                .ToArray()
        )
            points.Add(points[i] = (points[i].Arc, points[i].Free / 2));
        Start = [.. points.Select(point => point.Arc / arcUnit), .. points.Select(point => Math.Sqrt(point.Free) / ShareUnit)];
    }

    public double[] Start { get; }

    public ExactDesign StartDesign { get; }

    /// <summary>The design of a vector, or null if it breaks a constraint or cannot fit the candidates.</summary>
    /// <param name="genes">The vector.</param>
    /// <param name="isFinal">Whether to join doses that differ too little to be worth making apart.</param>
    public ExactDesign? Express(double[] genes, bool isFinal)
    {
        var space = problem.Space;
        var grid = problem.Grid;
        var n = problem.Objective.Experiment.NewSubjects;
        var k = genes.Length / 2;
        var points = Enumerable
            .Range(0, k)
            .Select(i => (Arc: Math.Clamp(genes[i] * arcUnit, 0, grid.Length), Mass: Math.Pow(genes[k + i], 2)))
            .OrderBy(point => point.Arc)
            .ToList();
        var total = points.Sum(point => point.Mass);
        for (var i = k - 1; i > 0 && isFinal && space.Levels is null; i--)
        {
            var low = points[i - 1];
            var high = points[i];
            if (high.Arc - low.Arc > arcUnit / 2)
                continue;
            points[i - 1] = (
                low.Arc + ((high.Arc - low.Arc) * high.Mass / (low.Mass + high.Mass + double.Epsilon)),
                low.Mass + high.Mass
            );
            points.RemoveAt(i);
        }

        var free = Math.Max(0, 1 - space.Floors.Sum(floor => floor.Weight));
        points.RemoveAll(point => !(n * free * point.Mass / total >= 0.5) && point.Mass < total / k);
        total = points.Sum(point => point.Mass) + double.Epsilon;
        var shares = new ApproximateDesign(
            [.. space.Floors.Select(floor => floor.Dose), .. points.Select(point => DoseAt(point.Arc, isFinal))],
            [.. space.Floors.Select(floor => floor.Weight), .. points.Select(point => free * point.Mass / total)]
        );
        return
            space.Round(shares, n).OrNull() is { } design
            && !space.Violations(design.ToShares()).Any()
            && double.IsFinite(kernel.Value(design.ToShares()))
            ? design
            : null;
    }

    /// <summary>A dose near an end or a floor goes onto it.</summary>
    private double DoseAt(double arc, bool isFinal)
    {
        var space = problem.Space;
        var grid = problem.Grid;
        if (space.Levels is not null)
            return grid.DoseAt(Math.Round(arc));
        var anchor = space
            .Floors.Select(floor => floor.Dose)
            .Concat([space.Range.Low, space.Range.High])
            .MinBy(dose => Math.Abs(grid.ArcAt(dose) - arc));
        return Math.Abs(grid.ArcAt(anchor) - arc) < arcUnit / (isFinal || space.FloorAt(anchor) > 0 ? 2 : 20)
            ? anchor
            : grid.DoseAt(arc);
    }
}
