namespace Pure.OptimalDesign.Theory;

/// <summary>
/// How a design fares at each atom against that atom's own optimum. A maximin design meets the condition of Theorem 3.2
/// for a least favourable prior, which has weight only on the atoms where its efficiency is worst (Dette, Haines and Imhof 2007).
/// It has value equality.
/// </summary>
public sealed record Maximin
{
    /// <param name="mean">The mean that the criterion takes over a prior.</param>
    /// <param name="localValues">Φ of the design at each atom.</param>
    /// <param name="localOptima">The least Φ at each atom.</param>
    /// <param name="leastFavourable">The least favourable prior's weight on each atom.</param>
    internal Maximin(PriorMean mean, double[] localValues, double[] localOptima, double[] leastFavourable)
    {
        double[] efficiencies = [.. localOptima.Select((best, j) => best / localValues[j])];
        Efficiencies = new(efficiencies);
        LeastFavourablePrior = new(leastFavourable);
        WorstEfficiency = efficiencies.Min();
        double[] shares = [.. leastFavourable.Select((weight, j) => weight * mean.Leverage(localValues[j]))];
        Gap = shares.Select((share, j) => share * Math.Log(efficiencies[j] / WorstEfficiency)).Sum() / shares.Sum();
    }

    /// <summary>The least of <see cref="Efficiencies"/>, which a maximin design makes highest.</summary>
    public double WorstEfficiency { get; }

    /// <summary>At each atom, the criterion of its own optimal design over that of this design.</summary>
    public Arr<double> Efficiencies { get; }

    /// <summary>The weight on each atom of the prior under which the criterion and the condition are reported.</summary>
    public Arr<double> LeastFavourablePrior { get; }

    /// <summary>How far, on average, the atoms of the least favourable prior are from being the worst; 0 in theory.</summary>
    internal double Gap { get; }
}
