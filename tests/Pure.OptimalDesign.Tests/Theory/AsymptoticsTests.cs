using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Tests.Theory.Line;

namespace Pure.OptimalDesign.Tests.Theory;

public class AsymptoticsTests
{
    private static Information OfLine =>
        Information.Create(Fisher.OfDesign(Study.Model, [1, 0], Design).Ok(), Study.Candidates).Ok();

    [Fact, Trait("Requirement", "R04")]
    public void The_flat_model_estimates_the_line_at_the_mean_dose_and_the_wide_one_has_no_bias()
    {
        Near.All([Mean, -1], Asymptotics.L(OfLine, 0).Enumerate());
        Near.All([0, 0], Asymptotics.L(OfLine, 1).Enumerate());
        Near.All([Sigma2, 0], Asymptotics.H(OfLine, 0, Vector(1, At)));
    }

    [Fact, Trait("Requirement", "R04"), Trait("Requirement", "R05")]
    public void Bias_variance_and_criterion_have_their_closed_forms()
    {
        Expect.Close(Bias(7), Asymptotics.Bias(OfLine, Vector(1, At), Vector(7)), 1e-13);
        Expect.Close(Variance(), Asymptotics.Variance(OfLine, Vector(1, At)), 1e-13);
        Expect.Close((Bias(7) * Bias(7)) + Variance(), Asymptotics.LocalCriterion(OfLine, Vector(1, At), Vector(7)), 1e-13);
    }

    [Fact, Trait("Requirement", "R06")]
    public void The_derivatives_of_Theorem_3_1_have_their_closed_forms()
    {
        var atDose = Fisher.AtDose(Study.Model, [1, 0], 0.7).Ok();
        Expect.Close(BiasSlope(0.7, 7), Derivatives.D1(OfLine, atDose, Vector(1, At), Vector(7)), 1e-13);
        Expect.Close(VarianceSlope(0.7), Derivatives.D2(OfLine, atDose, Vector(1, At)), 1e-13);
        Expect.Close(Sensitivity(0.7, 7), Derivatives.Sensitivity(OfLine, atDose, Vector(1, At), Vector(7)), 1e-13);
    }

    [Fact, Trait("Requirement", "R02")]
    public void A_candidate_has_the_rows_and_columns_of_its_own_parameters()
    {
        var wide = Matrix([4, 1, 2], [1, 5, 3], [2, 3, 6]);
        var information = Information.Create(wide, CandidateSet.Create(["u", "v"], [new("only v", ["v"], 1)]).Ok()).Ok();
        Assert.Equal(Matrix([1, 0, 0], [0, 0, 1]), information.Projection(0));
        Assert.Equal(Matrix([4, 2], [2, 6]), information.InCandidate(0));
        wide.Clear();
        information.Wide().Clear();
        information.Projection(0).Clear();
        Assert.Equal(Matrix([4, 2], [2, 6]), information.InCandidate(0));
    }

    [Fact, Trait("Requirement", "R04")]
    public void A_candidate_that_estimates_nothing_has_no_variance()
    {
        var information = Information.Create(Matrix([4]), CandidateSet.Create(["u"], []).Ok()).Ok();
        Expect.Close(-0.5 * 3 * 7, Asymptotics.Bias(information, Vector(3), Vector(7)), 1e-14);
        Expect.Close(0.25 * 9 / 4, Asymptotics.Variance(information, Vector(3)), 1e-14);
    }

    [Theory, Trait("Requirement", "R33")]
    [InlineData(1 - 1e-14)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_matrix_that_is_singular_indefinite_or_past_the_limit_is_refused_by_the_candidates_name(double correlation) =>
        Assert.Equal(
            "design: cannot fit the candidate \"sloped\": its information matrix is singular",
            Information.Create(Matrix([1, correlation], [correlation, 1]), Study.Candidates).Messages()
        );

    [Fact, Trait("Requirement", "R33"), Trait("Requirement", "R11")]
    public void Digits_are_lost_to_the_worst_correlation_and_not_to_units()
    {
        // The first two parameters have a variance inflation of 1 / (1 − r²) = 5e7, and 2.3e-16 · 3² · 5e7 is just above 1e-7.
        const double R = 1 - 1e-8;
        var candidates = CandidateSet.Create(["u", "v"], [new("wide", ["u", "v"], 0.5), new("narrow", [], 0.5)]).Ok();
        Assert.Equal(6, Information.Create(Matrix([1e-20, R, 0], [R, 1e20, 0], [0, 0, 1]), candidates).Ok().Digits);
        Assert.Equal(14, Information.Create(Matrix([1e-20, 0, 0], [0, 1e20, 0], [0, 0, 1]), candidates).Ok().Digits);
    }

    /// <summary>The narrow model takes up J₁₁⁻¹J₁ₖ of each deviation, and misses all of that deviation itself.</summary>
    [Fact, Trait("Requirement", "R04")]
    public void L_has_a_column_for_each_optional_parameter()
    {
        var candidates = CandidateSet.Create(["u", "v"], [new("narrow", [], 1)]).Ok();
        var information = Information.Create(Matrix([4, 1, 2], [1, 5, 3], [2, 3, 6]), candidates).Ok();
        Near.All([0.25, -1, 0, 0.5, 0, -1], Asymptotics.L(information, 0).Enumerate());
    }

    [Fact, Trait("Requirement", "R04")]
    public void A_vector_of_the_wrong_length_is_not_multiplied() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Products.Form(Vector(1), Matrix([1]), Vector(1, 2)));
}
