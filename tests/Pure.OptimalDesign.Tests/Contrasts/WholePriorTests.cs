using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Contrasts;

[Trait("Requirement", "R98")]
public sealed class WholePriorTests
{
    private const string Spread = "{ uniform = [1, 2] }",
        Line = "model = { curve = 'a * x', sd = 1 }\n";

    private static readonly ExactDesign Ends = new(Arm.At([0, 4]), [15, 15]);

    [Theory]
    [InlineData($"e0 = 0, emax = 1, ed50 = {Spread}", 20, 5)]
    [InlineData($"e0 = 0, emax = {Spread}, ed50 = {Spread}", 144, 9)]
    [InlineData($"e0 = {Spread}, emax = {Spread}, ed50 = {Spread}", 1_021, 61)]
    [InlineData($"e0 = {{ values = [1, 2, 3, 4, 5, 6, 7, 8] }}, emax = {Spread}, ed50 = {Spread}", 1_021, 61)]
    public void One_or_two_continuous_marginals_take_Gauss_rules_and_more_a_lattice(string prior, int fine, int rough)
    {
        var study = StudyOf($"model.curve = 'emax'\nprior = {{ {prior} }}");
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
        var study = StudyOf(
            $"model = {{ curve = 'linear', family = 'binomial', link = 'identity' }}\nprior = {{ e0 = 0.1, delta = {{ values = [0.1, 1], weights = [{weights}] }} }}"
        );
        Assert.Equal(isAllowed ? 1 : null, WholePrior.Fine.Of(study)?.Single().Weight);
    }

    [Fact]
    public void A_power_for_some_curves_of_a_large_prior_says_how_many()
    {
        var study = StudyOf($"{Line}test = {{}}\nprior.a.values = [{string.Join(", ", Enumerable.Range(1, 40))}]");
        var test = study.Planned();
        var notice = Assert.Single(PowerDiagnostics.Of(study, test, test.PowerOf(Ends)));
        Assert.Contains($": it is for {test.Shapes.Length} of its curves.", notice.Text);
    }

