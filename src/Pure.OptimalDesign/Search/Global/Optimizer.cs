using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>An optimum with the kernels that found it. Those are large, so no result keeps them.</summary>
internal sealed record FoundOptimum(ConfirmedOptimum Optimum, CompiledObjective Compiled);

/// <summary>The main job: from a study to an optimal design that is rounded and confirmed by Theory.</summary>
internal sealed class Optimizer(Planner planner, RunOptions options)
{
    public static Either<Error, ConfirmedOptimum> Run(Planner planner, RunOptions options) =>
        new Optimizer(planner, options).Find().Map(found => found.Optimum);

    /// <summary>The only way to an optimum, so that its guards hold for every command.</summary>
    public Either<Error, FoundOptimum> Find() =>
        from plan in planner.Own.AsQuery()
        from first in Search(plan)
        from searched in Confirmed(first)
        let found = Stall.IsByRounding(searched.Found.Optimum) ? Resumed(searched.Found, searched.Ready) : searched.Found
        from sound in planner.Study.Methods.RefusesEveryStall ? Stall.Refuse(found.Optimum, options) : found.Optimum
        select found;

    /// <summary>The design that a further search finds, if that succeeds.</summary>
    private FoundOptimum Resumed(FoundOptimum stalled, CompiledPlan ready)
    {
        var further = new Searched(ready, Stall.Resume(stalled.Optimum, ready.Compiled, options));
        return Confirmed(further).OrNull() is { Found.Optimum.IsSuccess: true } resumed ? resumed.Found : stalled;
    }

    private Either<Error, Final> Confirmed(Searched searched) =>
        from final in Recheck(searched).AsQuery()
        from confirmed in Confirm(final.Ready, final.Optimum)
        select new Final(final.Ready, confirmed);

    private Either<Error, Searched> Search(Plan plan) =>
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
    private Either<Error, Searched> Recheck(Searched first) => first.Ready.Plan.Integration.Error is null ? first : Judge(first);

    private Either<Error, Searched> Judge(Searched first)
    {
        var old = first.Ready.Plan;

        // A lattice that has an error keeps it, so the one from the design before is dropped.
        Either<Error, Searched> SearchAgain(Plan finer) =>
            Search(finer with { Integration = finer.Integration with { Error = null } }).Bind(Judge);
        return planner
            .Choose(pilots: [first.Optimum.Design], least: old.Integration)
            .Bind(plan =>
                plan.Integration.HasAtomsOf(old.Integration)
                    ? first with
                    {
                        Ready = first.Ready with { Plan = plan },
                    }
                    : SearchAgain(plan)
            );
    }

    private Either<Error, ConfirmedOptimum> Confirm(CompiledPlan ready, Optimum optimum)
    {
        var plan = ready.Plan;
        var space = plan.Experiment.Space;
        var kernel = ready.Compiled.Kernel(options);
        return (
            from rounded in space.Round(optimum.Design, plan.Experiment.NewSubjects).AsQuery()
            let counts = SubjectExchange.Improve(space, rounded, kernel.Value)
            from evaluation in ready.Evaluate(optimum.Design, optimum.LeastFavourable, optimum.Peak, options)
            select new ConfirmedOptimum(plan, optimum.Design, counts, evaluation)
            {
                RoundingEfficiency = kernel.Value(optimum.Design) / kernel.Value(counts.ToShares()),
                Infimum = InfimumOf(optimum, evaluation),
                Witness = optimum.Witness,
                StopReason = StopReasonOf(optimum, evaluation),
                KinkNotices = [.. ArmDiagnostics.OfKinks(counts, ready.Compiled.Grid.Kinks)],
            }
        );
    }

    /// <summary>The search's infimum of the loss, on the scale of the reported criterion.</summary>
    private static Option<double> InfimumOf(Optimum optimum, Assessment assessment) =>
        optimum.Witness is null ? default : Option<double>.Some(assessment.Criterion.Value * optimum.Value / assessment.Loss);

    public static StopReason StopReasonOf(Optimum optimum, Assessment assessment)
    {
        if (optimum.Witness is not null && assessment.Loss <= optimum.Value * (1 + SingularOptimum.Tolerance))
            return StopReason.SingularOptimum;
        if (assessment.Condition!.Holds)
            return StopReason.ConditionMet;
        if (optimum.IsOnJump)
            return StopReason.OnJump;
        return optimum.IsExhausted ? StopReason.RoundLimit : StopReason.Stalled;
    }

    private sealed record Searched(CompiledPlan Ready, Optimum Optimum);

    private sealed record Final(CompiledPlan Ready, ConfirmedOptimum Optimum)
    {
        public FoundOptimum Found => new(Optimum, Ready.Compiled);
    }
}
