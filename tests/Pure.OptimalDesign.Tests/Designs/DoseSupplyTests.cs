using Pure.OptimalDesign.Designs;

namespace Pure.OptimalDesign.Tests.Designs;

[Trait("Requirement", "R25")]
public sealed class DoseSupplyTests
{
    private static readonly DoseSpace Range = new(
        Regions.Range(new(1.5, 98.7)),
        [new(7.77, 0.1)],
        MaxPoints: null,
        Allocated: null
    );

    private static readonly DoseSpace Levels = new(Regions.Levels([0, 2.5, 4, 5, 10]), [], MaxPoints: null, Allocated: null);

    [Theory]
    [InlineData(0.3, 0.1, true)]
    [InlineData(0.31, 0.1, false)]
    [InlineData(1e-12, 1, true)]
    [InlineData(1e-8, 1, false)]
    [InlineData(100_000.000_01, 0.1, true)]
    [InlineData(100_000.001, 0.1, false)]
    public void A_multiple_is_one_up_to_rounding(double dose, double step, bool isMultiple) =>
        Assert.Equal(isMultiple, DoseSupply.IsMultiple(dose, step));

    [Fact]
    public void The_doses_that_can_be_made_are_counted()
    {
        Assert.Equal(double.PositiveInfinity, new DoseSupply(Range, null).Count);
        Assert.Equal(19, new DoseSupply(Range, 5).Count);
        Assert.Equal(5, new DoseSupply(Levels, null).Count);
        Assert.Equal([0, 2.5, 5, 10], new DoseSupply(Levels, 2.5).Levels!);
    }

    /// <summary>In doubles, 2.1 / 0.3 is just above 7, and 0.7 / 0.1 just below.</summary>
    [Theory]
    [InlineData(2.1, 3, 0.3, 4)]
    [InlineData(0, 0.7, 0.1, 8)]
    public void An_end_that_is_a_multiple_counts(double low, double high, double step, int count) =>
        Assert.Equal(count, new DoseSupply(Range with { Region = Regions.Range(new(low, high)) }, step).Count);

    [Theory]
    [InlineData(10, 5.0, true)]
    [InlineData(11, 5.0, false)]
    [InlineData(100, 5.0, false)]
    [InlineData(11, null, true)]
    public void A_dose_can_be_made_if_it_is_allowed_and_a_multiple(double dose, double? step, bool canBeMade) =>
        Assert.Equal(canBeMade, new DoseSupply(Range, step).Has(dose));

    [Theory]
    [InlineData(12.6, 5.0, 2, 15)]
    [InlineData(1.5, 5.0, 2, 5)]
    [InlineData(98.7, 5.0, 2, 95)]
    [InlineData(2.28, 0.1, 2, 2.3)]
    [InlineData(7.77, 5.0, 2, 7.77)]
    [InlineData(43.21, null, 2, 43)]
    [InlineData(43.21, null, 3, 43.2)]
    [InlineData(43.21, null, null, 43.21)]
    [InlineData(1.5678, null, 2, 1.568)]
    [InlineData(98.6, null, 2, 98.7)]
    [InlineData(98.7, null, 1, 98.7)]
    [InlineData(1.5, null, 2, 1.5)]
    public void A_dose_is_rounded_to_the_step_or_to_digits_and_stays_in_the_range(
        double dose,
        double? step,
        int? digits,
        double nearest
    ) => Assert.Equal(nearest, new DoseSupply(Range, step).Nearest(dose, digits));

    [Fact]
    public void The_top_of_the_range_is_not_rounded_down() =>
        Assert.Equal(98.2, new DoseSupply(Range with { Region = Regions.Range(new(0, 98.2)) }, null).Nearest(98.2, digits: 2));

    [Fact]
    public void A_small_negative_dose_is_rounded_to_a_zero_without_a_sign() =>
        Assert.False(
            double.IsNegative(new DoseSupply(Range with { Region = Regions.Range(new(-5, 5)) }, 1).Nearest(-0.2, digits: null))
        );

    [Theory]
    [InlineData(3, 2.5)]
    [InlineData(7.5, 10)]
    public void Of_two_levels_that_are_as_near_the_higher_is_taken(double dose, double nearest) =>
        Assert.Equal(nearest, new DoseSupply(Levels, null).Nearest(dose, digits: 2));

    [Theory, Trait("Requirement", "R82")]
    [InlineData(5, 5)]
    [InlineData(4.9, 4)]
    [InlineData(1, 2.5)]
    public void The_low_dose_is_the_highest_active_level_up_to_a_limit_or_else_the_lowest(double limit, double dose) =>
        Assert.Equal(dose, new DoseSupply(Levels, null).ActiveUpTo(limit));

    [Theory, Trait("Requirement", "R82")]
    [InlineData(47.9, null, 47)]
    [InlineData(10.97, null, 10.9)]
    [InlineData(47.9, 5.0, 45)]
    [InlineData(6, 5.0, 10)]
    [InlineData(200, null, 98.7)]
    public void In_a_range_it_is_rounded_down_and_stays_above_placebo(double limit, double? step, double dose) =>
        Assert.Equal(dose, new DoseSupply(Range, step).ActiveUpTo(limit));

    [Fact, Trait("Requirement", "R82")]
    public void There_is_no_low_dose_if_only_one_dose_can_be_made()
    {
        Assert.Null(new DoseSupply(Levels, 7).ActiveUpTo(10));
        Assert.Equal(10, new DoseSupply(Levels, 10).ActiveUpTo(3));
        Assert.Null(new DoseSupply(Range, 60).ActiveUpTo(70));
    }
}
