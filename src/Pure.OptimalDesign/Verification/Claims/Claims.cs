using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>
/// What a search chose for one design, as a saved result states it. Other choices could be as good, so a stated one is tested
/// and then kept. What the result does not state is null, and is found again.
/// </summary>
internal sealed record Choices
{
    /// <summary>The dose at which d_π peaks.</summary>
    public Arm? Peak { get; init; }

    public double[]? LeastFavourablePrior { get; init; }

    /// <summary>The key of that prior, for a message about its length.</summary>
    public string PriorKey { get; init; } = "";

    public double[]? CandidateWeights { get; init; }

    public long? MatchingSampleSize { get; init; }
}

/// <summary>What only a search can tell of an optimal design.</summary>
/// <param name="Design">The design.</param>
/// <param name="Counts">Its counts.</param>
/// <param name="Choices">What was chosen for it.</param>
internal sealed record OptimumClaim(ApproximateDesign Design, ExactDesign Counts, Choices Choices)
{
    /// <summary>At a singular optimum, the infimum with its witness.</summary>
    public AtomOptimum? Infimum { get; init; }

    /// <summary>Whether the search is said to have run out of rounds.</summary>
    public bool IsExhausted { get; init; }

    /// <summary>The trials for each truth and design in the check at the real size; null if the result has no such check.</summary>
    public int? CheckRuns { get; init; }

    /// <summary>The optimum of each atom of the profile over the prior; null if the result has no profile.</summary>
    public AtomOptimum[]? ProfileOptima { get; init; }
}
