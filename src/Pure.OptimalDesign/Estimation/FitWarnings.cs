using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation;

/// <summary>Plain explanations of what hard data did to a fit.</summary>
internal static class FitWarnings
{
    /// <summary>Residuals below this share of the largest mean are rounding.</summary>
    private const double ExactFit = 1e-12;

    /// <summary>A residual variance below this is the floor that keeps the likelihood finite for data that are all zero.</summary>
    private const double NoVariance = 1e-250;

    private const int MostDosesNamed = 5;

    /// <summary>An AIC this far above the best has a twentieth of its weight. With one parameter less, that is p &lt; 0.005.</summary>
    private const int RejectingAic = 6;

    /// <summary>Less weight than this on rejected candidates is not worth a warning.</summary>
    private const double NotableWeight = 0.1;

    /// <summary>The doses at which the sign of a denominator is looked at: enough to name a pole to three digits.</summary>
    private const int PoleScan = 1_001;

    /// <summary>Flat data explain every fault of a candidate, so those are then left out.</summary>
    public static IEnumerable<string> Of(ModelFit fit, CompiledCandidate[] candidates) =>
        (OfRejectedWeights(fit) is { } rejected ? OfData(fit).Prepend(rejected) : OfData(fit))
            .Concat(FixedShape.Warnings(fit.Study))
            .Concat(
                fit.Data.Groups.IsFlat
                    ? []
                    : candidates.SelectMany((candidate, s) => OfCandidate(fit.Study, fit.Candidates[s], candidate, fit.Data))
            );

    private static IEnumerable<string> OfData(ModelFit fit)
    {
        var study = fit.Study;
        var groups = fit.Data.Groups;
        var family = study.Model.Family;
        if (fit.Data.Missing > 0)
            yield return $"{Words.Count(fit.Data.Missing, "missing response")} left out.";
        if (!study.Space.Range.Contains(groups.Doses[0]) || !study.Space.Range.Contains(groups.Doses[^1]))
            yield return $"Some doses lie outside the study's range {study.Space.Range.Text}. They are used in the fit; "
                + "the target and the default bounds refer to the range.";
        if (fit.Data.AreSupplied && groups.Doses[0] > study.Space.Range.Low)
            yield return $"There is no estimate at dose {Words.Number(study.Space.Range.Low)}, the lowest of the range. "
                + "If the estimates are differences from it, as log hazard ratios are, give --placebo-adjusted.";
        if (groups.IsFlat)
            yield return "The mean response is the same at every dose, so the data say nothing about the shape of the curve"
                + (study.Target is { IsDose: true } dose ? $", and give no {dose.Label}." : ".");

        var rounding = Math.Pow(ExactFit * groups.Means.Max(Math.Abs), 2) + NoVariance;
        if (fit.Candidates.ToArray().Any(candidate => candidate.ResidualVariance.IfNone(double.PositiveInfinity) <= rounding))
            yield return "A candidate fits the data exactly. Its log-likelihood and standard errors reflect only rounding.";

        bool IsExtreme(int i) =>
            groups.Sizes[i] > 1 && (groups.Means[i] == family.Means.Low || groups.Means[i] == family.Means.High);
        string[] extreme =
        [
            .. groups.Doses.Where((_, i) => IsExtreme(i)).Take(MostDosesNamed).Select(dose => Words.Number(dose)),
        ];
        if (extreme.Length > 0)
            yield return $"At dose {Words.List(extreme)} nobody or everybody "
                + "responded. Where a curve can follow that, some of its parameters have no finite estimate; "
                + "those shown are then merely very large, as are their standard errors.";
        if (family.HasResponseConstant && fit.Data.CountTerm is null)
            yield return "From summaries of counts, the log-likelihood and AIC lack a constant that is the same for all candidates.";
        if (study.Estimator == Estimator.OptimalWeights)
            yield return "The fixed-weight estimate uses the weights under [[candidates]]; copy the optimal ones there to use them.";
        if (study.Target is { IsDose: true } && fit.Intervals.ToArray().Any(one => one.Limits == study.Space.Range))
            yield return "An interval spans the whole range of doses: the data do not locate the target.";
    }

