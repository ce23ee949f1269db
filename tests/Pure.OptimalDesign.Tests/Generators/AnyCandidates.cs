using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>Candidate sets: different subsets of the optional parameters, with weights.</summary>
internal static class AnyCandidates
{
    /// <summary>One more than all the subsets of two parameters.</summary>
    private const int MostCandidates = 5;

    public static Gen<Candidate[]> Generate(string[] optional) =>
        from masks in Gen.Shuffle(Enumerable.Range(0, 1 << optional.Length).ToArray())
        from count in Gen.Choose(1, Math.Min(MostCandidates, masks.Length))
        from weights in Weights.Generate(count)
        select weights.Select((weight, s) => Estimating(optional.Where((_, k) => ((masks[s] >> k) & 1) == 1), weight)).ToArray();

    /// <summary>Fewer candidates, then simpler weights.</summary>
    public static IEnumerable<Candidate[]> Shrink(Candidate[] candidates) =>
        Simpler
            .Sublists(candidates)
            .Select(rest => Weighted(rest, Weights.Rescaled(WeightsOf(rest))))
            .Concat(Weights.Shrink(WeightsOf(candidates)).Select(weights => Weighted(candidates, weights)));

    /// <summary>The candidates with their parameters renamed, or dropped for null. Those that then coincide become one.</summary>
    public static Candidate[] Renamed(IEnumerable<Candidate> candidates, Func<string, string?> rename) =>
        [
            .. candidates
                .Select(one => Estimating(one.Estimates.ToArray().Select(rename).OfType<string>(), one.Weight))
                .GroupBy(one => one.Name)
                .Select(same => Estimating(same.First().Estimates, Math.Min(1, same.Sum(one => one.Weight)))),
        ];

    private static Candidate Estimating(IEnumerable<string> estimates, double weight) =>
        new(estimates.Any() ? $"with {string.Join(", ", estimates)}" : "narrow", estimates, weight);

    private static double[] WeightsOf(Candidate[] candidates) => [.. candidates.Select(one => one.Weight)];

    private static Candidate[] Weighted(Candidate[] candidates, double[] weights) =>
        [.. candidates.Select((one, s) => new Candidate(one.Name, one.Estimates, weights[s]))];
}
