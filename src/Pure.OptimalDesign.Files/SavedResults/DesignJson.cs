using System.Text.Json.Nodes;
using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Files.Documents.JsonText;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>The results of optimize and evaluate as JSON.</summary>
internal static class DesignJson
{
    public const string CheckKey = "finite_sample",
        ProfileKey = "efficiency_over_prior";

    public static JsonObject Of(OptimalDesign result)
    {
        var design = StudyWriter.Json(result.Design);
        design["counts"] = Numbers(result.Counts.Counts);
        design["singular"] = result.Infimum.IsSome;
        var body = new JsonObject { ["design"] = design };
        Add(body, result.Assessment);
        body.With(result.Power);
        body["stop_reason"] = Words.Spell(result.StopReason);
        body["rounding"] = new JsonObject { ["efficiency"] = result.RoundingEfficiency };
        body["singular"] = result.Witness is null
            ? null
            : new JsonObject
            {
                ["infimum"] = (double)result.Infimum,
                ["distance"] = result.DistanceFromInfimum,
                ["witness"] = StudyWriter.Json(result.Witness),
            };
        body["designs"] = Array(result.Comparisons, listed => Of(listed, isCompared: true));

        body[CheckKey] = result.FiniteSample.OrNull() is { } check ? Of(check) : null;
        body["first_stage"] = result.FirstStage.OrNull() is { } fit ? FitJson.Findings(fit) : null;

        // A rule that measures against each atom's own optimum has written these efficiencies already.
        if (result.Plan.AtomOptima.Length == 0 && result.OverPrior is { } profile)
            body[ProfileKey] = Of(result.Study, profile);
        return WithPlan(body, result.Plan, result.Notices);
    }

    public static JsonObject Of(Evaluation result)
    {
        var body = new JsonObject { ["designs"] = Array(result.Designs, listed => Of(listed, isCompared: false)) };
        if (result.Plan is { } plan)
            return WithPlan(body, plan, result.Notices);
        body["warnings"] = NoticeJson.Warnings(result.Notices);
        body[NoticeJson.Key] = NoticeJson.Of(result.Notices);
        body["settings"] = new JsonObject { ["total_n"] = result.Study.AllSubjects };
        return body;
    }

    public static JsonObject Of(FiniteSample check)
    {
        var body = new JsonObject
        {
            ["verdict"] = Words.Spell(check.Verdict),
            ["mse"] = null,
            ["mse_se"] = null,
        };
        if (check.Optimal.OrNull() is { } optimal)
            AnalysisJson.AddFigures(body, optimal);
        body["designs"] = Array(check.Designs, AnalysisJson.Of);
        body["plain"] = check.Plain;
        body["runs"] = check.Runs;
        body["truths"] = check.TruthCount;
        if (check.Fitted is { } models)
        {
            body["sampler"] = Words.Spell(models[0].Edition);
            body["bounds"] = AnalysisJson.Bounds(models);
        }

        return body;
    }

    private static JsonObject WithPlan(JsonObject body, Plan plan, Arr<Notice> notices)
    {
        var factors = plan.Study.Prior.Factors;
        body["warnings"] = NoticeJson.Warnings(notices);
        body[NoticeJson.Key] = NoticeJson.Of(notices);
        if (plan.AtomOptima.Length > 0)
            body["local_optima"] = Array(
                Enumerable.Range(0, plan.Prior.Count),
                j => Of(plan.Study, plan.Prior.Atoms[j], plan.AtomOptima[j])
            );
        if (plan.Study.CurveSet.Named is [_, ..] named)
            body["curve_probabilities"] = Table(named, curve => curve.Name, curve => plan.Prior.ProbabilityOf(curve.Name));
        body["data"] = plan.Data is null ? null : FitJson.Of(plan.Data, plan.Study.Methods);
        body["settings"] = new JsonObject
        {
            ["total_n"] = plan.Experiment.AllSubjects,
            ["prior_atoms"] = plan.Prior.Count,
            ["prior_nodes"] = Table(
                Enumerable.Range(0, factors.Length).Where(f => factors[f].Marginal.IsContinuous).DistinctBy(f => factors[f].Key),
                f => factors[f].Key,
                f => plan.Integration.Nodes[f]
            ),
            ["prior_added"] = plan.Integration.HasEnds
                ? Array(
                    plan.Integration.Added,
                    point => new JsonObject { ["cell"] = point.Cell, ["values"] = Numbers(point.Values) }
                )
                : null,
            ["prior_lattice_points"] = plan.Integration.LatticePoints,
            ["prior_cutoff"] = plan.Integration.Cutoff,
            ["prior_error"] = plan.Integration.Error,
            ["prior_split"] = plan.Integration.Split is { } split ? factors[split].Key : null,
            ["target_absent"] = plan.Absent.Share,
        }.Present();
        return body.Present();
    }

