using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data.Layouts;

/// <summary>Collects one covariate from the rows of a table. A fault is reported to the table.</summary>
internal sealed class CovariateCells(Table table, CovariateColumn column)
{
    /// <summary>A code is the same level however it is spelt, as 7 or as 7.0.</summary>
    private const int CodeDigits = 15;

    private readonly List<double> numbers = [];
    private readonly List<string> levels = [];

    /// <summary>The different levels, so that each is kept only once.</summary>
    private readonly System.Collections.Generic.HashSet<string> known = [];

    /// <summary>Reads the current row.</summary>
    public void Read()
    {
        var at = column.Column;
        if (!table.IsSound(at))
            return;
        if (CovariateColumn.IsMissing(table.Text(at)))
            table.Refuse(at, "is a missing value, but a covariate is needed for every response; fill it in, or remove the row");
        else if (column.IsFactor)
            levels.Add(
                Level(
                    column.IsCoded && table.Peek(at) is var code && double.IsFinite(code)
                        ? Words.Number(code, CodeDigits)
                        : table.Text(at).ToString()
                )
            );
        else
            numbers.Add(Number(at));
    }

    public Covariate Covariate() =>
        (
            column.IsFactor ? Estimation.Covariate.Factor(column.Name, levels) : Estimation.Covariate.Number(column.Name, numbers)
        ) with
        {
            Place = column.Place,
        };

    /// <summary>Levels that are probably not what was meant.</summary>
    public IEnumerable<Notice> Notices()
    {
        string[] sorted = [.. known.Order(StringComparer.Ordinal)];
        if (
            sorted.GroupBy(level => level, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } alike
        )
            yield return DataNotices.LevelsByCase(column.Name, [.. alike]);
        if (!column.IsCoded && sorted.Length > 2 && 2 * sorted.Count(level => DoseText.IsDose(level)) > sorted.Length)
            yield return DataNotices.TextCovariate(column.Name, sorted);

        // With two codes, a slope is the same as a factor.
        if (
            Vocabulary.NamesCodes(column.Name)
            && numbers.TrueForAll(double.IsInteger)
            && numbers.Distinct().Count() is > 2 and var codes
        )
            yield return DataNotices.CodesAsSlope(column.Name, codes);
    }

    private string Level(string text)
    {
        if (known.TryGetValue(text, out var level))
            return level;
        known.Add(text);
        if (known.Count > Limits.Coefficients + 1)
            table.Refuse(column.Column, $"is one level too many for a factor, which may have {Limits.Coefficients + 1}");
        return text;
    }

    private double Number(int at)
    {
        var number = table.Number(at);
        if (Observations.SizeFault(number) is { } fault)
            table.Refuse(at, $"is not possible: {fault}");
        return number;
    }
}
