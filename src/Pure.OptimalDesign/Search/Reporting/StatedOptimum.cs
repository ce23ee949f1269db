using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Search.Reporting;

/// <summary>
/// The optimal design that a saved result simulated. On another processor the search ends at other last digits, and trials
/// on those doses would be other trials. So the stated design takes the place of the one that is found, if it is the same
/// optimum. If it is not, the result is compared with the one that is found, and fails.
/// </summary>
/// <param name="Counts">The design as the result states it.</param>
internal sealed record StatedOptimum(ExactDesign Counts)
{
    /// <summary>A criterion is flat at its optimum, so doses this far apart, relative to their own size, differ by about 1e-8 in it.</summary>
    private const double SameDose = 1e-4;

    /// <summary>Designs whose criteria are this close are equally optimal, as where an optimum is not unique.</summary>
    private const double SameCriterion = 1e-6;

    /// <summary>The optimum that was found, with the stated doses and counts if those are as good.</summary>
    public ConfirmedOptimum InPlaceOf(ConfirmedOptimum found, RunOptions options)
    {
        if (!KeepsConstraints(found) || !(HasSameArms(found) || HasSameCriterion(found, options)))
            return found;
        var isAlike = Counts.Doses.Count == found.Design.Points;
        var shares = isAlike ? new(Counts.Arms, found.Design.Weights.ToArray()) : Counts.ToShares();
        return new(found.Plan, shares, Counts, found.Assessment);
    }

    private bool KeepsConstraints(ConfirmedOptimum found) =>
        Counts.Total == found.Counts.Total && !found.Study.Space.Violations(Counts.ToShares()).Any();

    private bool HasSameArms(ConfirmedOptimum found)
    {
        var stated = Counts.Arms;
        bool IsSame(Arm arm, int i) =>
            Array.TrueForAll(
                found.Study.Space.Region.Dimensions,
                one => Math.Abs(one.Of(stated[i]) - one.Of(arm)) <= SameDose * (one.Of(arm) - one.Range.Low)
            );
        return Counts.Counts.ToArray().AsSpan().SequenceEqual(found.Counts.Counts.ToArray())
            && found.Counts.Arms.Select(IsSame).All(same => same);
    }

    private bool HasSameCriterion(ConfirmedOptimum found, RunOptions options)
    {
        var stated = found.Plan.Objective.LossOf(Counts.ToShares(), options);
        var own = found.Plan.Objective.LossOf(found.Counts.ToShares(), options);
        return double.IsFinite(own) && Math.Abs(stated - own) <= SameCriterion * Math.Abs(own);
    }
}
