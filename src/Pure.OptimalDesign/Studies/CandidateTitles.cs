using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>What a page calls the candidates. One that the user did not name is called by its curve, with its name after that.</summary>
internal static class CandidateTitles
{
    public static string[] Of(Study study) => [.. Enumerable.Range(0, study.Candidates.Count).Select(s => Of(study, s))];

    public static string Of(Study study, int s)
    {
        var name = study.Candidates.Candidates[s].Name;
        if (!IsUnnamed(study, s))
            return name;
        return study.Candidates.Count == 1 ? CurveOf(study, s) : $"{CurveOf(study, s)} ({name})";
    }

    private static bool IsUnnamed(Study study, int s) =>
        !study.Definition.HasSeparateCurves
        && (study.Definition.Candidates.Count == 0 || study.Definition.Candidates[s].Name == Candidate.NameAt(s));

    /// <summary>The simplest curve of the catalogue that the candidate is, with the values that it still fixes in that.</summary>
    private static string CurveOf(Study study, int s)
    {
        var free = study.Candidates.Subset(s);
        var held = study
            .Nesting.OptionalNames.Select((name, k) => (Name: name, Value: study.Nesting.FixedAt[k]))
            .Where((_, k) => !free.Contains(k))
            .ToList();
        var curve = Catalogue.Find(study.Definition.Curve.Trim())?.Name ?? "formula";
        foreach (var special in Catalogue.SpecialCases)
        {
            if (special.Wide == curve && held.Remove((special.Parameter, special.Value)))
                curve = special.Narrow;
        }

        return Words.List(held.Select(one => $"{one.Name} = {Words.Number(one.Value)}").Prepend(curve));
    }
}
