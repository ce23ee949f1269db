using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>Reads what a saved result claims about designs; see <see cref="ClaimReader"/>.</summary>
internal static class DesignClaimReader
{
    /// <summary>A stated tolerance above this would let any design pass.</summary>
    private const double LoosestTolerance = 0.01;

    /// <summary>A stated cutoff above this would leave out more than the far tails of the prior.</summary>
    private const double HighestCutoff = 1e-6;

    /// <summary>A lattice of no more points has no generator, and is read as none.</summary>
    private const int SmallestLattice = 4;

    public static DesignResultClaims Evaluated(Field root, Study study, Observations? data)
    {
        var optima = root["local_optima"].Items().Select(one => Optimum(one["design"], one["value"]));
        var listed = root["designs"]
            .Required()
            .Items()
            .Select(one => Design(Words.Quote(one["name"].Required().Text() ?? ""), one, one, study));
        return new(study, data, Integration(root["settings"], study), [.. optima.OfType<AtomOptimum>()])
        {
            Listed = [.. listed.OfType<DesignClaim>()],
            Powers = PowerClaimReader.Powers(root, study),
            TargetAbsent = root["settings"]["target_absent"].Number(),
            Probabilities = root["curve_probabilities"].Named(StudyReader.NumberOrOne),
        };
    }

    /// <summary>One of our own results, which must state every number of its optimal design.</summary>
    public static DesignResultClaims? Optimal(Field root, Study study, Observations? data)
    {
        root["condition"]["holds"].Required();
        root["condition"]["max"].Required();
        root["criterion"]["value"].Required();
        var design = root["design"];
        var infimum =
            design["singular"].Required().Truth() == true
                ? Optimum(root["singular"]["witness"], root["singular"]["infimum"])
                : null;
        if (Design("design", design, root, study) is not { } claim)
            return null;
        return Evaluated(root, study, data) with
        {
            Optimum = new(
                claim,
                design["weights"].Required().Numbers()?.Sum(),
                StudyReader.ReadCounts(design),
                root["rounding"]["efficiency"].Required().Number(),
                infimum
            ),
            Profile = Profile(root["efficiency_over_prior"], study),
            FiniteSample = root[DesignJson.CheckKey].IsPresent ? FiniteSample(root) : null,
            FirstStage =
                data is not null && root[DesignJson.FirstStageKey].IsPresent
                    ? FirstStage(root[DesignJson.FirstStageKey], study, data)
                    : null,
        };
    }

    public static ForeignClaims? Foreign(Field root, Study study)
    {
        root.WithKeys("$schema", "format", "program", "study", "design", "criterion", "condition", "tolerance");
        root["criterion"].WithKeys("value", "bias2", "variance")["value"].Required();
        root["condition"].WithKeys("holds", "max");
        var design = root["design"].WithKeys("doses", "weights", "counts");
        var tolerance = root["tolerance"].Number();
        if (tolerance is <= 0 or > LoosestTolerance)
            root["tolerance"].Report($"must be above 0, and at most {Words.Number(LoosestTolerance)}");
        var counts = design["weights"].IsPresent && design["counts"].IsPresent ? StudyReader.ReadCounts(design) : null;
        return Design("design", design, root, study) is { } claim
            ? new(study, new(claim, null, counts, null, null), tolerance)
            : null;
    }

    private static FitClaims FirstStage(Field saved, Study study, Observations data) =>
        new(
            study,
            data,
            new(),
            ClaimReader.RerunOf<ModelFit>(saved.Element!, FitJson.Findings) with
            {
                Prefix = $"{saved.Key}.",
            }
        );

    private static FiniteSampleClaim FiniteSample(Field root)
    {
        var saved = root[DesignJson.CheckKey];
        var rerun = ClaimReader.RerunOf<FiniteSample>(saved.Element!, DesignJson.Of) with { Prefix = $"{saved.Key}." };
        return new(saved["runs"].Required().Count() ?? 0, rerun);
    }

    private static IntegrationRule Integration(Field settings, Study study)
    {
        int NodesOf(PriorFactor factor) =>
            factor.Marginal.IsContinuous ? settings["prior_nodes"][factor.Key].Required().Count() ?? 1 : 1;
        var nodes = Array.ConvertAll(study.Prior.Factors, NodesOf);
        var points = settings["prior_lattice_points"].Required().Count() ?? 0;
        var cutoff = settings["prior_cutoff"].Required().Number() ?? 0;
        var split = settings["prior_split"].Text();
        return new(nodes, points > SmallestLattice ? points : 0, Cutoff: Math.Min(cutoff, HighestCutoff))
        {
            Split = split is null ? null : Array.FindIndex(study.Prior.Factors, factor => factor.Key == split),
        };
    }

    private static AtomOptimum? Optimum(Field design, Field value) =>
        (StudyReader.ReadDesign(design), value.Required().Number()) is ({ } found, { } least) ? new(found, least) : null;

    private static ProfileClaim? Profile(Field profile, Study study)
    {
        AtomClaim? Atom(Field atom)
        {
            var curve = atom["curve"].Text() ?? "";
            var model = Array.Find(study.Models.ToArray(), one => one.CurveName == curve);
            var parameters = (model?.Names ?? []).Select(name => StudyReader.NumberOrOne(atom["parameters"][name]));
            var efficiencies = atom["efficiencies"].Required().Items().Select(one => one.UnlessNull().Number() ?? double.NaN);
            return Optimum(atom["design"], atom["value"]) is { } optimum
                ? new([.. parameters, .. atom["deviations"].Required().Numbers() ?? []], optimum, [.. efficiencies])
                : null;
        }

        if (!profile.IsPresent)
            return null;
        var rivals = Array.ConvertAll(profile["rivals"].Required().Items(), name => name.Text() ?? "");
        return new(rivals, [.. profile["atoms"].Required().Items().Select(Atom).OfType<AtomClaim>()]);
    }

    private static DesignClaim? Design(string name, Field design, Field numbers, Study study)
    {
        if (StudyReader.ReadDesign(design) is not { } shares)
            return null;
        var criterion = numbers["criterion"];
        var condition = numbers["condition"];
        var leastFavourable = numbers["maximin"]["least_favourable_prior"];
        var candidates = numbers["candidates"];
        double[]? weights = candidates.IsPresent
            ? [.. candidates.Items().Select(one => one["weight"].Required().Number() ?? 0)]
            : null;
        return new(name, shares, criterion["value"].Number())
        {
            Bias2 = criterion["bias2"].Number(),
            Variance = criterion["variance"].Number(),
            Rmse = criterion["rmse"].Number(),
            Holds = condition["holds"].Truth(),
            Max = condition["max"].Number(),
            At = condition["at"].Number(),
            ProvesOptimality = condition["proves_optimality"].Truth(),
            EfficiencyBound = condition["efficiency_bound"].Number(),
            Violations = [.. numbers["violations"].Items().Select(violation => violation.Text() ?? "")],
            CandidateWeights = ClaimReader.Weights(candidates, weights, study.Candidates.Count),
            WorstEfficiency = numbers["maximin"]["worst_efficiency"].Number(),
            LeastFavourablePrior = leastFavourable.Numbers(),
            PriorKey = leastFavourable.Key,
            Efficiency = numbers["efficiency"].UnlessNull().Number(),
            MatchingSampleSize = numbers["matching_n"].UnlessNull().Whole(),
        };
    }
}
