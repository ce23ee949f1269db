namespace Pure.OptimalDesign.Tests.Verification;

/// <summary>The small studies and data of Reference/cases/leaves, which give every kind of result.</summary>
internal static class LeafCases
{
    public static string PathOf(string name) =>
        Repository.PathOf("tests", "Pure.OptimalDesign.Tests", "Reference", "cases", "leaves", name);
}
