using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Search.Global;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Search.Reporting;

/// <summary>The optimum of a plan in whole subjects, with its numbers by Theory. Every command that searches goes on from this.</summary>
/// <param name="Plan">What it is optimal for.</param>
/// <param name="Design">The doses and shares of the new subjects.</param>
/// <param name="Counts">The same in whole numbers.</param>
/// <param name="Assessment">The criterion and the condition of the design.</param>
internal sealed record ConfirmedOptimum(Plan Plan, ApproximateDesign Design, ExactDesign Counts, Assessment Assessment)
{
    /// <inheritdoc cref="OptimalDesign.RoundingEfficiency"/>
    public double RoundingEfficiency { get; init; }

    /// <inheritdoc cref="OptimalDesign.Infimum"/>
    public Option<double> Infimum { get; init; }

    /// <inheritdoc cref="Optimum.Witness"/>
    public ApproximateDesign? Witness { get; init; }

    public StopReason StopReason { get; init; }

    /// <summary>The arms that sit on a kink of a true curve, which only the search's grid knows.</summary>
    public Notice[] KinkNotices { get; init; } = [];

    public Study Study => Plan.Study;

    /// <inheritdoc cref="OptimalDesign.Candidates"/>
    public CandidateSet Candidates => Assessment.OptimalWeights ?? Study.Candidates;

    public bool IsSuccess => StopReason is StopReason.ConditionMet or StopReason.SingularOptimum or StopReason.OnJump;
}
