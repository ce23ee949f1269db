using System.Text.Json.Nodes;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification.Claims;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>
/// Reads what a saved result claims, as values for the core to check. A faulty part is noted as a problem of its field, and
/// read as null.
/// </summary>
internal static class ClaimReader
{
    /// <summary>The claims of a result of this command; with no command, of a result from another program.</summary>
    public static ResultClaims? Read(Field root, string? command, Study study, Observations? data) =>
        command switch
        {
            null => DesignClaimReader.Foreign(root, study),
            "optimize" => DesignClaimReader.Optimal(root, AsGiven(study, root["first_stage"]), data),
            "evaluate" when study.AsksPowerAlone => new PowerClaims(
                study,
                RerunOf<Evaluation>(root, study.Methods, DesignJson.Of)
            ),
            "evaluate" => DesignClaimReader.Evaluated(root, study),
            "fit" => Fit(root, study, data),
            "plan" => PlanJson.Claims(root, study),
            "size" => Size(root, study),
            "simulate" => Simulation(root, study),
            _ => Refinement(root, study),
        };

    /// <summary>The summaries of the data in a result; null if it has none.</summary>
    public static Observations? Data(Field data, ResponseModel model)
    {
        if (data["estimates"].IsPresent)
            return EstimatesJson.Supplied(data["estimates"], model);
        if (data["adjusted"].IsPresent)
            return EstimatesJson.Adjusted(data["adjusted"]) is { } adjusted
                ? adjusted with
                {
                    Missing = data["missing"].Count() ?? 0,
                }
                : null;
        if (data["counts"].IsPresent)
            return Counts(data["counts"], model) is { } counts ? counts with { Missing = data["missing"].Count() ?? 0 } : null;
        var groups = data["groups"];
        if (!groups.IsPresent)
            return null;
        var columns = Array.ConvertAll(["sizes", "means", "squares"], key => groups[key].Required().Numbers());
        if (FactorKeys.ReadArms(groups) is not { } arms || columns is not [{ } sizes, { } means, { } squares])
            return null;
        bool IsSound(Arm arm, int i) =>
            (i == 0 || arm.CompareTo(arms[i - 1]) > 0)
            && squares[i] >= 0
            && Observations.Fault(model.Family, GroupSummary.Of(arm.Dose, sizes[i], means[i])) is null;
        var replicates = groups["replicates"].Numbers();
        var areSound =
            arms.Length > 0
            && Array.TrueForAll(columns, column => column!.Length == arms.Length)
            && (replicates is null || replicates.Length == arms.Length)
            && sizes.Sum() <= Limits.SampleSize
            && arms.Select(IsSound).All(sound => sound);
        if (!areSound)
        {
            groups.Report("these are not the summaries of any data");
            return null;
        }

        var trial = new TrialData(arms, sizes, 1);
        means.CopyTo(trial.Means, 0);
        squares.CopyTo(trial.Squares, 0);
        return new(model.Family.Kind, trial, groups["count_term"].Number())
        {
            Missing = data["missing"].Count() ?? 0,
            Replicates = replicates,
        };
    }

    /// <summary>So many weights that sum to 1; null if the field is absent or faulty.</summary>
    public static double[]? Weights(Field field, double[]? weights, int count) =>
        weights is null ? null : field.Accept(Problem.Unless(Shares.Check(weights, count, field.Key), () => weights));

    /// <summary>A part of a saved result, to be set beside what a computation gives again.</summary>
    public static Rerun<T> RerunOf<T>(Element saved, Func<T, JsonObject> write) =>
        new(StatementOf(saved), result => StatementOf(write(result)));

    /// <summary>The same for a whole result.</summary>
    public static Rerun<T> RerunOf<T>(Field root, Methods methods, Func<T, JsonObject> write) =>
        RerunOf(root.Element!, write) with
        {
            Scope = ResultKeys.ScopeOf(root, methods),
        };

    internal static Statement StatementOf(Element element) =>
        element switch
        {
            { Table: { } table } => new(table.ToDictionary(entry => entry.Key, entry => StatementOf(entry.Value))),
            { List: { } list } => new(list.ConvertAll(StatementOf)),
            _ => new(element.Value),
        };

