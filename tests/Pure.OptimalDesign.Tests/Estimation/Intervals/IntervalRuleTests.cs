using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;
using static Pure.OptimalDesign.Tests.Estimation.Intervals.FittedTrials;

namespace Pure.OptimalDesign.Tests.Estimation.Intervals;

[Trait("Requirement", "R42")]
public sealed class IntervalRuleTests
{
    private const string Slope = "kind = 'formula', formula = 'delta'",
        DoseForOne = "kind = 'target-dose', delta = 1";

    private static readonly Analysis[] Smooth = [Analysis.For(Estimator.SmoothAic, [])];

    /// <summary>About 0.21.</summary>
    private static readonly double HalfWidth = StudentT.InvCDF(0, SlopeError, 38, 0.975);

    [Theory]
    [InlineData(IntervalMethod.TailArea)]
    [InlineData(IntervalMethod.Buckland)]
    public void Each_trial_of_a_block_gets_the_t_interval_of_its_slope_and_is_counted_if_that_covers(IntervalMethod method)
    {
        double[] slopes = [0.2, 0.31, 0.5, 0.69, 0.75];
        var rule = Rule(method, Of(StudyOf("linear", Slope), [.. slopes.Select(OnLine)]));
        var limits = rule.Intervals(slopes.Length, Smooth, default).Select(trial => trial[0]!.Limits).ToArray();
        Near.All(slopes.Select(slope => slope - HalfWidth), limits.Select(one => one.Low), 1e-6);
        Near.All(slopes.Select(slope => slope + HalfWidth), limits.Select(one => one.High), 1e-6);
        Assert.Equal([3], rule.CountCovering(0.5, Smooth, default));
    }

    [Fact]
    public void The_tail_area_inverts_the_limits_of_the_slope_for_a_dose()
    {
        var rule = Rule(IntervalMethod.TailArea, Of(StudyOf("linear", DoseForOne), OnLine(0.6), OnLine(0.4)));
        var intervals = rule.Intervals(trials: 2, Smooth, default);
        AssertInterval(1 / (0.6 + HalfWidth), 1 / (0.6 - HalfWidth), (false, false), intervals[0][0]);
        AssertInterval(1 / (0.4 + HalfWidth), 4, (false, true), intervals[1][0]);
        Expect.Close(1 / StudentT.InvCDF(0.6, SlopeError, 38, 0.95), rule.LowerLimit(default)!.Value, 1e-6);
        Assert.Equal([1], rule.CountCovering(3, Smooth, default));
    }

    /// <summary>By the delta method, 1 / slope has the half width of the slope over its square.</summary>
    [Fact]
    public void The_symmetric_interval_of_a_dose_is_cut_to_the_range_and_needs_an_estimate()
    {
        var study = StudyOf("linear", "kind = 'target-dose', delta = 0.5");
        var rule = Rule(IntervalMethod.Buckland, Of(study, OnLine(0.5), OnLine(0.15), OnLine(0.1)));
        var intervals = rule.Intervals(trials: 3, Smooth, default);
        AssertInterval(1 - (2 * HalfWidth), 1 + (2 * HalfWidth), (false, false), intervals[0][0]);
        AssertInterval(0, 4, (true, true), intervals[1][0]);
        Assert.Null(intervals[2][0]);
        Assert.Null(rule.LowerLimit(default));
    }

    [Fact]
    public void The_symmetric_interval_has_the_degrees_of_freedom_of_the_widest_candidate()
    {
        var analyser = Of(StudyOf("linear", Slope, "optional.delta.fixed_at = 0"), OnLine(1));
        var wide = Rule(IntervalMethod.Buckland, analyser).Intervals(trials: 1, [Analysis.For(Estimator.Fixed, [0, 1])], default);
        AssertInterval(1 - HalfWidth, 1 + HalfWidth, (false, false), wide[0][0]);
    }

    /// <summary>Half of the weight is on a candidate without a slope, so the estimate is half the slope.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void An_interval_is_stretched_to_hold_the_estimate_and_covers_up_to_it(int sign)
    {
        Analysis[] halves = [Analysis.For(Estimator.Fixed, [0.5, 0.5])];
        var analyser = Of(StudyOf("linear", Slope, "optional.delta.fixed_at = 0"), OnLine(sign));
        var rule = Rule(IntervalMethod.TailArea, analyser);
        double[] ends = [sign * 0.5, sign * (1 + HalfWidth)];
        AssertInterval(ends.Min(), ends.Max(), (false, false), rule.Intervals(trials: 1, halves, default)[0][0]);
        Assert.Equal([1], rule.CountCovering(halves[0].Average(analyser.At(0)), halves, default));
        Assert.Equal([1], rule.CountCovering(sign * 0.51, halves, default));
        Assert.Equal([0], rule.CountCovering(sign * 0.49, halves, default));
    }

    /// <summary>The free fit has a peak at dose 1, and no curve near it has a dip. One at dose 4 fits well enough.</summary>
    [Fact]
    public void A_value_that_only_a_distant_curve_allows_is_covered()
    {
        var study = StudyOf("a + b * exp(-9 * (x - c)^2)", "kind = 'formula', formula = 'b'", "bounds.c = [0, 4]");
        var rule = Rule(IntervalMethod.TailArea, Of(study, [0, 1, 0, -0.9]));
        Assert.Equal([1], rule.CountCovering(-1, Smooth, default));
    }

