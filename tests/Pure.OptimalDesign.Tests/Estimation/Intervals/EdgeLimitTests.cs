using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Tests.Contrasts;
using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Tests.Theory;
using static Pure.OptimalDesign.Tests.Theory.Near;

namespace Pure.OptimalDesign.Tests.Estimation.Intervals;

/// <summary>
/// Two groups of 20, at doses 0 and 1, with a line through both. The limits of a mean next to an edge are then Wilson's for its group,
/// and those of the difference are Newcombe's.
/// </summary>
[Trait("Requirement", "R87")]
public sealed class EdgeLimitTests
{
    private const double Size = 20;

    private const string Binary = TestStudies.Binary,
        Counts = TestStudies.Poisson;

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.97)]
    public void A_rate_next_to_an_edge_has_Wilson_s_limits(double rate) =>
        AssertLimits(Wilson(rate, Size), CurveOf(Binary, rate, 0.5).MeanAt(new(0)));

    /// <summary>The score limits of a Poisson count k are k + z²/2 ± z √(k + z²/4).</summary>
    [Fact]
    public void A_small_mean_count_has_the_score_limits()
    {
        var (centre, half) = (0.4 + (Z * Z / 2), Z * Math.Sqrt(0.4 + (Z * Z / 4)));
        AssertLimits(new((centre - half) / Size, (centre + half) / Size), CurveOf(Counts, 0.4 / Size, 1).MeanAt(new(0)));
    }

    [Fact]
    public void No_mean_is_known_better_than_from_the_whole_trial() =>
        AssertLimits(Wilson(0.02, 10), CurveOf(Binary, 0.02, 0.5, subjects: 10).MeanAt(new(0)));

    [Theory]
    [InlineData(0.02, 0.97)]
    [InlineData(0.02, 0.5)]
    [InlineData(0.5, 0.02)]
    [InlineData(0.06, 0.94)]
    public void A_difference_combines_the_limits_of_its_two_rates(double first, double second)
    {
        var curve = CurveOf(Binary, first, second);
        var (from, to) = (curve.MeanAt(new(0)).Limits!, curve.MeanAt(new(1)).Limits!);
        var below = double.Hypot(second - to.Low, from.High - first);
        var above = double.Hypot(to.High - second, first - from.Low);
        AssertLimits(new(second - first - below, second - first + above), curve.EffectAt(new(1), from: new(0)));
    }

    /// <summary>The mean at dose 1/2 has half of its logit from the group at dose 0.</summary>
    [Fact]
    public void Correlated_rates_have_that_correlation_in_their_difference()
    {
        var curve = CurveOf(Binary, 0.02, 0.5);
        var (from, to) = (curve.MeanAt(new(0)), curve.MeanAt(new(0.5)));
        var correlation = 1 / Math.Sqrt(1 + (0.02 * 0.98 / 0.25));
        double Combined(double a, double b) => Math.Sqrt((a * a) + (b * b) - (2 * correlation * a * b));
        var below = Combined(to.Value - to.Limits!.Low, from.Limits!.High - from.Value);
        var above = Combined(to.Limits.High - to.Value, from.Value - from.Limits.Low);
        AssertLimits(new(to.Value - from.Value - below, to.Value - from.Value + above), curve.EffectAt(new(0.5), from: new(0)));
    }

    [Fact]
    public void Far_from_the_edges_a_difference_has_the_symmetric_limits_and_at_one_dose_none()
    {
        var half = Z * Math.Sqrt((0.21 + 0.25) / Size);
        AssertLimits(new(0.2 - half, 0.2 + half), CurveOf(Binary, 0.3, 0.5).EffectAt(new(1), from: new(0)));
        AssertLimits(new(0, 0), CurveOf(Binary, 0.02, 0.5).EffectAt(new(0), from: new(0)));
    }

    [Theory]
    [InlineData(0.06, 0.96)]
    [InlineData(0.96, 0.06)]
    public void Without_a_link_a_difference_is_cut_to_what_is_possible(double first, double second)
    {
        var half = Z * Math.Sqrt(((0.06 * 0.94) + (0.96 * 0.04)) / Size);
        var limits = new Interval(Math.Max(-1, second - first - half), Math.Min(1, second - first + half));
        AssertLimits(limits, CurveOf($"{Binary}, link = 'identity'", first, second).EffectAt(new(1), from: new(0)));
    }

    [Fact]
    public void A_mixture_takes_the_tail_of_each_candidate_on_its_own_side()
    {
        double[] rates = [0.01, 0.04];
        var limits = new AveragedCurve([.. rates.Select(rate => PartOf(Binary, rate, 0.5) with { InCurve = 0.5 })])
            .MeanAt(new(0))
            .Limits!;
        double Tail(Func<Interval, double> end) =>
            rates.Average(rate =>
                Normal.CDF(0, 1, -Z * (Logit(end(limits)) - Logit(rate)) / (Logit(end(Wilson(rate, Size))) - Logit(rate)))
            );
        Near.All([0.025, 0.025], [Tail(one => one.Low), Tail(one => one.High)], 1e-9);
    }

    /// <summary>At a logit of 40 the rate is 1 in double precision.</summary>
    [Fact]
    public void A_rate_that_rounds_to_the_edge_has_the_limits_of_a_trial_in_which_everybody_responds()
    {
        var part = PartOf(Binary, 0.001, 0.5);
        var curve = new AveragedCurve([part with { Curve = part.Curve with { Values = [40, 0] } }]) { Subjects = Size };
        AssertLimits(Wilson(1, Size), curve.MeanAt(new(0)));
    }

    [Fact]
    public void The_difference_from_a_rate_that_is_certain_has_the_limits_of_the_other_rate()
    {
        var model = Samples.Parse("model = { curve = 'a + b * log(x)', family = 'binomial' }").Model;
        var part = PartOf(Binary, 0.02, 0.5) with { Curve = new(model, [Logit(0.02), 1]) };
        AssertLimits(Wilson(0.02, Size), new AveragedCurve([part]).EffectAt(new(1), from: new(0)));
    }

    [Fact]
    public void Where_one_rate_has_no_limits_their_difference_keeps_the_symmetric_ones()
    {
        var part = PartOf(Binary, 0.02, 0.5);
        var curve = new AveragedCurve([part with { HalfWidth = value => value.Value == 0 ? double.NaN : part.HalfWidth(value) }]);
        var half = Z * Math.Sqrt(((0.02 * 0.98) + 0.25) / Size);
        AssertLimits(new(0.48 - half, 0.48 + half), curve.EffectAt(new(1), from: new(0)));
    }

    [Fact]
    public void The_symmetric_limits_hold_up_to_a_half_width_of_two_and_up_to_the_edge()
    {
        var counts = new AveragedCurve([PartOf(Counts, 1, 2) with { HalfWidth = _ => 2 }]);
        AssertLimits(new(Math.Exp(-2), Math.Exp(2)), counts.MeanAt(new(0)));
        AssertLimits(new(-1, 3), counts.EffectAt(new(1), from: new(0)));
        var rates = new AveragedCurve([PartOf(Binary, 0.5, 0.5) with { HalfWidth = _ => 1 }]);
        AssertLimits(new(-1, 1), rates.EffectAt(new(1), from: new(0)));
    }

    private static Interval Wilson(double rate, double size)
    {
        var centre = rate + (Z * Z / (2 * size));
        var half = Z * Math.Sqrt((rate * (1 - rate) / size) + (Z * Z / (4 * size * size)));
        return new((centre - half) / (1 + (Z * Z / size)), (centre + half) / (1 + (Z * Z / size)));
    }

    private static void AssertLimits(Interval expected, Banded band) =>
        Near.All([expected.Low, expected.High], [band.Limits!.Low, band.Limits.High], 1e-9);

    private static double Logit(double rate) => Math.Log(rate / (1 - rate));

    private static AveragedCurve CurveOf(string family, double first, double second, double subjects = 2 * Size) =>
        new([PartOf(family, first, second)]) { Subjects = subjects };

    private static CurvePart PartOf(string family, double first, double second)
    {
        var model = Samples.Parse($"model = {{ curve = 'a * (1 - x) + b * x', {family} }}").Model;
        double[] means = [first, second];
        var variances = Array.ConvertAll(
            means,
            mean => model.Family.WorkingVariance(mean) / Math.Pow(model.Link.SlopeAt(mean), 2) / Size
        );
        double HalfWidth(Dual value) =>
            Z * Math.Sqrt(variances.Select((variance, j) => variance * Math.Pow(value.Slope(j), 2)).Sum());
        return new(new(model, Array.ConvertAll(means, model.Link.Of)), InCurve: 1, InLimits: 1, HalfWidth);
    }
}
