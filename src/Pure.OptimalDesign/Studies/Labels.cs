namespace Pure.OptimalDesign.Studies;

/// <summary>A study's own words for the output; null for the usual one. They change no number. It has value equality.</summary>
public sealed record Labels
{
    /// <summary>More would not fit on an axis.</summary>
    private const int MostCharacters = 70;

    /// <summary><c>labels.dose</c>, such as "Dose (mg)".</summary>
    public string? Dose { get; init; }

    /// <summary><c>labels.response</c>, such as "FEV1 (L)".</summary>
    public string? Response { get; init; }

    /// <summary><c>labels.subjects</c>, in the plural, such as "wells".</summary>
    public string? Subjects { get; init; }

    /// <summary><c>labels.target</c>, such as "IC50".</summary>
    public string? Target { get; init; }

    /// <summary>Each label under its key.</summary>
    internal (string Key, string? Text)[] All =>
        [("dose", Dose), ("response", Response), ("subjects", Subjects), ("target", Target)];

    internal IEnumerable<Problem> Check() =>
        All.Where(label => label.Text is { } text && (string.IsNullOrWhiteSpace(text) || text.Length > MostCharacters))
            .Select(label => new Problem($"labels.{label.Key}", $"must have from 1 to {MostCharacters} characters"));
}
