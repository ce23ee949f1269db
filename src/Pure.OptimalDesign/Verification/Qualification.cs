using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Verification.Cases;

namespace Pure.OptimalDesign.Verification;

/// <summary>
/// The reference cases that are built into the product, so that an installation can be checked where it stands.
/// </summary>
public static class Qualification
{
    /// <summary>The seed of the cases whose parameters, designs or data are drawn at random.</summary>
    internal const long Seed = 1;

    internal static ReferenceCase[] Cases =>
        [
            .. PublishedCases.All,
            .. ClosedFormCases.All(Seed),
            .. IndependentCases.All,
            .. SeparateCurveCases.All,
            .. EstimationCases.All(Seed),
            .. FactorCases.All,
            .. PowerCases.All,
            .. PlanCases.All(Seed),
            .. InvariantCases.All(Seed),
        ];

    /// <summary>
    /// The checks of <c>puredesign qualify</c>, in a few seconds and with no file or network. One that fails is among them, and
    /// has not <see cref="Check.Passed"/>; the only error is a cancellation.
    /// </summary>
    public static Either<Error, Arr<Check>> Run(RunOptions? options = null) =>
        Cancellable.Run<Arr<Check>>(options, run => new Arr<Check>(Judge(Cases, run)));

    internal static Check[] Judge(IReadOnlyList<ReferenceCase> cases, RunOptions options) =>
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
    internal static double Between(this RandomStream random, double low, double high) =>
        low + ((high - low) * random.NextDouble());
}
