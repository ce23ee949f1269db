using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Pure.OptimalDesign.Estimation;

/// <summary>The values that a <see cref="ProfileGrid"/> tries for one nonlinear parameter.</summary>
internal static class GridAxis
{
    public static double[] Of(CandidateModel model, int parameter, double[] doses, int count) =>
        count < 3 ? [model.Start[parameter]]
        : model.Model.Bounds[parameter] is var (low, high) ? Between(low, high, count)
        : model.LacksStart[parameter] && count >= 12 ? AnyScale(doses, count, withNegatives: model.Denominators is null)
        : Around(model.Start[parameter], count | 1);

    /// <summary>Steps halfway between equal and geometric ones.</summary>
    private static double[] Between(double low, double high, int count)
    {
        var shift = low > 0 ? 0 : ((high - low) / 1_000) - low;
        double Value(double share) => low + (share * (high - low));
        double Position(double share) =>
            share + (low < 0 ? share : Math.Log((Value(share) + shift) / (low + shift), (high + shift) / (low + shift)));
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                    i == 0 ? low
                    : i == count - 1 ? high
                    : Brent.TryFindRoot(share => Position(share) - (2.0 * i / (count - 1)), 0, 1, 1e-9, 200, out var root)
                        ? Value(root)
                    : Value(i / (count - 1.0))
                ),
        ];
    }

    /// <summary>A factor of 100 either way, most densely near the start.</summary>
    private static double[] Around(double start, int count) =>
        Generate.LinearSpacedMap(count, -1, 1, t => start == 0 ? Math.Sinh(6 * t) / 20 : start * Math.Pow(100, t * Math.Abs(t)));

    /// <summary>
    /// Without a start, the parameter may be a pure number, a dose, a rate per dose, or a place among the doses.
    /// </summary>
    private static double[] AnyScale(double[] doses, int count, bool withNegatives)
    {
        var size = Math.Max(Math.Abs(doses[0]), Math.Abs(doses[^1]));
        var decades = 2 + (size > 0 ? Math.Abs(Math.Log10(size)) : 0);
        var sizes = Generate.LogSpaced(withNegatives ? 3 * count / 8 : 3 * count / 4, -decades, decades);
        var places = Generate.LinearSpaced(count / 4, doses[0], doses[^1]);
        return [.. sizes.Concat(places).Concat(withNegatives ? sizes.Select(value => -value) : []).Distinct().Order()];
    }
}
