using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Formulas;

/// <summary>
/// What one group of subjects is given: the paper's x ∈ 𝒳, a dose with a value for each factor. Information, criteria, likelihoods
/// and trials only sum over arms, so they hand an arm to a formula and never look inside. Arms are ordered by their doses and then by
/// their factors, with any comparator last.
/// </summary>
internal readonly record struct Arm(double Dose) : IComparable<Arm>
{
    private readonly FactorValues? factors;

    public Arm(double dose, FactorValues factors)
        : this(dose) => Factors = factors;

    public FactorValues Factors
    {
        get => factors ?? FactorValues.None;
        init => factors = value.All.Length == 0 ? null : value;
    }

    public bool HasFactors => factors is not null;

    public bool IsComparator => factors?.Find(FactorValues.Comparator) is { Number: 1 };

    /// <summary>As a message names it.</summary>
    public string Text => IsComparator ? "the comparator" : $"dose {Words.Number(Dose)}{FactorText}";

    /// <summary>Its factors in brackets, with a space before them; empty if it has none.</summary>
    public string FactorText =>
        Array.FindAll(Factors.All, value => value is not { Factor: FactorValues.Comparator, Number: 0 }) is [_, ..] values
            ? $" ({Words.List(values.Select(value => value.Equation))})"
            : "";

    /// <summary>An arm at each dose, with the factors that stand beside it, if there are any.</summary>
    public static Arm[] At(ReadOnlySpan<double> doses, FactorValues[]? factors = null)
    {
        var arms = new Arm[doses.Length];
        for (var i = 0; i < arms.Length; i++)
            arms[i] = factors is null ? new(doses[i]) : new(doses[i], factors[i]);
        return arms;
    }

    public static double[] DosesOf(ReadOnlySpan<Arm> arms)
    {
        var doses = new double[arms.Length];
        for (var i = 0; i < doses.Length; i++)
            doses[i] = arms[i].Dose;
        return doses;
    }

    /// <summary>The doses of some groups. With factors, each comes once and in order, and the comparator has none of its own.</summary>
    public static double[] DosesGiven(Arm[] arms) =>
        AnyHasFactors(arms)
            ? Grids.Merge(DosesOf(Array.FindAll(arms, arm => !arm.IsComparator) is [_, ..] dosed ? dosed : arms))
            : DosesOf(arms);

    public static FactorValues[] FactorsOf(ReadOnlySpan<Arm> arms)
    {
        var factors = new FactorValues[arms.Length];
        for (var i = 0; i < factors.Length; i++)
            factors[i] = arms[i].Factors;
        return factors;
    }

    /// <summary>Each arm once, in order. Doses alone are sorted by code that needs no compiling at start-up.</summary>
    public static Arm[] Distinct(ReadOnlySpan<Arm> arms)
    {
        if (!AnyHasFactors(arms))
            return At(Grids.Merge(DosesOf(arms)));
        var sorted = arms.ToArray();
        Array.Sort(sorted);
        return [.. sorted.Where((arm, i) => i == 0 || arm != sorted[i - 1])];
    }

    public static bool AnyHasFactors(ReadOnlySpan<Arm> arms)
    {
        foreach (var arm in arms)
        {
            if (arm.HasFactors)
                return true;
        }

        return false;
    }

    /// <summary>Ordered arms without the comparator's.</summary>
    public static Arm[] WithoutComparator(Arm[] arms) => arms is [.., { IsComparator: true }] ? [.. arms.AsSpan(..^1)] : arms;

    /// <summary>Its place in a list, or −1. The framework's own search would be compiled at start-up for this type.</summary>
    public int PlaceIn(ReadOnlySpan<Arm> arms)
    {
        for (var i = 0; i < arms.Length; i++)
        {
            if (arms[i] == this)
                return i;
        }

        return -1;
    }

    public bool IsIn(ReadOnlySpan<Arm> arms) => PlaceIn(arms) >= 0;

    public bool Equals(Arm other) => Dose.Equals(other.Dose) && factors == other.factors;

    public override int GetHashCode() => HashCode.Combine(Dose, factors);

    public int CompareTo(Arm other)
    {
        if (IsComparator != other.IsComparator)
            return IsComparator ? 1 : -1;
        return Dose.CompareTo(other.Dose) is var order and not 0 ? order : Factors.CompareTo(other.Factors);
    }
}
