using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Estimation.Intervals;

/// <summary>The tail areas are given as normal deviates, so an upper limit is where they reach 2.</summary>
[Trait("Requirement", "R42")]
public sealed class LimitSearchTests
{
    private static readonly TargetAxis Axis = new(new(-90, 110), Centre: 10, Step: 0.5, u => u, Range: null);

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_normal_tail_area_takes_one_fit_and_for_real_data_one_more_from_every_start(int side)
    {
        Run Of(ProfileEffort effort) => Search((m, _) => 2 * (m - 10), effort, side);
        Assert.Equal([StartChoice.Nearby], Of(ProfileEffort.Quick).Starts);
        Assert.Equal([StartChoice.Nearby, StartChoice.Everywhere], Of(ProfileEffort.Thorough).Starts);
        AssertCloses(10 + side, Of(ProfileEffort.Thorough).Limit, 1e-8);
    }

    [Fact]
    public void A_wrong_standard_error_is_put_right_by_a_step_and_a_secant()
    {
        Near.All([11, 11.5, 12], Search((m, _) => m - 10).Values, 0.01);
        Near.All([11, 10.5, 10 + (2.0 / 3)], Search((m, _) => 3 * (m - 10)).Values, 0.01);
    }

    [Fact]
    public void Strides_grow_fourfold_until_the_range_ends_and_that_side_is_open()
    {
        var run = Search((_, _) => 0);
        Near.All([11, 12, 16, 32, 96, 110], run.Values, 0.01);
        Assert.Equal(new Limit(110, IsOpen: true), run.Limit);
        Near.All([11, 12, 16, 32], Search((m, _) => 1e-4 * (m - 11)).Values[..4], 0.01);
    }

    [Theory]
    [InlineData(1, 500)]
    [InlineData(-1, -400)]
    public void The_open_side_of_a_dose_is_the_end_of_its_range(int side, double end) =>
        Assert.Equal(
            new Limit(end, IsOpen: true),
            Search((_, _) => 0, side: side, axis: Axis with { Range = new(-400, 500) }).Limit
        );

    [Theory]
    [InlineData(1, -90)]
    [InlineData(-1, 110)]
    public void Where_every_value_is_rejected_the_limit_is_the_far_end(int side, double end) =>
        Assert.Equal(new Limit(end, IsOpen: false), Search((_, _) => 3 * side, side: side).Limit);

    /// <summary>Bisection alone would need about 30 fits for each.</summary>
    [Theory]
    [InlineData(0.2, 3)]
    [InlineData(3, 3)]
    [InlineData(3, 0.3)]
    [InlineData(0.4, 0.5)]
    public void A_curved_tail_area_is_solved_in_a_few_fits(double distance, double power)
    {
        var run = Search((m, _) => 2 * Math.Sign(m - 10) * Math.Pow(Math.Abs(m - 10) / distance, power), ProfileEffort.Thorough);
        AssertCloses(10 + distance, run.Limit, 1e-6);
        Assert.InRange(run.Values.Length, 3, 16);
    }

    [Theory]
    [InlineData(0, 9, true, true)]
    [InlineData(0, 9, false, false)]
    [InlineData(0, 3, true, false)]
    [InlineData(1.95, 9, true, false)]
    [InlineData(-9, 9, true, false)]
    public void A_jump_is_an_open_side_only_if_a_bound_takes_the_area_from_well_inside_to_hopeless(
        double before,
        double after,
        bool isStoppedByBound,
        bool isOpen
    )
    {
        var run = Search((m, _) => m < 11.3 ? before : after, isStoppedByBound: isStoppedByBound);
        Assert.Equal(isOpen, run.Limit.IsOpen);
        Assert.Equal(11.3, run.Limit.Value, 0.005);
        Assert.Equal(StartChoice.Everywhere, run.Starts[^1]);
        Assert.InRange(run.Values.Length, 8, 16);
    }

    [Fact]
    public void A_better_fit_from_another_start_moves_the_limit_outwards()
    {
        var isFound = false;
        double Deviate(double m, StartChoice starts)
        {
            isFound |= starts == StartChoice.Everywhere;
            return (m - 10) * (isFound ? 0.5 : 3);
        }

        AssertCloses(14, Search(Deviate, ProfileEffort.Thorough).Limit, 1e-7);
    }