    /// <summary>That the fixed-weight estimate rests on candidates that the data reject; null if it does not.</summary>
    public static string? OfRejectedWeights(ModelFit fit)
    {
        var candidates = fit.Candidates.ToArray();
        var bestAic = candidates.Min(candidate => candidate.Aic);
        var weights = Shares.Rescale(candidates.Select(candidate => candidate.Estimate.IsSome ? candidate.Candidate.Weight : 0));
        int[] rejected =
        [
            .. Enumerable.Range(0, candidates.Length).Where(s => weights[s] > 0 && candidates[s].Aic > bestAic + RejectingAic),
        ];
        var weight = rejected.Sum(s => weights[s]);
        var smooth = Array.Find(fit.Estimates.ToArray(), estimate => estimate.Estimator == Estimator.SmoothAic);
        if (weight < NotableWeight || smooth is null)
            return null;
        return $"The fixed weights lean on what the data reject: {Words.Percent(weight, 0)} of the weight is on "
            + $"{Words.Quoted([.. rejected.Select(s => fit.Study.CurveSet.TitleOf(s))])}, with an AIC more than {RejectingAic} above the best. "
            + $"So the fixed-weight estimate may be biased; smooth AIC weights give {Words.Number(smooth.Value, 4)}.";
    }

    private static IEnumerable<string> OfCandidate(Study study, CandidateFit fit, CompiledCandidate candidate, Observations data)
    {
        var doses = data.Groups.Doses;
        var name = candidate.Name;
        var bounds = candidate.Model.BoundsKey;
        var parameters = fit.Parameters.ToArray();
        if (!fit.HasConverged)
            yield return $"{name}: the likelihood was still rising when the fit stopped, so it may have no maximum"
                + (study.Target is null ? "" : ", and the averages are over the other candidates, if any")
                + $". Give [{bounds}].";
        foreach (var parameter in parameters.Where(one => one.IsOnBound))
            yield return $"{name}: {parameter.Name} lies on its bound at {Words.Number(parameter.Value)}; "
                + $"the data would take it further, and its standard error is only a guide. If a value beyond is plausible, give it room under [{bounds}].";
        if (parameters.Length > 0 && parameters.All(one => one.StandardError.IsNone))
            yield return $"{name}: the data cannot tell its parameters apart, "
                + $"so other values fit as well and there are no standard errors. Give [{bounds}], "
                + $"or starting values under [{candidate.Model.PriorKey}], or a simpler curve.";
        if (Degeneracy.IsHeldByControl(fit.Curve, doses))
            yield return $"{name}: the data would reverse its slope, which the group at dose 0 rules out. The fit is flat above dose 0 "
                + "and no maximum, so its estimates mean nothing.";
        if (!data.AreSupplied && Degeneracy.HasSpike(fit.Curve, doses))
            yield return $"{name}: the fitted variance all but vanishes at some dose, where the likelihood has no maximum, "
                + $"so the estimates may mean nothing. Give [{bounds}] for the parameters of the variance.";
        var scan = MathNet.Numerics.Generate.LinearSpaced(PoleScan, study.Space.Range.Low, study.Space.Range.High);
        if (Degeneracy.Pole(candidate, fit.Curve.Values, scan) is { } pole)
            yield return $"{name}: the fitted curve has a pole near dose {Words.Number(pole, 3)}, "
                + $"so its estimates may mean nothing. Give [{bounds}] that keep the pole out of the range.";
        if (study.Target is { } target && fit.HasConverged && fit.Estimate.IsNone)
            yield return $"{name}: the fitted curve has no {target.Label}, so the averages are over the other candidates, if any.";
    }
}
