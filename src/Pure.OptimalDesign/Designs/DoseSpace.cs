using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Designs;

/// <summary>A floor on the share of the new subjects that one dose gets. It has value equality.</summary>
/// <param name="Dose">The dose, such as placebo.</param>
/// <param name="Weight">The least share of n.</param>
public sealed record MinWeight(double Dose, double Weight);

/// <summary>The design space 𝒳 and the constraints on a design.</summary>
/// <param name="Range">[a, b]; for levels, from the lowest to the highest.</param>
/// <param name="Levels">The only doses that can be given, sorted; null if every dose in the range can.</param>
/// <param name="Floors">Positive floors, at distinct doses.</param>
/// <param name="MaxPoints">The most distinct doses in the new part of the design.</param>
/// <param name="Allocated">The subjects who are allocated already.</param>
internal sealed record DoseSpace(Interval Range, double[]? Levels, MinWeight[] Floors, int? MaxPoints, ExactDesign? Allocated)
{
    /// <summary>A share this close to its floor is on it.</summary>
    public const double ShareTolerance = 1e-9;

    public double FloorAt(double dose)
    {
        foreach (var floor in Floors)
        {
            if (floor.Dose == dose)
                return floor.Weight;
        }

        return 0;
    }

    public bool Allows(double dose) => Levels is null ? Range.Contains(dose) : Array.BinarySearch(Levels, dose) >= 0;

    /// <summary>Whether a support point may slide along the range.</summary>
    public bool IsMovable(double dose) => Levels is null && FloorAt(dose) == 0;

    /// <summary>The least number of n subjects that honours the floor at a dose. In doubles, 0.07 × 100 is just above 7.</summary>
    public int LeastCount(double dose, int n) => (int)Math.Ceiling((FloorAt(dose) * n * (1 - 1e-15)) - ShareTolerance);

    /// <summary>Efficient rounding that honours the floors.</summary>
    public Either<Error, ExactDesign> Round(ApproximateDesign design, int n) =>
        Rounding.Efficient(design, n, Array.ConvertAll(design.Doses.ToArray(), dose => LeastCount(dose, n)));

    /// <summary>The whole trial: n new subjects on the design, and those allocated already.</summary>
    public ApproximateDesign Pool(ApproximateDesign design, int n) =>
        Allocated is null
            ? design
            : new(
                [.. design.Doses, .. Allocated.Doses],
                [
                    .. design.Weights.ToArray().Select(share => share * n),
                    .. Allocated.Counts.ToArray().Select(count => (double)count),
                ]
            );

    /// <summary>Each constraint that a design breaks, in words.</summary>
    public IEnumerable<string> Violations(ApproximateDesign design)
    {
        var doses = design.Doses.ToArray();
        foreach (var dose in doses.Where(dose => !Allows(dose)))
            yield return $"dose {Words.Number(dose)} is {(Levels is null ? $"outside the range {Range.Text}" : "not one of the levels")}";
        foreach (var floor in Floors)
        {
            if ((Array.IndexOf(doses, floor.Dose) is var i and >= 0 ? design.Weights[i] : 0) + ShareTolerance < floor.Weight)
                yield return $"dose {Words.Number(floor.Dose)} has less than its floor of {Words.Percent(floor.Weight)}";
        }

        if (doses.Length > MaxPoints)
            yield return $"it has {doses.Length} doses, and max_points is {MaxPoints}";
    }
}
