using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Estimation;

/// <summary>How far counts or replicate groups vary within their doses, against what their family allows. It has value equality.</summary>
public sealed record Dispersion
{
    private Dispersion(double pearson, double freedom)
    {
        Value = pearson / freedom;
        DegreesOfFreedom = freedom;
        PValue = Special.ChiSquaredTail(pearson, freedom);
    }

    /// <summary>Pearson's statistic about the mean of each dose, over its degrees of freedom. It is about 1 if the family is right.</summary>
    public double Value { get; }

    /// <summary>The rows less the doses, without any dose at which nobody or everybody responded.</summary>
    public double DegreesOfFreedom { get; }

    /// <summary>The chance of so large a value if the family is right.</summary>
    public double PValue { get; }

    /// <summary>What a quasi-likelihood multiplies variances by. Less spread than the family's is taken for chance.</summary>
    internal double Factor => Math.Max(1, Value);

    /// <summary>Null if the data have no replicates, or if the family has a parameter for its spread that depends on the exposure or the fit.</summary>
    internal static Dispersion? Of(Observations data, Family family)
    {
        if (data.Replicates is not { } replicates || data.AreNegativeBinomialRows)
            return null;
        var groups = data.Groups;
        double VarianceAt(int i) => family.WorkingVariance(groups.Means[i]);
        int[] telling = [.. Enumerable.Range(0, groups.Groups).Where(i => replicates[i] > 0 && VarianceAt(i) > 0)];
        return telling.Length == 0
            ? null
            : new(telling.Sum(i => groups.Squares[i] / VarianceAt(i)), telling.Sum(i => replicates[i]));
    }
}

/// <summary>The test of a fitted curve against a mean of its own for each dose. It has value equality.</summary>
public sealed record LackOfFit
{
    internal LackOfFit(double statistic, int freedom, double pValue)
    {
        Statistic = statistic;
        DegreesOfFreedom = freedom;
        PValue = pValue;
    }

    /// <summary>F where the data give their own scale, as normal responses do; otherwise χ².</summary>
    public double Statistic { get; }

    /// <summary>The doses less the parameters of the curve.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>The chance of so large a statistic if the candidate is right.</summary>
    public double PValue { get; }
}
