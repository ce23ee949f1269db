using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Search;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>A result of evaluate.</summary>
/// <param name="Plan">What it says of its plan.</param>
/// <param name="Listed">What was chosen for each of the study's designs.</param>
/// <param name="Rerun">All that it states.</param>
internal sealed record EvaluationClaims(PlanClaim Plan, Choices[] Listed, Rerun<Evaluation> Rerun) : OwnClaims<Evaluation>(Rerun)
{
    public override Either<Error, Rebuilt<Evaluation>> Rebuild(RunOptions options) =>
        from planned in Plan.Rebuild(optimal: null, options).AsQuery()
        let rebuild = new DesignRebuild(planned.Plan, options)
        from sound in Problem.Unless(rebuild.Problems(Listed), () => Listed)
        let listed = rebuild.Listed(sound, optimal: null)
        from result in EvaluationAssembly.Of(planned.Plan, listed.Designs, options)
        select new Rebuilt<Evaluation>(result, [.. listed.Evidence, .. planned.Evidence])
        {
            Tolerances = new DesignTolerances(planned.Plan, optimal: null, listed.Designs),
        };
}
