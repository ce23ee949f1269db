using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Criteria;

/// <summary>What is to be evaluated.</summary>
/// <param name="Design">The design.</param>
internal sealed record AssessmentRequest(ApproximateDesign Design)
{
    /// <summary>Finds the dose at which d_π peaks, under a mean over some prior; null to leave the condition out.</summary>
    public Func<Objective, Either<Error, Arm>>? FindPeak { get; init; }

    /// <summary>For maximin, the least favourable prior; null to put it all on the worst atom.</summary>
    public double[]? LeastFavourable { get; init; }

    /// <summary>The same with the condition, whose peak is found by the literal formulas alone.</summary>
    public AssessmentRequest WithTheoryPeak(RunOptions options) => this with { FindPeak = mean => mean.Peak(Design, options) };
}

/// <summary>The numbers that are reported for a design. Every one is Theory's; a kernel at most says where d_π peaks.</summary>
/// <param name="Criterion">The criterion; for maximin, under the least favourable prior.</param>
internal sealed record Assessment(CriterionValue Criterion)
{
    /// <summary>The condition, if it was asked for.</summary>
    public OptimalityCondition? Condition { get; init; }

    /// <summary>The candidates with the weights that were chosen for the design, if any were.</summary>
    public CandidateSet? OptimalWeights { get; init; }

    /// <summary>The efficiencies of a maximin study.</summary>
    public Maximin? Maximin { get; init; }

    /// <summary>What the study minimises, so that a ratio of two of these is an efficiency.</summary>
    public double Loss => Maximin is null ? Criterion.Value : 1 / Maximin.WorstEfficiency;

    /// <summary>The design's efficiency at each atom, if the rule measures against each atom's own optimum; otherwise none.</summary>
    public double[] Efficiencies => Maximin?.Efficiencies.ToArray() ?? [];

    /// <summary>The prior under which <see cref="Criterion"/> and <see cref="Condition"/> are means, given that of the plan.</summary>
    public Prior PriorOfCondition(Prior planned) =>
        Maximin is null ? planned : planned.Reweighted(Maximin.LeastFavourablePrior.ToArray());
}