    [Fact]
    public void The_limits_of_a_simulated_trial_do_not_depend_on_the_values_that_were_tested_before()
    {
        var study = StudyOf("a + b * exp(-9 * (x - c)^2)", "kind = 'formula', formula = 'b'", "bounds.c = [0, 4]");
        var rule = IntervalRule.For(IntervalMethod.TailArea, Of(study, [0, 1, 0, -0.9]), ProfileEffort.Quick);
        rule.Begin(default);
        var before = rule.Intervals(trials: 1, Smooth, default)[0][0]!.Limits;
        rule.CountCovering(-1, Smooth, default);
        Assert.Equal(before, rule.Intervals(trials: 1, Smooth, default)[0][0]!.Limits);
    }

    /// <summary>The best line runs from 0 to 1. At each limit, the best one still ends on one of those edges.</summary>
    [Theory]
    [InlineData(0.1, 0.4)]
    [InlineData(0.3, 0.4)]
    [InlineData(0.3, 0.5)]
    [InlineData(0.2, 0.6)]
    public void A_fit_on_the_edges_of_its_family_gets_the_likelihood_ratio_limits(double second, double third)
    {
        double[] shares = [0, second, third, 1];
        double Deviance(Func<double, double> line) => DevianceFromEdges(shares, line);
        var rule = Rule(IntervalMethod.TailArea, Of(LineOfProbabilities, shares));
        var (low, high) = rule.Intervals(trials: 1, Smooth, default)[0][0]!.Limits;
        Near.All([3.841459, 3.841459], [Deviance(x => low * x / 2), Deviance(x => 1 - ((1 - high) * (4 - x) / 2))], 1e-5);
    }

    /// <summary>The first active dose is 1. The last curve reaches its lower limit, near 1.6, with ed50 on the bound.</summary>
    [Theory, Trait("Requirement", "R87")]
    [InlineData("emax", "bounds.ed50 = [0.3, 50]", new[] { 0, 6.0, 6, 6 }, true, false)]
    [InlineData("emax", "bounds.ed50 = [0.001, 50]", new[] { 0, 4.0, 6, 8 }, false, false)]
    [InlineData("linear", "", new[] { 0, 2.0, 4, 8 }, false, false)]
    [InlineData("emax", "bounds.ed50 = [3, 50]", new[] { 0, 0.6, 0.7, 0.8 }, false, true)]
    public void A_lower_limit_that_the_bound_of_ed50_sets_is_open_if_no_dose_lies_below_it(
        string curve,
        string bounds,
        double[] means,
        bool isOpenBelow,
        bool isOpenAbove
    )
    {
        var interval = Rule(IntervalMethod.TailArea, Of(StudyOf(curve, DoseForOne, bounds), means))
            .Intervals(trials: 1, Smooth, default)[0][0]!;
        Assert.Equal(
            (isOpenBelow, isOpenBelow, isOpenAbove),
            (interval.IsOpenBelow, interval.Limits.Low == 0, interval.IsOpenAbove)
        );
    }

    /// <summary>The line starts at 1 and rises, so it has passed the level 0.2 before the range begins.</summary>
    [Theory, Trait("Requirement", "R87")]
    [InlineData(nameof(Trend.Rising), true, false)]
    [InlineData(nameof(Trend.Falling), false, true)]
    [InlineData(nameof(Trend.TowardsLevel), false, true)]
    [InlineData(nameof(Trend.Unknown), true, true)]
    public void A_level_that_the_curve_never_has_lies_on_the_side_that_the_trend_gives(
        string trend,
        bool isOpenBelow,
        bool isOpenAbove
    )
    {
        var analyser = Of(StudyOf("linear", "kind = 'response-dose', level = 0.2"), OnLine(1));
        analyser.Trends = [Enum.Parse<Trend>(trend)];
        var interval = Rule(IntervalMethod.TailArea, analyser).Intervals(trials: 1, Smooth, default)[0][0]!;
        Assert.Equal((isOpenBelow, isOpenAbove), (interval.IsOpenBelow, interval.IsOpenAbove));
    }

    [Fact, Trait("Requirement", "R80")]
    public void A_number_that_names_no_method_is_a_problem()
    {
        Assert.Empty(IntervalRule.Check(IntervalMethod.Buckland, "request"));
        Assert.Equal(
            new Problem("", "7 is no method for intervals", "request").Message,
            Assert.Single(IntervalRule.Check((IntervalMethod)7, "request")).Message
        );
    }

    private static void AssertInterval(double low, double high, (bool Below, bool Above) isOpen, TargetInterval? interval)
    {
        Near.All([low, high], [interval!.Limits.Low, interval.Limits.High], 1e-6);
        Assert.Equal(isOpen, (interval.IsOpenBelow, interval.IsOpenAbove));
    }

    private static IntervalRule Rule(IntervalMethod method, TrialAnalyser analyser)
    {
        var rule = IntervalRule.For(method, analyser, ProfileEffort.Thorough);
        rule.Begin(default);
        return rule;
    }
}
