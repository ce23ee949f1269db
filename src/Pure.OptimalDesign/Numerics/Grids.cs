using MathNet.Numerics;

namespace Pure.OptimalDesign.Numerics;

/// <summary>Sorted lists of points on a line.</summary>
internal static class Grids
{
    /// <summary>
    /// Points from low to high: equal steps, with the first of them halved again and again, because curves of dose
    /// change fastest near the low end.
    /// </summary>
    public static double[] Graded(double low, double high, int steps, int halvings)
    {
        var points = new List<double> { low };
        for (var i = 1 - halvings; i <= steps; i++)
        {
            var point = i == steps ? high : low + ((high - low) / steps * (i < 1 ? Math.Pow(2, i - 1) : i));
            if (point > points[^1])
                points.Add(point);
        }

        return [.. points];
    }

    /// <summary>Several lists of points as one sorted grid without repeats.</summary>
    public static double[] Merge(params double[][] lists)
    {
        var all = new List<double>();
        foreach (var list in lists)
            all.AddRange(list);
        all.Sort();
        var kept = 0;
        for (var i = 0; i < all.Count; i++)
        {
            if (kept == 0 || all[i] != all[kept - 1])
                all[kept++] = all[i];
        }

        return [.. all.GetRange(0, kept)];
    }

    /// <summary>The position of the upper end of the step that holds a value, or is nearest to it.</summary>
    public static int Segment(double[] points, double at)
    {
        var found = Array.BinarySearch(points, at);
        return Math.Clamp(found < 0 ? ~found : found, 1, points.Length - 1);
    }

    /// <summary>At most so many of some items, at equal steps from the first to the last.</summary>
    public static T[] Thinned<T>(T[] items, int most) =>
        items.Length <= most ? items : Generate.LinearSpacedMap(most, 0, items.Length - 1, at => items[(int)Math.Round(at)]);
}
