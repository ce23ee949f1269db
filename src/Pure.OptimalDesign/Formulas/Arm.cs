using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Formulas;

/// <summary>
/// What one group of subjects is given: the paper's x ∈ 𝒳. Information, criteria, likelihoods and trials only sum over arms, so
/// they hand an arm to a formula and never look inside. Whatever reads <see cref="Dose"/> works along that one dimension.
/// </summary>
internal readonly record struct Arm(double Dose) : IComparable<Arm>
{
    /// <summary>As a message names it.</summary>
    public string Text => $"dose {Words.Number(Dose)}";

    public static Arm[] At(ReadOnlySpan<double> doses)
    {
        var arms = new Arm[doses.Length];
        for (var i = 0; i < arms.Length; i++)
            arms[i] = new(doses[i]);
        return arms;
    }

    public static double[] DosesOf(ReadOnlySpan<Arm> arms)
    {
        var doses = new double[arms.Length];
        for (var i = 0; i < doses.Length; i++)
            doses[i] = arms[i].Dose;
        return doses;
    }

    /// <summary>Each arm once, in order.</summary>
    public static Arm[] Distinct(ReadOnlySpan<Arm> arms) => At(Grids.Merge(DosesOf(arms)));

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

    public bool Equals(Arm other) => Dose.Equals(other.Dose);

    public override int GetHashCode() => Dose.GetHashCode();

    public int CompareTo(Arm other) => Dose.CompareTo(other.Dose);
}
