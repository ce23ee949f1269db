using Pure.OptimalDesign.Verification.Cases;
using static Pure.OptimalDesign.Tests.Verification.QualificationTests;

namespace Pure.OptimalDesign.Tests.Verification;

/// <summary>Each published result under the name of its source. The figures and tolerances are in the cases themselves.</summary>
public class PublishedCasesTests
{
    [Theory]
    [InlineData(0), InlineData(1), InlineData(2), InlineData(3)]
    [Trait("Requirement", "R08")]
    public void Alhorn_Schorning_Dette_optimal_designs(int problem) => Passes(PublishedCases.Paper(PaperProblem.All[problem]));

    [Fact]
    [Trait("Requirement", "R15")]
    public void Dette_Bretz_Pepelyshev_Pinheiro_2008_Emax() => Passes(PublishedCases.MedEmax);

    [Fact]
    [Trait("Requirement", "R15")]
    [Trait("Requirement", "R16")]
    public void Dette_Bretz_Pepelyshev_Pinheiro_2008_exponential_is_singular() => Passes(PublishedCases.MedExponential);

    [Fact]
    [Trait("Requirement", "R15")]
    public void Dette_Bretz_Pepelyshev_Pinheiro_2008_logistic() => Passes(PublishedCases.MedLogistic);

    [Fact]
    [Trait("Requirement", "R15")]
    public void Atkinson_Chaloner_Herzberg_Juritz_1993_one_compartment() => Passes(PublishedCases.Compartment);

    [Theory]
    [InlineData(2, 3, 4), InlineData(2, 3, 5), InlineData(2, 4, 5), InlineData(2, 4, 6)]
    [Trait("Requirement", "R10")]
    public void Pukelsheim_chapter_12_efficient_rounding(int low, int middle, int high) =>
        Passes(PublishedCases.Rounding([low, middle, high]));

    [Theory]
    [InlineData(2, 2, 3), InlineData(2, 3, 3)]
    [Trait("Requirement", "R10")]
    public void Pukelsheim_chapter_12_ties_go_to_the_lower_doses(int low, int middle, int high) =>
        Passes(PublishedCases.Rounding([low, middle, high]));

    private static void Passes(ReferenceCase one) => AssertPassed(one.Run(new()));
}
