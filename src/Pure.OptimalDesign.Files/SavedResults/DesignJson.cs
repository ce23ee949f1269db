using System.Text.Json.Nodes;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Files.Documents.JsonText;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>The results of optimize and evaluate as JSON.</summary>
internal static class DesignJson
{
    public static JsonObject Of(OptimalDesign result)
    {
        var design = StudyWriter.Json(result.Design);
        (design["counts"], design["singular"]) = (Numbers(result.Counts.Counts), result.Infimum.IsSome);
        var body = new JsonObject { ["design"] = design };
        AddAppraisal(body, result.Plan, result.Appraisal);
        body["stop_reason"] = Words.Spell(result.StopReason);
        body["rounding"] = new JsonObject { ["efficiency"] = result.RoundingEfficiency };
        body["singular"] = result.Witness is null
            ? null
            : new JsonObject
            {
                ["infimum"] = (double)result.Infimum,
                ["distance"] = (result.Criterion.Value / (double)result.Infimum) - 1,
                ["witness"] = StudyWriter.Json(result.Witness),
            };
        body["designs"] = Array(result.Comparisons, listed => Of(result.Plan, listed, isCompared: true));
        return WithPlan(body, result.Plan, result.Warnings);
    }

    public static JsonObject Of(Evaluation result) =>
        WithPlan(
            new() { ["designs"] = Array(result.Designs, listed => Of(result.Plan, listed, isCompared: false)) },
            result.Plan,
            result.Warnings
        );

    private static JsonObject WithPlan(JsonObject body, Plan plan, Arr<string> warnings)
    {
        body["warnings"] = Array(warnings, warning => warning);
        body["local_optima"] = plan.LocalOptima is null
            ? null
            : Array(
                plan.LocalOptima.Select((optimum, j) => (optimum, Atom: plan.Prior.Atoms[j])),
                one => new JsonObject
                {
                    ["parameters"] = AnalysisJson.Parameters(plan.Study, one.Atom.Parameters),
                    ["deviations"] = Numbers(one.Atom.Deviation),
                    ["value"] = one.optimum.Value,
                    ["design"] = StudyWriter.Json(one.optimum.Design),
                }
            );
        body["data"] = plan.Data is null ? null : AnalysisJson.Of(plan.Data);
        body["settings"] = new JsonObject
        {
            ["total_n"] = plan.Study.AllSubjects,
            ["prior_atoms"] = plan.Prior.Count,
            ["prior_nodes"] = Table(
                PriorRules
                    .Product(plan.Study.Definition, plan.Study.Model)
                    .Factors.Select((factor, f) => (factor, Nodes: plan.Rule.Nodes[f]))
                    .Where(one => one.factor.Marginal.IsContinuous),
                one => one.factor.Key,
                one => one.Nodes
            ),
            ["prior_lattice_points"] = plan.Rule.LatticePoints,
            ["prior_cutoff"] = plan.Rule.Cutoff,
            ["prior_error"] = plan.Rule.Error,
        }.Present();
        return body.Present();
    }

    private static JsonObject Of(Plan plan, EvaluatedDesign listed, bool isCompared)
    {
        var body = new JsonObject
        {
            ["name"] = listed.Name,
            ["doses"] = Numbers(listed.Design.Doses),
            ["weights"] = Numbers(listed.Design.Weights),
        };
        if (listed.Appraisal is { } appraisal)
            AddAppraisal(body, plan, appraisal);
        else
            (body["criterion"], body["condition"], body["error"]) = (null, null, (string)listed.Fault);
        if (isCompared)
            (body["efficiency"], body["matching_n"]) = (
                Number(listed.Efficiency),
                listed.MatchingSampleSize.IsSome ? (long)listed.MatchingSampleSize : null
            );
        body["violations"] = Array(listed.Violations, violation => violation);
        return body;
    }

    private static void AddAppraisal(JsonObject body, Plan plan, Appraisal appraisal)
    {
        body["criterion"] = Of(plan.Study, appraisal.Criterion);
        if (appraisal.Condition is { } condition)
            body["condition"] = Of(condition);
        if (plan.Study.Definition.Estimator == Estimator.OptimalWeights)
            body["candidates"] = StudyWriter.Json(appraisal.Candidates);
        if (appraisal.Maximin is { } maximin)
        {
            body["maximin"] = new JsonObject
            {
                ["worst_efficiency"] = maximin.WorstEfficiency,
                ["efficiencies"] = Numbers(maximin.Efficiencies),
                ["least_favourable_prior"] = Numbers(maximin.LeastFavourablePrior),
            };
        }
    }

    private static JsonObject Of(Study study, CriterionValue criterion) =>
        new JsonObject
        {
            ["value"] = criterion.Value,
            ["bias2"] = Number(criterion.Bias2),
            ["variance"] = Number(criterion.Variance),
            ["rmse"] = study.IsD ? null : Math.Sqrt(criterion.Value / study.AllSubjects),
            ["digits"] = criterion.Digits,
        }.Present();

    private static JsonObject Of(OptimalityCondition condition) =>
        new JsonObject
        {
            ["holds"] = condition.Holds,
            ["max"] = condition.Max,
            ["at"] = condition.At,
            ["support_gap"] = condition.SupportGap,
            ["tolerance"] = condition.Tolerance,
            ["stationarity_only"] = condition.IsStationarity,
            ["proves_optimality"] = condition.ProvesOptimality,
            ["efficiency_bound"] = Number(condition.EfficiencyBound),
        }.Present();
}
