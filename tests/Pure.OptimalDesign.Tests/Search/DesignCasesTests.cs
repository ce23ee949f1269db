using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.Search;

/// <summary>The files of Reference/cases/design, which say where their values come from.</summary>
[Trait("Requirement", "R94"), Trait("Requirement", "R95"), Trait("Requirement", "R97"), Trait("Requirement", "R98")]
public sealed class DesignCasesTests
{
    public static readonly TheoryData<string> Runs = Cases.Runs;

    internal static CaseFolder Cases => new("cases", "design");

    [Theory]
    [MemberData(nameof(Runs))]
    public void A_case_gives_its_right_values_in_a_result_that_verifies(string run) =>
        Expect.Verifies(Cases.Check(run, 1e-4).Output);
}
