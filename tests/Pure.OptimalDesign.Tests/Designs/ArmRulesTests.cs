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

    [Theory, Trait("Requirement", "R82")]
    [InlineData(new[] { 0.0, 20, 100 }, null)]
    [InlineData(new[] { 0.0, 25, 100 }, "it has no active dose at or below 20")]
    [InlineData(new[] { 0.0, 5 }, "it has fewer than 3 doses")]
    public void A_trial_must_have_the_wanted_arms_unless_allocated_subjects_give_them(double[] doses, string? lack)
    {
        var design = new ExactDesign(Arm.At(doses), Array.ConvertAll(doses, _ => 10));
        string? LackOf(DoseSpace space) =>
            (Rules(space: space) with { Wanted = new(Least: 3, LowDose: 20) }).Violations(design).SingleOrDefault();
        Assert.Equal(lack, LackOf(Space));
        Assert.Null(LackOf(Space with { Allocated = new(Arm.At([10]), [4]) }));
    }

    [Fact, Trait("Requirement", "R82")]
    public void The_low_dose_must_lie_where_the_target_is_read()
    {
        var rules = Rules(space: Space with { Region = Regions.Of(Regions.RangeAndLevels) }) with
        {
            Wanted = new(Least: 0, LowDose: 2),
        };
        Assert.Equal((true, false), (rules.HasLowDose([Regions.At(2, 1)]), rules.HasLowDose([Regions.At(2, 5)])));
    }

    /// <summary>For 40:60 the distances are 0 from 2:3, 0.02 from 1:2 and 0.04 from 1:1. A block of 4 gives 2:2.</summary>
    [Fact, Trait("Requirement", "R82")]
    public void The_ratios_in_lowest_terms_are_offered_with_the_nearest_first()
    {
        IEnumerable<int[]> Offered(int largestBlock, int subjects) =>
            RandomisationRatio
                .Nearest(RoundingTests.On(40, 60), largestBlock, Rules() with { Subjects = subjects })
                .Select(ratio => ratio.Counts.ToArray());
        Assert.Equal(
            [
                [2, 3],
                [1, 2],
                [1, 1],
            ],
            Offered(largestBlock: 5, subjects: 100)
        );
        Assert.Equal(
            [
                [1, 2],
                [1, 1],
            ],
            Offered(largestBlock: 5, subjects: 4)
        );
    }

    /// <summary>Of 100 subjects, 1:2:4 gives 14.3, 28.6 and 57.1; and 1:1:4 gives 16.7, 16.7 and 66.7.</summary>
    [Theory, Trait("Requirement", "R82")]
    [InlineData(new[] { 1, 2, 4 }, 14, new[] { 14, 29, 57 })]
    [InlineData(new[] { 1, 2, 4 }, 15, new[] { 15, 28, 57 })]
    [InlineData(new[] { 1, 1, 4 }, 1, new[] { 17, 17, 66 })]
    [InlineData(new[] { 1, 2, 3, 4, 5, 5 }, 6, new[] { 5, 10, 15, 20, 25, 25 })]
    [InlineData(new[] { 3, 4, 8 }, 21, new[] { 20, 27, 53 })]
    public void A_ratio_is_rounded_by_its_remainders_and_first_where_an_arm_is_too_small(int[] parts, int least, int[] counts)
    {
        var ratio = new ExactDesign(Arm.At([.. parts.Select((_, i) => 5.0 * i)]), parts);
        Assert.Equal(counts, RandomisationRatio.Rounded(ratio, Rules(least)).Counts.ToArray());
    }

    private static ArmRules Rules(int minSubjects = 1, DoseSpace? space = null) =>
        new(new(space ?? Space, Step: 5), Subjects: 100, minSubjects);
}
