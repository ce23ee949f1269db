using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>Finds the nulls that code can put into a definition, and a file cannot. Every other rule takes it that there are none.</summary>
internal static class NullRules
{
    public static IEnumerable<Problem> Check(StudyDefinition d) =>
        [
            .. Of("title", d.Title),
            .. Of("model.curve", d.Curve),
            .. Of("model.constants", d.Constants),
            .. OfList("curves", d.Curves, OfCurve),
            .. OfTable("model.by", d.By),
            .. OfList(
                "factors",
                d.Factors,
                (key, factor) =>
                    [.. Of($"{key}.name", factor.Name), .. OfList($"{key}.levels", factor.Categories ?? [], (_, _) => [])]
            ),
            .. d.Comparator is null ? [] : Of("comparator.name", d.Comparator.Name),
            .. OfList("doses.arms", d.Arms ?? [], (key, arm) => Of($"{key}.factors", arm.Factors)),
            .. OfList("doses.min_weight", d.MinWeights, (key, floor) => Of($"{key}.where", floor.Where)),
            .. d.Target is null ? [] : Of("target.where", d.Target.Where),
            .. Of("labels", d.Labels),
            .. d.Target is TargetFormula target ? Of("target.formula", target.Formula) : [],
            .. OfList("optional", d.Optional, (key, optional) => Of($"{key}.name", optional.Name)),
            .. OfTable("prior", d.Prior),
            .. OfTable("prior.draws", d.Draws),
            .. OfList(
                "candidates",
                d.Candidates,
                (key, candidate) => candidate.Estimates.ToArray().SelectMany(name => Of($"{key}.estimates", name))
            ),
            .. OfList(
                "designs",
                d.Designs,
                (key, listed) => [.. Of($"{key}.name", listed.Name), .. Of($"{key}.doses", listed.Design)]
            ),
            .. OfTable("bounds", d.Bounds),
            .. OfList("simulation.truths", d.Truths, (_, _) => []),
            .. OfList(
                "simulation.truths",
                d.CurveTruths,
                (key, truth) => [.. Of($"{key}.curve", truth.Curve), .. Of(key, truth.Parameters)]
            ),
        ];

    private static IEnumerable<Problem> OfCurve(string key, CurveDefinition curve) =>
        [
            .. Of($"{key}.name", curve.Name),
            .. Of($"{key}.curve", curve.Curve),
            .. Of($"{key}.constants", curve.Constants),
            .. OfTable($"{key}.by", curve.By),
            .. OfTable($"{key}.bounds", curve.Bounds),
            .. curve.Prior is null ? [] : OfTable($"{key}.prior", curve.Prior),
            .. OfTable($"{key}.prior.draws", curve.Draws),
            .. curve.Guesses is null ? [] : OfList($"{key}.guess", curve.Guesses, (_, _) => []),
        ];

    private static IEnumerable<Problem> OfList<T>(
        string key,
        IReadOnlyList<T>? items,
        Func<string, T, IEnumerable<Problem>> within
    ) =>
        items?.SelectMany((item, i) => item is null ? [Problem.OfNull($"{key}[{i}]")] : within($"{key}[{i}]", item))
        ?? [Problem.OfNull(key)];

    private static IEnumerable<Problem> OfTable<T>(string key, IReadOnlyDictionary<string, T>? table) =>
        table?.SelectMany(entry => Of($"{key}.{entry.Key}", entry.Value)) ?? [Problem.OfNull(key)];

    private static IEnumerable<Problem> Of(string key, object? value) => value is null ? [Problem.OfNull(key)] : [];
}
