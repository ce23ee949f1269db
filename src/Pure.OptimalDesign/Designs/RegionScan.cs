using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Designs;

/// <summary>The height of a function at an arm.</summary>
internal sealed record ArmHeight(Arm At, double Height);

/// <summary>Finds the peaks of a function over a region: on a grid, and then between its arms. Any number of threads may use it.</summary>
/// <param name="region">The region.</param>
/// <param name="values">The grid's values in each dimension.</param>
internal sealed class RegionScan(Region region, double[][] values)
{
    /// <summary>About the arms of the grid on which a search ends, over several dimensions.</summary>
    public const int FinalArms = 2_700;

    /// <summary>
    /// Only the highest peaks are worth following. Near an optimum each of its arms is one, and so is any arm that would do as well; so
    /// a peak that the grid shows too low is followed only if there is room for several times as many.
    /// </summary>
    private const int LeastFollowed = 12,
        FollowedPerArm = 3;

    /// <summary>A climb may take so many steps for each time that it is to halve their length.</summary>
    private const int StepsPerHalving = 4;

    private readonly Arm[] grid = region.IsLine ? [] : region.Listed ?? region.Product(values);

    private Dimension[] Dimensions => region.Dimensions;

    /// <summary>The local maxima, the highest first.</summary>
    /// <param name="function">It is best evaluated at many arms at once.</param>
    /// <param name="near">Arms at which peaks are expected.</param>
    /// <param name="rounds">How often the step around each peak is halved, which quarters the error in its height.</param>
    public ArmHeight[] PeaksOf(Func<Arm[], double[]> function, Arm[] near, int rounds)
    {
        var peaks = region.IsLine ? AlongDose(function, near, rounds) : OverGrid(function, near, rounds);
        return region.Comparator is [var comparator] ? Sorted([.. peaks, new(comparator, function([comparator])[0])]) : peaks;
    }

    private static ArmHeight[] Sorted(IEnumerable<ArmHeight> peaks) => [.. peaks.OrderByDescending(peak => peak.Height)];

    private ArmHeight[] AlongDose(Func<Arm[], double[]> function, Arm[] near, int rounds)
    {
        var inRange = Array.FindAll(Arm.DosesOf(near), region.Range.Contains);
        var doses = region.IsContinuous ? Grids.Merge(values[0], inRange) : values[0];
        var peaks = Peaks.Find(at => function(region.Product([at])), doses, region.IsContinuous ? rounds : 0);
        return Array.ConvertAll(peaks, peak => new ArmHeight(region.Origin with { Dose = peak.At }, peak.Height));
    }

    private ArmHeight[] OverGrid(Func<Arm[], double[]> function, Arm[] near, int rounds)
    {
        var heights = function(grid);
        var highest = Enumerable
            .Range(0, grid.Length)
            .Where(i => IsPeak(heights, i))
            .OrderByDescending(i => heights[i])
            .Take(LeastFollowed + (rounds > 1 ? FollowedPerArm * near.Length : 0));
        ArmHeight[] peaks = [.. highest.Select(i => new ArmHeight(grid[i], heights[i]))];
        if (region.IsContinuous)
        {
            var seeds = Array.FindAll(near, arm => !arm.IsComparator && region.Allows(arm));
            peaks = Climbed(
                function,
                [.. peaks, .. seeds.Zip(function(seeds), (arm, height) => new ArmHeight(arm, height))],
                rounds
            );
        }

        return Sorted(peaks.Select(peak => peak with { At = region.Factors.Standard(peak.At) }).DistinctBy(peak => peak.At));
    }

    /// <summary>Whether no neighbour along a range is higher. Of several that are as high, the first counts.</summary>
    private bool IsPeak(double[] heights, int i)
    {
        for (int d = 0, stride = 1; region.IsContinuous && d < values.Length; stride *= values[d++].Length)
        {
            var at = i / stride % values[d].Length;
            var isBelowLast = at > 0 && heights[i] <= heights[i - stride];
            var isBelowNext = at < values[d].Length - 1 && heights[i] < heights[i + stride];
            if (Dimensions[d].IsContinuous && (isBelowLast || isBelowNext))
                return false;
        }

        return true;
    }

    /// <summary>A compass search from each peak: it takes the best step along any range, and halves its steps if none leads up.</summary>
    private ArmHeight[] Climbed(Func<Arm[], double[]> function, ArmHeight[] peaks, int rounds)
    {
        var halvings = new int[peaks.Length];
        for (var step = 0; step < StepsPerHalving * rounds && halvings.Min() < rounds; step++)
        {
            var probes = peaks.Select((peak, k) => halvings[k] < rounds ? Around(peak.At, halvings[k]) : []).ToArray();
            var heights = function([.. probes.SelectMany(own => own)]);
            var next = 0;
            for (var k = 0; k < peaks.Length; k++)
            {
                var before = peaks[k];
                foreach (var arm in probes[k])
                {
                    if (heights[next++] is var height && height > peaks[k].Height)
                        peaks[k] = new(arm, height);
                }

                halvings[k] += ReferenceEquals(before, peaks[k]) ? 1 : 0;
            }
        }

        return peaks;
    }

    /// <summary>A step to either side in each range: half the grid's own step there, halved so many times more.</summary>
    private Arm[] Around(Arm arm, int halvings)
    {
        var around = new List<Arm>();
        for (var d = 0; d < Dimensions.Length; d++)
        {
            if (Dimensions[d] is not { IsContinuous: true } range)
                continue;
            var at = range.Of(arm);
            var above = Grids.Segment(values[d], at);
            var step = Math.ScaleB(values[d][above] - values[d][above - 1], -1 - halvings);
            if (at > range.Range.Low)
                around.Add(range.Moved(arm, Math.Max(range.Range.Low, at - step)));
            if (at < range.Range.High)
                around.Add(range.Moved(arm, Math.Min(range.Range.High, at + step)));
        }

        return [.. around];
    }
}
