using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Designs;
using Interval = Pure.OptimalDesign.Models.Interval;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>Approximate designs.</summary>
internal static class AnyDesign
{
    /// <summary>The most doses of a scenario: its model has up to six parameters.</summary>
    public const int MostPoints = 6 + MostSpare;

    public const int MostUnevenPoints = 11;

    /// <summary>The most doses beyond the number of parameters.</summary>
    private const int MostSpare = 3;

    /// <summary>Doses crowd towards the low end, where most curves bend.</summary>
    private const double Crowding = 1.5;

    /// <summary>
    /// Very unequal shares on the doses 0, 1, 2 and so on. It shrinks only by losing doses: round shares would
    /// tie, and Pukelsheim's rule leaves ties open.
    /// </summary>
    public static Arbitrary<ApproximateDesign> Uneven =>
        Arb.From(
            from points in Gen.Choose(1, MostUnevenPoints)
            from shares in Weights.Generate(points)
            from powers in Gen.Elements(1, 3).ArrayOf(points)
            select OnWholeDoses([.. shares.Select((share, i) => Math.Pow(share, powers[i]))]),
            design => Simpler.Sublists(design.Weights.ToArray()).Select(OnWholeDoses)
        );

    /// <summary>A few more doses than parameters, each in its own stretch of the range; half the time on both ends.</summary>
    public static Gen<ApproximateDesign> Generate(Interval range, int parameters) =>
        from points in Gen.Choose(parameters + 1, parameters + MostSpare)
        from offsets in Any.Number(0, 1).Generator.ArrayOf(points)
        from usesEnds in Gen.Elements(false, true)
        from weights in Weights.Generate(points)
        let doses = offsets
            .Select((offset, i) => range.Low + ((range.High - range.Low) * Math.Pow((i + offset) / points, Crowding)))
            .ToArray()
        select Create(usesEnds ? [range.Low, .. doses[1..^1], range.High] : doses, weights);

    /// <summary>Fewer doses, then simpler weights, then rounder doses in the range.</summary>
    public static IEnumerable<ApproximateDesign> Shrink(ApproximateDesign design, Interval range)
    {
        var doses = design.Doses.ToArray();
        var weights = design.Weights.ToArray();
        var fewer = Simpler
            .Sublists([.. Enumerable.Range(0, doses.Length)])
            .Select(kept => Create([.. kept.Select(i => doses[i])], Weights.Rescaled([.. kept.Select(i => weights[i])])));
        var rounder = Simpler.Items(doses, Any.Number(range.Low, range.High).Shrinker).Select(moved => Create(moved, weights));
        return fewer.Concat(Weights.Shrink(weights).Select(simpler => Create(doses, simpler))).Concat(rounder);
    }

    private static ApproximateDesign OnWholeDoses(double[] masses) =>
        Create([.. masses.Select((_, i) => (double)i)], Weights.Rescaled(masses));

    private static ApproximateDesign Create(double[] doses, double[] weights) => ApproximateDesign.Create(doses, weights).Ok();
}
