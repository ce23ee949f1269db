namespace Pure.OptimalDesign.Models;

/// <summary>
/// A model that is fitted: its own curve, parameters and bounds. Fits and simulations know candidates only in this form;
/// <see cref="Nesting"/> is one way to make them.
/// </summary>
/// <param name="Candidate">Its name and its fixed weight.</param>
/// <param name="Model">Its curve, family and bounds.</param>
/// <param name="Free">The positions of the model's parameters that it estimates.</param>
/// <param name="Start">A value for each of the model's parameters: where the free ones start, and the others stay.</param>
/// <param name="LacksStart">For each parameter, whether its start is a mere placeholder.</param>
/// <param name="Target">The target in this model; null if the study has none.</param>
internal sealed record CandidateModel(
    Candidate Candidate,
    ResponseModel Model,
    int[] Free,
    double[] Start,
    bool[] LacksStart,
    TargetFunction? Target
)
{
    /// <summary>Whether the other candidate is this one with some parameters fixed.</summary>
    public bool Contains(CandidateModel other) =>
        ReferenceEquals(Model, other.Model) && Array.TrueForAll(other.Free, j => Array.IndexOf(Free, j) >= 0);

    /// <summary>Whether so many doses leave it no single best fit, even if one of its fits happens to end on a bound.</summary>
    public bool OutnumbersDoses(int doses) => Model.Methods.SearchesQuickly && Free.Length > doses;
}
