using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Verification.Cases;
using static Pure.OptimalDesign.Files.Documents.JsonText;

namespace Pure.OptimalDesign.Reports.Paper;

/// <summary>The result of reproduce as JSON, without its envelope.</summary>
internal static class PaperJson
{
    public static JsonObject Of(PaperResults results) =>
        new()
        {
            ["settings"] = new JsonObject
            {
                ["runs"] = results.Runs,
                ["seed"] = results.Seed,
                ["paper_runs"] = PaperProblem.Runs,
            },
            ["problems"] = Array(results.Problems, Of),
            ["agreement"] = Array(
                ColumnAgreement.Of(results),
                column => new JsonObject
                {
                    ["estimator"] = Words.Spell(column.Estimator),
                    ["likelihood_scale"] = column.LikelihoodScale,
                    ["cells"] = column.Cells,
                    ["within_3_se"] = column.WithinThree,
                    ["mean_paper_over_mse"] = Number(Results.IfFinite(column.MeanRatio)),
                }
            ),
            ["note"] = Findings.Inference,
        };

    private static JsonObject Of(ReproducedProblem problem) =>
        new()
        {
            ["name"] = problem.Paper.Letter,
            ["tables"] = Numbers([problem.Paper.ShortTable, problem.Paper.LongTable]),
            ["printed"] = new JsonObject
            {
                ["doses"] = Numbers(problem.Paper.Doses),
                ["weights"] = Numbers(problem.Paper.Weights),
            },
            ["optimal"] = DesignJson.Of(problem.Optimal),
            ["cells"] = new JsonArray([
                .. problem.AsDefined.Select(cell => Of(cell, 1)),
                .. problem.Doubled.Select(cell => Of(cell, 2)),
            ]),
            ["study"] = StudyWriter.Json(problem.Optimal.Study),
        };

    private static JsonObject Of(ReproducedCell cell, int scale) =>
        new()
        {
            ["truth"] = cell.Simulated.Truth,
            ["design"] = cell.Simulated.Design,
            ["estimator"] = Words.Spell(cell.Simulated.Estimator),
            ["likelihood_scale"] = scale,
            ["paper"] = cell.Printed,
            ["mse"] = cell.Mse,
            ["mse_se"] = cell.StandardError,
            ["difference_in_se"] = Number(cell.Difference),
            ["failed"] = cell.Simulated.Failed,
            ["incomplete"] = cell.Simulated.Incomplete,
        };
}
