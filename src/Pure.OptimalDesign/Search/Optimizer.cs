using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Search;

/// <summary>The main job: from a study to an optimal design that is rounded, confirmed by Theory and compared.</summary>
internal static class Optimizer
{
    public static Either<Error, OptimalDesign> Run(Study study, Observations? data, RunOptions options) =>
        from plan in Planner.Choose(study, data, pilots: [], least: null, options).AsQuery()
        from first in Search(plan, options)
        from final in Recheck(first, options)
        from confirmed in Confirm(final.Ready, final.Optimum, options)
        select Stall.IsByRounding(confirmed) ? Resumed(confirmed, final.Ready, options) : confirmed;

    /// <summary>The design that a further search finds, if that succeeds.</summary>
    private static OptimalDesign Resumed(OptimalDesign stalled, CompiledPlan ready, RunOptions options)
    {
        var further = new Searched(ready, Stall.Resume(stalled, ready.Compiled, options));
        var confirmed = Recheck(further, options).Bind(final => Confirm(final.Ready, final.Optimum, options));
        return confirmed.OrNull() is { IsSuccess: true } resumed ? resumed : stalled;
    }

    private static Either<Error, Searched> Search(Plan plan, RunOptions options) =>
        from ready in CompiledPlan.Of(plan, options).AsQuery()
        from optimum in GlobalSearch.Run(ready.Compiled, options)
        select new Searched(
            ready,
            plan.Objective.Criterion.CanJump ? new JumpSearch(ready.Compiled, options).From(optimum) : optimum
        );

    /// <summary>
    /// A rule of integration that was accurate on the pilot designs may not be on the optimal one. The rule that is kept has
    /// been judged on the design that is kept, so that the two alone give its error again.
    /// </summary>
    private static Either<Error, Searched> Recheck(Searched first, RunOptions options) =>
        first.Ready.Plan.Integration.Error is null ? first : Judge(first, options);

    private static Either<Error, Searched> Judge(Searched first, RunOptions options)
    {
        var old = first.Ready.Plan;

        // A lattice that has an error keeps it, so the one from the design before is dropped.
        Either<Error, Searched> SearchAgain(Plan finer) =>
            Search(finer with { Integration = finer.Integration with { Error = null } }, options)
                .Bind(second => Judge(second, options));
        return Planner
            .Choose(old.Study, old.Data, pilots: [first.Optimum.Design], least: old.Integration, options)
            .Bind(plan =>
                plan.Integration.HasAtomsOf(old.Integration)
                    ? first with
                    {
                        Ready = first.Ready with { Plan = plan },
                    }
                    : SearchAgain(plan)
            );
    }

    private static Either<Error, OptimalDesign> Confirm(CompiledPlan ready, Optimum optimum, RunOptions options)
    {
        var plan = ready.Plan;
        var space = plan.Experiment.Space;
        var kernel = ready.Compiled.Kernel(options);
        return from rounded in space.Round(optimum.Design, plan.Experiment.NewSubjects).AsQuery()
            let counts = SubjectExchange.Improve(space, rounded, kernel.Value)
            from evaluation in ready.Evaluate(optimum.Design, optimum.LeastFavourable, optimum.Peak, options)
            let comparisons = plan
                .Study.Designs.Select(listed => Evaluator.Beside(evaluation, ready.Compiled, listed, options))
                .ToArray()
            let lostDigits = Evaluator.LostDigits("The optimal design", evaluation).Concat(Evaluator.LostDigits(comparisons))
            select new OptimalDesign(plan, optimum.Design, counts, evaluation)
            {
                RoundingEfficiency = kernel.Value(optimum.Design) / kernel.Value(counts.ToShares()),
                Infimum = InfimumOf(optimum, evaluation),
                Witness = optimum.Witness,
                StopReason = StopReasonOf(optimum, evaluation),
                Comparisons = new(comparisons),
                Warnings = new(
                    plan.Warnings.Concat(lostDigits)
                        .Concat(ArmWarnings.Of(counts, space, plan.CanRefine))
                        .Concat(ArmWarnings.OfKinks(counts, ready.Compiled.Grid.Kinks))
                ),
            };
    }

    /// <summary>The search's infimum of the loss, on the scale of the reported criterion.</summary>
    private static Option<double> InfimumOf(Optimum optimum, DesignEvaluation evaluation) =>
        optimum.Witness is null ? default : Option<double>.Some(evaluation.Criterion.Value * optimum.Value / evaluation.Loss);

    public static StopReason StopReasonOf(Optimum optimum, DesignEvaluation evaluation)
    {
        if (optimum.Witness is not null && evaluation.Loss <= optimum.Value * (1 + SingularOptimum.Tolerance))
            return StopReason.SingularOptimum;
        if (evaluation.Condition!.Holds)
            return StopReason.ConditionMet;
        if (optimum.IsOnJump)
            return StopReason.OnJump;
        return optimum.IsExhausted ? StopReason.RoundLimit : StopReason.Stalled;
    }

    private sealed record Searched(CompiledPlan Ready, Optimum Optimum);
}
