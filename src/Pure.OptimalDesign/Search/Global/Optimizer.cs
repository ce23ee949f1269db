using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Search.Local;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>An optimum with the kernels that found it. Those are large, so no result keeps them.</summary>
internal sealed record FoundOptimum(ConfirmedOptimum Optimum, CompiledObjective Compiled);

/// <summary>The main job: from a study to an optimal design that is rounded and confirmed by Theory.</summary>
internal sealed class Optimizer(Planner planner, RunOptions options)
{
    /// <summary>Criteria this close differ by rounding, and by how far the search converges.</summary>
    private const double Tie = 1e-8;

    /// <summary>Searches of one study at several n may share these, which changes none of their results.</summary>
    public Explorations Explorations { get; init; } = new();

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

    private Either<Error, Searched> Search(Plan plan) => CompiledPlan.Of(plan, options).Bind(Search);

    private Either<Error, Searched> Search(CompiledPlan ready) =>
        from found in GlobalSearch.Run(ready.Compiled, options, Explorations)
        let optimum = BeyondJumps(found, ready.Compiled)
        select new Searched(ready, ready.Plan.Study.Methods.BeatsListedDesigns ? NoWorseThanListed(optimum, ready) : optimum);

    private Optimum BeyondJumps(Optimum optimum, CompiledObjective compiled) =>
        compiled.Criterion.CanJump ? new JumpSearch(compiled, options).From(optimum) : optimum;

    /// <summary>A listed design that keeps the constraints and is better shows the search a valley that it has missed.</summary>
    private Optimum NoWorseThanListed(Optimum optimum, CompiledPlan ready)
    {
        var compiled = ready.Compiled;
        var allowed = ready
            .Plan.Study.Designs.Select(listed => listed.Design)
            .Where(design => !compiled.Space.Violations(design).Any());
        if (!allowed.Any())
            return optimum;
        var loss = StatedLoss(ready);
        var (best, value) = allowed.Select(design => (design, loss(design))).MinBy(pair => pair.Item2);
        bool IsBeaten(Optimum one) => value < loss(one.Design) * (1 - Tie);
        if (!IsBeaten(optimum))
            return optimum;
        var further = GlobalSearch.From(best, compiled, options) is { } found ? BeyondJumps(found, compiled) : optimum;
        var lower = further.Value < optimum.Value ? further : optimum;
        if (!IsBeaten(lower))
            return lower;

        // A singular optimum is stood for by any design near its infimum, and the listed one is nearer.
        if (lower.Witness is { } witness && lower.Value < value)
            return lower.AsSingular(witness, best);
        return BeyondJumps(Optimum.At(Iterate.At(compiled.Kernel(options), Support.Of(best)), compiled.Criterion), compiled);
    }

    /// <summary>Beside a jump two fits are almost as good, and a kernel may not take the one that Theory does.</summary>
    private Func<ApproximateDesign, double> StatedLoss(CompiledPlan ready) =>
        ready.Compiled.Criterion.Effort.StopsAtJumps
            ? design => ready.Plan.Objective.LossOf(design, options.Quiet)
            : ready.Compiled.Kernel(options).Value;

    /// <summary>
    /// A rule of integration that was accurate on the pilot designs may not be on the optimal one. The rule that is kept has
    /// been judged on the design that is kept, so that the two alone give its error again.
    /// </summary>
    private Either<Error, Searched> Recheck(Searched first) =>
        first.Ready.Plan.Integration switch
        {
            { HasEnds: true } => CoverSupport(first, new(planner, options)),
            { Error: null } => first,
            _ => Judge(first),
        };

    /// <summary>Adds the curves between the atoms at which a design does worse, and searches again, until there are none.</summary>
    private Either<Error, Searched> CoverSupport(Searched searched, WorstCases worst) =>
        worst
            .Added(searched.Ready, [searched.Optimum.Design, .. planner.Study.Designs.Select(listed => listed.Design)])
            .Bind(ready =>
                ReferenceEquals(ready, searched.Ready) ? searched : Search(ready).Bind(next => CoverSupport(next, worst))
            );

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
        var loss = StatedLoss(ready);
        var stopsAtJumps = plan.Objective.Criterion.Effort.StopsAtJumps;
        var request = new AssessmentRequest(optimum.Design) { LeastFavourable = optimum.LeastFavourable };
        return (
            from rounded in space.Round(optimum.Design, plan.Experiment.NewSubjects).AsQuery()
            from evaluation in stopsAtJumps && optimum.IsOnJump
                ? plan.Objective.Evaluate(request.WithTheoryPeak(options), options)
                : ready.Evaluate(optimum.Design, optimum.LeastFavourable, optimum.Peak, options)
            let stopReason = StopReasonOf(optimum, evaluation)
            let counts = stopsAtJumps && stopReason == StopReason.OnJump
                ? SubjectExchange.BackAcrossJump(space, rounded, evaluation.Loss, loss)
                : SubjectExchange.Improve(space, rounded, ready.Compiled.Kernel(options).Value)
            select new ConfirmedOptimum(plan, optimum.Design, counts, evaluation)
            {
                RoundingEfficiency = loss(optimum.Design) / loss(counts.ToShares()),
                Infimum = InfimumOf(optimum, evaluation),
                Witness = optimum.Witness,
                StopReason = stopReason,
                KinkNotices = [.. ArmDiagnostics.OfKinks(counts, ready.Compiled.Grid.Axes[0].Kinks)],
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
