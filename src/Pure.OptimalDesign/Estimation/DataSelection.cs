namespace Pure.OptimalDesign.Estimation;

/// <summary>
/// Which sheet, columns and rows of a data file to read. What is left null is looked for under its usual names. It has value
/// equality, except that its lists are compared by reference.
/// </summary>
public sealed record DataSelection
{
    /// <summary>The sheet of a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The column of doses.</summary>
    public string? Dose { get; init; }

    /// <summary>The column of responses, means or responders; or several columns of replicates, with commas between.</summary>
    public string? Response { get; init; }

    /// <summary>For binomial groups, the column of their totals.</summary>
    public string? Total { get; init; }

    /// <summary>For binomial groups, the column of those who did not respond.</summary>
    public string? Others { get; init; }

    /// <summary>Keeps the rows in which each of these columns holds one of the values that are listed for it.</summary>
    public IReadOnlyList<(string Column, string Value)> Where { get; init; } = [];

    /// <summary>For normal responses, the columns to adjust for. One that holds text is a factor.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>The covariates that are factors, though they are written as numbers. They need not be listed twice.</summary>
    public IReadOnlyList<string> Categorical { get; init; } = [];

    /// <summary>For counts, the column of follow-up times, by which each subject's mean is multiplied.</summary>
    public string? Exposure { get; init; }

    /// <summary>For estimates from another model, the path of the file with their covariance matrix.</summary>
    public string? CovarianceFile { get; init; }

    /// <summary>Whether the estimates are differences from the lowest dose of the study's range, which has no row.</summary>
    public bool IsPlaceboAdjusted { get; init; }

    internal bool Adjusts => Covariates.Count + Categorical.Count > 0;

    /// <summary>The nulls in its lists, as problems.</summary>
    internal IEnumerable<Problem> Check()
    {
        if (Where?.Any(one => one.Column is null || one.Value is null) != false)
            yield return Problem.OfNull("DataSelection.Where");
        if (Covariates?.Any(name => name is null) != false)
            yield return Problem.OfNull("DataSelection.Covariates");
        if (Categorical?.Any(name => name is null) != false)
            yield return Problem.OfNull("DataSelection.Categorical");
    }

    /// <summary>Whether it says nothing of how to read the data file itself.</summary>
    internal bool IsDefault =>
        (Sheet ?? Dose ?? Response ?? Total ?? Others ?? Exposure) is null && Where.Count == 0 && !Adjusts && !IsPlaceboAdjusted;
}
