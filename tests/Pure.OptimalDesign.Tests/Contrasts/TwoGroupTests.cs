using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Tests.Estimation;
using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Contrasts;

/// <summary>With two groups all rising shapes have one contrast, and the test is the textbook comparison of two groups.</summary>
public sealed class TwoGroupTests
{
    private const string Counts = """
        n = 20
        doses.range = [0, 1]
        target = { kind = 'effect', at = 1 }
        test.alpha = 0.05
        designs.ends.doses = [0, 1]
        model.family = 'poisson'
        curves.line = { curve = 'linear', prior = { e0 = 0, delta = { values = [0.5, 1], weights = [0.25, 0.75] } } }

        """;

    /// <summary>The first truth is the same at both ends.</summary>
    private const string Means = """
        doses.range = [0, 2]
        test.alpha = 0.05
        model.curve = 'a + b * x + c * x * (2 - x)'
        optional.c.fixed_at = 0
        candidates = [{ name = 'line', estimates = [] }]
        simulation.truths = [{ a = 0, b = 0, c = 1 }, { a = 0, b = 1, c = 0 }]

        """;

    private static readonly ExactDesign Ends = new(Arm.At([0, 1]), [10, 10]);

    [Fact, Trait("Requirement", "R60")]
    public void The_test_of_two_means_is_the_t_test_and_a_shape_that_is_flat_there_has_no_statistic()
    {
        var test = Trials.Fit(Samples.Parse(Means), [new(0, 8, 1, 2), new(2, 8, 3.5, 2)]).Test.Present();
        var (flat, rising) = (test.Contrasts[0], test.Contrasts[1]);
        Assert.Equal((true, 1, 14), (flat.T.IsNone, flat.PValue, test.DegreesOfFreedom.Present()));
        Near.All([0, 0, -Math.Sqrt(0.5), Math.Sqrt(0.5)], [.. flat.Coefficients, .. rising.Coefficients]);
        Near.All(
            [2.5, StudentT.CDF(0, 1, 14, -2.5), StudentT.InvCDF(0, 1, 14, 0.95)],
            [rising.T.Present(), test.PValue, test.CriticalValue],
            1e-4
        );
    }

    [Theory, Trait("Requirement", "R60")]
    [InlineData(true, 3 / 0.5)]
    [InlineData(false, (3 - 1) / 1.3)]
    public void Supplied_estimates_get_the_z_test(bool isPlaceboAdjusted, double z)
    {
        var study = Samples.Parse(Means + "model.family = 'poisson'");
        var data = isPlaceboAdjusted
            ? Observations.FromEstimates(study.Model, [2], [3], [0.5], isPlaceboAdjusted)
            : Observations.FromEstimates(study.Model, [0, 2], [1, 3], [1.2, 0.5], isPlaceboAdjusted);
        Expect.Close(z, ModelAveraging.Fit(study, data.Ok()).Ok().Test.Present().Contrasts[1].T.Present(), 1e-12);
    }

    [Theory, Trait("Requirement", "R60")]
    [InlineData("b = 1, c = 0", "b = 0, c = 2", "every shape is flat at the doses of the data")]
    [InlineData("c * x * (2 - x)", "c / (x - 2)", "the shape \"truth 0\" is not finite at every dose of the data")]
    [InlineData(
        "test.alpha",
        "model.variance = 'exp(x)'\ntest.alpha",
        "it needs two different responses at every dose, to estimate its variance"
    )]
    public void Data_that_allow_no_test_say_why(string old, string edited, string cause)
    {
        var fit = Trials.Fit(Samples.Parse(Means), [new(0, 8, 1, 2), new(2, 8, 3.5, 0)]);
        var outcome = DataTest.Of(Samples.Parse(Means.Replace(old, edited)), fit.Data).Ok();
        Assert.Equal($"The test for a dose-response was left out: {cause}.", outcome.Notices[0].Text);
    }

    /// <summary>The counts have the means 2 and 8. Pearson's statistic is 8 / 2 + 32 / 8 on 2 degrees of freedom, so the dispersion is 4.</summary>
    [Theory, Trait("Requirement", "R90")]
    [InlineData("", 1)]
    [InlineData("model.overdispersion = true", 4)]
    public void Overdispersion_widens_the_test_of_two_counts_if_the_study_allows_for_it(string keys, double dispersion)
    {
        var fit = Samples.Fit(Samples.Parse(Counts + keys), [0, 0, 1, 1], [0, 4, 4, 12]);
        Expect.Close(
            Math.Log(4) / Math.Sqrt(dispersion * ((1 / 4.0) + (1 / 16.0))),
            fit.Test.Present().Contrasts[0].T.Present(),
            1e-12
        );
    }

