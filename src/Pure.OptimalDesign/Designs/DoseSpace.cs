using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Designs;

/// <summary>A floor on the share of the new subjects that one dose gets. It has value equality.</summary>
/// <param name="Dose">The dose, such as placebo.</param>
/// <param name="Weight">The least share of n.</param>
public sealed record MinWeight(double Dose, double Weight)
{
    /// <summary>The values of the factors in that arm.</summary>
    public FactorValues Where { get; init; } = FactorValues.None;

    internal Arm Arm => new(Dose, Where);

    internal static MinWeight At(Arm arm, double weight) => new(arm.Dose, weight) { Where = arm.Factors };
}

/// <summary>The design space 𝒳 and the constraints on a design.</summary>
/// <param name="Region">The arms that can be given.</param>
/// <param name="Floors">Positive floors, at distinct doses.</param>
/// <param name="MaxPoints">The most distinct doses in the new part of the design.</param>
/// <param name="Allocated">The subjects who are allocated already.</param>
internal sealed record DoseSpace(Region Region, MinWeight[] Floors, int? MaxPoints, ExactDesign? Allocated)
{
    /// <summary>A share this close to its floor is on it.</summary>
    public const double ShareTolerance = 1e-9;

    public Interval Range => Region.Range;

    /// <summary>For what exists only where the study lists its doses; otherwise null.</summary>
    public double[]? Levels => Region.Dose.Levels;

    public double FloorAt(Arm arm)
    {
        foreach (var floor in Floors)
        {
            if (floor.Arm == arm)
                return floor.Weight;
        }

        return 0;
    }

    /// <summary>Whether a support point may slide along the range.</summary>
    public bool IsMovable(Arm arm) => Region.IsContinuous && !arm.IsComparator && FloorAt(arm) == 0;

    /// <summary>The least number of n subjects that honours the floor at a dose. In doubles, 0.07 × 100 is just above 7.</summary>
    public int LeastCount(Arm arm, int n) => (int)Math.Ceiling((FloorAt(arm) * n * (1 - 1e-15)) - ShareTolerance);

    /// <summary>Efficient rounding that honours the floors.</summary>
    public Either<Error, ExactDesign> Round(ApproximateDesign design, int n) =>
        Rounding.Efficient(design, n, Array.ConvertAll(design.Arms, arm => LeastCount(arm, n)));

    /// <summary>The whole trial: n new subjects on the design, and those allocated already.</summary>
    public ApproximateDesign Pool(ApproximateDesign design, int n) =>
        Allocated is null
            ? design
            : new(
                [.. design.Arms, .. Allocated.Arms],
                [
                    .. design.Weights.ToArray().Select(share => share * n),
                    .. Allocated.Counts.ToArray().Select(count => (double)count),
                ]
            );

    /// <summary>Each constraint that a design breaks, in words.</summary>
    public IEnumerable<string> Violations(ApproximateDesign design)
    {
        var arms = design.Arms;
        foreach (var arm in arms.Where(arm => !Region.Allows(arm)))
            yield return $"{arm.Text} is {Region.Exclusion}";
        foreach (var floor in Floors)
        {
            if ((floor.Arm.PlaceIn(arms) is var i and >= 0 ? design.Weights[i] : 0) + ShareTolerance < floor.Weight)
                yield return $"{floor.Arm.Text} has less than its floor of {Words.Percent(floor.Weight)}";
        }

        if (arms.Length > MaxPoints)
            yield return $"it has {arms.Length} {Region.Factors.Noun}s, and max_points is {MaxPoints}";
    }
}
