using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Estimation.StartingValues;

/// <summary>The values that a <see cref="ProfileGrid"/> tries for one nonlinear parameter.</summary>
internal static class GridAxis
{
    /// <summary>With fewer values an axis shows no peak, and only the start is tried.</summary>
    private const int LeastCount = 3;

    /// <summary>With fewer values, several decades of either sign cannot be covered.</summary>
    private const int LeastCountForAnyScale = 12;

    /// <summary>Geometric steps from a bound of zero begin at the width over this.</summary>
    private const double WidthOverFirstStep = 1_000;

    /// <summary>The values only have to be about evenly spread.</summary>
    private const double RootAccuracy = 1e-9;
    private const int RootIterations = 200;

    /// <summary>A start may be off by this factor either way.</summary>
    private const double StartError = 100;

    public static double[] Of(CompiledCandidate candidate, int parameter, double[] doses, int count)
    {
        var start = candidate.Source.Start[parameter];
        var edition = candidate.Model.Edition;
        if (count < LeastCount)
            return [start];
        if (candidate.Model.Bounds[parameter] is var (low, high))
            return Between(low, high, count, edition);

        // A negative value in a denominator would put a pole into the range. An odd count has the start itself in it.
        var values =
            candidate.Source.LacksStart[parameter] && count >= LeastCountForAnyScale
                ? AnyScale(doses, count, withNegatives: candidate.Denominators is null)
                : Around(start, count | 1);
        return edition.Settled(values);
    }

    /// <summary>Steps halfway between equal and geometric ones.</summary>
    private static double[] Between(double low, double high, int count, Edition edition)
    {
        var shift = low > 0 ? 0 : ((high - low) / WidthOverFirstStep) - low;
        double Value(double share) => low + (share * (high - low));
        double LogRatio(double value) => edition.Log((value + shift) / (low + shift));
        double GeometricShare(double share) => low < 0 ? share : LogRatio(Value(share)) / LogRatio(high);
        double Inner(int i)
        {
            double Excess(double share) => share + GeometricShare(share) - (2.0 * i / (count - 1));
            return Value(Brent.TryFindRoot(Excess, 0, 1, RootAccuracy, RootIterations, out var root) ? root : i / (count - 1.0));
        }

        return [low, .. Enumerable.Range(1, count - 2).Select(Inner), high];
    }

    /// <summary>Most densely near the start. A start of zero has no scale, and gets the values from −10 to 10.</summary>
    private static double[] Around(double start, int count) =>
        Generate.LinearSpacedMap(count, -1, 1, t =>
            start == 0 ? Math.Sinh(6 * t) / 20 : start * Math.Pow(StartError, t * Math.Abs(t))
        );

    /// <summary>
    /// Without a start, the parameter may be a pure number, a dose or a rate per dose, which three quarters of the values
    /// try, with two decades to spare; or else a place among the doses.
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
