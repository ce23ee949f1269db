using System.Text.Json.Nodes;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Studies;
using static Pure.OptimalDesign.Files.Documents.JsonText;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>The result of fit as JSON.</summary>
internal static class FitJson
{
    public static JsonObject Of(ModelFit fit)
    {
        var body = Findings(fit);
        if (fit.Test.IsSome)
            body.Insert(0, "test", PowerJson.Of(fit.Test.OrNull(), fit.Study.Methods));
        body["warnings"] = NoticeJson.Warnings(fit.Notices);
        body[NoticeJson.Key] = NoticeJson.Of(fit.Notices);
        body["data"] = Of(fit.Data, fit.Study.Methods);
        body["settings"] = new JsonObject
        {
            ["interval_level"] = 0.95,
            ["interval_method"] = Words.Spell(fit.Request.Interval),
            ["weight_rule"] = fit.Study.Methods.WeighsEstimatesOnly ? "estimates-only" : "first-release",
            ["bounds"] = AnalysisJson.Bounds(
                fit.Candidates.ToArray().Select(one => one.Curve.Model).DistinctBy(model => model.CurveName)
            ),
        };
        return body;
    }

    /// <summary>What was estimated, as a next stage states it too.</summary>
    public static JsonObject Findings(ModelFit fit)
    {
        var hasTarget = fit.Study.Target is not null;
        JsonObject? ByEstimator(Func<Estimator, JsonNode?> part) =>
            hasTarget
                ? Table(Analysis.ReportedFor(fit.Study), estimator => Words.Spell(estimator).Replace('-', '_'), part)
                : null;
        AveragedEstimate? EstimateOf(Estimator estimator) =>
            System.Array.Find(fit.Estimates.ToArray(), one => one.Estimator == estimator);
        var isCurrent = fit.Study.Methods.StatesHeadline;
        return new JsonObject
        {
            ["headline"] = isCurrent ? Of(fit.Headline) : null,
            ["dispersion"] = isCurrent ? Of(fit.Dispersion.OrNull()) : null,
            ["candidates"] = Array(fit.Candidates, candidate => Of(candidate, hasTarget, isCurrent)),
            ["estimates"] = ByEstimator(estimator => EstimateOf(estimator)?.Value),
            ["standard_errors"] = ByEstimator(estimator => Number(EstimateOf(estimator)?.StandardError ?? default)),
            ["intervals"] = ByEstimator(estimator => StudyWriter.Json(fit.IntervalOf(estimator)?.Limits)),
            ["intervals_open"] = ByEstimator(estimator =>
                fit.IntervalOf(estimator) is { } one ? new JsonArray(one.IsOpenBelow, one.IsOpenAbove) : null
            ),
            ["lower_limit"] = Number(fit.LowerLimit),
            ["curve"] = Array(fit.Curve, Of),
        }.Present();
    }

    /// <summary>The groups' summaries are all that a fit needs. Past the limit on doses, they would be the data file over again.</summary>
    public static JsonObject Of(Observations data, Methods methods) =>
        new JsonObject
        {
            ["observations"] = data.Count,
            ["missing"] = data.Missing,
            ["source"] = data.Source.OrNull() is { } source ? DataSourceJson.Of(source) : null,
            ["adjusted"] = data.Adjustment is { } adjustment ? EstimatesJson.Of(adjustment) : null,
            ["estimates"] = data.AreSupplied ? EstimatesJson.Of(data.Estimates!) : null,
            ["counts"] = data.Groups.Counts is { Rows.Length: <= Limits.CountRows } counts ? Of(counts.Rows) : null,
            ["groups"] =
                data.Estimates is not null || data.Groups.Counts is not null || data.Groups.Groups > Limits.Doses
                    ? null
                    : new JsonObject
                    {
                        ["doses"] = Numbers(Arm.DosesOf(data.Groups.Arms)),
                        ["sizes"] = Numbers(data.Groups.Sizes),
                        ["means"] = Numbers(data.Groups.Means),
                        ["squares"] = Numbers(data.Groups.Squares),
                        ["count_term"] = data.CountTerm,
                        ["replicates"] = methods.StatesHeadline && data.Replicates is { } rows ? Numbers(rows) : null,
                    }
                        .Present()
                        .WithFactors(data.Groups.Arms),
        }.Present();

