using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Verification;
using static Pure.OptimalDesign.Files.Documents.JsonText;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>The results of simulate, refine, verify and qualify as JSON.</summary>
internal static class AnalysisJson
{
    /// <summary>The first release judged a refined design by another rule, which it did not name.</summary>
    private const string RefinementMethod = "best-on-fresh-trials";

    public static JsonObject Of(SimulationResult result) =>
        new()
        {
            ["cells"] = Array(result.Cells, cell => Of(cell).WithTest(cell)),
            ["ranking"] = Array(result.Ranking, Of),
            ["truths"] = Array(result.Truths, Of),
            ["designs"] = Table(result.Cells, cell => cell.Design, cell => StudyWriter.Json(cell.Counts)),
            ["warnings"] = NoticeJson.Warnings(result.Notices),
            [NoticeJson.Key] = NoticeJson.Of(result.Notices),
            ["settings"] = new JsonObject
            {
                ["runs"] = result.Study.Runs,
                ["seed"] = result.Study.Seed,
                ["include_optimal"] = result.Request.IncludeOptimal,
                ["coverage"] = result.Request.MeasureCoverage,
                ["interval_method"] = Words.Spell(result.Request.Interval),
                ["target_absent"] = result.TargetAbsent,
                ["sampler"] = Words.Spell(result.Study.Model.Edition),
                ["bounds"] = Bounds(result.Study.Models.ToArray()),
            },
        };

    public static JsonObject Of(ScoredDesign score)
    {
        var body = StudyWriter.Json(score.Counts);
        body.Insert(0, "name", score.Name);
        body["estimator"] = Words.Spell(score.Estimator);
        AddFigures(body, score);
        return body.With(score.Power);
    }

    public static void AddFigures(JsonObject body, ScoredDesign score)
    {
        body["mse"] = score.Mse;
        body["mse_se"] = score.MseStandardError;
        body["failed_share"] = score.FailedShare;
        body["median_abs_error"] = Number(score.MedianError);
        body["p90_abs_error"] = Number(score.Percentile90Error);
        body["dominated"] = score.IsDominated;
    }

    public static JsonObject Of(Refinement result) =>
        new JsonObject
        {
            ["design"] = StudyWriter.Json(result.Design),
            [PowerJson.PowerKey] = PowerJson.Of(result.Power.OrNull()),
            ["improved"] = result.IsImproved,
            ["gain"] = result.Gain,
            ["gain_se"] = result.GainStandardError,
            ["start"] = StudyWriter.Json(result.Start),
            ["start_mse"] = result.StartMse,
            ["tuned"] = StudyWriter.Json(result.Tuned),
            ["tuned_mse"] = result.TunedMse,
            ["designs"] = result.Designs.Count == 0 ? null : Array(result.Designs, Of),
            ["randomisation"] = result.Randomisation.OrNull() is { } ratio ? Of(ratio) : null,
            ["candidate_weights"] = Numbers(result.Analysis.FixedWeights),
            ["truths"] = Array(result.Truths, Of),
            ["warnings"] = NoticeJson.Warnings(result.Notices),
            [NoticeJson.Key] = NoticeJson.Of(result.Notices),
            ["settings"] = new JsonObject
            {
                ["runs"] = result.Study.Runs,
                ["seed"] = result.Study.Seed,
                ["fresh_runs"] = result.FreshRuns,
                ["min_subjects"] = result.MinSubjects,
                ["method"] = RefinementMethod,
                ["target_absent"] = result.TargetAbsent,
                ["sampler"] = Words.Spell(result.Study.Model.Edition),
                ["bounds"] = Bounds(result.Study.Models.ToArray()),
            },
        }.Present();

    public static JsonObject Of(IReadOnlyList<Check> checks) =>
        new()
        {
            ["passed"] = checks.All(check => check.Passed),
            ["checks"] = Array(
                checks,
                check => new JsonObject
                {
                    ["name"] = check.Name,
                    ["source"] = check.Source,
                    ["expected"] = check.Expected,
                    ["obtained"] = check.Obtained,
                    ["tolerance"] = check.Tolerance,
                    ["passed"] = check.Passed,
                }
            ),
        };

    public static JsonObject Parameters(ResponseModel model, Arr<double> values) =>
        Table(Enumerable.Range(0, values.Count), j => model.Names[j], j => values[j]);

    /// <summary>The bounds that fits kept, whether the study gave them or they are defaults. A separate curve's have its name before them.</summary>
    public static JsonObject Bounds(IEnumerable<ResponseModel> models) =>
        Table(
            from model in models
            from j in Enumerable.Range(0, model.Order)
            where model.Bounds[j] is not null
            select (Name: model.Naming.Qualified(model.Names[j]), Ends: model.Bounds[j]),
            bounds => bounds.Name,
            bounds => StudyWriter.Json(bounds.Ends)
        );

    public static JsonObject Of(Truth truth)
    {
        var body = new JsonObject
        {
            ["parameters"] = Parameters(truth.Curve.Model, truth.Parameters),
            ["target"] = truth.HasTarget ? truth.Target : null,
        };
        truth.Curve.Model.Naming.Own.IfSome(name => body.Insert(0, "curve", name));
        return body;
    }

    private static JsonObject Of(Randomisation ratio) =>
        new()
        {
            ["ratio"] = Numbers(ratio.Ratio),
            ["counts"] = Numbers(ratio.Counts.Counts),
            ["cost"] = ratio.Cost,
            ["cost_se"] = ratio.CostStandardError,
        };

    private static JsonObject Of(SimulationCell cell) =>
        new()
        {
            ["truth"] = cell.Truth,
            ["design"] = cell.Design,
            ["estimator"] = Words.Spell(cell.Estimator),
            ["mse"] = Number(cell.Mse),
            ["mse_se"] = Number(cell.MseStandardError),
            ["bias"] = Number(cell.Bias),
            ["predicted_mse"] = Number(cell.PredictedMse),
            ["predicted_bias"] = Number(cell.PredictedBias),
            ["coverage"] = Number(cell.Coverage),
            ["width"] = Number(cell.Width),
            ["claimed"] = Number(cell.Claimed),
            ["failed"] = cell.Failed,
            ["incomplete"] = cell.Incomplete,
            ["on_bound"] = cell.OnBound,
        };
}
