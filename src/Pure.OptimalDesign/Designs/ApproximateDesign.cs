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
        Factors = new Arr<FactorValues>(Arm.FactorsOf(support));
        Weights = new Arr<double>(Shares.Rescale(shares));
    }

    /// <summary>The support points x₁ &lt; … &lt; x_k.</summary>
    public Arr<double> Doses { get; }

    /// <summary>The values of the factors beside each dose. With factors a dose may recur, and any comparator comes last.</summary>
    public Arr<FactorValues> Factors { get; }

    /// <summary>The share of the observations at each dose.</summary>
    public Arr<double> Weights { get; }

    internal Arm[] Arms => Arm.At(Doses.ToArray(), Factors.ToArray());

    internal int Points => Doses.Count;

    /// <summary>A design with these shares, or with equal ones. Shares that sum to within 1% of 1 are rescaled.</summary>
    public static Either<Error, ApproximateDesign> Create(IEnumerable<double> doses, IEnumerable<double>? weights = null)
    {
        ArgumentNullException.ThrowIfNull(doses);
        return From(Arm.At([.. doses]), weights is null ? null : [.. weights], "design");
    }

    /// <summary>The same for arms that are each a dose with the values of some factors.</summary>
    public static Either<Error, ApproximateDesign> OfArms(
        IEnumerable<double> doses,
        IEnumerable<FactorValues> factors,
        IEnumerable<double>? weights = null
    )
    {
        ArgumentNullException.ThrowIfNull(doses);
        ArgumentNullException.ThrowIfNull(factors);
        return Paired(doses, factors).Bind(arms => From(arms, weights is null ? null : [.. weights], "design"));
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

    internal static Either<Error, ApproximateDesign> From(Arm[] arms, double[]? weights, string key) =>
        Problem.Unless(
            CheckArms(arms, $"{key}.doses").Concat(weights is null ? [] : Shares.Check(weights, arms.Length, $"{key}.weights")),
            () => new ApproximateDesign(arms, weights ?? Shares.Equal(arms.Length))
        );

    /// <summary>A caller's doses with the factors beside them.</summary>
    internal static Either<Error, Arm[]> Paired(IEnumerable<double> doses, IEnumerable<FactorValues> factors)
    {
        double[] own = [.. doses];
        FactorValues[] values = [.. factors];
        if (Array.Exists(values, one => one is null))
            return Problem.OfNull(nameof(factors));
        return own.Length == values.Length
            ? Arm.At(own, values)
            : new Problem(
                nameof(factors),
                $"there must be values for each of the {own.Length} doses, but there are {values.Length}"
            );
    }

    /// <summary>The witness of a singular optimum has the arms of a whole grid beside its own.</summary>
    internal static IEnumerable<Problem> CheckArms(Arm[] arms, string key) =>
        CheckDoses(Arm.DosesOf(arms), key, Arm.AnyHasFactors(arms) ? 2 * Limits.Arms : Limits.Doses);

    internal static IEnumerable<Problem> CheckDoses(IReadOnlyCollection<double> doses, string key, int most = Limits.Doses)
    {
        if (doses.Count == 0 || doses.Count > most)
            yield return new(key, $"there must be from 1 to {Words.Count(most)} doses, but there are {Words.Count(doses.Count)}");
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
