using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Designs;

[Trait("Requirement", "R09")]
public class FeasibleDescentTests
{
    private const double Tolerance = 1.0 / 1024;
    private static readonly DoseSpace Free = new(Regions.Range(new(1, 9)), [], null, null),
        Capped = Free with { MaxPoints = 2 };
    private static readonly ApproximateDesign Inner = new(Arm.At([3, 7]), [0.25, 0.75]),
        Ends = new(Arm.At([1, 9]), [0.25, 0.75]);

    [Fact]
    public void Without_constraints_the_condition_is_the_peak_above_the_mean_on_the_support()
    {
        var condition = Check(Free, Inner, 9, x => x, isConvex: true);
        Assert.Equal(
            (false, 3, 9, 3, Tolerance),
            (condition.Holds, condition.Max, condition.At, condition.SupportGap, condition.Tolerance)
        );
        Assert.Equal(
            (0.25, false, false),
            (condition.EfficiencyBound.Present(), condition.IsStationarity, condition.ProvesOptimality)
        );
        Assert.Equal([3, 7, 9], Arm.DosesOf(new FeasibleDescent(Free, Inner).Probes(new Arm(9))));
    }

    [Fact]
    public void A_condition_that_holds_proves_optimality_only_for_a_convex_criterion()
    {
        static double Curve(double x) => x == 5 ? Tolerance : 0;
        Assert.True(Check(Free, Inner, 5, Curve, isConvex: true).ProvesOptimality);
        Assert.True(Check(Capped, Inner, 5, Curve, isConvex: true).ProvesOptimality);
        Assert.True(Check(Free, Inner, 5, Curve) is { Holds: true, ProvesOptimality: false, EfficiencyBound.IsNone: true });
        Assert.False(Check(Free, Inner, 5, x => 2 * Curve(x)).Holds);
    }

    [Fact]
    public void The_condition_needs_equality_on_the_support_and_a_feasible_design()
    {
        Assert.True(Check(Free, Inner, 7, x => x == 3 ? -2 * Tolerance : 0) is { Holds: false, Max: Tolerance / 2 });
        Assert.True(Check(Free with { MaxPoints = 1 }, Inner, 5, _ => 0) is { Holds: false, Max: 0 });
    }

    [Fact]
    public void Only_the_mass_above_the_floors_moves()
    {
        Near.All([-2, 0, 1], new FeasibleDescent(Free with { Floors = [new(3, 0.25), new(7, 0.25)] }, Inner).Feasible([3, 7, 9]));
        Assert.True(Check(Free with { Floors = [new(3, 0.25 - 1e-10)] }, Inner, 7, x => -Math.Abs(x - 7)).Holds);
        Assert.False(Check(Free with { Floors = [new(3, 0.2)] }, Inner, 7, x => -Math.Abs(x - 7)).Holds);
    }

    [Fact]
    public void Under_a_binding_cap_a_stationary_design_passes_and_proves_nothing()
    {
        var condition = Check(Capped, Inner, 5, x => Math.Pow((x - 3) * (x - 7), 2), isConvex: true);
        Assert.True(condition is { Holds: true, IsStationarity: true, ProvesOptimality: false });
        Expect.Close(1 / 17.0, condition.EfficiencyBound.Present(), 1e-12);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_dose_slides_either_way_at_its_share_times_its_distance_from_the_low_end_times_the_slope(int sign)
    {
        var condition = Check(Capped, Inner, sign > 0 ? 5 : 9, x => sign * (x - 3) * (7 - x));
        Expect.Close(0.75 * 6 * 4, condition.Max, 1e-8);
        Assert.True(condition is { At: 7, Holds: false, IsStationarity: true });
    }

    [Fact]
    public void Under_a_cap_each_dose_is_probed_on_both_sides_or_twice_on_the_open_one()
    {
        const double Step = 2e-6;
        Near.All(
            [3, 7, 5, 3 - (2 * Step), 7 - (6 * Step), 3 + (2 * Step), 7 + (6 * Step)],
            Arm.DosesOf(new FeasibleDescent(Capped, Inner).Probes(new Arm(5)))
        );
        Near.All(
            [1, 9, 5, 1 + (16 * Step), 9 - (8 * Step), 1 + (8 * Step), 9 - (16 * Step)],
            Arm.DosesOf(new FeasibleDescent(Capped, Ends).Probes(new Arm(5)))
        );
    }

    /// <summary>The curve has the slope 6 at dose 3, and 5 at dose 7.</summary>
    [Fact]
    public void The_slope_at_a_dose_comes_from_its_own_probes_whatever_the_height_of_the_curve() =>
        Expect.Close(0.75 * 6 * 5, Check(Capped, Inner, 9, x => 100 + (x < 5 ? 6 * (x - 3) : 5 * (x - 7))).Max, 1e-6);

    [Fact]
    public void A_dose_at_an_end_slides_only_inwards_in_units_of_the_range()
    {
        Expect.Close(0.75 * 8 * 8, Check(Capped, Ends, 5, x => (x - 1) * (9 - x)).Max, 1e-4);
        Expect.Close(0.25 * 8 * 64, Check(Capped, Ends, 5, x => (x - 1) * (9 - x) * (9 - x)).Max, 1e-4);
        Assert.True(
            Check(Capped, Ends, 5, x => (x - 1) * (9 - x) * (x - 2) * (8 - x)) is { Holds: true, IsStationarity: true, Max: 0 }
        );
    }

    [Fact]
    public void Levels_do_not_slide_but_their_shares_must_be_stationary()
    {
        var levels = Capped with { Region = Regions.Levels([1, 3, 5, 7, 9]) };
        Assert.True(Check(levels, Inner, 5, x => (x - 3) * (7 - x)) is { Holds: true, IsStationarity: true, Max: 0 });
        Assert.True(Check(levels, Inner, 9, x => x) is { Holds: false, Max: 1, At: 7 });
    }

    /// <summary>The curve is 0 on the support and flat in the dose. Its slope in y is 3 at the second arm, which lies 1.5 above the low end.</summary>
    [Fact, Trait("Requirement", "R101")]
    public void Under_a_cap_an_arm_slides_along_the_range_of_a_factor_too()
    {
        var space = Capped with { Region = Regions.Of(Regions.TwoRanges) };
        var descent = new FeasibleDescent(space, new([Regions.At(1, 2), Regions.At(3, 2.5)], [0.25, 0.75]));
        var probes = descent.Probes(Regions.At(4, 3));
        var heights = Array.ConvertAll(probes, arm => arm.Dose < 2 ? 0 : 3 * (Regions.YOf(arm) - 2.5));
        var condition = descent.Condition(probes, heights, Tolerance, isConvex: false);
        Expect.Close(0.75 * 1.5 * 3, condition.Max, 1e-8);
        Assert.Equal(Regions.At(3, 2.5), condition.Peak);
    }

    private static OptimalityCondition Check(
        DoseSpace space,
        ApproximateDesign design,
        double peak,
        Func<double, double> curve,
        bool isConvex = false
    )
    {
        var descent = new FeasibleDescent(space, design);
        var probes = descent.Probes(new Arm(peak));
        return descent.Condition(probes, [.. Arm.DosesOf(probes).Select(curve)], Tolerance, isConvex);
    }
}
