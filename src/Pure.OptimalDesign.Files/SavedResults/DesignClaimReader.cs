using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification.Claims;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>Reads what a saved result about designs takes as given; see <see cref="ClaimReader"/>.</summary>
internal static class DesignClaimReader
{
    /// <summary>A stated tolerance above this would let any design pass.</summary>
    private const double LoosestTolerance = 0.01;

    public static EvaluationClaims Evaluated(Field root, Study study) =>
        new(
            Plan(root, study, data: null),
            Listed(root, study),
            ClaimReader.RerunOf<Evaluation>(root, study.Methods, DesignJson.Of)
        );

    public static OptimalDesignClaims? Optimal(Field root, Study study, Observations? data)
    {
        var design = root["design"];
        design["weights"].Required();
        if ((StudyReader.ReadDesign(design), StudyReader.ReadCounts(design)) is not ({ } shares, { } counts))
            return null;
        var isSingular = design["singular"].Required().Truth() == true;
        var check = root[DesignJson.CheckKey];
        var profile = root[DesignJson.ProfileKey];
        var optimum = new OptimumClaim(shares, counts, ChoicesOf(root, study))
        {
            Infimum = isSingular ? Optimum(root["singular"]["witness"], root["singular"]["infimum"]) : null,
            IsExhausted = root["stop_reason"].Required().Choice<StopReason>() == StopReason.RoundLimit,
            CheckRuns = check.IsPresent ? check["runs"].Required().Count() : null,
            ProfileOptima = profile.IsPresent ? Optima(profile["atoms"].Required()) : null,
        };
        return new(
            Plan(root, study, data),
            optimum,
            Listed(root, study),
            ClaimReader.RerunOf<OptimalDesign>(root, study.Methods, DesignJson.Of)
        );
    }

    public static ForeignClaims? Foreign(Field root, Study study)
    {
        root.WithKeys("$schema", "format", "program", "study", "design", "criterion", "condition", "tolerance");
        var criterion = root["criterion"].WithKeys("value", "bias2", "variance");
        var condition = root["condition"].WithKeys("holds", "max");
        var design = root["design"].WithKeys("doses", "factors", "weights", "counts");
        var value = criterion["value"].Required().Number() ?? 0;
        var tolerance = root["tolerance"].Number();
        if (tolerance is <= 0 or > LoosestTolerance)
            root["tolerance"].Report($"must be above 0, and at most {Words.Number(LoosestTolerance)}");
        if (StudyReader.ReadDesign(design) is not { } shares)
            return null;
        return new(study, shares, value)
        {
            Counts = design["weights"].IsPresent && design["counts"].IsPresent ? StudyReader.ReadCounts(design) : null,
            Bias2 = criterion["bias2"].Number(),
            Variance = criterion["variance"].Number(),
            Holds = condition["holds"].Truth(),
            Max = condition["max"].Number(),
            Tolerance = tolerance,
        };
    }

    private static PlanClaim Plan(Field root, Study study, Observations? data)
    {
        var settings = root["settings"];
        int NodesOf(PriorFactor factor) =>
            factor.Marginal.IsContinuous ? settings["prior_nodes"][factor.Key].Required().Count() ?? 1 : 1;
        return new(
            study,
            data,
            Array.ConvertAll(study.Prior.Factors, NodesOf),
            settings["prior_lattice_points"].Required().Count() ?? 0,
            Optima(root["local_optima"])
        )
        {
            StatedError = settings["prior_error"].Number(),
            Added = Array.ConvertAll(
                settings["prior_added"].Items(),
                point => new SupportPoint(point["cell"].Required().Count() ?? 0, point["values"].Required().Numbers() ?? [])
            ),
        };
    }

    private static AtomOptimum[] Optima(Field atoms) =>
        [.. atoms.Items().Select(atom => Optimum(atom["design"], atom["value"])).OfType<AtomOptimum>()];

    private static AtomOptimum? Optimum(Field design, Field value) =>
        (StudyReader.ReadDesign(design), value.Required().Number()) is ({ } found, { } least) ? new(found, least) : null;

    private static Choices[] Listed(Field root, Study study) =>
        Array.ConvertAll(root["designs"].Required().Items(), listed => ChoicesOf(listed, study));

    private static Arm? PeakOf(Field condition, Study study) =>
        condition["at"].Number() is { } dose
            ? condition
                .Accept(study.Factors.Checked([new(dose, FactorKeys.ReadValues(condition["at_factors"]))], condition.Key))
                ?[0]
            : null;

    private static Choices ChoicesOf(Field design, Study study)
    {
        var leastFavourable = design["maximin"]["least_favourable_prior"];
        var candidates = design["candidates"];
        double[]? weights = candidates.IsPresent
            ? [.. candidates.Items().Select(one => one["weight"].Required().Number() ?? 0)]
            : null;
        return new()
        {
            Peak = PeakOf(design["condition"], study),
            LeastFavourablePrior = leastFavourable.Numbers(),
            PriorKey = leastFavourable.Key,
            CandidateWeights = ClaimReader.Weights(candidates, weights, study.Candidates.Count),
            MatchingSampleSize = design["matching_n"].UnlessNull().Whole(),
        };
    }
}
