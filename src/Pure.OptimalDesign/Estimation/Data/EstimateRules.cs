using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>Brings adjusted means and supplied estimates together with a study. Ordinary groups pass as they are.</summary>
internal static class EstimateRules
{
    /// <summary>The data as the study reads them: differences are from the lowest dose of its range, or without one from dose 0.</summary>
    public static Either<Error, Observations> InStudy(Study study, Observations data)
    {
        if (data.Adjustment is not null && CovariateRules.CheckModel(study.Model) is { } unsuited)
            return unsuited;
        if (
            data is { AreSupplied: true, Baseline: null }
            && Array.Exists(data.Groups.Means, value => !double.IsFinite(study.Model.Link.Inverse(value).Mean))
        )
            return new Problem(
                "",
                $"estimates must be on the scale of the curve, here that of the {Words.Spell(study.Model.Link.Kind)} link, but these are too large for it"
            );
        if (data.Estimates is not { Baseline: not null } differences)
            return data;
        var baseline = study.HasDoses ? study.Space.Range.Low : 0;
        var origin = new Arm(baseline, study.Factors.Reference);
        if (differences.Arms[0].CompareTo(origin) <= 0)
            return new Problem(
                "",
                $"placebo-adjusted estimates are differences from the lowest dose of the range, {Words.Number(baseline)}, so "
                    + $"their doses must lie above it, but there is one at {Words.Number(differences.Arms[0].Dose)}; "
                    + "remove that row, or set doses.range to begin at the dose of the control"
            );
        Notice[] assumed = study.HasDoses ? [] : [FitNotices.BaselineAssumed()];
        return SuppliedEstimates.Of(data.Family, differences with { Baseline = origin }) with
        {
            Source = data.Source,
            Notices = [.. data.Notices, .. assumed],
        };
    }

    /// <summary>The candidates, without the parameters of which supplied estimates say nothing.</summary>
    public static Either<Error, CandidateModel[]> Estimable(CandidateModel[] candidates, Observations data)
    {
        if (!data.AreSupplied)
            return candidates;
        var areDifferences = data.Baseline is not null;
        var unseen = Array.ConvertAll(candidates, one => UnseenParameters.Of(one, areDifferences, data.Groups.Arms));
        var problems = candidates.SelectMany((one, s) => CheckTarget(one, unseen[s], areDifferences)).Take(1);
        return Problem.Unless(problems, () => candidates.Select((one, s) => unseen[s].HeldIn(one)).ToArray());
    }

    /// <summary>A posterior needs the likelihood of the subjects themselves, and a next stage counts them as allocated.</summary>
    public static Problem? CheckNextStage(Observations data) =>
        data.AreSupplied
            ? new(
                "",
                to =>
                    $"a next stage cannot be planned from estimates (the column \"estimate\", {to.Covariance}, {to.PlaceboAdjusted}), "
                    + "which do not say how many subjects had each dose; give the responses, or the groups' summaries"
            )
        : data.Adjustment is not null
            ? new(
                "",
                to =>
                    $"a next stage cannot be planned with {to.Covariates}, since a design does not allow for them; leave the option out"
            )
        : data.Groups.Counts?.HasExposures == true || !Array.TrueForAll(data.Groups.Sizes, double.IsInteger)
            ? new(
                "",
                to =>
                    $"a next stage cannot be planned with {to.Exposure}, or from group sizes that are not whole, since a design counts subjects"
            )
        : null;

    private static IEnumerable<Problem> CheckTarget(CandidateModel candidate, UnseenParameters unseen, bool areDifferences)
    {
        if (candidate.Target is not { } function)
            yield break;
        var target = function.Target;
        var model = candidate.Model;
        const string Lacking = "which placebo-adjusted estimates do not give";
        if (areDifferences && target.NeedsBaseline)
            yield return new(
                "target.kind",
                $"the {target.Label} needs the baseline, {Lacking}; choose \"ed\", \"target-dose\" or \"effect\", or give estimates that are no differences"
            );
        if (areDifferences && target.CurveScale == TargetScale.Response && !model.IsCurveTheMean)
            yield return new("target.scale", $"the scale of the response needs the baseline, {Lacking}; use scale = \"link\"");
        foreach (var name in function.Formula?.Names().Where(name => unseen.Unknown.Contains(model.IndexOf(name))) ?? [])
            yield return new(
                "target.formula",
                model.Curve.Names().Contains(name)
                    ? $"{Words.Quote(name)} depends on the baseline, {Lacking}"
                    : $"{Words.Quote(name)} is not in the curve, so estimates of the curve say nothing about it"
            );
    }
}