    [Fact]
    public void Where_more_is_impossible_there_is_a_power_but_no_assurance()
    {
        const string Wide =
            "model = { curve = '0.1 + a * x', family = 'binomial', link = 'identity' }\nprior.a.uniform = [0, 0.3]\n";
        Assert.True(TestOf(Wide + "test = {}").PowerOf(Ends).Assurance.IsNone);
        Assert.StartsWith("test.over: there is no assurance", PlannedTest.Of(StudyOf(Wide + "test.over = 'prior'")).Messages());
        Assert.Null(
            WholePrior.Fine.Of(
                StudyOf(Wide.Replace("prior.a.uniform = [0, 0.3]", "simulation.truths = [{ a = 0.1 }, { a = 1 }]"))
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
        var test = TestOf($"{Line}test.over = '{over}'\nprior.a = {{ values = [0, 0.2, 0.5], weights = [0.5, 0.25, 0.25] }}");
        var each = test.PowerOf(Ends).Each;
        var expected = (none * 0.025) + (small * each[0]) + (large * each[1]);
        Near.All([expected, expected], [test.Figure(Ends), test.RoughPower(Ends)], 2e-3);
    }

    [Fact]
    public void Each_effect_is_a_shape_of_its_own_name_and_those_on_one_side_share_a_contrast()
    {
        var test = TestOf(
            "model.sd = 1\ntest = {}\neffect.max.values = [-1, 1, 2]\ncurves.line = { curve = 'linear', prior = {} }"
        );
        Assert.Equal(["line (effect = -1)", "line (effect = 1)", "line (effect = 2)"], test.Shapes.Select(shape => shape.Name));
        Assert.Equal(test.Shapes[..2], test.Contrasted);
    }

    [Fact]
    public void A_shape_falls_if_its_largest_departure_from_placebo_is_downwards() =>
        Assert.Equal(
            TestDirection.Decrease,
            TestOf("model = { curve = '9 + a * x * (1 - x)', sd = 1 }\ntest = {}\nprior.a = 0.5").Side
        );

    [Fact]
    public void Only_an_effect_is_taken_on_the_side_that_is_tested() =>
        Assert.Equal([-1], TestOf(Line + "test.direction = 'increase'\nprior.a.uniform = [-3, 1]").Shapes[0].Curve.Values);

    [Fact]
    public void Without_a_prior_the_listed_truths_stand_for_one() =>
        Assert.Equal(
            [0.5, 0.5],
            WholePrior
                .Fine.Of(StudyOf("model.curve = 'a * x'\nsimulation.truths = [{ a = 0 }, { a = 1 }]"))!
                .Select(shape => shape.Weight)
        );

    [Theory]
    [InlineData("prior.a = { values = [0, 1], weights = [0.3, 0.7] }", "it ignores a chance of 30% that there is no effect.")]
    [InlineData("prior.a = { uniform = [1, 2] }", "it takes prior.a at one typical value.")]
    [InlineData("prior.a = 1\nsimulation.truths = [{ a = 2 }]", "it is for simulation.truths.")]
    [InlineData("prior.a.values = [1, 2]\nsimulation.truths = [{ a = 1 }, { a = 3 }]", "it is for simulation.truths.")]
    [InlineData("simulation.truths = [{ a = 0 }, { a = 2 }]", "it ignores a chance of 50% that there is no effect.")]
    public void A_power_says_which_part_of_the_prior_it_leaves_out(string keys, string omission)
    {
        var study = StudyOf($"{Line}test = {{}}\n{keys}");
        var test = study.Planned();
        var notices = PowerDiagnostics.Of(study, test, test.PowerOf(Ends));
        Assert.StartsWith($"The power leaves out part of the prior: {omission}", Assert.Single(notices).Text);
    }

    /// <summary>The upper half of a uniform effect from −1 to 1 has its median at 0.5, to within a quantile.</summary>
    [Theory]
    [InlineData("[-1, 1]", "test = {}", 0.5)]
    [InlineData("[-3, 1]", "test.direction = 'increase'", 0.5)]
    [InlineData("[-1, 3]", "test.direction = 'decrease'", -0.5)]
    [InlineData("[-3, 1]", "test.direction = 'decrease'", -1)]
    [InlineData("[-3, 1]", "test = {}", -1)]
    [InlineData("[-3, -1]", "test.direction = 'increase'", -2)]
    public void The_shapes_of_a_sceptic_take_the_median_effect_on_the_side_that_is_tested(string range, string test, double size)
    {
        var study = StudyOf($"{test}\neffect.max.uniform = {range}\ncurves.line = {{ curve = 'linear', prior = {{}} }}");
        Assert.Equal(size, Assert.Single(Shapes.Of(study).Ok()).Size!.Value, 0.03);
    }

    [Theory, Trait("Requirement", "R97")]
    [InlineData("binomial", "placebo = 0, max = 0.3", "", "effect-scale")]
    [InlineData("binomial", "placebo = 5, max = 30", "", "effect-scale")]
    [InlineData("binomial", "placebo = 0, max = 0", "", null)]
    [InlineData("binomial", "placebo = 0.5, max.values = [0.1, 2]", "", null)]
    [InlineData("binomial", "placebo = 0, max = -0.3", "", null)]
    [InlineData("binomial", "placebo = 0.9, max = 0.3", "", null)]
    [InlineData("binomial", "placebo = 2, max = -1.5", "", null)]
    [InlineData("poisson", "placebo = 0, max = 0.3", "", null)]
    [InlineData("poisson", "placebo = 200, max = 30", "", "effect-scale")]
    [InlineData("binomial", "scale = 'response', placebo = 0.5, max = -0.25", "delta = -0.25", "target-scale")]
    [InlineData("binomial", "scale = 'response', placebo = 0.5, max = -0.25", "delta = -0.5", null)]
    [InlineData("binomial", "scale = 'response', placebo = 0.5, max = -0.25", "delta = -0.1, scale = 'response'", null)]
    [InlineData("binomial", "scale = 'link', placebo = 0.5, max = -0.25", "delta = -0.1", null)]
    public void Only_values_that_could_be_meant_as_rates_get_a_warning(string family, string effect, string target, string? code)
    {
        var dose = target.Length == 0 ? "" : $"target = {{ kind = 'target-dose', {target} }}";
        var study = StudyOf(
            $"model.family = '{family}'\neffect = {{ {effect} }}\ncurves.line = {{ curve = 'linear', prior = {{}} }}\n{dose}"
        );
        Assert.Equal(code, PowerDiagnostics.Of(study, test: null, power: null).SingleOrDefault()?.Code);
    }

    private static PlannedTest TestOf(string keys) => StudyOf(keys).Planned();

    private static Study StudyOf(string keys) => Samples.Parse($"doses.range = [0, 4]\n{keys}");
}
