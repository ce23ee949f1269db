using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Designs;

[Trait("Requirement", "R52")]
public sealed class DoseAxisTests
{
    [Fact]
    public void A_linear_axis_reaches_doses_beyond_the_range()
    {
        var axis = DoseAxis.For(new(2, 10), [-2, 5, 12]);
        Assert.Equal(new DoseAxis(new(-2, 12), Least: 0), axis);
        Assert.Equal((-2, 12, 5), (axis.Grid[0], axis.Grid[^1], axis.Position(5)));
        Assert.Equal(new Interval(2, 10), DoseAxis.For(new(2, 10), [5]).Range);
    }

    [Fact]
    public void A_dilution_series_gets_even_steps_in_the_logarithm_of_the_distance_from_the_low_end()
    {
        var axis = DoseAxis.For(new(5, 1_005), [5, 5.3, 35, 1_005]);
        Near.All([-2, 0, 3], [axis.Position(5), axis.Position(6), axis.Position(1_005)]);
        Near.All(Enumerable.Range(0, 301).Select(step => -2 + (5.0 * step / 300)), axis.Grid.Select(axis.Position), 1e-9);
    }

    [Theory]
    [InlineData(2.9, 8, true)]
    [InlineData(2.9, 9, false)]
    [InlineData(3, 8, false)]
    public void The_axis_is_logarithmic_if_over_a_tenth_of_the_doses_crowd_the_low_end(
        double least,
        int others,
        bool isLogarithmic
    )
    {
        double[] doses = [0, least, .. Enumerable.Range(1, others).Select(i => 100.0 * i)];
        Assert.Equal(isLogarithmic, DoseAxis.For(new(0, 1_000), doses).IsLogarithmic);
    }

    [Fact]
    public void A_vanishing_dose_does_not_stretch_the_axis_without_end() =>
        Expect.Close(1e-28, DoseAxis.For(new(0, 100), [1e-200]).Least, 1e-12);
}
