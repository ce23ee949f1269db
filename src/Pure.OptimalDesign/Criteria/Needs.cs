using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Criteria;

/// <summary>What each purpose asks of a study, beyond its being valid.</summary>
internal static class Needs
{
    /// <summary>The study, or every problem with it, the keys that it lacks for its purpose included.</summary>
    public static Either<Error, Study> StudyFor(Purpose purpose, StudyDefinition definition, Methods methods) =>
        StudyDraft.Of(definition, methods).For(purpose);

    /// <summary>The study of this draft, if it has no problems and can serve the purpose.</summary>
    public static Either<Error, Study> For(this StudyDraft draft, Purpose purpose) =>
        draft.Finish(Check(purpose, draft, Criterion.Of(draft), PriorRule.For(draft.Definition.OverPrior)));

    public static IEnumerable<Problem> Check(Purpose purpose, StudyDraft draft, Criterion criterion, PriorRule rule)
    {
        if (purpose == Purpose.Any || draft.Curves.Length == 0)
            return [];
        var d = draft.Definition;
        if (purpose == Purpose.Evaluation)
            return d.AsksPowerAlone ? CheckKeys(d, needsTarget: false) : Check(Purpose.StatedCriterion, draft, criterion, rule);

        // A simulation of listed designs at listed truths uses no prior, and Theory's caller brings one.
        var isAllListed = d.Designs.Count > 0 && d.ListsTruths && !criterion.ChoosesWeights;
        var usesPrior = purpose == Purpose.Simulation ? !isAllListed : purpose != Purpose.Theory;
        return
        [
            .. CheckKeys(d, needsTarget: criterion.HasTarget || purpose == Purpose.Simulation),
            .. criterion.Refusals(purpose),
            .. CheckTheory(d.Estimator, purpose),
            .. rule.Refusals(purpose),
            .. usesPrior ? CheckPrior(draft, criterion) : [],
            .. usesPrior ? CheckEnoughDoses(draft, criterion, isForRefining: purpose == Purpose.Refinement) : [],
        ];
    }

    /// <summary>Whether its result is the large-sample criterion of the study's own estimator.</summary>
    public static bool StatesCriterion(this Purpose purpose) =>
        purpose is Purpose.StatedCriterion or Purpose.NextStage or Purpose.Theory or Purpose.ForeignResult;

    /// <summary>A simulation of tempered weights takes the optimum for fixed weights as one design among others.</summary>
    private static IEnumerable<Problem> CheckTheory(Estimator estimator, Purpose purpose)
    {
        if (estimator == Estimator.Tempered && purpose.StatesCriterion())
            yield return new("criterion.estimator", to =>
                $"\"tempered\" has no large-sample criterion; {to.Refine} finds a design for it by simulation"
            );
    }

    private static IEnumerable<Problem> CheckKeys(StudyDefinition d, bool needsTarget)
    {
        if (d.SampleSize is null)
            yield return new("n", "is missing; give the number of observations to allocate");
        if (!d.GivesDoses)
            yield return new("doses.range", "is missing; give doses.range or doses.levels");
        if (d.Target is null && needsTarget)
            yield return new("target", "is missing; say what is to be estimated, such as kind = \"ed\" with alpha = 0.5");
        foreach (var problem in FamilyRules.CheckForPlanning(d))
            yield return problem;
    }

    private static IEnumerable<Problem> CheckPrior(StudyDraft draft, Criterion criterion)
    {
        if (!Array.Exists(draft.Curves, curve => curve.Probability > 0))
            yield return new(
                "curves",
                $"no curve can be the truth: give a prior to one of {Words.Quoted(Array.ConvertAll(draft.Curves, curve => curve.Name))}"
            );
        foreach (var problem in draft.MissingPriors)
            yield return problem;
        foreach (var optional in draft.Definition.Optional.Where(one => one.Deviation is null && criterion.HasTarget))
            yield return new(
                $"optional.{optional.Name}.deviation",
                "is missing; say how far from fixed_at the truth may lie, or 0"
            );
    }

    private static IEnumerable<Problem> CheckEnoughDoses(StudyDraft draft, Criterion criterion, bool isForRefining)
    {
        if (
            draft.Space is not { } space
            || !Array.TrueForAll(
                draft.Curves,
                curve => curve.Nesting is { } own && own.Optional == draft.Candidates?.Optional.Count
            )
        )
            yield break;
        ResponseModel[] models =
        [
            .. draft.Curves.Where(curve => criterion.HasTarget || curve.Probability > 0).Select(curve => curve.Nesting!.Wide),
        ];
        if (criterion.ModelsToFit(models).MaxBy(model => model.Parameters.Length) is not { } widest)
            yield break;
        var needed = (int)Math.Ceiling((double)widest.Parameters.Length / models[0].Family.DirectionsPerDose);
        var reason =
            $"{widest.Name} has {Words.Count(widest.Parameters.Length, "parameter")} and needs {needed} different {space.Region.Factors.Noun}s";
        var allocated = space.Allocated?.Arms ?? [];
        var d = draft.Definition;
        if (!space.Region.IsContinuous && Arm.Distinct([.. space.Region.Landmarks, .. allocated]).Length < needed)
            yield return d.Arms is null
                ? new("doses.levels", $"too few levels: {reason}")
                : new("doses.arms", $"too few arms: {reason}");
        if (d.MaxPoints >= 1 && d.MaxPoints < needed - allocated.Length)
            yield return new("doses.max_points", $"{d.MaxPoints} is too few: {reason}");
        if (
            isForRefining
            && space.Region.Factors.IsEmpty
            && d.DoseStep is > 0 and var step
            && new DoseSupply(space, step).Count < needed - allocated.Length
        )
            yield return new("doses.step", $"too few doses are multiples of {Words.Number(step)}: {reason}");
        if (
            isForRefining
            && (long?)d.MinSubjects * Math.Max(needed - allocated.Length, Math.Max(1, space.Floors.Length)) > d.SampleSize
        )
            yield return new(
                "doses.min_subjects",
                $"n = {d.SampleSize} is too few for arms of {d.MinSubjects}, and any floors: {reason}"
            );
        if (d.SampleSize >= 1 && d.SampleSize < needed - allocated.Length)
            yield return new("n", $"n = {d.SampleSize} is smaller than the number of doses needed: {reason}");
    }
}
