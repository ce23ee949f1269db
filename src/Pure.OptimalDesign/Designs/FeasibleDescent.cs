using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Designs;

/// <summary>
/// The optimality condition of a design, from its descent curve: the rate at which the criterion falls, relative to its
/// value, as new subjects move to a dose. A constant added to the curve changes nothing.
/// </summary>
internal sealed class FeasibleDescent(DoseSpace space, ApproximateDesign design)
{
    private readonly Arm[] support = design.Arms;

    private readonly Dimension[] ranges = Array.FindAll(space.Region.Dimensions, dimension => dimension.IsContinuous);

    /// <summary>For each support point, its mass above its floor.</summary>
    private readonly double[] free =
    [
        .. design
            .Arms.Select((arm, i) => design.Weights[i] - space.FloorAt(arm))
            .Select(mass => mass > DoseSpace.ShareTolerance ? mass : 0),
    ];

    private bool IsAtCap => support.Length == space.MaxPoints;

    /// <summary>The doses at which <see cref="Condition"/> needs the curve: the support, the peak and, at a cap, neighbours.</summary>
    public Arm[] Probes(Arm peak) =>
        [.. support, peak, .. IsAtCap ? ranges.SelectMany(range => Beside(range, side: -1).Concat(Beside(range, side: 1))) : []];

    /// <summary>d_π / Φ in its feasible form, from the curve's values at doses that start with the support.</summary>
    public double[] Feasible(double[] descent)
    {
        var mass = free.Sum();
        var average = free.Select((share, i) => share * descent[i]).Sum();
        return Array.ConvertAll(descent, value => (mass * value) - average);
    }

    public OptimalityCondition Condition(Arm[] probes, double[] descent, double tolerance, bool isConvex)
    {
        var feasible = Feasible(descent);
        var points = Enumerable.Range(0, support.Length).ToArray();
        var top = Enumerable.Range(0, support.Length + 1).MaxBy(i => feasible[i]);
        var max = Math.Max(feasible[top], 0);
        var at = probes[top];
        var gap = points.Max(i => free[i] > 0 ? Math.Abs(feasible[i]) : 0);

        // 1/Φ is concave for the convex criteria, so its tangent bounds it: Φ(ξ*) / Φ(ξ) ≥ 1 / (1 + max).
        var bound = isConvex ? Option<double>.Some(1 / (1 + max)) : default;
        var capBinds = IsAtCap && max > tolerance;
        if (capBinds)
        {
            double[] rates =
            [
                .. points.Select(i =>
                    ranges.Select((_, r) => SlidingRate(i, r, probes, descent)).Append(feasible[i]).Append(0).Max()
                ),
            ];
            top = points.MaxBy(i => rates[i]);
            max = rates[top];
            at = support[top];
        }

        return new()
        {
            Holds = Math.Max(max, gap) <= tolerance && !space.Violations(design).Any(),
            Max = max,
            At = at.Dose,
            AtFactors = at.Factors,
            SupportGap = gap,
            Tolerance = tolerance,
            IsStationarity = capBinds,
            EfficiencyBound = bound,
        };
    }

    /// <summary>The distance from the low end, in which unit a dose moves; the whole range for a dose on that end.</summary>
    private static double Scale(double value, Interval range) => value > range.Low ? value - range.Low : range.Width;

    /// <summary>Each support point, a step to one side; where an end is in the way, a double step to the other.</summary>
    private Arm[] Beside(Dimension dimension, int side)
    {
        Arm Stepped(Arm arm)
        {
            var value = dimension.Of(arm);
            var step = space.IsMovable(arm) ? side * 2e-6 * Scale(value, dimension.Range) : 0;
            return dimension.Moved(arm, dimension.Range.Contains(value + step) ? value + step : value - (2 * step));
        }

        return Array.ConvertAll(support, Stepped);
    }

    /// <summary>
    /// How fast the criterion falls as a support point slides the better way, of those open to it. The slope is that of the
    /// parabola through the point and its two probes, since d_π can bend too sharply for a one-sided difference.
    /// </summary>
    private double SlidingRate(int point, int range, Arm[] probes, double[] descent)
    {
        var dimension = ranges[range];
        var value = dimension.Of(support[point]);
        var first = (((2 * range) + 1) * support.Length) + 1 + point;
        var second = first + support.Length;
        var u = dimension.Of(probes[first]) - value;
        var v = dimension.Of(probes[second]) - value;
        if (u == 0 || v == 0 || u == v)
            return 0;
        var slope = (((descent[first] - descent[point]) / u * v) - ((descent[second] - descent[point]) / v * u)) / (v - u);
        var rate = design.Weights[point] * Scale(value, dimension.Range) * slope;
        return Math.Max(value < dimension.Range.High ? rate : 0, value > dimension.Range.Low ? -rate : 0);
    }
}
