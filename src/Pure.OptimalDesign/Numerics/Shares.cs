namespace Pure.OptimalDesign.Numerics;

/// <summary>The rule for every list of weights: of a design, of candidates or of a prior.</summary>
internal static class Shares
{
    /// <summary>Printed weights are rounded, so a sum within 1% of 1 is accepted.</summary>
    public static IEnumerable<Problem> Check(IReadOnlyCollection<double> weights, int expected, string key)
    {
        if (weights.Count != expected)
            yield return new(key, $"there must be one weight for each of the {expected} values, but there are {weights.Count}");
        else if (weights.Any(weight => !double.IsFinite(weight) || weight < 0))
            yield return new(key, "weights must be finite numbers, and none may be negative");
        else if (Math.Abs(Enumerable.Sum(weights) - 1) > 0.01 + 1e-12)
            yield return new(key, $"the weights sum to {Words.Number(Enumerable.Sum(weights))}; they must sum to 1, within 1%");
    }

    /// <summary>Weights that sum to 1. Those that already do, but for rounding, keep their bits, so saving changes nothing.</summary>
    public static double[] Rescale(IEnumerable<double> weights)
    {
        double[] all = [.. weights];
        var total = all.Sum();
        return Math.Abs(total - 1) < 1e-14 ? all : Array.ConvertAll(all, weight => weight / total);
    }

    public static double[] Equal(int count) => [.. Enumerable.Repeat(1.0 / count, count)];
}
