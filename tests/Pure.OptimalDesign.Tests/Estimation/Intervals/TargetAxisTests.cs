using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Estimation.Intervals;

[Trait("Requirement", "R42")]
public sealed class TargetAxisTests
{
    /// <summary>The first dose above the low end is at a quarter of the range, and the axis goes 50 times below it or the estimate.</summary>
    [Theory]
    [InlineData(60, 5, 60, 0.1, 10.5)]
    [InlineData(15, 50, 15, 0.5, 10.1)]
    [InlineData(60, 0, 60, 1e-6, 10.5)]
    [InlineData(500, 5, 110, 0.05, 10.5)]
    [InlineData(double.NaN, double.NaN, 110, 0.5, 10.5)]
    public void A_dose_is_followed_by_the_logarithm_of_its_distance_from_the_low_end(
        double estimate,
        double standardError,
        double centre,
        double step,
        double least
    )
    {
        var axis = TargetAxis.OfDose(new(10, 110), [10, 35, 110], estimate, standardError);
        Near.All(
            [centre, step, least, 110],
            [axis.ValueAt(axis.Centre), axis.Step, axis.ValueAt(axis.Ends.Low), axis.ValueAt(axis.Ends.High)]
        );
    }

    [Fact]
    public void The_ends_are_exact_and_finite_even_for_an_estimate_on_the_low_end()
    {
        var axis = TargetAxis.OfDose(new(0.2, 0.9), [0.2], estimate: 0.2, standardError: 1);
        Assert.Equal(0.9, axis.ValueAt(0));
        Expect.Close(Math.Log(1e-12), axis.Centre, 1e-12);
    }

    [Theory]
    [InlineData(-3, 2, -3, 3, 0.5)]
    [InlineData(100, 2, 100, 4, 0.5)]
    [InlineData(1e-9, 2, 1e-9, 2e-6, 0.5)]
    [InlineData(-3, 0, -3, 3, 1e-6)]
    [InlineData(-3, double.PositiveInfinity, -3, 3, 0.5)]
    [InlineData(double.NaN, double.NaN, 0, 1, 0.5)]
    public void Any_other_number_is_followed_linearly_near_its_estimate(
        double estimate,
        double standardError,
        double centre,
        double scale,
        double step
    )
    {
        var axis = TargetAxis.OfNumber(estimate, standardError, Methods.Second);
        Near.All([centre, centre + scale, step], [axis.ValueAt(axis.Centre), axis.ValueAt(Math.Asinh(1)), axis.Step]);
        Expect.Close(-1e12 * scale, axis.ValueAt(axis.Ends.Low), 1e-9);
        Expect.Close(1e12 * scale, axis.ValueAt(axis.Ends.High), 1e-9);
    }

    [Theory, Trait("Requirement", "R88")]
    [InlineData(0.0)]
    [InlineData(-3.0)]
    [InlineData(1500.0)]
    public void With_a_standard_error_the_scale_does_not_depend_on_the_estimate(double estimate)
    {
        var axis = TargetAxis.OfNumber(estimate, standardError: 2, Methods.Current);
        Near.All([estimate + 4, 0.5], [axis.ValueAt(Math.Asinh(1)), axis.Step]);
    }

    [Theory, Trait("Requirement", "R88")]
    [InlineData(-3, 0.5)]
    [InlineData(-0.01, 0.01)]
    [InlineData(0, 0.5e-12)]
    public void A_limit_within_a_step_of_the_estimate_is_measured_by_its_distance_from_it(double place, double unit)
    {
        Expect.Close(unit, TargetAxis.OfNumber(7, standardError: 2, Methods.Current).UnitAt(place), 1e-12);
        Assert.Equal(0.5, TargetAxis.OfNumber(7, standardError: 2, Methods.Second).UnitAt(place));
    }
}
