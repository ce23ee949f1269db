using System.Text.Json.Nodes;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Plans;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification.Claims;
using static Pure.OptimalDesign.Files.Documents.JsonText;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>A plan as JSON, and what that claims.</summary>
internal static class PlanJson
{
    public static JsonObject Of(TrialPlan result) =>
        new JsonObject
        {
            ["n"] = result.Design.Total,
            ["n_randomised"] = result.Randomised,
            ["design"] = StudyWriter.Json(result.Design),
            ["randomisation"] = new JsonObject { ["ratio"] = Numbers(result.Ratio), ["block"] = result.Block },
            ["analysis"] = new JsonObject { ["tempering"] = result.Tempering, ["weights"] = Numbers(result.Weights) },
            ["candidates"] = StudyWriter.Json(result.PlannedStudy.Candidates),
            [PowerJson.PowerKey] = PowerJson.Of(result.Power.OrNull()),
            [PowerJson.SensitivityKey] = PowerJson.Of(result.Sensitivity),
            ["practice"] = StudyWriter.Json(result.Practice).With(result.PracticePower),
            ["beats_practice"] = result.BeatsPractice,
            ["listed"] = Of(result.Listed, []),
            ["unlisted"] = result.Unlisted.OrNull() is { } unlisted
                ? Of(unlisted, new() { ["truths"] = result.UnlistedTruths.Length })
                : null,
            ["truths"] = Array(Enumerable.Range(0, result.Truths.Count), t => OfTruth(result.Truths[t], result.ByTruth[t])),
            ["warnings"] = NoticeJson.Warnings(result.Notices),
            [NoticeJson.Key] = NoticeJson.Of(result.Notices),
            ["settings"] = new JsonObject
            {
                ["runs"] = result.Study.Runs,
                ["seed"] = result.Study.Seed,
                ["dropout"] = result.Dropout,
                ["fresh_runs"] = result.FreshRuns,
                ["coverage_runs"] = result.CoverageRuns,
                ["target_absent"] = result.TargetAbsent,
                ["sampler"] = Words.Spell(result.Study.Model.Edition),
                ["bounds"] = AnalysisJson.Bounds(result.PlannedStudy.Models.ToArray()),
            },
        }.Present();

    public static TrialPlanClaims? Claims(Field root, Study study)
    {
        var arms = FactorKeys.ReadArms(root["design"]);
        var parts = root["randomisation"]["ratio"];
        var ratio =
            arms is not null && parts.Required().Counts() is { } counts
                ? parts.Accept(ExactDesign.From(arms, counts, "design"))
                : null;
        var stated = root["analysis"]["weights"];
        var weights = ClaimReader.Weights(stated, stated.Required().Numbers(), study.Candidates.Count);
        var tempering = root["analysis"]["tempering"].Required().Number();
        var runs = root["settings"]["fresh_runs"].Required().Count();
        var request = new PlanRequest { Dropout = root["settings"]["dropout"].Required().Number() ?? 0 };
        if (ratio is null || weights is null || tempering is null || runs is null)
            return null;
        var choice = new PlanChoice(ratio, new(weights, tempering.Value));
        return new(study, request, choice, runs.Value, ClaimReader.RerunOf<TrialPlan>(root, study.Methods, Of));
    }

    private static JsonObject OfTruth(Truth truth, PlanComparison figures)
    {
        var body = AnalysisJson.Of(truth);
        body["weight"] = truth.Weight;
        return Of(figures, body);
    }

    /// <summary>Adds the figures to a table.</summary>
    private static JsonObject Of(PlanComparison figures, JsonObject body)
    {
        foreach (var (prefix, own) in new[] { ("", figures.Plan), ("practice_", figures.Practice) })
        {
            body[$"{prefix}mse"] = own.Mse;
            body[$"{prefix}mse_se"] = own.MseStandardError;
            body[$"{prefix}rmse"] = Number(own.Rmse);
            body[$"{prefix}bias"] = Number(own.Bias);
            body[$"{prefix}right_level"] = Number(own.RightLevel);
            body[$"{prefix}failed_share"] = own.FailedShare;
        }

        body["coverage"] = Number(figures.Coverage);
        return body;
    }
}
