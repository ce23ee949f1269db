using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Tests.Theory;
using static Pure.OptimalDesign.Tests.Theory.Near;

namespace Pure.OptimalDesign.Tests.Estimation.Intervals;

/// <summary>Each candidate is the line 1 + slope × x, with a stated standard error.</summary>
[Trait("Requirement", "R43")]
public sealed class AveragedCurveTests
{
    [Fact]
    public void The_limits_leave_a_fortieth_of_the_mixture_on_each_side()
    {
        var mean = new AveragedCurve([Part(1, 0.5, 0.6, error: 1), Part(2, 0.5, 0.2, error: 3)]).MeanAt(new Arm(2));
        static double Below(double value) => (0.75 * Normal.CDF(3, 1, value)) + (0.25 * Normal.CDF(5, 3, value));
        Near.All([4, 0.025, 0.975], [mean.Value, Below(mean.Limits!.Low), Below(mean.Limits.High)], 1e-9);
    }

    [Fact]
    public void A_probability_has_the_limits_of_its_logit_and_an_effect_those_of_the_difference()
    {
        var curve = new AveragedCurve([Part(1, 1, 1, error: 0.25, family: "binomial")]);
        static double P(double logit) => 1 / (1 + Math.Exp(-logit));
        AssertBand(P(3), P(3 - (Z / 4)), P(3 + (Z / 4)), curve.MeanAt(new Arm(2)));
        AssertBand(P(3) - P(2), P(3) - P(2) - (Z / 4), P(3) - P(2) + (Z / 4), curve.EffectAt(new Arm(2), from: new Arm(1)));
        Expect.Close(P(3), curve.OfCandidate(0, new Arm(2)), 1e-12);
    }

    [Fact]
    public void Differences_from_placebo_stay_on_the_scale_of_the_link()
    {
        var curve = new AveragedCurve([Part(2, 1, 1, error: 1, family: "binomial")], baseline: new(1));
        AssertBand(4, 4 - Z, 4 + Z, curve.MeanAt(new Arm(3)));
        Assert.Equal(4, curve.OfCandidate(0, new Arm(3)));
    }

    [Theory]
    [InlineData(10, 11, 2 - Z, 11)]
    [InlineData(-10, -9, -9, 2 + Z)]
    public void The_limits_are_stretched_to_hold_the_average(double slope, double average, double low, double high) =>
        AssertBand(
            average,
            low,
            high,
            new AveragedCurve([Part(slope, 1, 1e-5, error: 1), Part(1, 0, 1, error: 1)]).MeanAt(new Arm(1))
        );

    [Fact]
    public void A_candidate_without_weight_may_be_undefined() =>
        AssertBand(
            2,
            2 - Z,
            2 + Z,
            new AveragedCurve([Part(1, 1, 0.5, error: 1), Part(double.NaN, 0, 0.5, error: 1)]).MeanAt(new Arm(1))
        );

    [Fact]
    public void Without_a_standard_error_the_other_candidates_stand_in_and_without_any_there_are_no_limits()
    {
        AssertBand(
            2,
            2 - Z,
            2 + Z,
            new AveragedCurve([Part(1, 1, 0, error: 1), Part(5, 0, 1, error: double.NaN)]).MeanAt(new Arm(1))
        );
        Assert.Null(new AveragedCurve([Part(1, 1, 1, error: double.NaN)]).MeanAt(new Arm(1)).Limits);
    }

    [Fact]
    public void An_effect_that_is_known_to_be_zero_has_limits_of_zero() =>
        AssertBand(
            0,
            0,
            0,
            new AveragedCurve([Part(1, 0.5, 0.5, error: 0), Part(2, 0.5, 0.5, error: 0)]).EffectAt(new Arm(0), from: new Arm(0))
        );

    [Fact]
    public void A_candidate_without_error_holds_a_limit_at_its_value_if_half_of_its_weight_is_enough()
    {
        Banded With(double weight) =>
            new AveragedCurve([Part(-20, 0, weight, error: 0), Part(1, 1, 1 - weight, error: 1)]).MeanAt(new Arm(1));
        Assert.Equal(-19, With(0.06).Limits!.Low);
        Assert.Equal(Normal.InvCDF(2, 1, 0.005 / 0.98), With(0.02).Limits!.Low, 1e-9);
    }

    private static void AssertBand(double value, double low, double high, Banded band) =>
        Near.All([value, low, high], [band.Value, band.Limits!.Low, band.Limits.High], 1e-9);

    private static CurvePart Part(double slope, double inCurve, double inLimits, double error, string family = "normal")
    {
        var model = Samples.Parse($"model = {{ curve = 'linear', family = '{family}' }}").Model;
        return new(new(model, [1, slope]), inCurve, inLimits, _ => Z * error);
    }
}
