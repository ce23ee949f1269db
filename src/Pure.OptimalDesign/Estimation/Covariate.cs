namespace Pure.OptimalDesign.Estimation;

/// <summary>A property of each subject that adds to the mean response, such as its baseline. It has no value equality.</summary>
public sealed record Covariate
{
    private readonly double[] values;

    /// <summary>A factor's levels, by their position in which its values are coded; null for a number.</summary>
    private readonly string[]? levels;

    private Covariate(string name, double[] values, string[]? levels)
    {
        Name = name;
        this.values = values;
        this.levels = levels;
    }

    /// <summary>Its name in messages and results.</summary>
    public string Name { get; }

    /// <summary>Its file and column; empty if it came from no file.</summary>
    internal string Place { get; init; } = "";

    /// <summary>A number for each subject; NaN if it is missing.</summary>
    internal IReadOnlyList<double> Values => values;

    /// <summary>The number of its coefficients: one for each level but the first.</summary>
    internal int Width => levels is null ? 1 : levels.Length - 1;

    /// <summary>A covariate with a number for each subject, and one slope.</summary>
    public static Covariate Number(string name, IEnumerable<double> values)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(values);
        return new(name, [.. values], null);
    }

    /// <summary>A covariate with a level for each subject, such as a centre. Each level has its own effect.</summary>
    public static Covariate Factor(string name, IEnumerable<string> levels)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(levels);
        string[] all = [.. levels];
        string[] distinct = [.. all.Where(level => !string.IsNullOrWhiteSpace(level)).Distinct().Order(StringComparer.Ordinal)];
        double CodeOf(string level) =>
            Array.BinarySearch(distinct, level, StringComparer.Ordinal) is var code and >= 0 ? code : double.NaN;
        return new(name, Array.ConvertAll(all, CodeOf), distinct);
    }

    /// <summary>A subject's entry in the column of one of its coefficients.</summary>
    internal double Entry(int subject, int column) =>
        levels is null ? values[subject]
        : values[subject] == column + 1 ? 1
        : 0;

    /// <summary>What one of its coefficients measures.</summary>
    internal string Term(int column) => levels is null ? "slope" : $"{levels[column + 1]} against {levels[0]}";

    /// <summary>A fault that continues a sentence about it.</summary>
    internal Problem Refusal(string cause) => new("", $"the covariate {Words.Quote(Name)} {cause}", Place);
}
