using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>Reads what a saved design result claims. A faulty part is noted as a problem of its field, and read as null.</summary>
internal static class ClaimReader
{
    /// <summary>The optimal design of one of our own results, which must state every number.</summary>
    public static OptimumClaim? Optimum(Field root, Plan plan)
    {
        root["condition"]["holds"].Required();
        root["condition"]["max"].Required();
        root["criterion"]["value"].Required();
        var (design, singular) = (root["design"], root["singular"]);
        var infimum = design["singular"].Required().Truth() == true ? Optimum(singular["witness"], singular["infimum"]) : null;
        return Design("design", design, root, plan) is { } claim
            ? new(
                claim,
                design["weights"].Required().Numbers()?.Sum(),
                StudyReader.ReadCounts(design),
                root["rounding"]["efficiency"].Required().Number(),
                infimum
            )
            : null;
    }

    /// <summary>A design and its criterion from another program, which integrates in its own way.</summary>
    public static OptimumClaim? Foreign(Field root, Plan plan)
    {
        root.WithKeys("$schema", "format", "program", "study", "design", "criterion", "condition", "tolerance");
        root["criterion"].WithKeys("value", "bias2", "variance")["value"].Required();
        root["condition"].WithKeys("holds", "max");
        var design = root["design"].WithKeys("doses", "weights", "counts");
        var tolerance = root["tolerance"].Number() ?? (plan.Rule.Error is not null || plan.Study.UsesAic ? 1e-4 : 1e-6);
        if (tolerance is not (> 0 and <= 0.01))
            root["tolerance"].Report("must be above 0, and at most 0.01");
        var counts = design["weights"].IsPresent && design["counts"].IsPresent ? StudyReader.ReadCounts(design) : null;
        return Design("design", design, root, plan) is { } claim
            ? new(claim with { Tolerance = tolerance }, null, counts, null, null)
            : null;
    }

    public static DesignClaim[] Listed(Field designs, Plan plan) =>
        [
            .. designs
                .Required()
                .Items()
                .Select(listed => Design(Words.Quote(listed["name"].Required().Text() ?? ""), listed, listed, plan))
                .OfType<DesignClaim>(),
        ];

    /// <summary>The plan, from the rule and the local optima that the result states, so that no kernel has to choose them.</summary>
    public static Either<Error, Plan> PlanOf(Field root, Study study, Observations? data)
    {
        var (settings, factors) = (root["settings"], PriorRules.Product(study.Definition, study.Model).Factors);
        var rule = new PriorRule(
            Array.ConvertAll(
                factors,
                factor => factor.Marginal.IsContinuous ? settings["prior_nodes"][factor.Key].Required().Count() ?? 1 : 1
            ),
            settings["prior_lattice_points"].Required().Count() is > 4 and var points ? points : 0,
            Cutoff: Math.Min(settings["prior_cutoff"].Required().Number() ?? 0, 1e-6)
        );
        return Plan.WithRule(study, data, rule)
            .Map(plan =>
            {
                LocalOptimum[] optima =
                [
                    .. root["local_optima"].Items().Select(one => Optimum(one["design"], one["value"])).OfType<LocalOptimum>(),
                ];
                if (study.IsMaximin && optima.Length != plan.Prior.Count)
                    root["local_optima"].Report($"must hold one optimum for each of the {plan.Prior.Count} atoms");
                return study.IsMaximin ? plan with { LocalOptima = optima } : plan;
            });
    }

    /// <summary>The summaries of the data in a result; null if it has none.</summary>
    public static Observations? Data(Field data, ResponseModel model)
    {
        var groups = data["groups"];
        if (
            !groups.IsPresent
            || Array.ConvertAll(["doses", "sizes", "means", "squares"], key => groups[key].Required().Numbers())
                is not [{ } doses, { } sizes, { } means, { } squares]
        )
            return null;
        var isSound =
            doses.Length > 0
            && sizes.Length == doses.Length
            && means.Length == doses.Length
            && squares.Length == doses.Length
            && sizes.Sum() <= Limits.SampleSize
            && doses
                .Select(
                    (dose, i) =>
                        (i == 0 || dose > doses[i - 1])
                        && Observations.Fault(model.Family, new(dose, (int)sizes[i], means[i], squares[i] < 0 ? -1 : 0)) is null
                )
                .All(sound => sound);
        if (!isSound)
        {
            groups.Report("these are not the summaries of any data");
            return null;
        }

        var trial = new TrialData(doses, sizes, 1);
        means.CopyTo(trial.Means, 0);
        squares.CopyTo(trial.Squares, 0);
        return new(model.Family, trial, groups["count_term"].Number()) { Missing = data["missing"].Count() ?? 0 };
    }

    /// <summary>So many weights that sum to 1; null if the field is absent or faulty.</summary>
    public static double[]? Weights(Field field, double[]? weights, int count)
    {
        Problem[] problems = weights is null ? [] : [.. Shares.Check(weights, count, field.Key)];
        field.Problems.AddRange(problems);
        return problems.Length == 0 ? weights : null;
    }

    private static LocalOptimum? Optimum(Field design, Field value) =>
        (StudyReader.ReadDesign(design), value.Required().Number()) is ({ } found, { } least) ? new(found, least) : null;

    private static DesignClaim? Design(string name, Field design, Field numbers, Plan plan)
    {
        var (criterion, condition, maximin, candidates) = (
            numbers["criterion"],
            numbers["condition"],
            numbers["maximin"],
            numbers["candidates"]
        );
        Field OrAbsent(Field field) => field.Element?.Value is null ? field with { Element = null } : field;
        return StudyReader.ReadDesign(design) is not { } shares
            ? null
            : new DesignClaim(name, shares, criterion["value"].Number())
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
                CandidateWeights = Weights(
                    candidates,
                    candidates.IsPresent ? [.. candidates.Items().Select(one => one["weight"].Required().Number() ?? 0)] : null,
                    plan.Study.Candidates.Count
                ),
                WorstEfficiency = maximin["worst_efficiency"].Number(),
                LeastFavourablePrior = Weights(
                    maximin["least_favourable_prior"],
                    maximin["least_favourable_prior"].Numbers(),
                    plan.Prior.Count
                ),
                Efficiency = OrAbsent(numbers["efficiency"]).Number(),
                MatchingSampleSize = OrAbsent(numbers["matching_n"]).Whole(),
            };
    }
}
