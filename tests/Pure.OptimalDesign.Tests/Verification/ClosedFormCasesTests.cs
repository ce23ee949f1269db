using Pure.OptimalDesign.Verification.Cases;

namespace Pure.OptimalDesign.Tests.Verification;

/// <summary>Each closed form at many random parameters.</summary>
public class ClosedFormCasesTests
{
    private const int Draws = 40;

    [Fact]
    [Trait("Requirement", "R15")]
    public void Closed_form_D_optimal_design_for_the_Emax_curve() => Passes(ClosedFormCases.EmaxD);

    [Fact]
    [Trait("Requirement", "R15")]
    public void Closed_form_design_for_any_effective_dose_of_the_Emax_curve() => Passes(ClosedFormCases.EmaxEffectiveDose);

    [Fact]
    [Trait("Requirement", "R15")]
    public void Closed_form_D_optimal_design_for_Michaelis_Menten() => Passes(ClosedFormCases.MichaelisMenten);

    [Fact]
    [Trait("Requirement", "R15")]
    public void Closed_form_D_optimal_design_for_the_two_parameter_logit() => Passes(ClosedFormCases.Logit);

    [Fact]
    [Trait("Requirement", "R15")]
    public void Closed_form_D_optimal_design_for_log_linear_counts() => Passes(ClosedFormCases.Poisson);

    [Fact]
    [Trait("Requirement", "R19")]
    public void Closed_form_maximin_design_for_Michaelis_Menten() => Passes(ClosedFormCases.Maximin);

    [Fact]
    [Trait("Requirement", "R94")]
    public void Closed_form_maximin_design_over_an_interval() => Passes(ClosedFormCases.MaximinOverInterval);

    [Fact]
    [Trait("Requirement", "R18")]
    public void Closed_form_optimal_weights_of_two_lines() => Passes(ClosedFormCases.OptimalWeights);

    private static void Passes(Func<long, ReferenceCase> atSeed) =>
        Assert.All(Enumerable.Range(1, Draws), seed => QualificationTests.AssertPassed(atSeed(seed).Run(new())));
}
