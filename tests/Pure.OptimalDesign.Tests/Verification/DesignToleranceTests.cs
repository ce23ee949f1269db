using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Verification.Claims;

namespace Pure.OptimalDesign.Tests.Verification;

/// <summary>Each criterion here is 100, and each number that is judged is 4.</summary>
[Trait("Requirement", "R74")]
public sealed class DesignToleranceTests
{
    private const double Fresh = 4;

    private static readonly ApproximateDesign Design = new(Arm.At([0, 1]), [0.25, 0.75]);

    private static readonly Plan Plan = ModelAveraging
        .Evaluate(Samples.Parse(Samples.Line + "[designs.ends]\ndoses = [0, 1]"))
        .Ok()
        .Plan!;

    /// <summary>The optimum has 6 digits, the first listed design none at all, and the second 5.</summary>
    [Theory]
    [InlineData("design.doses[1]", 4e-12, "the design")]
    [InlineData("design.weights[0]", 4e-12, "(2.1)")]
    [InlineData("criterion.value", 4e-6, "(3.1), (3.2)")]
    [InlineData("criterion.variance", 4e-6, "(2.19)")]
    [InlineData("criterion.rmse", 4e-6, "(3.1)")]
    [InlineData("criterion.bias2", (2.00001 * 2.00001) - 4, "(2.18)")]
    [InlineData("condition.max", 5e-5, "(3.6)")]
    [InlineData("condition.support_gap", 5e-5, "(3.6)")]
    [InlineData("condition.efficiency_bound", 8e-5, "equivalence theorem")]
    [InlineData("maximin.worst_efficiency", 4e-5, "each atom's own optimum")]
    [InlineData("maximin.efficiencies[12]", 4e-5, "each atom's own optimum")]
    [InlineData("maximin.least_favourable_prior[0]", 4e-12, "weights sum to 1")]
    [InlineData("candidates[0].weight", 4e-12, "weights sum to 1")]
    [InlineData("rounding.efficiency", 4e-5, "(3.2)")]
    [InlineData("singular.distance", 1e-6, "the witness design")]
    [InlineData("settings.prior_error", 1e-5 + 4e-3, "finer rules")]
    [InlineData("efficiency_over_prior.atoms[1].efficiencies[0]", 4 * 0.02, "(3.1)")]
    [InlineData("designs[1].criterion.value", 4e-5, "(3.1), (3.2)")]
    [InlineData("designs[1].efficiency", 4e-4, "(3.2)")]
    public void A_number_may_be_off_by_what_rounding_leaves_in_its_criterion(string key, double allowed, string source)
    {
        var tolerances = Of(With(digits: 6), null, With(digits: 5));
        AssertAllows(tolerances, key, allowed);
        Assert.Equal(source, tolerances.Judge(key, Fresh, Fresh)!.Source);
    }

    [Theory]
    [InlineData("finite_sample.designs[0].doses[0]")]
    [InlineData("designs[0].criterion.value")]
    [InlineData("power.min")]
    public void Other_numbers_are_left_to_the_rerun(string key) =>
        Assert.Null(Of(With(digits: 6), [null]).Judge(key, Fresh, Fresh));

    [Fact]
    public void A_criterion_with_all_its_digits_may_still_differ_between_processors() =>
        AssertAllows(Of(With(digits: 14)), "criterion.value", 4e-8);

    /// <summary>With one digit, ν may be off by a tenth of √Φ, which is 1; so ν² may be 9 for 4.</summary>
    [Fact]
    public void A_squared_bias_has_the_error_of_the_bias_itself() => AssertAllows(Of(With(digits: 1)), "criterion.bias2", 5);

    [Fact]
    public void An_efficiency_has_the_error_of_the_rougher_design_and_without_an_optimum_its_own()
    {
        AssertAllows(Of(With(digits: 3), With(digits: 6)), "designs[0].efficiency", 4e-2);
        AssertAllows(Of(null, With(digits: 6)), "designs[0].efficiency", 4e-5);
        Assert.Null(Of(null, With(digits: 6)).Judge("criterion.value", Fresh, Fresh));
    }

    [Theory]
    [InlineData("criterion.digits", 3, 3, 1, "the bound on rounding")]
    [InlineData("criterion.digits", 4, 4, 0, "the bound on rounding")]
    [InlineData("matching_n", 3, 250, 2, "(3.1)")]
    [InlineData("matching_n", 8, 250, 0, "(3.1)")]
    public void A_whole_number_may_be_off_only_where_few_digits_are_left(
        string key,
        int digits,
        int fresh,
        int allowed,
        string source
    )
    {
        var tolerances = Of(With(digits));
        Assert.Equal(source, tolerances.Judge(key, fresh, fresh)!.Source);
        Assert.True(tolerances.Judge(key, fresh + allowed, fresh)!.Passed);
        Assert.False(tolerances.Judge(key, fresh + allowed + 1, fresh)!.Passed);
    }

    [Theory]
    [InlineData(6, 5e-5 + (1e-6 / 0.25))]
    [InlineData(8, 5e-7)]
    public void A_broken_condition_of_a_design_that_lost_digits_has_the_error_of_its_least_share(int digits, double allowed) =>
        AssertAllows(Of(With(digits) with { Condition = new() { Holds = false } }), "condition.max", allowed);

    [Fact]
    public void Under_a_cap_the_condition_is_as_rough_as_a_peak() =>
        AssertAllows(
            Of(
                With(digits: 12) with
                {
                    Condition = new() { Holds = true, IsStationarity = true },
                }
            ),
            "condition.max",
            DesignRebuild.SlackOfPeak(Fresh, 1e-8)
        );

    private static void AssertAllows(DesignTolerances tolerances, string key, double allowed)
    {
        Assert.True(tolerances.Judge(key, Fresh + (0.999 * allowed), Fresh)!.Passed);
        Assert.False(tolerances.Judge(key, Fresh - (1.001 * allowed), Fresh)!.Passed);
    }

    private static Assessment With(int digits) =>
        new(new() { Value = 100, Digits = digits }) { Condition = new() { Holds = true } };

    private static DesignTolerances Of(Assessment? optimal, params Assessment?[] listed)
    {
        EvaluatedDesign Listed(Assessment? own) =>
            new(new("listed", Design), own is null ? new Problem("design", "cannot fit") : own, Plan.Experiment.Space);
        return new(Plan, optimal, Array.ConvertAll(listed, Listed)) { Optimum = Design, ErrorAtAtoms = [0.01, 0.02] };
    }
}
