using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Verification.Claims;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>The keys of a result that verify treats apart from the rest; see <see cref="KeyScope"/> for how they are named.</summary>
internal static class ResultKeys
{
    /// <summary>Notices may be reworded, and rounding can move one over its threshold; a checksum guards them. Only the data file can confirm its account; see <see cref="DataSourceJson"/>.</summary>
    private static string[] Exempt =>
        [
            "warnings",
            NoticeJson.Key,
            "data.source",
            "condition.at",
            "condition.at_factors",
            "designs[].condition.at",
            "designs[].condition.at_factors",
        ];

    /// <summary>Those of an optimum are among them, so that it cannot pass unchecked as a result of evaluate.</summary>
    private static string[] Sections =>
        [
            "candidates",
            "condition",
            "criterion",
            "curve_probabilities",
            "design",
            "designs",
            "dispersion",
            "efficiency_over_prior",
            "estimates",
            "finite_sample",
            "first_stage",
            "headline",
            "intervals",
            "intervals_open",
            "local_optima",
            "lower_limit",
            "maximin",
            "power",
            "randomisation",
            "rounding",
            "sensitivity",
            "singular",
            "standard_errors",
            "stop_reason",
            "test",
        ];

    /// <summary>A checksum is no part of what is built again; <see cref="ResultVerifier"/> checks it.</summary>
    public static KeyScope ScopeOf(Field root, Methods methods) =>
        new()
        {
            Exempt = [.. Exempt, Checksum.ProfileKey],
            Sections = Sections,
            Optional = methods.StatesSettings ? [] : Newer(root),
        };

    /// <summary>The values that a result has under a path.</summary>
    public static IEnumerable<Element> Find(Element result, string path) => Find(result, path.Split('.'));

    private static IEnumerable<Element> Find(Element parent, string[] steps)
    {
        if (steps is not [var step, .. var rest])
            return [parent];
        if (parent.Table?.GetValueOrDefault(step.TrimEnd('[', ']')) is not { } child)
            return [];
        return step.EndsWith(']') ? (child.List ?? []).SelectMany(item => Find(item, rest)) : Find(child, rest);
    }

    /// <summary>The keys that a study of the first release gets now, and did not get then.</summary>
    public static string[] Newer(Field root) =>
        (root["command"].Element?.Value as string)?.ToUpperInvariant() switch
        {
            "OPTIMIZE" or "EVALUATE" => ["settings.target_absent", "first_stage", "finite_sample", Checksum.ProfileKey],
            "FIT" => ["settings.bounds", "settings.weight_rule", "intervals_open", "curve"],
            "SIMULATE" =>
            [
                "settings.bounds",
                "settings.interval_method",
                "settings.sampler",
                "settings.target_absent",
                "ranking",
                "cells[].width",
                "cells[].claimed",
            ],
            "REFINE" =>
            [
                "settings.bounds",
                "settings.method",
                "settings.min_subjects",
                "settings.sampler",
                "settings.target_absent",
            ],

            // That release had no other command.
            _ => ["settings"],
        };
}