    private static JsonObject Of(CountRow[] rows) =>
        new JsonObject
        {
            ["doses"] = Numbers(rows.Select(row => row.Arm.Dose)),
            ["exposures"] = Numbers(rows.Select(row => row.Exposure)),
            ["values"] = Numbers(rows.Select(row => row.Count)),
            ["subjects"] = Numbers(rows.Select(row => row.Subjects)),
        }.WithFactors([.. rows.Select(row => row.Arm)]);

    private static JsonObject Of(FitHeadline headline)
    {
        var interval = headline.Interval.OrNull();
        return new()
        {
            ["estimator"] = Words.Spell(headline.Estimator),
            ["estimate"] = headline.Estimate.OrNull()?.Value,
            ["low"] = interval?.Limits.Low,
            ["high"] = interval?.Limits.High,
            ["open"] = interval is null ? null : new JsonArray(interval.IsOpenBelow, interval.IsOpenAbove),
            ["lower_limit"] = Number(headline.LowerLimit),
            ["curve"] = Array(headline.Curve, Of),
        };
    }

    private static JsonObject? Of(Dispersion? spread) =>
        spread is null
            ? null
            : new()
            {
                ["value"] = spread.Value,
                ["df"] = spread.DegreesOfFreedom,
                ["p_value"] = spread.PValue,
            };

    private static JsonObject? Of(LackOfFit? test) =>
        test is null
            ? null
            : new()
            {
                ["statistic"] = test.Statistic,
                ["df"] = test.DegreesOfFreedom,
                ["p_value"] = test.PValue,
            };

    private static JsonObject Of(CandidateFit fit, bool hasTarget, bool isCurrent)
    {
        var parameters = fit.Parameters.ToArray();
        var body = new JsonObject
        {
            ["name"] = fit.Candidate.Name,
            ["parameters"] = Table(parameters, one => one.Name, one => one.Value),
            ["standard_errors"] = Table(parameters, one => one.Name, one => Number(one.StandardError)),
            ["on_bound"] = Array(parameters.Where(one => one.IsOnBound), one => one.Name),
            ["residual_variance"] = Number(fit.ResidualVariance),
            ["log_likelihood"] = fit.LogLikelihood,
            ["aic"] = fit.Aic,
            ["weight"] = fit.Candidate.Weight,
            ["aic_weight"] = fit.AicWeight,
            ["tempered_weight"] = Number(fit.TemperedWeight),
            ["significant"] = fit.IsSignificant.IsSome ? (bool)fit.IsSignificant : null,
            ["lack_of_fit"] = isCurrent ? Of(fit.LackOfFit.OrNull()) : null,
        }.Present();
        if (hasTarget)
        {
            body["estimate"] = Number(fit.Estimate);
            body["estimate_se"] = Number(fit.StandardError);
        }

        return body;
    }

    private static JsonObject Of(FittedDose point) =>
        new JsonObject
        {
            ["dose"] = point.Dose,
            ["n"] = point.Subjects,
            ["observed"] = point.Observed,
            ["mean"] = Number(Results.IfFinite(point.Mean)),
            ["low"] = point.MeanLimits.OrNull()?.Low,
            ["high"] = point.MeanLimits.OrNull()?.High,
            ["effect"] = Number(Results.IfFinite(point.Effect)),
            ["effect_low"] = point.EffectLimits.OrNull()?.Low,
            ["effect_high"] = point.EffectLimits.OrNull()?.High,
        }.WithFactors(point.Factors, after: "dose", FactorKeys.Key);
}
