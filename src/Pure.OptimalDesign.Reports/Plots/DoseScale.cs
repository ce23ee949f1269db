using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Reports.Plots;

/// <summary>An axis of doses: linear, unless some of the doses would then be lost against its low end.</summary>
/// <param name="Range">The doses that it spans.</param>
/// <param name="Least">On a logarithmic axis, the distance from the low end at which that end is drawn; otherwise 0.</param>
internal sealed record DoseScale(Interval Range, double Least)
{
    private const int Steps = 300;

    public Scale Scale =>
        Least == 0
            ? new("Dose")
            : new($"Dose{(Range.Low == 0 ? "" : $" above {Words.Number(Range.Low)}")} (log scale, with 0 at the left end)")
            {
                IsLogarithmic = true,
            };

    /// <summary>Enough doses for a smooth curve.</summary>
    public double[] Grid =>
        Least == 0
            ? Quadrature.Graded(Range.Low, Range.High, Steps, 4)
            : Peaks.Merge(
                [Range.Low, Range.High],
                [
                    .. Enumerable
                        .Range(1, Steps - 1)
                        .Select(i => Range.Low + (Least * Math.Pow(Range.Width / Least, (double)i / Steps))),
                ]
            );

    /// <summary>The axis over a range and the doses that are to be marked on it.</summary>
    public static DoseScale For(Interval range, double[] doses)
    {
        var all = new Interval(doses.Append(range.Low).Min(), doses.Append(range.High).Max());
        double[] above = [.. doses.Select(dose => dose - all.Low).Where(distance => distance > 0)];
        var crowded = above.Count(distance => distance < 0.003 * all.Width);
        return new(all, crowded > 0.1 * above.Length ? Math.Max(above.Min() / 30, 1e-30 * all.Width) : 0);
    }

    public double Position(double dose) => Least == 0 ? dose : Math.Log10(Math.Max(dose - Range.Low, Least));
}
