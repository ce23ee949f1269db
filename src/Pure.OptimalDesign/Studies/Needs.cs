using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>What each purpose asks of a study. A part that is null has been found faulty already, or is absent.</summary>
internal static class Needs
{
    public static IEnumerable<Problem> Check(
        Purpose purpose,
        StudyDefinition d,
        ResponseModel? model,
        CandidateSet? candidates,
        DoseSpace? space
    )
    {
        if (purpose == Purpose.Any)
            yield break;
        if (d.SampleSize is null)
            yield return new("n", "is missing; give the number of observations to allocate");
        if (d.DoseRange is null && d.DoseLevels is null)
            yield return new("doses.range", "is missing; give doses.range or doses.levels");
        if (d.Target is null && (purpose == Purpose.Simulation || d.Criterion == CriterionKind.Mse))
            yield return new("target", "is missing; say what is to be estimated, such as kind = \"ed\" with alpha = 0.5");
        if (d is { Family: ResponseFamily.Normal, Variance: null, VarianceFormula: null })
            yield return new("model.variance", "is missing; give a planning value for the variance of one response");
        if (
            purpose != Purpose.Simulation
            && d.Estimator is Estimator.SmoothAic or Estimator.AicSelection
            && d.Optional.Count > Limits.OptionalParametersWithAic
        )
            yield return new(
                "criterion.estimator",
                $"{Words.Spell(d.Estimator)} is not supported with more than {Limits.OptionalParametersWithAic} optional parameters"
            );

        // A simulation of listed designs at listed truths uses no prior.
        var designs =
            purpose == Purpose.Design || d.Designs.Count == 0 || d.Truths.Count == 0 || d.Estimator == Estimator.OptimalWeights;
        if (purpose == Purpose.Theory || !designs || model is null)
            yield break;
        foreach (var name in PriorRules.Lacking(d, model))
            yield return new($"prior.{name}", $"is missing; the parameter {name} needs a value or a distribution");
        foreach (var optional in d.Optional.Where(one => one.Deviation is null && d.Criterion == CriterionKind.Mse))
            yield return new(
                $"optional.{optional.Name}.deviation",
                "is missing; say how far from fixed_at the truth may lie, or 0"
            );
        if (candidates is null || space is null || candidates.Optional.Count != model.FixedAt.Length)
            yield break;
        foreach (var problem in CheckEnoughDoses(d, model, candidates, space))
            yield return problem;
    }

    /// <summary>A dose informs about one direction in the parameters, or two if the variance is modelled.</summary>
    private static IEnumerable<Problem> CheckEnoughDoses(
        StudyDefinition d,
        ResponseModel model,
        CandidateSet candidates,
        DoseSpace space
    )
    {
        var widest = Enumerable.Range(0, candidates.Count).MaxBy(s => candidates.Subset(s).Length);
        var (name, parameters) =
            d.Criterion == CriterionKind.D
                ? ("the model", model.Order)
                : (
                    $"the candidate {Words.Quote(candidates.Candidates[widest].Name)}",
                    model.Common + candidates.Subset(widest).Length
                );
        var needed = model.VarianceFormula is null ? parameters : (parameters + 1) / 2;
        var allocated = space.Allocated?.Doses.ToArray() ?? [];
        var reason = $"{name} has {Words.Count(parameters, "parameter")} and needs {needed} different doses";
        if (space.Levels?.Union(allocated).Count() < needed)
            yield return new("doses.levels", $"too few levels: {reason}");
        if (d.MaxPoints >= 1 && d.MaxPoints < needed - allocated.Length)
            yield return new("doses.max_points", $"{d.MaxPoints} is too few: {reason}");
        if (d.SampleSize >= 1 && d.SampleSize < needed - allocated.Length)
            yield return new("n", $"n = {d.SampleSize} is smaller than the number of doses needed: {reason}");
    }
}
