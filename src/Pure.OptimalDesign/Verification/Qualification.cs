using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Verification;

/// <summary>
/// The reference cases that are built into the product, so that an installation can be checked where it stands.
/// </summary>
internal static class Qualification
{
    /// <summary>The seed of the cases whose parameters, designs or data are drawn at random.</summary>
    public const long Seed = 1;

    public static ReferenceCase[] Cases =>
        [
            .. PublishedCases.All,
            .. ClosedFormCases.All(Seed),
            .. IndependentCases.All,
            .. SeparateCurveCases.All,
            .. EstimationCases.All(Seed),
            .. PowerCases.All,
            .. InvariantCases.All(Seed),
        ];

    /// <summary>Every built-in case. A cancellation unwinds as an exception, as in the rest of the core.</summary>
    public static Check[] Run(RunOptions options) => Run(Cases, options);

    public static Check[] Run(IReadOnlyList<ReferenceCase> cases, RunOptions options) =>
        [
            .. cases.SelectMany(
                (one, index) =>
                {
                    options.Cancellation.ThrowIfCancellationRequested();
                    options.Progress?.Report(("Running the reference cases", (double)index / cases.Count));
                    return one.Run(options.Quiet);
                }
            ),
        ];

    /// <summary>A draw that is uniform between two ends.</summary>
    public static double Between(this RandomStream random, double low, double high) => low + ((high - low) * random.NextDouble());
}
