using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Search.Global;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Trials;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>A result of optimize. It states where the search ended, so no search is needed.</summary>
/// <param name="Plan">What it says of its plan.</param>
/// <param name="Optimum">What it says of the optimum.</param>
/// <param name="Listed">What was chosen for each of the study's designs.</param>
/// <param name="Rerun">All that it states.</param>
internal sealed record OptimalDesignClaims(PlanClaim Plan, OptimumClaim Optimum, Choices[] Listed, Rerun<OptimalDesign> Rerun)
    : OwnClaims<OptimalDesign>(Rerun)
{
    private const string Name = "design";

    public override Either<Error, Rebuilt<OptimalDesign>> Rebuild(RunOptions options) =>
        from planned in Plan.Rebuild(Optimum.Design, options).AsQuery()
        let rebuild = new DesignRebuild(planned.Plan, options)
        from sound in Problem.Unless(rebuild.Problems([Optimum.Choices, .. Listed]), () => Optimum)
        let own = rebuild.WithCondition(Name, sound.Design, sound.Choices)
        from rebuilt in own.Evaluation.OrNull() is { } assessment
            ? Around(assessment, planned.Plan, options)
            : new Rebuilt<OptimalDesign>(null, [DesignRebuild.CanFit(Name, null)])
        select rebuilt with
        {
            Evidence = [.. own.Evidence, .. rebuilt.Evidence, .. planned.Evidence],
        };

    /// <summary>The whole result, given the numbers of the optimal design.</summary>
    private Either<Error, Rebuilt<OptimalDesign>> Around(Assessment assessment, Plan plan, RunOptions options)
    {
        var listed = new DesignRebuild(plan, options).Listed(Listed, assessment);
        var checks = new OptimumClaimChecks(plan, options);
        var stopReason = StopReasonOf(plan, assessment, options);
        var isOnJump = stopReason == StopReason.OnJump && plan.Objective.Criterion.Effort.StopsAtJumps;
        Check[] evidence =
        [
            checks.OfConstraints(Name, Optimum.Design),
            .. checks.OfCounts(Optimum.Design, Optimum.Counts, mayBeExchanged: true, isOnJump),
            .. checks.OfInfimum(Optimum, assessment),
            .. listed.Evidence,
        ];
        var optimum = new ConfirmedOptimum(plan, Optimum.Design, Optimum.Counts, assessment)
        {
            RoundingEfficiency = assessment.Loss / plan.Objective.LossOf(Optimum.Counts.ToShares(), options),
            Infimum = Optimum.Infimum is null ? default : Option<double>.Some(Optimum.Infimum.Value),
            Witness = Optimum.Infimum?.Design,
            StopReason = stopReason,
        };
        return (
            from result in DesignAssembly.Of(optimum, listed.Designs, options).AsQuery()
            from simulated in WithCheck(result, options)
            let profile = ProfileRebuild.Of(simulated, Optimum.ProfileOptima, options)
            select new Rebuilt<OptimalDesign>(profile.Result, [.. evidence, .. profile.Evidence])
            {
                Tolerances = new DesignTolerances(plan, assessment, listed.Designs)
                {
                    Optimum = Optimum.Design,
                    ErrorAtAtoms = profile.Errors,
                },
            }
        );
    }

    /// <summary>Only the search could tell a stall from the end of its rounds. Neither claims anything of the design.</summary>
    private StopReason StopReasonOf(Plan plan, Assessment assessment, RunOptions options)
    {
        var infimum = Optimum.Infimum?.Value ?? assessment.Criterion.Value;
        var end = new Optimum(Optimum.Design, assessment.Loss * infimum / assessment.Criterion.Value, Optimum.IsExhausted)
        {
            Witness = Optimum.Infimum?.Design,
            IsOnJump = Optimum.Infimum is null && !assessment.Condition!.Holds && IsOnJump(plan.Objective, options),
        };
        return Optimizer.StopReasonOf(end, assessment);
    }

    private bool IsOnJump(Objective objective, RunOptions options) =>
        objective.Criterion.CanJump
        && CompiledObjective.Of(objective, options).OrNull() is { } compiled
        && new JumpSearch(compiled, options).IsOnJump(Optimum.Design);

    private Either<Error, OptimalDesign> WithCheck(OptimalDesign result, RunOptions options)
    {
        if (Optimum.CheckRuns is not { } runs)
            return result;
        var truths = Truths.Of(result.Plan, []).OrNull()?.Length ?? 1;
        return Problem.Unless(
            SimulatedRuns.Check(runs == 0 ? null : runs, truths, "finite_sample.runs"),
            () => result with { FiniteSample = FiniteSampleCheck.Run(result.Optimum, runs, options) }
        );
    }
}