    /// <summary>Not by way of its text, since a false result can be built again with a number that is not finite.</summary>
    private static Statement StatementOf(JsonNode? node) =>
        node switch
        {
            JsonObject table => new(table.ToDictionary(entry => entry.Key, entry => StatementOf(entry.Value))),
            JsonArray list => new(list.Select(StatementOf).ToList()),
            _ when node?.GetValue<object>() is int count => new((long)count),
            _ => new(node?.GetValue<object>()),
        };

    private static Observations? Counts(Field counts, ResponseModel model)
    {
        var columns = Array.ConvertAll(["exposures", "values"], key => counts[key].Required().Numbers());
        if (
            FactorKeys.ReadArms(counts) is not { } arms
            || columns is not [{ } exposures, { } values]
            || counts["subjects"].Required().Counts() is not { } subjects
        )
            return null;
        var areSound =
            subjects.Length > 0
            && arms.Length == subjects.Length
            && Array.TrueForAll(columns, column => column!.Length == subjects.Length)
            && subjects.Sum(count => (long)count) <= Limits.SampleSize
            && subjects
                .Select((count, i) => count > 0 && Observations.Fault(model.Family, new(arms[i].Dose, 1, values[i])) is null)
                .All(sound => sound);
        if (areSound)
            return counts.Accept(
                CountRules.Observe(model, subjects.Select((count, i) => new CountRow(arms[i], exposures[i], values[i], count)))
            );
        counts.Report("these are not the counts of any subjects");
        return null;
    }

    /// <summary>A result writes its study's default estimator out, so only its headline shows that none was given.</summary>
    public static Study AsGiven(Study study, Field findings) =>
        study.HasDefaultWeights && findings["headline"]["estimator"].Element?.Value as string == Words.Spell(Estimator.SmoothAic)
            ? study.WithoutEstimator()
            : study;

    private static FitClaims? Fit(Field root, Study study, Observations? data)
    {
        if (data is null && !Array.Exists(["groups", "estimates", "adjusted", "counts"], key => root["data"][key].IsPresent))
            root["data"].Report("the result has too many doses to hold their summaries; give the data file with --data");
        var request = new FitRequest { Interval = MethodOf(root) };
        return data is null ? null : new(AsGiven(study, root), data, request, RerunOf<ModelFit>(root, study.Methods, FitJson.Of));
    }

    private static SizeClaims Size(Field root, Study study)
    {
        var request = new SizeRequest
        {
            Rmse = root["settings"]["rmse"].UnlessNull().Number(),
            Dropout = root["settings"]["dropout"].Required().Number() ?? 0,
            ListedOnly = root["settings"]["listed_only"].Truth() == true,
            Stated = StatedOptimumReader.OfSize(root, study),
        };
        return new(study, request, RerunOf<SampleSize>(root, study.Methods, PowerJson.Of));
    }

    /// <summary>The first release had one method, which its simulations do not name.</summary>
    private static IntervalMethod MethodOf(Field root) =>
        root["settings"]["interval_method"].Choice<IntervalMethod>() ?? IntervalMethod.Buckland;

    private static SimulationClaims Simulation(Field root, Study study)
    {
        var request = new SimulationRequest
        {
            IncludeOptimal = root["settings"]["include_optimal"].Required().Truth() == true,
            MeasureCoverage = root["settings"]["coverage"].Required().Truth() == true,
            Interval = MethodOf(root),
            Stated = StatedOptimumReader.OfSimulation(root, study),
        };
        return new(study, request, RerunOf<SimulationResult>(root, study.Methods, AnalysisJson.Of));
    }

    private static RefinementClaims? Refinement(Field root, Study study)
    {
        var start = StudyReader.ReadCounts(root["start"]);
        var tuned = StudyReader.ReadCounts(root["tuned"]);
        var weights = Weights(root["candidate_weights"], root["candidate_weights"].Required().Numbers(), study.Candidates.Count);
        var freshRuns = study.Methods.RefinesAmongRivals ? root["settings"]["fresh_runs"].Required().Count() : null;
        return start is null || tuned is null || weights is null
            ? null
            : new(study, weights, start, tuned, freshRuns, RerunOf<Refinement>(root, study.Methods, AnalysisJson.Of));
    }
}
