using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Tests.Designs;

[Trait("Requirement", "R25")]
public sealed class ArmRulesTests
{
    private static readonly DoseSpace Space = new(Regions.Range(new(0, 100)), [], MaxPoints: null, Allocated: null);

    [Theory]
    [InlineData(null, 8)]
    [InlineData(3, 3)]
    public void The_arms_are_limited_by_the_cap_and_by_the_least_arm(int? cap, int most) =>
        Assert.Equal(most, Rules(minSubjects: 12, Space with { MaxPoints = cap }).MostArms);

    [Fact]
    public void Rounding_fills_the_floor_and_the_least_arm()
    {
        var floored = Space with { Floors = [new(0, 0.3)] };
        var shares = new ApproximateDesign(Arm.At([0, 50, 100]), [0.1, 0.01, 0.89]);
        Assert.Equal([30, 10, 60], Rules(minSubjects: 10, floored).Round(shares)!.Counts.ToArray());
        Assert.Null(Rules(minSubjects: 34).Round(shares));
    }

    [Fact]
    public void Each_broken_rule_is_named_once() =>
        Assert.Equal(
            [
                "dose 101 is outside the range [0, 100]",
                "dose 7 is no multiple of doses.step",
                "dose 20 has fewer than 10 subjects",
            ],
            Rules(minSubjects: 10).Violations(new(Arm.At([0, 7, 20, 101]), [10, 41, 9, 40]))
        );

    /// <summary>For 40:60 the distances are 0.04 from 1:1 and 0.02 from 1:2; for 10:90, 0.034 from 1:5 and 0.015 from 1:6.</summary>
    [Theory]
    [InlineData(48, 1, 1)]
    [InlineData(40, 1, 2)]
    [InlineData(10, 1, 6)]
    [InlineData(1, 1, 7)]
    public void The_ratio_is_the_smallest_that_is_near_enough_or_else_the_nearest(int onPlacebo, int first, int second) =>
        Assert.Equal([first, second], RandomisationRatio.Near(new(Arm.At([0, 100]), [onPlacebo, 100 - onPlacebo]), Rules())!);

    [Fact]
    public void A_ratio_keeps_the_floor_and_the_least_arm()
    {
        var design = new ExactDesign(Arm.At([0, 100]), [22, 78]);
        Assert.Equal([1, 3], RandomisationRatio.Near(design, Rules())!);
        Assert.Equal([1, 2], RandomisationRatio.Near(design, Rules(minSubjects: 30))!);
        Assert.Equal([1, 2], RandomisationRatio.Near(design, Rules(space: Space with { Floors = [new(0, 0.3)] }))!);
    }

    [Fact]
    public void A_ratio_must_be_allowed_at_the_counts_that_it_gives()
    {
        var design = new ExactDesign(Arm.At([0, 100]), [40, 60]);
        Assert.Equal([2, 3], RandomisationRatio.Near(design, Rules(), counts => counts.Counts[0] >= 40)!);
        Assert.Null(RandomisationRatio.Near(design, Rules(), _ => false));
        Assert.Equal([25, 75], RandomisationRatio.Applied(design, [1, 3], Rules())!.Counts.ToArray());
    }

    private static ArmRules Rules(int minSubjects = 1, DoseSpace? space = null) =>
        new(new(space ?? Space, Step: 5), Subjects: 100, minSubjects);
}
