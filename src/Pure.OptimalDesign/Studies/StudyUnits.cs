using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>Numbers in a study's own units: those in brackets at the end of its labels, and percent for binary responses.</summary>
internal static class StudyUnits
{
    /// <summary>Such as "29 mg", from a dose that has its digits already.</summary>
    public static string InDoseUnits(this Study study, string dose) => dose + UnitOf(study.Labels.Dose);

    /// <summary>A mean response, such as "3%" or "1.25 L".</summary>
    public static string InResponseUnits(this Study study, double mean, int digits = 4) =>
        study.IsBinary() ? $"{Words.Number(100 * mean, digits)}%" : Words.Number(mean, digits) + UnitOf(study.Labels.Response);

    /// <summary>A difference of two, such as "25 percentage points".</summary>
    public static string AsDifference(this Study study, double difference, int digits = 4) =>
        study.IsBinary()
            ? $"{Words.Number(100 * difference, digits)} percentage points"
            : study.InResponseUnits(difference, digits);

    /// <summary>A difference on the scale of the link, such as "an odds ratio of 2"; null where that is no ratio.</summary>
    public static string? AsRatio(this Study study, double difference) =>
        (study.Model.Link.Kind, study.Model.Family.Kind) switch
        {
            (Link.Logit, ResponseFamily.Binomial) => "an odds ratio",
            (Link.Log, ResponseFamily.Binomial) => "a risk ratio",
            (Link.Log, ResponseFamily.Normal) => "a ratio of means",
            (Link.Log, _) => "a rate ratio",
            _ => null,
        }
            is { } ratio
            ? $"{ratio} of {Words.Number(Math.Exp(difference), 3)}"
            : null;

    /// <summary>Such as "50% at 10 mg".</summary>
    public static string Described(this Study study, Guess guess) =>
        $"{(guess.Share == 1 ? "peak" : $"{Words.Number(100 * guess.Share, 4)}%")} at {study.InDoseUnits(Words.Number(guess.Dose))}";

    public static string AtLowestDose(this Study study) => study.Space.Range.Low == 0 ? "on placebo" : "at the lowest dose";

    public static bool IsBinary(this Study study) => study.Model.Family.Kind == ResponseFamily.Binomial;

    /// <summary>With a space before it. Several words in brackets are a remark, and no unit.</summary>
    private static string UnitOf(string? label) =>
        label?.TrimEnd().Split(' ') is [_, .., ['(' or '[', _, .., ')' or ']'] last] ? $" {Words.Printable(last[1..^1])}" : "";
}
