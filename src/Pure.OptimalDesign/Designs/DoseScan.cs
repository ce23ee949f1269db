using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Designs;

/// <summary>The searches along a range of doses that rest on its having one dimension: for a peak, and for a first crossing.</summary>
internal static class DoseScan
{
    /// <summary>The equal steps in which a curve that can turn is scanned.</summary>
    public const int FineSteps = 256;

    /// <summary>About the most arms in Theory's grid of a region with factors: 70 values of each of two ranges.</summary>
    public const int MostScanned = 5_000;

    /// <summary>Each round quarters the error in a peak's height, so these leave about 1e-8 of the grid's error.</summary>
    private const int PeakRounds = 14;

    /// <summary>A design with more doses is a fine grid itself.</summary>
    private const int MostPointsToSubdivide = 50;

    /// <summary>The allowed arm at which a function is highest. The design's doses are where its peaks are expected.</summary>
    public static Arm Peak(Region region, ApproximateDesign design, Func<Arm[], double[]> function)
    {
        var support = Arm.WithoutComparator(design.Arms);
        double[] Along(int d) =>
            PeakGrid(region.Dimensions[d].Range, Grids.Merge(Array.ConvertAll(support, region.Dimensions[d].Of)));
        Arm[] near = region.IsLine || support.Length > MostPointsToSubdivide ? [] : support;
        return new RegionScan(region, region.Thinned(Along, MostScanned)).PeaksOf(function, near, PeakRounds)[0].At;
    }

    /// <summary>The doses at which the kernels look for a first crossing; a monotone curve needs few.</summary>
    public static double[] CrossingGrid(TargetFunction target, int steps = FineSteps) =>
        target.Model.IsMonotone
            ? Grids.Graded(target.Range.Low, target.Range.High, steps: 4, halvings: 4)
            : Grids.Graded(target.Range.Low, target.Range.High, steps, halvings: Math.Min(steps, 24));

    /// <summary>The smallest dose at which a level is reached, to the last bit; NaN if it never is, or is from the start.</summary>
    public static double FirstCrossing(double[] grid, Predicate<double> reaches)
    {
        var first = Array.FindIndex(grid, reaches);
        return first < 1 ? double.NaN : Narrow(new(grid[first - 1], grid[first]), reaches).High;
    }

    /// <summary>Bisects a step over which a condition comes true, until its ends are neighbouring numbers.</summary>
    public static Interval Narrow(Interval step, Predicate<double> holds)
    {
        var (below, above) = step;
        for (var middle = (below + above) / 2; middle > below && middle < above; middle = (below + above) / 2)
        {
            if (holds(middle))
                above = middle;
            else
                below = middle;
        }

        return new(below, above);
    }

    private static double[] PeakGrid(Interval range, double[] support)
    {
        const int Decades = 8;
        const int PerDecade = 20;
        var equalSteps = Grids.Graded(range.Low, range.High, steps: 200, halvings: 80);
        var equalRatios = Enumerable
            .Range(1, Decades * PerDecade)
            .Select(i => range.Low + (range.Width * Math.Pow(10, -i / (double)PerDecade)));
        var betweenPoints =
            support.Length > MostPointsToSubdivide
                ? support
                : support.Skip(1).SelectMany((dose, i) => Grids.Graded(support[i], dose, steps: 8, halvings: 0));
        return Grids.Merge(equalSteps, [.. equalRatios], [.. betweenPoints]);
    }
}
