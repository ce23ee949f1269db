using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Search;

/// <summary>The main job: from a study to an optimal design that is rounded, confirmed by Theory and compared.</summary>
internal static class Optimizer
{
    public static Either<Error, OptimalDesign> Run(Study study, Observations? data, RunOptions options) =>
        from plan in Plan.Choose(study, data, [], null, options).AsQuery()
        from first in Search(plan, options)
        from final in Recheck(first, options)
        from result in Report(final, options)
        select result;

    private static Either<Error, Searched> Search(Plan plan, RunOptions options) =>
        from ready in LocalOptima.Prepare(plan, options)
        from optimum in GlobalSearch.Run(ready.Problem, options)
        select new Searched(ready.Plan, ready.Problem, optimum);

    /// <summary>A rule for the prior that was accurate on the pilot designs may not be on the optimal one.</summary>
    private static Either<Error, Searched> Recheck(Searched first, RunOptions options) =>
        first.Plan.Rule.Error is null
            ? first
            : Plan.Choose(first.Plan.Given, first.Plan.Data, [first.Optimum.Design], first.Plan.Rule, options)
                .Bind(plan => plan.Prior.Count == first.Plan.Prior.Count ? first with { Plan = plan } : Search(plan, options));

    private static Either<Error, OptimalDesign> Report(Searched searched, RunOptions options)
    {
        var (plan, problem, optimum) = searched;
        var (study, design, kernel) = (plan.Study, optimum.Design, problem.Kernel(options));
        var value = kernel.Value(design);
        return from rounded in study.Space.Round(design, study.NewSubjects).AsQuery()
               let counts = SubjectExchange.Improve(study.Space, rounded, kernel.Value)
               from appraisal in Appraisal.Of(
                   plan,
                   design,
                   optimum.LeastFavourable,
                   Appraisal.KernelPeak(problem, design, options),
                   options
               )
               let comparisons = study
                   .Definition.Designs.Select(listed => Evaluator.Compare(plan, problem, listed, appraisal, options))
                   .ToArray()
               let stop = StopReasonOf(optimum, appraisal)
               select new OptimalDesign(plan, design, counts, appraisal)
               {
                   RoundingEfficiency = value / kernel.Value(counts.ToShares()),
                   Infimum = optimum.Witness is null
                       ? default
                       : Option<double>.Some(appraisal.Criterion.Value * optimum.Value / appraisal.Loss),
                   Witness = optimum.Witness,
                   StopReason = stop,
                   Comparisons = new(comparisons),
                   Warnings = new([
                       .. plan.Warnings,
                    .. Evaluator.LostDigits("The optimal design", appraisal),
                    .. Evaluator.LostDigits(comparisons),
                ]),
               };
    }

    private static StopReason StopReasonOf(Optimum optimum, Appraisal appraisal) =>
        optimum.Witness is not null && appraisal.Loss <= optimum.Value * (1 + SingularOptimum.Tolerance)
            ? StopReason.SingularOptimum
        : appraisal.Condition!.Holds ? StopReason.ConditionMet
        : optimum.IsExhausted ? StopReason.RoundLimit
        : StopReason.Stalled;

    private sealed record Searched(Plan Plan, DesignProblem Problem, Optimum Optimum);
}
