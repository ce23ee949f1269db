using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Designs;

[Trait("Requirement", "R14")]
public class DoseSpaceTests
{
    private static readonly DoseSpace Free = new(Regions.Range(new(0, 8)), [], null, null);

    [Fact]
    public void Only_a_dose_without_a_floor_in_a_range_can_slide()
    {
        var floored = Free with { Floors = [new(0, 0.2), new(8, 0.1)] };
        Assert.Equal([0.2, 0, 0.1], Arm.At([0, 1, 8]).Select(floored.FloorAt));
        Assert.Equal([false, true], Arm.At([0, 1]).Select(floored.IsMovable));
        Assert.False((Free with { Region = Regions.Levels([0, 1, 8]) }).IsMovable(new Arm(1)));
    }

    [Fact]
    public void A_floor_is_rounded_up_to_subjects_but_not_for_the_last_bit()
    {
        var space = Free with { Floors = [new(0, 0.07)] };
        Assert.Equal([7, 8, 70_000_000], new[] { 100, 101, Limits.SampleSize }.Select(n => space.LeastCount(new Arm(0), n)));
    }

    [Fact]
    public void New_and_allocated_subjects_are_pooled_by_their_numbers() =>
        Near.All(
            [0.1, 0.4, 0.5],
            (Free with { Allocated = new(Arm.At([0, 4]), [4, 11]) }).Pool(new(Arm.At([4, 8]), [0.2, 0.8]), 25).Weights
        );

    [Fact]
    public void Every_broken_constraint_is_put_in_words()
    {
        ApproximateDesign design = new(Arm.At([0, 1, 9]), [0.25, 0.25, 0.5]);
        Assert.Equal(
            [
                "dose 9 is outside the range [0, 8]",
                "dose 1 has less than its floor of 30.0%",
                "dose 2 has less than its floor of 10.0%",
                "it has 3 doses, and max_points is 2",
            ],
            (Free with { Floors = [new(0, 0.25 + 1e-10), new(1, 0.3), new(2, 0.1)], MaxPoints = 2 }).Violations(design)
        );
        Assert.Equal(
            ["dose 1 is not one of the levels"],
            (Free with { Region = Regions.Levels([0, 9]), MaxPoints = 3 }).Violations(design)
        );
    }
}
