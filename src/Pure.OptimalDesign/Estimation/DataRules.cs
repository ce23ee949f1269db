using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation;

/// <summary>Checks that data suit a study.</summary>
internal static class DataRules
{
    public static Problem? CheckFamily(Study study, Observations data) =>
        data.Family == study.Model.Family.Kind
            ? null
            : new(
                "model.family",
                $"the data were read as {Words.Spell(data.Family)} responses, but the study's are {Words.Spell(study.Model.Family.Kind)}"
            );

    /// <summary>The study; if it gives no doses, with the range of the data.</summary>
    public static Either<Error, Study> WithDoses(Study study, Observations data)
    {
        if (CheckFamily(study, data) is { } mismatch)
            return mismatch;
        if (study.HasDoses)
            return study;
        var doses = data.Groups.Doses;
        return doses.Length < 2
            ? new Problem("doses.range", "is missing, and the data have only one dose from which to take it")
            : Study.Create(study.Definition with { DoseRange = new(doses[0], doses[^1]), Designs = [], MinWeights = [] });
    }

    public static IEnumerable<Problem> CheckEnough(CompiledCandidate[] candidates, Likelihood likelihood)
    {
        var data = likelihood.Data;
        foreach (var candidate in candidates)
        {
            var dimension = candidate.Free.Length + likelihood.ProfiledParameters;
            if (data.Groups < candidate.CurveParameters)
                yield return new(
                    "",
                    $"the candidate {candidate.Name} has {candidate.CurveParameters} parameters in its curve, "
                        + $"but the data have only {Words.Count(data.Groups, "dose")}, "
                        + "which many such curves fit equally well; leave the candidate out, or fix a parameter in model.constants"
                );
            else if (data.Subjects < dimension)
                yield return new(
                    "",
                    $"the candidate {candidate.Name} has {dimension} parameters, the variance included, "
                        + $"but there are only {Words.Count((long)data.Subjects, "response")}"
                );
        }
    }

    /// <summary>Every candidate must have had a likelihood at some start.</summary>
    public static IEnumerable<Problem> CheckFitted(Fitter fitter)
    {
        foreach (var candidate in fitter.Candidates.Where((_, s) => !double.IsFinite(fitter.Fits[s].Loss[0])))
        {
            var cause = fitter
                .Likelihood.Data.Doses.Take(Limits.Doses)
                .SelectMany(dose => Fisher.AtDose(candidate.Model, candidate.Source.Start, dose).Problems())
                .FirstOrDefault();
            yield return new(
                "prior",
                $"the candidate {candidate.Name} has no likelihood at any start that was tried"
                    + (cause is null ? "" : $" ({cause.Cause})")
                    + "; check the doses, and give starting values under [prior]"
            );
        }
    }
}
