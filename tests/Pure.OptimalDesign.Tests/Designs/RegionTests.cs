using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Tests.Designs;

[Trait("Requirement", "R101")]
public sealed class RegionTests
{
    private const string Three =
        "factors.y.range = [1, 3]\ndoses.arms = [{ dose = 4, y = 1 }, { dose = 0, y = 1 }, { dose = 2, y = 3 }]\n";

    [Fact]
    public void The_landmarks_are_the_corners_of_ranges_and_every_different_combination_of_levels()
    {
        Assert.Equal([(0, 1), (0, 3), (4, 1), (4, 3)], Regions.Places(Regions.Of(Regions.TwoRanges).Landmarks));
        Assert.Equal(
            [
                "dose 0 (regimen = once)",
                "dose 1 (regimen = once)",
                "dose 1 (regimen = twice)",
                "dose 2 (regimen = once)",
                "dose 2 (regimen = twice)",
            ],
            Regions.Regimens.Landmarks.Select(arm => arm.Text)
        );
        Assert.Equal(["y = 1", "y = 2", "y = 5"], Regions.Of(Regions.RangeAndLevels).Settings.Select(values => $"{values}"));
    }

    [Fact]
    public void Listed_arms_are_the_only_ones_and_do_not_slide()
    {
        var region = Regions.Of(Three);
        Assert.Equal([(0, 1), (2, 3), (4, 1)], Regions.Places(region.Landmarks));
        Assert.Equal([true, true, false], new[] { Regions.At(0, 1), Regions.At(2, 3), Regions.At(2, 1) }.Select(region.Allows));
        Assert.False(region.IsContinuous);
        Assert.Empty(region.Neighbours(Regions.At(0, 1)));
    }

    [Theory]
    [InlineData(Three, "a + b * x + c * y")]
    [InlineData(Regions.TwoRanges, "a + b * x + c * y")]
    [InlineData("doses.arms = [{ dose = 0 }, { dose = 1 }]", "linear")]
    public void An_arm_that_is_not_allowed_is_said_to_be_none_of_those_that_can_be_given(string arms, string curve) =>
        Assert.Equal("not among the arms that can be given", Regions.Of(arms, curve).Exclusion);

    [Theory]
    [InlineData(3.5, 2, true)]
    [InlineData(4.5, 2, false)]
    [InlineData(3.5, 3, false)]
    public void An_arm_must_be_allowed_along_every_dimension(double dose, double y, bool isAllowed) =>
        Assert.Equal(isAllowed, Regions.Of(Regions.RangeAndLevels).Allows(Regions.At(dose, y)));

    [Fact]
    public void The_comparator_is_the_last_arm_and_is_cut_off_from_the_others()
    {
        var region = Regions.Of(Regions.RangeAndLevels + Regions.WithComparator);
        var (first, last) = (region.Landmarks[0], region.Landmarks[^1]);
        Assert.Equal((7, "the comparator", true), (region.Landmarks.Length, last.Text, region.Allows(last)));
        Assert.False(region.Connects(first, last) || region.Connects(last, first));
        Assert.Empty(region.Neighbours(last));
        Assert.False(Regions.Of(Regions.RangeAndLevels).Allows(last));
    }

    [Fact]
    public void An_arm_slides_along_a_range_and_steps_to_the_next_levels()
    {
        var region = Regions.Of(Regions.RangeAndLevels);
        Assert.True(region.Connects(Regions.At(1, 2), Regions.At(3, 2)));
        Assert.False(region.Connects(Regions.At(1, 2), Regions.At(1, 5)));
        Assert.False(Regions.Levels([0, 1]).Connects(new(1), new(1)));
        Assert.Equal([(3, 1), (3, 5)], Regions.Places(region.Neighbours(Regions.At(3, 2))));
        Assert.Equal([(3, 2)], Regions.Places(region.Neighbours(Regions.At(3, 1))));
    }

    [Fact]
    public void Placebo_is_no_neighbour_of_itself() =>
        Assert.Equal(["dose 1 (regimen = once)"], Regions.Regimens.Neighbours(Regions.Regimens.Origin).Select(arm => arm.Text));

    [Theory]
    [InlineData(Regions.TwoRanges, 2_700, 52)]
    [InlineData(Regions.TwoRanges, 9, 5)]
    [InlineData(Regions.RangeAndLevels, 2_700, 900)]
    [InlineData(Three, 60, 10)]
    public void A_grid_shares_its_arms_among_the_ranges(string arms, int mostArms, int perRange) =>
        Assert.Equal(perRange, Regions.Of(arms).PerRange(mostArms));

    [Fact]
    public void Only_a_range_beside_a_factor_is_thinned()
    {
        double[] offered = [.. Enumerable.Range(0, 9).Select(i => i / 2.0)];
        Assert.Equal(
            [
                [0, 1, 2, 3, 4],
                [1, 2, 5],
            ],
            Regions.Of(Regions.RangeAndLevels).Thinned(_ => offered, mostArms: 15)
        );
        Assert.Equal([offered], Regions.Range(new(0, 4)).Thinned(_ => offered, mostArms: 5));
    }

    [Fact]
    public void In_a_grid_the_dose_changes_fastest_and_no_arm_comes_twice()
    {
        Assert.Equal(
            [(0, 1), (4, 1), (0, 2), (4, 2)],
            Regions.Places(
                Regions
                    .Of(Regions.TwoRanges)
                    .Product([
                        [0, 4],
                        [1, 2],
                    ])
            )
        );
        Assert.Equal(
            3,
            Regions
                .Regimens.Grid([
                    [0, 2],
                    [0, 1],
                ])
                .Length
        );
    }

    [Fact, Trait("Requirement", "R104")]
    public void A_map_has_31_steps_of_each_range_or_else_the_few_levels_of_the_dose()
    {
        static (double Dose, double Y)[] CellsOf(string arms) =>
            Regions.Places(Assert.Single(Plane.Through(Regions.Of(arms), [Regions.At(0, 1), Regions.At(4, 2)])).Cells);
        var cells = CellsOf(Regions.TwoRanges);
        Assert.Equal((31 * 31, (0, 1), (4, 1), (4, 3)), (cells.Length, cells[0], cells[30], cells[^1]));
        Assert.Equal([(0, 1), (1, 1), (4, 1)], CellsOf("doses.levels = [0, 1, 4]\nfactors.y.range = [1, 3]")[..3]);
        Assert.Empty(Plane.Through(Regions.Of(Regions.RangeAndLevels), [Regions.At(0, 1)]));
    }

    [Fact, Trait("Requirement", "R104")]
    public void Each_of_the_first_four_settings_of_another_factor_gets_a_map()
    {
        var region = Regions.Of(Regions.TwoRanges + "factors.z.levels = [0, 1, 2, 3, 4]", "a + b * x + c * y + d * z");
        Arm[] arms = [.. Enumerable.Range(0, 5).Select(z => new Arm(1, Regions.At(1, 2).Factors.With("z", z)))];
        var planes = Plane.Through(region, arms);
        Assert.Equal([0, 1, 2, 3], planes.Select(plane => Assert.Single(arms, plane.Has).Factors.NumberOf("z").Present()));
    }
}
