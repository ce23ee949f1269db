using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Search;

/// <summary>The numbers that are reported for a design. Every one is Theory's; a kernel at most says where d_π peaks.</summary>
/// <param name="Criterion">The criterion; for maximin, under the least favourable prior.</param>
/// <param name="Condition">The condition, if it was asked for.</param>
/// <param name="Candidates">The candidates, with their optimal weights if the study asks for those.</param>
/// <param name="Maximin">The efficiencies of a maximin study.</param>
internal sealed record Appraisal(
    CriterionValue Criterion,
    OptimalityCondition? Condition,
    CandidateSet Candidates,
    Maximin? Maximin
)
{
    /// <summary>What the study minimises, so that a ratio of two of these is an efficiency.</summary>
    public double Loss => Maximin is null ? Criterion.Value : 1 / Maximin.WorstEfficiency;

    /// <param name="plan">The study and its prior.</param>
    /// <param name="design">The design.</param>
    /// <param name="leastFavourable">For maximin, the least favourable prior; null to put it all on the worst atom.</param>
    /// <param name="peak">Finds the peak of d_π for a study and a prior; null to leave the condition out.</param>
    /// <param name="options">Threads and cancellation.</param>
    public static Either<Error, Appraisal> Of(
        Plan plan,
        ApproximateDesign design,
        double[]? leastFavourable,
        Func<Study, Prior, Either<Error, double>>? peak,
        RunOptions options
    )
    {
        if (plan.LocalOptima is not { } optima)
            return Under(plan.Study, plan.Prior, design, peak, options);
        var (mean, best) = (
            plan.Study.WithEstimator(plan.Study.Definition.Estimator),
            Array.ConvertAll(optima, optimum => optimum.Value)
        );
        return from all in Assessment.Of(mean, plan.Prior, design, [], options).AsQuery()
               let worst = Enumerable.Range(0, best.Length).MinBy(j => best[j] / all.LocalValues[j])
               let weights = leastFavourable ?? [.. best.Select((_, j) => j == worst ? 1.0 : 0)]
               let maximin = new Maximin(mean, all.LocalValues, best, weights)
               from appraisal in Under(mean, plan.Prior.Reweighted(weights), design, peak, options)
               select appraisal with
               {
                   Maximin = maximin,
                   Condition = appraisal.Condition is not { } condition
                       ? null
                       : condition with
                       {
                           Holds = condition.Holds && maximin.Gap <= condition.Tolerance,
                           EfficiencyBound = condition.EfficiencyBound.Map(bound => bound * Math.Exp(-maximin.Gap)),
                       },
               };
    }

    /// <summary>The <see cref="Loss"/> of a design; infinite if it cannot fit the candidates.</summary>
    public static double LossOf(Plan plan, ApproximateDesign design, RunOptions options) =>
        Of(plan, design, null, null, options).OrNull()?.Loss ?? double.PositiveInfinity;

    /// <summary>Finds the peak with a kernel, on the grid that the search ends on, unless the design is too near singular for it.</summary>
    public static Func<Study, Prior, Either<Error, double>> KernelPeak(
        DesignProblem problem,
        ApproximateDesign design,
        RunOptions options
    ) =>
        (study, prior) =>
            (
                ReferenceEquals(prior, problem.Prior)
                    ? problem
                    : (problem with { Study = study, LocalOptima = null }).With(prior, options)
            ).Bind(under =>
            {
                var search = new LocalSearch(under, null, isFinal: true, options);
                return double.IsFinite(search.Kernel.Value(design))
                    ? search.PeaksOf(design.Doses.ToArray())[0].At
                    : TheoryPeak(design, options)(study, prior);
            });

    /// <summary>Finds the peak by the literal formulas alone.</summary>
    public static Func<Study, Prior, Either<Error, double>> TheoryPeak(ApproximateDesign design, RunOptions options) =>
        (study, prior) =>
            Assessment
                .Of(study, prior, design, [], options)
                .Bind(assessment => DescentScan.Peak(assessment, prior, design, options));

    /// <summary>The least favourable prior that gives the atoms these shares in the gradient.</summary>
    public static double[] PriorOfShares(Study study, double[] shares, ReadOnlySpan<double> localValues)
    {
        var weights = new double[shares.Length];
        for (var j = 0; j < weights.Length; j++)
            weights[j] =
                shares[j] < 1e-9 ? 0
                : study.IsD ? shares[j]
                : shares[j] / localValues[j];
        return Shares.Rescale(weights);
    }

    private static Either<Error, Appraisal> Under(
        Study study,
        Prior prior,
        ApproximateDesign design,
        Func<Study, Prior, Either<Error, double>>? peak,
        RunOptions options
    )
    {
        var descent = new FeasibleDescent(study.Space, design);
        return from probes in peak is null ? Either<Error, double[]>.Right([]) : peak(study, prior).Map(descent.Probes)
               from assessment in Assessment.Of(study, prior, design, probes, options)
               select new Appraisal(
                   assessment.Criterion,
                   peak is null ? null : descent.Condition(probes, assessment.Descent, study.ConditionTolerance, study.IsConvex),
                   assessment.Study.Candidates,
                   null
               );
    }
}
