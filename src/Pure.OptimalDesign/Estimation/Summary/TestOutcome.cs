using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Estimation.Summary;

/// <summary>What came of the test for a dose-response on real data.</summary>
/// <param name="Test">The test; none if the study has none, or the data allow none.</param>
/// <param name="Notices">Why it was left out.</param>
internal sealed record TestOutcome(Option<ContrastTest> Test, Notice[] Notices)
{
    /// <summary>The names of the curves that have a significant contrast.</summary>
    public string[] SignificantCurves { get; init; } = [];

    public static TestOutcome None { get; } = new(Option<ContrastTest>.None, []);
}
