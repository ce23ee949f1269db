using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification;

namespace Pure.OptimalDesign.Reports;

/// <summary>What <c>verify</c> or <c>qualify</c> checked.</summary>
/// <param name="Title">The report's title.</param>
/// <param name="Checks">The claims or the reference cases.</param>
/// <param name="Environment">The installation, as names and values; may be empty.</param>
/// <param name="Study">The study of the result that was verified; null for the reference cases.</param>
internal sealed record CheckList(
    string Title,
    IReadOnlyList<Check> Checks,
    IReadOnlyList<(string Name, string Value)> Environment,
    Study? Study
)
{
    public static CheckList Of(Verdict verdict) => new("Verification of a result", verdict.Checks, [], verdict.Study);
}
