using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>The values that a target can take, on a coordinate u along which its tail area is roughly normal.</summary>
/// <param name="Ends">The coordinates of the furthest values that are tried.</param>
/// <param name="Centre">The coordinate of the estimate.</param>
/// <param name="Step">About one standard error.</param>
/// <param name="ValueAt">The value at a coordinate.</param>
/// <param name="Range">What stands for a side without a limit; null if the target has no range.</param>
internal sealed record TargetAxis(Interval Ends, double Centre, double Step, Func<double, double> ValueAt, Interval? Range)
{
    /// <summary>Values are tried from this factor below their scale to this factor above it.</summary>
    private const double Reach = 1e12;

    /// <summary>A standard error can be absurdly small or large, so the first step is kept between these.</summary>
    private const double LeastStep = 1e-6,
        MostStep = 0.5;

    /// <summary>
    /// Data that allow a dose this factor below both their first dose and their estimate cannot tell it from the low end. A
    /// limit further down would only reflect a parameter's bound.
    /// </summary>
    private const double Unseen = 50;

    /// <summary>Whether a limit that lies within a step of the estimate is sought more finely, since that step was far too long.</summary>
    private bool Narrows { get; init; }

    /// <summary>The length by which a limit at this coordinate is measured.</summary>
    public double UnitAt(double u) => Narrows ? Math.Clamp(Math.Abs(u - Centre), Step / Reach, Step) : Step;

    /// <summary>A dose, by the logarithm of its distance from the low end. Without an estimate, the search starts from the top.</summary>
    public static TargetAxis OfDose(Interval range, double[] doses, double estimate, double standardError)
    {
        double ShareOf(double dose) => Math.Clamp((dose - range.Low) / range.Width, 1 / Reach, 1);
        double DoseAt(double u) => u == 0 ? range.High : range.Low + (range.Width * Math.Exp(u));
        var share = double.IsNaN(estimate) ? 1 : ShareOf(estimate);
        var first = ShareOf(doses.FirstOrDefault(dose => dose > range.Low, range.High));
        return new(
            new(Math.Log(Math.Min(share, first) / Unseen), 0),
            Math.Log(share),
            Tamed(standardError / (share * range.Width)),
            DoseAt,
            range
        );
    }

    /// <summary>Any number: linear near the estimate, and logarithmic far from it.</summary>
    public static TargetAxis OfNumber(double estimate, double standardError, Methods methods)
    {
        var centre = double.IsNaN(estimate) ? 0 : estimate;
        var own = centre == 0 ? 1 : Math.Abs(centre);
        var scale =
            standardError is not (> 0 and < double.PositiveInfinity) ? own
            : methods.HandlesAwkwardData ? standardError / MostStep
            : Math.Clamp(own, LeastStep * standardError, standardError / MostStep);
        return new(
            new(-Math.Asinh(Reach), Math.Asinh(Reach)),
            0,
            Tamed(standardError / scale),
            u => centre + (scale * Math.Sinh(u)),
            null
        )
        {
            Narrows = methods.HandlesAwkwardData,
        };
    }

    private static double Tamed(double step) => double.IsNaN(step) ? MostStep : Math.Clamp(step, LeastStep, MostStep);
}
