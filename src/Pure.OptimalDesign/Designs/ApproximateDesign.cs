using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Designs;

/// <summary>
/// The design ξ of equation (2.1): distinct doses in increasing order, with positive shares that sum to 1.
/// It has value equality.
/// </summary>
public sealed record ApproximateDesign
{
    /// <summary>Sorts the doses, joins repeated ones, drops those without weight and rescales the rest.</summary>
    internal ApproximateDesign(Arm[] arms, double[] weights)
    {
        var (support, shares) = Tally(arms, weights);
        Doses = new Arr<double>(Arm.DosesOf(support));
        Weights = new Arr<double>(Shares.Rescale(shares));
    }

    /// <summary>The support points x₁ &lt; … &lt; x_k.</summary>
    public Arr<double> Doses { get; }

    /// <summary>The share of the observations at each dose.</summary>
    public Arr<double> Weights { get; }

    internal Arm[] Arms => Arm.At(Doses.ToArray());

    internal int Points => Doses.Count;

    /// <summary>A design with these shares, or with equal ones. Shares that sum to within 1% of 1 are rescaled.</summary>
    public static Either<Error, ApproximateDesign> Create(IEnumerable<double> doses, IEnumerable<double>? weights = null)
    {
        ArgumentNullException.ThrowIfNull(doses);
        return From([.. doses], weights is null ? null : [.. weights], "design");
    }

    /// <summary>Whole numbers of subjects that sum to n, by efficient rounding. Ties go to the lower doses.</summary>
    public Either<Error, ExactDesign> Round(int n) => Rounding.Efficient(this, n, new int[Points]);

    /// <summary>This design with a share of its subjects given to another.</summary>
    internal ApproximateDesign MixedWith(ApproximateDesign other, double share) =>
        new(
            [.. Arms, .. other.Arms],
            [
                .. Weights.ToArray().Select(weight => (1 - share) * weight),
                .. other.Weights.ToArray().Select(weight => share * weight),
            ]
        );

    internal static Either<Error, ApproximateDesign> From(double[] doses, double[]? weights, string key) =>
        Problem.Unless(
            CheckDoses(doses, $"{key}.doses")
                .Concat(weights is null ? [] : Shares.Check(weights, doses.Length, $"{key}.weights")),
            () => new ApproximateDesign(Arm.At(doses), weights ?? Shares.Equal(doses.Length))
        );

    internal static IEnumerable<Problem> CheckDoses(IReadOnlyCollection<double> doses, string key)
    {
        if (doses.Count is 0 or > Limits.Doses)
            yield return new(
                key,
                $"there must be from 1 to {Words.Count(Limits.Doses)} doses, but there are {Words.Count(doses.Count)}"
            );
        else if (!doses.All(double.IsFinite))
            yield return new(key, "doses must be finite numbers");
    }

    /// <summary>The total amount at each distinct dose that has any, in increasing order of dose.</summary>
    internal static (Arm[] Arms, double[] Amounts) Tally(Arm[] arms, double[] amounts)
    {
        var distinct = Arm.Distinct([.. arms.Where((_, i) => amounts[i] > 0)]);
        var totals = new double[distinct.Length];
        for (var i = 0; i < arms.Length; i++)
        {
            if (amounts[i] > 0)
                totals[Array.BinarySearch(distinct, arms[i])] += amounts[i];
        }

        return (distinct, totals);
    }
}
