using MathNet.Numerics;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Designs;

/// <summary>The arms over the dose and one factor's range, which a figure shows as a map.</summary>
/// <param name="Region">The region.</param>
/// <param name="Factor">That factor.</param>
/// <param name="Others">The values of the others, with that one at its low end.</param>
internal sealed record Plane(Region Region, Dimension Factor, FactorValues Others)
{
    /// <summary>More maps would fill pages, and more cells would make them megabytes.</summary>
    private const int MostPlanes = 4,
        PointsPerSide = 31;

    /// <summary>Equal steps along each range.</summary>
    public Arm[] Cells =>
        [
            .. from value in Steps(Factor.Range)
            from dose in Region.Dose.Levels is { Length: <= PointsPerSide } few ? few : Steps(Region.Range)
            select Factor.Moved(new(dose, Others), value),
        ];

    /// <summary>The first factor that has a range; null if none has.</summary>
    public static Dimension? FactorOf(Region region) => Array.Find(region.Dimensions[1..], one => one.IsContinuous);

    /// <summary>The first few planes in which some arms lie; none unless a factor has a range.</summary>
    public static Plane[] Through(Region region, Arm[] arms) =>
        FactorOf(region) is { } factor
            ?
            [
                .. Arm.WithoutComparator(arms)
                    .Select(arm => new Plane(region, factor, factor.Moved(arm, factor.Range.Low).Factors))
                    .Distinct()
                    .Take(MostPlanes),
            ]
            : [];

    public bool Has(Arm arm) => Factor.Moved(arm, Factor.Range.Low).Factors == Others;

    private static double[] Steps(Interval range) => Generate.LinearSpaced(PointsPerSide, range.Low, range.High);
}
