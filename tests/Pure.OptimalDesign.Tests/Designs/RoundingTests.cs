using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Tests.Designs;

[Trait("Requirement", "R10")]
public class RoundingTests
{
    [Theory]
    [InlineData(new[] { 0.105, 0.138, 0.199, 0.273, 0.285 }, 150, new[] { 16, 21, 30, 41, 42 })]
    [InlineData(new[] { 0.001, 0.001, 0.998 }, 3, new[] { 1, 1, 1 })]
    [InlineData(new[] { 0.001, 0.001, 0.998 }, 10, new[] { 1, 1, 8 })]
    [InlineData(new[] { 0.25, 0.75 }, 1_000_000_000, new[] { 250_000_000, 750_000_000 })]
    public void Counts_are_those_of_efficient_rounding(double[] shares, int n, int[] counts) =>
        Assert.Equal(counts, On(shares).Round(n).Ok().Counts.ToArray());

    [Fact]
    public void Ties_go_to_the_lower_doses_even_if_a_search_has_blurred_them()
    {
        Assert.Equal([17, 17, 17, 17, 17, 17, 16, 16, 16], On([.. Enumerable.Repeat(1.0, 9)]).Round(150).Ok().Counts.ToArray());
        Assert.Equal([51, 50], On(0.5 - 1e-8, 0.5 + 1e-8).Round(101).Ok().Counts.ToArray());
        Assert.Equal([50, 51], On(0.5 - 1e-6, 0.5 + 1e-6).Round(101).Ok().Counts.ToArray());
        Assert.Equal([500_000, 500_001], On(0.5 - 1e-8, 0.5 + 1e-8).Round(1_000_001).Ok().Counts.ToArray());
    }

    [Fact]
    public void Floors_are_met_first()
    {
        var space = new DoseSpace(Regions.Range(new(0, 2)), [new(0, 0.61)], null, null);
        Assert.Equal([6, 2, 2], On(0.61, 0.195, 0.195).Round(10).Ok().Counts.ToArray());
        Assert.Equal([7, 2, 1], space.Round(On(0.61, 0.195, 0.195), 10).Ok().Counts.ToArray());
        Assert.Equal(
            "n: n = 4 is too small: the floors, each rounded up to whole subjects, and one subject at each other dose need 5",
            space.Round(On(4, 1, 1), 4).Messages()
        );
    }

    [Fact]
    public void Every_dose_needs_a_subject() =>
        Assert.Equal(
            "n: n = 2 is smaller than the design's 3 doses; raise n or set doses.max_points",
            On(1, 1, 1).Round(2).Messages()
        );

    internal static ApproximateDesign On(params double[] shares) => new(Arm.At([.. shares.Select((_, i) => (double)i)]), shares);
}
