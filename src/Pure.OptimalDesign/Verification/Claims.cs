using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Search;

namespace Pure.OptimalDesign.Verification;

/// <summary>What a saved result says about one design. What it does not say is null, and is not checked.</summary>
/// <param name="Name">The design's name in the list of checks.</param>
/// <param name="Design">The design.</param>
/// <param name="Value">Its criterion; null for the claim that it cannot fit some candidate.</param>
internal sealed record DesignClaim(string Name, ApproximateDesign Design, double? Value)
{
    /// <summary>The key of the least favourable prior, for a message about its length.</summary>
    public string PriorKey { get; init; } = "";

    /// <summary>The relative tolerance of the criterion.</summary>
    public double Tolerance { get; init; } = 1e-8;

    public double? Bias2 { get; init; }

    public double? Variance { get; init; }

    public double? Rmse { get; init; }

    public bool? Holds { get; init; }

    public double? Max { get; init; }

    public double? At { get; init; }

    public bool? ProvesOptimality { get; init; }

    public double? EfficiencyBound { get; init; }

    /// <summary>The constraints that the design is said to break.</summary>
    public string[] Violations { get; init; } = [];

    public double[]? CandidateWeights { get; init; }

    public double? WorstEfficiency { get; init; }

    public double[]? LeastFavourablePrior { get; init; }

    /// <summary>Against the optimal design.</summary>
    public double? Efficiency { get; init; }

    public long? MatchingSampleSize { get; init; }
}

/// <summary>What a saved result says about its optimal design beyond that.</summary>
/// <param name="Design">The design and its numbers.</param>
/// <param name="SumOfWeights">The sum of its shares as they were saved.</param>
/// <param name="Counts">Its counts.</param>
/// <param name="RoundingEfficiency">What rounding is said to cost.</param>
/// <param name="Infimum">At a singular optimum, the infimum with its witness.</param>
internal sealed record OptimumClaim(
    DesignClaim Design,
    double? SumOfWeights,
    ExactDesign? Counts,
    double? RoundingEfficiency,
    AtomOptimum? Infimum
);

/// <summary>What a saved result says about efficiencies over the prior; see <see cref="EfficiencyProfile"/>.</summary>
/// <param name="Rivals">The names of the listed designs that are compared.</param>
/// <param name="Atoms">What it says about each atom.</param>
internal sealed record ProfileClaim(string[] Rivals, AtomClaim[] Atoms);

/// <summary>One atom of a <see cref="ProfileClaim"/>.</summary>
/// <param name="Values">Its parameters, then its deviations.</param>
/// <param name="Optimum">Its own optimum.</param>
/// <param name="Efficiencies">Those of the optimal design and of each rival; NaN where none is stated.</param>
internal sealed record AtomClaim(double[] Values, AtomOptimum Optimum, double[] Efficiencies);
