using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Designs;

/// <summary>A scale on which to follow a curve of dose: linear, unless some doses would then be lost against its low end.</summary>
/// <param name="Range">The doses that it spans.</param>
/// <param name="Least">On a logarithmic scale, the distance from the low end that stands for that end; otherwise 0.</param>
internal sealed record DoseAxis(Interval Range, double Least)
{
    private const int Steps = 300;

    /// <summary>A dose within this share of the range from the low end is less than a step away from it.</summary>
    private const double Crowded = 0.003;

    /// <summary>The share of the doses that may be so crowded on a linear scale.</summary>
    private const double MostCrowded = 0.1;

    /// <summary>The low end stands this factor below the lowest dose above it, which leaves a visible gap.</summary>
    private const double Gap = 30;

    /// <summary>The least share of the range that a logarithmic scale reaches down to.</summary>
    private const double Deepest = 1e-30;

    public bool IsLogarithmic => Least != 0;

    /// <summary>Enough doses for a smooth curve.</summary>
    public double[] Grid =>
        IsLogarithmic
            ? Grids.Merge([Range.Low, Range.High], [.. Enumerable.Range(1, Steps - 1).Select(GeometricStep)])
            : Grids.Graded(Range.Low, Range.High, Steps, halvings: 4);

    /// <summary>The axis over a range and the doses that are to be marked on it.</summary>
    public static DoseAxis For(Interval range, double[] doses)
    {
        var all = new Interval(doses.Append(range.Low).Min(), doses.Append(range.High).Max());
        double[] above = [.. doses.Select(dose => dose - all.Low).Where(distance => distance > 0)];
        var crowded = above.Count(distance => distance < Crowded * all.Width);
        return new(all, crowded > MostCrowded * above.Length ? Math.Max(above.Min() / Gap, Deepest * all.Width) : 0);
    }

    public double Position(double dose) => IsLogarithmic ? Math.Log10(Math.Max(dose - Range.Low, Least)) : dose;

    private double GeometricStep(int step) => Range.Low + (Least * Math.Pow(Range.Width / Least, (double)step / Steps));
}
