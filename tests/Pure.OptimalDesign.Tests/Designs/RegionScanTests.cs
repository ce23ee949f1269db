using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Designs;

/// <summary>The grid has the doses 0 to 4 and the values 1 to 3 of y, in steps of 1.</summary>
[Trait("Requirement", "R101")]
public sealed class RegionScanTests
{
    private const int Rounds = 14;

    private static readonly double[][] Values =
    [
        [0, 1, 2, 3, 4],
        [1, 2, 3],
    ];

    [Theory]
    [InlineData(1.3, 2.4, 1.3, 2.4)]
    [InlineData(0.2, 2.9, 0.2, 2.9)]
    [InlineData(-1, 1.7, 0, 1.7)]
    [InlineData(9, 9, 4, 3)]
    public void A_peak_between_the_arms_of_the_grid_is_found_within_the_ranges(double x, double y, double dose, double value)
    {
        var peak = Assert.Single(Peaks(Regions.TwoRanges, arm => -Distance2(arm, x, y), []));
        Near.All(
            [dose, value, -Distance2(Regions.At(dose, value), x, y)],
            [peak.At.Dose, Regions.YOf(peak.At), peak.Height],
            1e-4
        );
    }

    [Fact]
    public void Every_local_maximum_is_given_and_the_highest_first() =>
        Assert.Equal(
            [(4, 3), (1, 1)],
            Regions.Places(
                Peaks(Regions.TwoRanges, arm => Math.Max(-Distance2(arm, 1, 1), 1 - Distance2(arm, 4, 3)), [])
                    .Select(peak => peak.At)
            )
        );

    [Fact]
    public void A_plateau_has_its_first_arm_for_a_peak() =>
        Assert.Equal([(0, 1)], Regions.Places(Peaks(Regions.TwoRanges, _ => 1, []).Select(peak => peak.At)));

    [Fact]
    public void Each_level_of_a_factor_has_a_peak_of_its_own()
    {
        var peaks = Peaks(Regions.RangeAndLevels, arm => -Distance2(arm, 1.5, 2), [], [Values[0], [1, 2, 5]]);
        Assert.Equal([(1.5, 2), (1.5, 1), (1.5, 5)], Regions.Places(peaks.Select(peak => peak.At)));
    }

    [Fact]
    public void A_spike_that_the_grid_misses_is_found_from_an_arm_of_the_design_that_is_allowed()
    {
        static double Spikes(Arm arm) => Math.Max(0, 0.01 - Math.Min(Distance2(arm, 2.3, 1.3), Distance2(arm, 5, 2) - 1e-3));
        Assert.Equal(0, Peaks(Regions.TwoRanges, Spikes, [Regions.At(5, 2)])[0].Height);
        Assert.Equal(0.01, Peaks(Regions.TwoRanges, Spikes, [Regions.At(2.25, 1.35)])[0].Height, 1e-8);
    }

    [Theory]
    [InlineData(1, 12)]
    [InlineData(2, 15)]
    public void Twelve_peaks_are_kept_and_in_a_fine_search_three_more_for_each_arm(int rounds, int kept)
    {
        double[] levels = [.. Enumerable.Range(0, 9).Select(i => (double)i)];
        var region = Regions.Of($"doses.levels = [{string.Join(", ", levels)}]\nfactors.y.levels = [1, 2, 3]");
        var peaks = new RegionScan(region, [levels, Values[1]]).PeaksOf(arms => Arm.DosesOf(arms), [Regions.At(0, 1)], rounds);
        Assert.Equal((kept, 8, 9 - (kept / 3)), (peaks.Length, peaks[0].Height, peaks[^1].Height));
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(-2, false)]
    public void The_comparator_takes_its_place_among_the_peaks(double height, bool isFirst)
    {
        var region = Regions.Of("doses.range = [0, 4]\n" + Regions.WithComparator, "linear");
        double Of(Arm arm) => arm.IsComparator ? height : -Math.Pow(arm.Dose - 1.25, 2);
        var peaks = new RegionScan(region, [Values[0]]).PeaksOf(arms => Array.ConvertAll(arms, Of), [], Rounds);
        Assert.Equal([isFirst, !isFirst], peaks.Select(peak => peak.At.IsComparator));
        Assert.Equal(1.25, peaks[isFirst ? 1 : 0].At.Dose, 1e-6);
    }

    [Fact]
    public void Between_levels_nothing_is_sought()
    {
        var peaks = new RegionScan(Regions.Levels(Values[0]), [Values[0]]).PeaksOf(
            arms => Array.ConvertAll(arms, arm => -Math.Pow(arm.Dose - 1.25, 2)),
            [new(1.25)],
            Rounds
        );
        Assert.Equal(1, peaks[0].At.Dose);
    }

    private static double Distance2(Arm arm, double x, double y) => Math.Pow(arm.Dose - x, 2) + Math.Pow(Regions.YOf(arm) - y, 2);

    private static ArmHeight[] Peaks(string arms, Func<Arm, double> function, Arm[] near, double[][]? values = null) =>
        new RegionScan(Regions.Of(arms), values ?? Values).PeaksOf(all => [.. all.Select(function)], near, Rounds);
}
