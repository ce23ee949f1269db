namespace Pure.OptimalDesign.Numerics;

/// <summary>The height of a function at one point.</summary>
internal sealed record Peak(double At, double Height);

/// <summary>The local maxima of a function that is best evaluated at many points at once.</summary>
internal static class Peaks
{
    /// <summary>Rounding makes a flat curve all peaks; only the highest are worth following.</summary>
    private const int Most = 24;

    /// <summary>
    /// The local maxima on a sorted grid, highest first. Each round halves the interval around each of them, which
    /// quarters the error in its height.
    /// </summary>
    public static Peak[] Find(Func<double[], double[]> function, double[] grid, int rounds)
    {
        var heights = function(grid);
        var found = new List<int>();
        for (var i = 0; i < grid.Length; i++)
        {
            if ((i == 0 || !(heights[i] <= heights[i - 1])) && (i == grid.Length - 1 || !(heights[i] < heights[i + 1])))
                found.Add(i);
        }

        found.Sort((i, j) => heights[i] != heights[j] ? heights[j].CompareTo(heights[i]) : i - j);
        var count = Math.Min(Most, found.Count);
        var peaks = new Peak[count];
        var ends = new double[2 * count];
        var probes = new double[2 * count];
        for (var k = 0; k < count; k++)
        {
            var i = found[k];
            (peaks[k], ends[2 * k], ends[(2 * k) + 1]) = (
                new(grid[i], heights[i]),
                grid[Math.Max(i - 1, 0)],
                grid[Math.Min(i + 1, grid.Length - 1)]
            );
        }

        for (var round = 0; round < rounds; round++)
        {
            for (var e = 0; e < ends.Length; e++)
                probes[e] = (ends[e] + peaks[e / 2].At) / 2;
            heights = function(probes);
            for (var k = 0; k < count; k++)
            {
                var left = 2 * k;
                var right = (2 * k) + 1;
                var (higher, lower) = heights[left] >= heights[right] ? (left, right) : (right, left);
                if (heights[higher] > peaks[k].Height)
                    (ends[lower], peaks[k]) = (peaks[k].At, new(probes[higher], heights[higher]));
                else
                    (ends[left], ends[right]) = (probes[left], probes[right]);
            }
        }

        Array.Sort(peaks, (a, b) => a.Height != b.Height ? b.Height.CompareTo(a.Height) : a.At.CompareTo(b.At));
        return peaks;
    }
}
