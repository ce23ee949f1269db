using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Criteria;

/// <summary>The worst efficiency over the atoms, each against its own optimal design; see <see cref="Maximin"/>.</summary>
/// <param name="Optima">Those designs; none until the rule is prepared.</param>
internal sealed record MaximinRule(AtomOptimum[] Optima) : PriorRule
{
    public override AtomOptimum[] AtomOptima => Optima;

    /// <summary>Of a normal prior, five Gauss nodes reach almost three standard deviations. In an interval they are only a beginning.</summary>
    public override int? FixedNodes => 5;

    public override bool IsSmoothed => true;

    /// <summary>The worst atom can change with N.</summary>
    public override bool ScalesWithN => false;

    /// <summary>Its criterion is a mean under the least favourable prior.</summary>
    public override bool PredictsError => false;

    private double[] Best => Array.ConvertAll(Optima, optimum => optimum.Value);

    public override Either<Error, PriorRule> Prepared(Func<Either<Error, AtomOptimum[]>> findOptima) =>
        findOptima().Map(PriorRule (optima) => new MaximinRule(optima));

    public override IPriorKernel Kernel(Criterion criterion, Lanes[] weights) => MaximinKernel.Against(Best);

    /// <summary>The criterion and the condition are those of the mean under the least favourable prior.</summary>
    public override Either<Error, Assessment> Evaluate(
        Objective objective,
        AssessmentRequest request,
        RunOptions options
    ) =>
        from risk in objective.RiskOf(request.Design, options).AsQuery()
        from values in risk.OverAtoms(options, local => local.Value)
        let weights = request.LeastFavourable ?? OnWorstAtom(values)
        let maximin = new Maximin(objective.Criterion.Mean, values, Best, weights)
        from mean in objective.MeanUnder(objective.Prior.Reweighted(weights)).Evaluate(request, options)
        select mean with
        {
            Maximin = maximin,
            Condition = mean.Condition is { } condition ? WithGap(condition, maximin.Gap) : null,
        };

    /// <summary>A sample would miss the worst atom.</summary>
    public override bool GainsFromSample(Prior prior, int atoms) => false;

    /// <summary>An efficiency would be 0 / 0.</summary>
    public override bool ToleratesZeros(double[] values) => false;

    public override IEnumerable<Problem> CheckSize(double atoms) =>
        CheckSize(atoms, Limits.AtomsWithMaximin, "the limit for maximin");

    public override IEnumerable<Problem> Refusals(Purpose purpose)
    {
        const string Key = "criterion.over_prior";
        return purpose switch
        {
            Purpose.Theory => [new(Key, "\"maximin\" is not a mean over the prior; evaluate the study instead")],
            Purpose.NextStage =>
            [
                new(Key, "over_prior = \"maximin\" with data is not supported: it ignores the weights that the data update"),
            ],
            Purpose.Refinement =>
            [
                new(Key, "refine or plan with over_prior = \"maximin\" is not supported: each minimises the mean error"),
            ],
            Purpose.Precision =>
            [
                new(Key, to => $"{to.Rmse} with over_prior = \"maximin\" is not supported: an efficiency is no error"),
            ],
            Purpose.ForeignResult =>
            [
                new(
                    $"study.{Key}",
                    "\"maximin\" is not supported in a file from another program: it lacks each atom's own optimum"
                ),
            ],
            _ => [],
        };
    }

    /// <summary>The condition proves less, by as much as the prior's atoms are not the worst.</summary>
    private static OptimalityCondition WithGap(OptimalityCondition condition, double gap) =>
        condition with
        {
            Holds = condition.Holds && gap <= condition.Tolerance,
            EfficiencyBound = condition.EfficiencyBound.Map(bound => bound * Math.Exp(-gap)),
        };

    private double[] OnWorstAtom(double[] values)
    {
        var weights = new double[values.Length];
        weights[Enumerable.Range(0, values.Length).MinBy(j => Optima[j].Value / values[j])] = 1;
        return weights;
    }
}
