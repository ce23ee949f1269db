using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Tests.Designs;
using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>The range is [1, 3], and the largest effect −6.</summary>
[Trait("Requirement", "R57")]
public sealed class EffectScalingTests
{
    [Theory]
    [InlineData("a + b * x", 5, new[] { 1.0, 2 }, new[] { 8.0, -3 })]
    [InlineData("b * x + 2 * a", 5, new[] { 2.0, 1 }, new[] { -3.0, 4 })]
    [InlineData("a + b * x + c * x^2", 5, new[] { 0.0, 4, -1 }, new[] { 23.0, -24, 6 })]
    [InlineData("b * (x - 1) / (x + c)", 0, new[] { 1e-9, 1 }, new[] { -12.0, 1 })]
    [InlineData("a + b * x", 6, new[] { 1e6, 1.0 / 1_024 }, new[] { 9.0, -3 })]
    public void The_linear_parameters_shift_and_stretch_a_curve_to_its_effect(
        string curve,
        double placebo,
        double[] values,
        double[] scaled
    ) => Near.All(scaled, Scaled(curve, placebo, values).Ok().Parameters);

    [Theory]
    [InlineData("a + b * x", new[] { 0.0, 0 }, "a = 0, b = 0 cannot be scaled to [effect]: it is flat")]
    [InlineData("a + b * x", new[] { 1e6, 1e-7 }, "it is flat")]
    [InlineData("a + b * log(x - 1)", new[] { 0.0, 1 }, "it is undefined or infinite within the range")]
    [InlineData("b * x", new[] { 1.0 }, "it has no parameters that merely shift and stretch it; write it as e0 + emax * shape")]
    [InlineData("a + exp(b * x)", new[] { 0.0, 1 }, "write it as e0 + emax * shape")]
    public void A_curve_that_cannot_have_the_effect_is_refused_with_the_cause(string curve, double[] values, string cause) =>
        Assert.EndsWith(cause, Scaled(curve, placebo: 5, values).Messages());

    /// <summary>The dose runs from 0 to 4, and y from 1 to 3. The second curve is furthest from placebo at dose 0 and y = 3.</summary>
    [Theory, Trait("Requirement", "R101")]
    [InlineData("a + b * x + c * (y - 1)", new[] { 5.0, -1, -1 })]
    [InlineData("a + b * x * (1 - y) / 8 + c * (y - 1)", new[] { 5.0, -3, -3 })]
    public void With_a_factor_the_largest_effect_is_sought_at_each_of_its_ends(string curve, double[] scaled)
    {
        var study = Samples.Parse($"model.curve = '{curve}'\n{Regions.TwoRanges}");
        var scaling = new EffectScaling(study.Model, study.Space.Region, new(5, -6));
        Near.All(scaled, scaling.Of(new([0, 1, 1], [], 1)).Ok().Parameters);
        Assert.Equal(-6, scaling.SizeOf(scaled), 1e-12);
    }

    [Fact, Trait("Requirement", "R101")]
    public void Each_level_s_baseline_is_put_on_placebo_and_the_comparator_keeps_its_mean()
    {
        var study = Samples.Parse(
            $"model = {{ curve = 'linear', by.e0 = 'y' }}\n{Regions.RangeAndLevels}{Regions.WithComparator}"
        );
        var names = study.Model.Names;
        var atom = new PriorAtom(names.Select(name => name.StartsWith("e0", StringComparison.Ordinal) ? 0.0 : 7), [], 1);
        Near.All(
            names.Select(name =>
                name switch
                {
                    "delta" => -1.5,
                    FactorSet.ComparatorMean => 7,
                    _ => 5,
                }
            ),
            new EffectScaling(study.Model, study.Space.Region, new(5, -6)).Of(atom).Ok().Parameters
        );
    }

    private static Either<Error, PriorAtom> Scaled(string curve, double placebo, double[] values) =>
        new EffectScaling(Samples.Parse($"model.curve = '{curve}'").Model, Regions.Range(new(1, 3)), new(placebo, -6)).Of(
            new(values, [], 1)
        );
}
