using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>A study's labels, or the usual words where it gives none.</summary>
internal static class StudyWords
{
    public static string DoseLabel(this Study study) => Own(study.Labels.Dose) ?? "Dose";

    public static string ResponseLabel(this Study study) => Own(study.Labels.Response) ?? study.Model.Family.MeanLabel;

    /// <summary>The target after "the"; null if the study has no word of its own for it.</summary>
    public static string? TargetLabel(this Study study) => Own(study.Labels.Target);

    /// <summary>The word before "scale"; null for a formula, and for normal responses without a link, which have only one scale.</summary>
    public static string? TargetScaleName(this Study study) =>
        (study.Target?.CurveScale, study.Model.Family.Kind) switch
        {
            (null, _) => null,
            (TargetScale.Link, _) when !study.Model.IsCurveTheMean => Words.Spell(study.Model.Link.Kind),
            (_, ResponseFamily.Binomial) => "probability",
            (_, ResponseFamily.Normal) when study.Model.IsCurveTheMean => null,
            _ => "response",
        };

    /// <summary>The plural noun.</summary>
    public static string SubjectsNoun(this Study study) => Own(study.Labels.Subjects) ?? "subjects";

    /// <summary>That noun at the head of a column.</summary>
    public static string SubjectsHeader(this Study study) =>
        char.ToUpperInvariant(study.SubjectsNoun()[0]) + study.SubjectsNoun()[1..];

    /// <summary>Such as "150 subjects" or "60 new wells".</summary>
    public static string CountOfSubjects(this Study study, long count, string adjective = "") =>
        Own(study.Labels.Subjects) is { } noun
            ? $"{Words.Count(count)} {adjective}{noun}"
            : Words.Count(count, $"{adjective}subject");

    private static string? Own(string? label) => label is null ? null : Words.Printable(label);
}
