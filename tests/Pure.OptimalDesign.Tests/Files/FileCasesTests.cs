using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.Files;

/// <summary>The files of Reference/files, with the right values that its cases.toml has from R and scipy.</summary>
[Trait("Requirement", "R28")]
public sealed class FileCasesTests
{
    /// <summary>The values have five digits, and the likelihoods are flat near their maxima.</summary>
    private const double Tolerance = 1e-3;

    public static TheoryData<string> Runs => Cases.Runs;

    internal static CaseFolder Cases { get; } = new("files");

    [Theory]
    [MemberData(nameof(Runs))]
    public void A_file_gives_its_right_values_or_says_what_is_wrong(string run) => Cases.Check(run, Tolerance);

    [Fact]
    public void Unnamed_replicates_are_read_with_the_option_that_the_refusal_gives()
    {
        const string Option = "response,column 3,column 4";
        Assert.Contains($"--response \"{Option}\"", Cases.Run("fit emax.toml unnamed-replicates.csv").Messages);
        var result = Cases.Run("fit emax.toml unnamed-replicates.csv --json --response", Option).Json;
        Assert.Equal(18, result.At("data.observations"));
        Expect.Close(3.7645, result.At("estimates.fixed"), Tolerance);
    }
}
