using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Designs;

[Trait("Requirement", "R53")]
public sealed class KinkScanTests
{
    /// <summary>Each kink is the last dose on the side where its gap is not positive, so it is exact here.</summary>
    [Theory]
    [InlineData("max(x - k, 0)", 3.3)]
    [InlineData("min(k, x)", 3.3)]
    [InlineData("abs(x - 2 * k) + max(x, k)", 3.3, 6.6)]
    [InlineData("abs(x - k / 1e12)", 3.3 / 1e12)]
    [InlineData("max(x, 4 * k) + exp(x - k)")]
    public void Kinks_within_the_range_are_found_in_order_and_to_the_last_bit(string curve, params double[] kinks) =>
        Assert.Equal(kinks, KinkScan.Of(Samples.Parse($"model.curve = '{curve}'").Model, [3.3], new(0, 10)));
}
