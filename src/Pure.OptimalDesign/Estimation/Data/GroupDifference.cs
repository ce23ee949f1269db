using MathNet.Numerics;

namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>
/// Judges by F ratios whether several series of responses follow different curves. It fits no curve, and decides only whether
/// to warn. Each series is sorted by dose.
/// </summary>
internal static class GroupDifference
{
    /// <summary>Small, because every unused column is tried, and a warning that is often idle goes unread.</summary>
    private const double Level = 1e-3;

    /// <summary>A few doses without replicates seldom reach that level, so this one serves for a large difference.</summary>
    private const double LevelIfLarge = 0.02;

    /// <summary>A difference is large if its sum of squares is this share of the one between the doses.</summary>
    private const double LargeShare = 0.2;

    /// <summary>In a large trial any difference is significant. Two groups 0.3 SD apart explain about this share.</summary>
    private const double LeastShareExplained = 0.02;

    /// <summary>With fewer degrees of freedom, replicates say too little of the noise.</summary>
    private const int LeastReplicateFreedom = 4;

    /// <summary>A single residual of rounded numbers is often 0 by chance.</summary>
    private const int LeastNoiseFreedom = 2;

    public static bool IsClear(Responses[][] series)
    {
        // A column that restates the response, such as "cured" beside it, does not split the subjects.
        if (Array.TrueForAll(series, one => one.All(cell => cell.Squares == 0 && cell.Mean == one[0].Mean)))
            return false;
        Responses[] cells = [.. series.SelectMany(one => one)];
        var pooled = ByDose(cells);
        var within = new Variation(cells.Sum(cell => cell.Squares), cells.Sum(cell => cell.Size - 1));
        var total = new Variation(pooled.Values.Sum(cell => cell.Squares), pooled.Values.Sum(cell => cell.Size - 1));
        var between = total.Less(within);
        var roughness = Roughness(series);

        // Series without common doses differ if they zigzag once they are merged.
        if (
            between.Freedom < series.Length
            && Roughness([
                    [.. pooled.Values.OrderBy(cell => cell.Dose)],
                ])
                .Exceeds(roughness)
        )
            return true;
        var shift = Shift(series, pooled);
        var least = LeastShareExplained * total.Squares;
        if (shift.Squares > least && shift.Exceeds(total.Less(shift)))
            return true;
        if (within.Freedom >= LeastReplicateFreedom)
            return between.Squares > least && between.Exceeds(within);
        var isLarge = between.Squares > LargeShare * BetweenDoses(pooled.Values);
        return between.Squares > least && between.Exceeds(roughness, isLarge ? LevelIfLarge : Level);
    }

    private static double BetweenDoses(IEnumerable<Responses> doses)
    {
        var all = new Responses(0);
        foreach (var dose in doses)
            all.Add(dose.Size, dose.Mean, 0);
        return all.Squares;
    }

    private static Dictionary<double, Responses> ByDose(Responses[] cells)
    {
        var pooled = new Dictionary<double, Responses>();
        foreach (var cell in cells)
        {
            pooled.TryAdd(cell.Dose, new(cell.Dose));
            pooled[cell.Dose].Add(cell.Size, cell.Mean, cell.Squares);
        }

        return pooled;
    }

    /// <summary>The main effect of the series beside that of dose. It is exact for two series, and for balanced data.</summary>
    private static Variation Shift(Responses[][] series, Dictionary<double, Responses> pooled)
    {
        var squares = 0.0;
        var compared = 0;
        foreach (var one in series)
        {
            var excess = one.Sum(cell => cell.Size * (cell.Mean - pooled[cell.Dose].Mean));
            var information = one.Sum(cell => cell.Size * (1 - (cell.Size / pooled[cell.Dose].Size)));
            if (information <= 0)
                continue;
            squares += excess * excess / information;
            compared++;
        }

        return compared < 2 ? new(0, 0) : new(squares * (compared - 1) / compared, compared - 1);
    }

    /// <summary>
    /// The noise, from how far each mean lies off the middle of its neighbours (Gasser, Sroka and Jennen-Steinmetz 1986, with
    /// doses by rank). The bend of a curve adds to it, which errs on the side of silence.
    /// </summary>
    private static Variation Roughness(Responses[][] series)
    {
        var squares = 0.0;
        var count = 0;
        foreach (var one in series)
        {
            for (var i = 1; i < one.Length - 1; i++)
            {
                var gap = one[i].Mean - ((one[i - 1].Mean + one[i + 1].Mean) / 2);
                squares += gap * gap / ((1 / one[i].Size) + (0.25 / one[i - 1].Size) + (0.25 / one[i + 1].Size));
                count++;
            }
        }

        return new(squares, count);
    }

    /// <summary>A sum of squares with its degrees of freedom.</summary>
    private sealed record Variation(double Squares, double Freedom)
    {
        public Variation Less(Variation part) => new(Math.Max(0, Squares - part.Squares), Freedom - part.Freedom);

        /// <summary>The upper tail of the F distribution is an incomplete beta function.</summary>
        public bool Exceeds(Variation noise, double level = Level) =>
            Freedom >= 1
            && noise.Freedom >= LeastNoiseFreedom
            && Squares > 0
            && SpecialFunctions.BetaRegularized(noise.Freedom / 2, Freedom / 2, noise.Squares / (noise.Squares + Squares))
                < level;
    }
}
