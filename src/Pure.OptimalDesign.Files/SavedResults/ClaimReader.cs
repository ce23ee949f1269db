using System.Text.Json.Nodes;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification;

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
            "optimize" => DesignClaimReader.Optimal(root, study, data),
            "evaluate" => DesignClaimReader.Evaluated(root, study, data),
            "fit" => Fit(root, AsFitted(root, study), data),
            "size" => PowerClaimReader.Size(root, study),
            "simulate" => Simulation(root, AsFitted(root, study)),
            _ => Refinement(root, AsFitted(root, study)),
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
        var groups = data["groups"];
        if (!groups.IsPresent)
            return null;
        var columns = Array.ConvertAll(["doses", "sizes", "means", "squares"], key => groups[key].Required().Numbers());
        if (columns is not [{ } doses, { } sizes, { } means, { } squares])
            return null;
        bool IsSound(double dose, int i) =>
            (i == 0 || dose > doses[i - 1])
            && squares[i] >= 0
            && Observations.Fault(model.Family, new(dose, (int)sizes[i], means[i])) is null;
        var areSound =
            doses.Length > 0
            && Array.TrueForAll(columns, column => column!.Length == doses.Length)
            && sizes.Sum() <= Limits.SampleSize
            && doses.Select(IsSound).All(sound => sound);
        if (!areSound)
        {
            groups.Report("these are not the summaries of any data");
            return null;
        }

        var trial = new TrialData(doses, sizes, 1);
        means.CopyTo(trial.Means, 0);
        squares.CopyTo(trial.Squares, 0);
        return new(model.Family.Kind, trial, groups["count_term"].Number()) { Missing = data["missing"].Count() ?? 0 };
    }

    /// <summary>So many weights that sum to 1; null if the field is absent or faulty.</summary>
    public static double[]? Weights(Field field, double[]? weights, int count) =>
        weights is null ? null : field.Accept(Problem.Unless(Shares.Check(weights, count, field.Key), () => weights));

    /// <summary>A part of a saved result, to be set beside what a computation gives again.</summary>
    public static Rerun<T> RerunOf<T>(Element saved, Func<T, JsonObject> write) =>
        new(StatementOf(saved), result => StatementOf((Element)JsonText.Parse(JsonText.Write(write(result)), "")));

    /// <summary>A result that states no bounds is of the first release, and its fits are repeated as they were made then.</summary>
    private static Study AsFitted(Field root, Study study) =>
        root["settings"]["bounds"].IsPresent ? study : study.AsInFirstRelease();

    private static Statement StatementOf(Element element) =>
        element switch
        {
            { Table: { } table } => new(table.ToDictionary(entry => entry.Key, entry => StatementOf(entry.Value))),
            { List: { } list } => new(list.ConvertAll(StatementOf)),
            _ => new(element.Value),
        };

    private static FitClaims? Fit(Field root, Study study, Observations? data)
    {
        if (data is null && !Array.Exists(["groups", "estimates", "adjusted"], key => root["data"][key].IsPresent))
            root["data"].Report("the result has too many doses to hold their summaries; give the data file with --data");
        var rule = root["settings"]["weight_rule"].Choice<WeightRule>() ?? WeightRule.FirstRelease;
        var request = new FitRequest { Rule = rule, Interval = MethodOf(root) };
        var rerun = RerunOf<ModelFit>(root.Element!, FitJson.Of) with { NewerKeys = FitJson.NewerKeys };

        // Only the file can confirm what was read from it; see DataSourceJson.
        rerun.Saved.Table!.GetValueOrDefault("data")?.Table?.Remove("source");
        return data is null ? null : new(study, data, request, rerun);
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
        var planned = study with { KeepsEveryAtom = !root["settings"]["target_absent"].IsPresent };
        return new(planned, request, RerunOf<SimulationResult>(root.Element!, AnalysisJson.Of) with { NewerKeys = ["ranking"] });
    }

    private static RefinementClaims? Refinement(Field root, Study study)
    {
        var start = StudyReader.ReadCounts(root["start"]);
        var tuned = StudyReader.ReadCounts(root["tuned"]);
        var weights = Weights(root["candidate_weights"], root["candidate_weights"].Required().Numbers(), study.Candidates.Count);
        var settings = root["settings"];
        var fresh = settings["method"].OneOf(AnalysisJson.RefinementMethod) is null
            ? null
            : new FreshClaim(settings["fresh_runs"].Required().Count() ?? 0, settings["min_subjects"].Required().Count() ?? 1);
        return start is null || tuned is null || weights is null
            ? null
            : new(
                study with
                {
                    KeepsEveryAtom = fresh is null,
                },
                weights,
                start,
                tuned,
                fresh,
                RerunOf<Refinement>(root.Element!, AnalysisJson.Of)
            );
    }
}
