using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Studies;
using static Pure.OptimalDesign.Tests.Contrasts.TestStudies;

namespace Pure.OptimalDesign.Tests.Contrasts;

/// <summary>The side that is tested, and the shapes that an uncertain effect has on it.</summary>
[Trait("Requirement", "R98")]
public sealed class TestedSideTests
{
    [Fact]
    public void Each_effect_is_a_shape_of_its_own_name_and_those_on_one_side_share_a_contrast()
    {
        var test = TestOnRange(
            "model.sd = 1\ntest = {}\neffect.max.values = [-1, 1, 2]\ncurves.line = { curve = 'linear', prior = {} }"
        );
        Assert.Equal(["line (effect = -1)", "line (effect = 1)", "line (effect = 2)"], test.Shapes.Select(shape => shape.Name));
        Assert.Equal(test.Shapes[..2], test.Contrasted);
    }

    [Fact]
    public void A_shape_falls_if_its_largest_departure_from_placebo_is_downwards() =>
        Assert.Equal(
            TestDirection.Decrease,
            TestOnRange("model = { curve = '9 + a * x * (1 - x)', sd = 1 }\ntest = {}\nprior.a = 0.5").Side
        );

    [Fact]
    public void Only_an_effect_is_taken_on_the_side_that_is_tested() =>
        Assert.Equal(
            [-1],
            TestOnRange(LineModel + "test.direction = 'increase'\nprior.a.uniform = [-3, 1]").Shapes[0].Curve.Values
        );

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
        var study = OnRange($"{test}\neffect.max.uniform = {range}\ncurves.line = {{ curve = 'linear', prior = {{}} }}");
        Assert.Equal(size, Assert.Single(Shapes.Of(study).Ok()).Size!.Value, 0.03);
    }
}
