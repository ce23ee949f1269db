using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Tests.Theory;
using static Pure.OptimalDesign.Tests.Contrasts.TestStudies;

namespace Pure.OptimalDesign.Tests.Contrasts;

[Trait("Requirement", "R98")]
public sealed class WholePriorTests
{
    private const string Spread = "{ uniform = [1, 2] }";

    [Theory]
    [InlineData($"e0 = 0, emax = 1, ed50 = {Spread}", 20, 5)]
    [InlineData($"e0 = 0, emax = {Spread}, ed50 = {Spread}", 144, 9)]
    [InlineData($"e0 = {Spread}, emax = {Spread}, ed50 = {Spread}", 1_021, 61)]
    [InlineData($"e0 = {{ values = [1, 2, 3, 4, 5, 6, 7, 8] }}, emax = {Spread}, ed50 = {Spread}", 1_021, 61)]
    public void One_or_two_continuous_marginals_take_Gauss_rules_and_more_a_lattice(string prior, int fine, int rough)
    {
        var study = OnRange($"model.curve = 'emax'\nprior = {{ {prior} }}");
        var curves = WholePrior.Fine.Of(study)!;
        Assert.Equal((fine, rough), (curves.Length, WholePrior.Rough.Of(study)!.Length));
        Assert.Equal(1.5, curves.Sum(shape => shape.Weight * shape.Curve.Values[2]), 1e-3);
    }

    /// <summary>A slope of 1 takes the probability beyond 1.</summary>
    [Theory]
    [InlineData("0.995, 0.005", true)]
    [InlineData("0.98, 0.02", false)]
    public void Up_to_a_hundredth_of_the_prior_may_be_impossible_and_is_left_out(string weights, bool isAllowed)
    {
        var study = OnRange(
            $"model = {{ curve = 'linear', family = 'binomial', link = 'identity' }}\nprior = {{ e0 = 0.1, delta = {{ values = [0.1, 1], weights = [{weights}] }} }}"
        );
        Assert.Equal(isAllowed ? 1 : null, WholePrior.Fine.Of(study)?.Single().Weight);
    }

    [Fact]
    public void Where_more_is_impossible_there_is_a_power_but_no_assurance()
    {
        const string Wide =
            "model = { curve = '0.1 + a * x', family = 'binomial', link = 'identity' }\nprior.a.uniform = [0, 0.3]\n";
        Assert.True(TestOnRange(Wide + "test = {}").PowerOf(Ends).Assurance.IsNone);
        Assert.StartsWith("test.over: there is no assurance", PlannedTest.Of(OnRange(Wide + "test.over = 'prior'")).Messages());
        Assert.Null(
            WholePrior.Fine.Of(
                OnRange(Wide.Replace("prior.a.uniform = [0, 0.3]", "simulation.truths = [{ a = 0.1 }, { a = 1 }]"))
            )
        );
    }

    /// <summary>Half of the prior has no effect, and a quarter each a small and a large one.</summary>
    [Theory]
    [InlineData("min", 0, 1, 0)]
    [InlineData("mean", 0, 0.5, 0.5)]
    [InlineData("prior", 0.5, 0.25, 0.25)]
    public void The_figure_that_is_planned_for_is_the_least_power_their_mean_or_the_assurance(
        string over,
        double none,
        double small,
        double large
    )
    {
        var test = TestOnRange(
            $"{LineModel}test.over = '{over}'\nprior.a = {{ values = [0, 0.2, 0.5], weights = [0.5, 0.25, 0.25] }}"
        );
        var each = test.PowerOf(Ends).Each;
        var expected = (none * 0.025) + (small * each[0]) + (large * each[1]);
        Near.All([expected, expected], [test.Figure(Ends), test.RoughPower(Ends)], 2e-3);
    }

    [Fact]
    public void Without_a_prior_the_listed_truths_stand_for_one() =>
        Assert.Equal(
            [0.5, 0.5],
            WholePrior
                .Fine.Of(OnRange("model.curve = 'a * x'\nsimulation.truths = [{ a = 0 }, { a = 1 }]"))!
                .Select(shape => shape.Weight)
        );
}
