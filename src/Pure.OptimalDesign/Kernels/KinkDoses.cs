using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// The doses at which min, max or abs give the curve of some atom a kink. The information jumps there, and the best dose is
/// often just on one side, so a search treats each side as it does an end of the range.
/// </summary>
/// <param name="All">For each kink, a dose just below it and one just above, in order.</param>
internal sealed record KinkDoses(Interval[] All)
{
    /// <summary>The distance of a side from its kink, relative to the low end: far above rounding, and too small to cost anything.</summary>
    private const double Side = 1e-9;

    /// <summary>With more atoms that differ in a kink, each jump is slight, and a search goes over them.</summary>
    private const int MostAtoms = 200;

    public static KinkDoses None { get; } = new([]);

    public double[] Sides => [.. All.SelectMany(kink => new[] { kink.Low, kink.High }).Distinct()];

    public static KinkDoses Of(ResponseModel model, Prior prior, Interval range, Func<double, Arm>[] lines)
    {
        var kinks = new List<Interval>();
        foreach (
            var kink in KinkScan.Gaps(model).SelectMany(gap => OfGap(gap, model, prior, range, lines)).OrderBy(kink => kink.Low)
        )
        {
            var isNew = kink.Low > (kinks.Count == 0 ? range.Low : kinks[^1].High);
            if (isNew && kink.High < range.High)
                kinks.Add(kink);
        }

        return new([.. kinks]);
    }

    public bool Has(double dose) => Array.Exists(All, kink => kink.Contains(dose));

    /// <summary>Whether a dose lies on a kink that a parameter moves.</summary>
    public bool JumpsAt(double dose) => Array.Exists(All, kink => kink.Width > 0 && kink.Contains(dose));

    /// <summary>Where a dose that moves comes to rest: at its goal, or else on the near side of the first kink on the way.</summary>
    public double Stop(double from, double goal)
    {
        var stop = goal;
        foreach (var (below, above) in All)
        {
            if (from < below)
                stop = Math.Min(stop, below);
            if (from > above)
                stop = Math.Max(stop, above);
        }

        return stop;
    }

    /// <summary>A kink that no parameter moves makes no jump, and its two sides are the dose itself.</summary>
    private static IEnumerable<Interval> OfGap(
        Formula gap,
        ResponseModel model,
        Prior prior,
        Interval range,
        Func<double, Arm>[] lines
    )
    {
        int[] involved = [.. gap.Names().Select(model.IndexOf).Where(j => j >= 0)];
        string Key(PriorAtom atom) => string.Join(' ', involved.Select(j => BitConverter.DoubleToInt64Bits(atom.Parameters[j])));
        PriorAtom[] atoms = [.. prior.Atoms.ToArray().DistinctBy(Key)];
        return (
            from atom in atoms.Length <= MostAtoms ? atoms : []
            from line in lines
            from dose in KinkScan.Roots(gap, model, atom.Parameters.ToArray(), range, line)
            let side = involved.Length == 0 ? 0 : Side * (dose - range.Low)
            select new Interval(dose - side, dose + side)
        );
    }
}
