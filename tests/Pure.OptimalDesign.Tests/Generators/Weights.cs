using FsCheck;
using FsCheck.Fluent;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>
/// Positive weights that sum to 1, for the doses of a design, the atoms of a prior and the candidates of a set.
/// </summary>
internal static class Weights
{
    public static Gen<double[]> Generate(int count) => Any.Mass.Generator.ArrayOf(count).Select(Rescaled);

    /// <summary>Any number of weights in this range, both ends included.</summary>
    public static Arbitrary<Cycle<double>> Between(int least, int most) =>
        Arb.From(
            Gen.Choose(least, most).SelectMany(Generate).Select(weights => new Cycle<double>(weights)),
            weights =>
                Simpler
                    .Sublists(weights.Items)
                    .Where(rest => rest.Length >= least)
                    .Select(Rescaled)
                    .Concat(Shrink(weights.Items))
                    .Select(simpler => new Cycle<double>(simpler))
        );

    public static double[] Rescaled(double[] masses)
    {
        var total = masses.Sum();
        return [.. masses.Select(mass => mass / total)];
    }

    /// <summary>Equal weights, then tenths, then hundredths.</summary>
    public static IEnumerable<double[]> Shrink(double[] weights) =>
        weights.Min() == weights.Max()
            ? []
            : Enumerable
                .Range(1, 2)
                .TakeWhile(decimals => weights.Any(weight => Math.Round(weight, decimals) != weight))
                .Select(decimals => Rounded(weights, decimals))
                .Where(rounded => rounded.Min() > 0)
                .Prepend([.. weights.Select(_ => 1.0 / weights.Length)]);

    private static double[] Rounded(double[] weights, int decimals)
    {
        double[] others = [.. weights[..^1].Select(weight => Math.Round(weight, decimals))];
        return [.. others, Math.Round(1 - others.Sum(), decimals)];
    }
}
