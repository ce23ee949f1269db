using Pure.OptimalDesign.Designs;

namespace Pure.OptimalDesign.Reports.Plots;

/// <summary>How a <see cref="DoseAxis"/> is labelled.</summary>
internal static class DoseScale
{
    public static Scale Of(DoseAxis axis, string label)
    {
        if (!axis.IsLogarithmic)
            return new(label);
        var origin = axis.Range.Low == 0 ? "" : $" above {Words.Number(axis.Range.Low)}";
        return new($"{label}{origin}, on a log scale with 0 at the left end") { IsLogarithmic = true };
    }
}
