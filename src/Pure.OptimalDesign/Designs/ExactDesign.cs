using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Designs;

/// <summary>Distinct doses in increasing order, each with a positive number of subjects. It has value equality.</summary>
public sealed record ExactDesign
{
    /// <summary>Sorts the doses, joins repeated ones and drops those without a subject.</summary>
    internal ExactDesign(Arm[] arms, int[] counts)
    {
        var (support, totals) = ApproximateDesign.Tally(arms, Array.ConvertAll(counts, count => (double)count));
        Doses = new Arr<double>(Arm.DosesOf(support));
        Factors = new Arr<FactorValues>(Arm.FactorsOf(support));
        Counts = new Arr<int>(Array.ConvertAll(totals, total => (int)total));
    }

    /// <summary>The doses x₁ &lt; … &lt; x_k.</summary>
    public Arr<double> Doses { get; }

    /// <summary>The values of the factors beside each dose. With factors a dose may recur, and any comparator comes last.</summary>
    public Arr<FactorValues> Factors { get; }

    /// <summary>The number of subjects at each dose.</summary>
    public Arr<int> Counts { get; }

    /// <summary>The number of subjects in all.</summary>
    public int Total => Counts.ToArray().Sum();

    internal Arm[] Arms => Arm.At(Doses.ToArray(), Factors.ToArray());

    /// <summary>A design with these numbers of subjects.</summary>
    public static Either<Error, ExactDesign> Create(IEnumerable<double> doses, IEnumerable<int> counts)
    {
        ArgumentNullException.ThrowIfNull(doses);
        ArgumentNullException.ThrowIfNull(counts);
        return From(Arm.At([.. doses]), [.. counts], "design");
    }

    /// <summary>The same for arms that are each a dose with the values of some factors.</summary>
    public static Either<Error, ExactDesign> OfArms(
        IEnumerable<double> doses,
        IEnumerable<FactorValues> factors,
        IEnumerable<int> counts
    )
    {
        ArgumentNullException.ThrowIfNull(doses);
        ArgumentNullException.ThrowIfNull(factors);
        ArgumentNullException.ThrowIfNull(counts);
        return ApproximateDesign.Paired(doses, factors).Bind(arms => From(arms, [.. counts], "design"));
    }

    /// <summary>The approximate design with shares nᵢ / n.</summary>
    public ApproximateDesign ToShares() => new(Arms, Array.ConvertAll(Counts.ToArray(), count => (double)count));

    internal static Either<Error, ExactDesign> From(Arm[] arms, int[] counts, string key) =>
        Problem.Unless(
            ApproximateDesign.CheckArms(arms, $"{key}.doses").Concat(CheckCounts(counts, arms.Length, $"{key}.counts")),
            () => new ExactDesign(arms, counts)
        );

    /// <summary>Each design once, in the order in which they first appear.</summary>
    internal static ExactDesign[] Distinct(IEnumerable<ExactDesign> designs)
    {
        var distinct = new List<ExactDesign>();
        foreach (var design in designs.Where(design => !distinct.Exists(design.IsSameAs)))
            distinct.Add(design);
        return [.. distinct];
    }

    /// <summary>Value equality, without the start-up cost of comparing LanguageExt's collections.</summary>
    internal bool IsSameAs(ExactDesign other) =>
        Doses.ToArray().AsSpan().SequenceEqual(other.Doses.ToArray())
        && Factors.ToArray().SequenceEqual(other.Factors.ToArray())
        && Counts.ToArray().AsSpan().SequenceEqual(other.Counts.ToArray());

    /// <summary>The subjects of both designs together.</summary>
    internal ExactDesign With(ExactDesign? other) =>
        other is null ? this : new([.. Arms, .. other.Arms], [.. Counts, .. other.Counts]);

    private static IEnumerable<Problem> CheckCounts(int[] counts, int expected, string key)
    {
        if (counts.Length != expected)
            yield return new(key, $"there must be one count for each of the {expected} doses, but there are {counts.Length}");
        else if (counts.Any(count => count < 0) || counts.Sum(count => (long)count) is 0 or > Limits.SampleSize)
            yield return new(key, $"no count may be negative, and their sum must be from 1 to {Words.Count(Limits.SampleSize)}");
    }
}