    [Fact]
    public void A_fit_that_is_better_only_within_the_tolerance_confirms_the_limit() =>
        Assert.Equal(
            2,
            Search(
                (m, starts) => (2 * (m - 10)) - (starts == StartChoice.Everywhere ? 5e-8 : 0),
                ProfileEffort.Thorough
            ).Values.Length
        );

    /// <summary>The tolerance is a hundredth of a step of 0.5, and 2⁻³² is the first power of two below 2⁻²⁴ of that.</summary>
    [Fact, Trait("Requirement", "R74")]
    public void A_value_within_the_range_is_settled_far_below_the_tolerance_and_an_end_is_left_exact()
    {
        var unit = Math.Pow(2, -32);
        var axis = Axis with { Ends = new(-0.7, 100.1), Centre = 10 + (2.7 * unit) };
        var upwards = Search((_, _) => 0, axis: axis).Values;
        Assert.Equal((11 + (3 * unit), 100.1), (upwards[0], upwards[^1]));
        Assert.Equal(-0.7, Search((_, _) => 3, axis: axis).Values[^1]);
    }

    [Fact]
    public void A_tail_area_that_falls_outwards_does_not_turn_the_search_back() =>
        Near.All([11, 12, 16], Search((m, _) => 11 - m).Values[..3], 0.01);

    [Theory]
    [InlineData(11.3)]
    [InlineData(11.4)]
    [InlineData(11.7)]
    public void A_search_that_cannot_settle_ends_on_a_rejected_value(double jump)
    {
        var run = Search((m, _) => m < jump ? 0 : 3, ProfileEffort.Quick with { Gap = 1e-300 });
        Assert.Equal(300, run.Values.Length);
        AssertCloses(jump, run.Limit, tolerance: 0);
    }

    [Fact]
    public void An_end_that_lies_exactly_on_the_level_is_not_rejected() =>
        Assert.Equal(new Limit(110, IsOpen: true), Search((m, _) => m < 110 ? 0 : 2).Limit);

    /// <summary>The fourth value brings the deviate from 1.1 to 1.5, which is less than half of the way to 2.</summary>
    [Fact]
    public void A_secant_that_closes_the_gap_slowly_gives_way_to_bisection()
    {
        static double Deviate(double m, StartChoice _) =>
            m switch
            {
                < 11.1 => 1,
                < 11.28 => 1.1,
                < 11.35 => 1.5,
                _ => 9,
            };
        var values = Search(Deviate).Values;
        Near.All([11, 11.5, 11.25, (values[3] + 11.5) / 2], [.. values[..3], values[4]], 1e-6);
    }

    [Fact]
    public void A_search_that_starts_on_the_far_end_goes_on_from_there() =>
        AssertCloses(25, Search((m, _) => m - 23, axis: Axis with { Ends = new(22, 110) }).Limit, 0.01);

    private static void AssertCloses(double expected, Limit limit, double tolerance)
    {
        Assert.False(limit.IsOpen);
        Assert.Equal(expected, limit.Value, tolerance);
    }

    private static Run Search(
        Func<double, StartChoice, double> deviate,
        ProfileEffort? effort = null,
        int side = 1,
        TargetAxis? axis = null,
        bool isStoppedByBound = false
    )
    {
        var search = new LimitSearch(axis ?? Axis, Normal.CDF(0, 1, 2 * side), effort ?? ProfileEffort.Quick);
        List<(double Value, StartChoice Starts)> asked = [];
        while (search.Result is null)
        {
            Assert.InRange(asked.Count, 0, 1_000);
            asked.Add((search.Next, search.Starts));
            search.Take(Normal.CDF(0, 1, deviate(search.Next, search.Starts)), isStoppedByBound);
        }

        return new(search.Result, [.. asked.Select(one => one.Value)], [.. asked.Select(one => one.Starts)]);
    }

    private sealed record Run(Limit Limit, double[] Values, StartChoice[] Starts);
}
