using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Tests.Designs;

/// <summary>Regions of one dose.</summary>
internal static class Regions
{
    public static Region Range(Interval range) => new(new(Factor: null, range, Levels: null), FactorSet.None);

    public static Region Levels(double[] doses) => new(Dimension.OfLevels(factor: null, doses), FactorSet.None);
}