    private static JsonObject Of(Study study, PriorAtom atom, AtomOptimum optimum) =>
        new JsonObject
        {
            ["curve"] = atom.Curve.Length == 0 ? null : atom.Curve,
            ["parameters"] = AnalysisJson.Parameters(study.CurveOf(atom).Model, atom.Parameters),
            ["deviations"] = Numbers(atom.Deviation),
            ["value"] = optimum.Value,
            ["design"] = StudyWriter.Json(optimum.Design),
        }.Present();

    private static JsonObject Of(Study study, EfficiencyProfile profile)
    {
        JsonObject Atom(int j)
        {
            var atom = Of(study, profile.Atoms.Atoms[j], profile.Optima[j]);
            atom["efficiencies"] = Array(profile.Efficiencies, ofDesign => Number(Results.IfFinite(ofDesign[j])));
            return atom;
        }

        return new()
        {
            ["rivals"] = Array(profile.Rivals, rival => rival.Name),
            ["atoms"] = Array(Enumerable.Range(0, profile.Atoms.Count), Atom),
        };
    }

    private static JsonObject Of(EvaluatedDesign listed, bool isCompared)
    {
        var body = new JsonObject
        {
            ["name"] = listed.Name,
            ["doses"] = Numbers(listed.Design.Doses),
            ["weights"] = Numbers(listed.Design.Weights),
        }.WithFactors(listed.Design.Arms);
        if (listed.Assessment is { } assessment)
        {
            Add(body, assessment);
        }
        else
        {
            body["criterion"] = null;
            body["condition"] = null;
            if (listed.Fault.OrNull() is { } fault)
                body["error"] = fault;
        }

        if (isCompared)
        {
            body["efficiency"] = Number(listed.Efficiency);
            body["matching_n"] = listed.MatchingSampleSize.IsSome ? (long)listed.MatchingSampleSize : null;
        }

        body["violations"] = Array(listed.Violations, violation => violation);
        return body.With(listed.Power);
    }

    private static void Add(JsonObject body, Assessment assessment)
    {
        body["criterion"] = Of(assessment.Criterion);
        if (assessment.Condition is { } condition)
            body["condition"] = Of(condition);
        if (assessment.OptimalWeights is { } candidates)
            body["candidates"] = StudyWriter.Json(candidates);
        if (assessment.Maximin is { } maximin)
        {
            body["maximin"] = new JsonObject
            {
                ["worst_efficiency"] = maximin.WorstEfficiency,
                ["efficiencies"] = Numbers(maximin.Efficiencies),
                ["least_favourable_prior"] = Numbers(maximin.LeastFavourablePrior),
            };
        }
    }

    private static JsonObject Of(CriterionValue criterion) =>
        new JsonObject
        {
            ["value"] = criterion.Value,
            ["bias2"] = Number(criterion.Bias2),
            ["variance"] = Number(criterion.Variance),
            ["rmse"] = criterion.RootMse,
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
        }
            .Present()
            .WithFactors(condition.AtFactors, after: "at", "at_factors");
}