    [Fact, Trait("Requirement", "R62")]
    public void The_power_for_two_counts_is_that_of_the_z_test_of_their_logarithms()
    {
        var test = TestOf(Counts);
        var power = test.PowerOf(Ends);
        Near.All([Power(0.5), Power(1), (0.25 * Power(0.5)) + (0.75 * Power(1))], [.. power.Each, power.Mean], 1e-6);
        Assert.Equal(Power(0.5), test.RoughPower(Ends), 1e-3);
    }

    /// <summary>R's power.t.test(n = 5, delta = 2, alternative = "one.sided") gives 0.8916.</summary>
    [Fact, Trait("Requirement", "R62")]
    public void The_power_for_two_means_is_that_of_the_t_test_and_a_flat_shape_has_only_the_level()
    {
        var power = TestOf(Means + "model.variance = 1").PowerOf(new(Arm.At([0, 2]), [5, 5]));
        Near.All([0.05, 0.8916, (0.05 + 0.8916) / 2], [.. power.Each, power.Mean], 1e-3);
    }

    [Fact, Trait("Requirement", "R62")]
    public void A_design_that_allows_no_test_has_no_power()
    {
        var test = TestOf(Means + "model.variance = 1");
        Assert.Equal([0, 0], test.PowerOf(new(Arm.At([0, 2]), [1, 1])).Each.ToArray());
        Assert.Equal([0, 0], test.PowerOf(new(Arm.At([1]), [9])).Each.ToArray());
    }

    [Fact, Trait("Requirement", "R62")]
    public void Below_twenty_degrees_of_freedom_a_power_has_a_finer_lattice()
    {
        var test = TestOf(Means);
        Assert.Equal(8_191, test.LatticeFor(new(Arm.At([0, 2]), [11, 11])).Size);
        Assert.Equal(32_749, test.LatticeFor(new(Arm.At([0, 2]), [10, 11])).Size);
    }

    /// <summary>The lesser power is 0.35.</summary>
    [Theory, Trait("Requirement", "R62")]
    [InlineData("", true)]
    [InlineData("test.power = 0.3", true)]
    [InlineData("test.power = 0.4", false)]
    public void A_design_passes_unless_it_has_less_power_than_is_wanted(string wanted, bool passes) =>
        Assert.Equal(passes, TestOf(Counts + wanted).Passes(Ends));

    [Fact, Trait("Requirement", "R62")]
    public void Results_carry_the_power_of_each_design_and_warn_of_too_little()
    {
        var study = Samples.Parse(Counts + "test.power = 0.9");
        var listed = ModelAveraging.Evaluate(study).Ok().Designs;
        Assert.Equal(Power(0.5), listed[0].Power.Present().Min, 1e-6);

        var optimal = study.Optimized();
        Assert.Equal(listed[0].Power.Present().Each.ToArray(), optimal.Comparisons[0].Power.Present().Each.ToArray());
        Assert.Matches("^The design has less power than test.power = 0.9: .*ModelAveraging.Refine", optimal.Warnings[0]);
    }

    [Fact, Trait("Requirement", "R62")]
    public void A_next_stage_says_what_its_power_ignores_and_does_not_point_to_refine()
    {
        var study = Samples.Parse(Counts + "test.power = 0.99");
        var data = Observations.FromGroups(study.Model, [new(0, 2, 1), new(1, 2, 2)]).Ok();
        var warnings = ModelAveraging.OptimizeNextStage(study, data).Ok().Warnings;
        Assert.EndsWith(". ModelAveraging.Size gives the n that it needs.", warnings[0]);
        Assert.Matches("^The power is that of both stages as one fixed design.* level is not guaranteed", warnings[1]);
    }

    [Theory, Trait("Requirement", "R62")]
    [InlineData("doses.range = [0, 1]", "")]
    [InlineData("doses.levels = [0, 0.5, 1]", "test: the true curve \"truth 0\" has no power: ")]
    [InlineData("doses.range = [0, 1]\ndesigns.own.doses = [0, 0.5]", "test: the true curve \"truth 0\" has no power: ")]
    public void A_shape_must_give_responses_at_the_levels_and_the_listed_doses(string doses, string fault)
    {
        var study = Samples.Parse(
            $$"""
            {{doses}}
            test.alpha = 0.05
            model = { curve = '0.1 + k * x * (1.1 - x)', family = 'binomial', link = 'identity' }
            simulation.truths = [{ k = 4 }]
            """
        );
        var test = PlannedTest.Of(study);
        Assert.Equal(fault, test.IsRight ? "" : test.Messages()[..fault.Length]);
        Assert.Equal(fault.Length == 0, test.IsRight);
    }

    private static double Power(double delta) =>
        Normal.CDF(0, 1, (delta / Math.Sqrt((1 + Math.Exp(-delta)) / 10)) - Normal.InvCDF(0, 1, 0.95));

    private static PlannedTest TestOf(string study) => Samples.Parse(study).Planned();
}
