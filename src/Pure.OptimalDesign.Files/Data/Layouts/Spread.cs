namespace Pure.OptimalDesign.Files.Data.Layouts;

/// <summary>One way to state how the responses of a group vary.</summary>
/// <param name="Name">In words.</param>
/// <param name="Names">The names of its column.</param>
/// <param name="ToSd">The standard deviation, from the stated number and the group's size.</param>
/// <param name="HasUnitOfMean">Whether it is in the unit of the responses.</param>
internal sealed record Spread(string Name, string[] Names, Func<double, int, double> ToSd, bool HasUnitOfMean = true)
{
    /// <summary>Where a table has several, the first serves: it loses the least to rounding.</summary>
    public static Spread[] Kinds { get; } =
    [
        new("standard deviation", Vocabulary.StandardDeviation, (sd, _) => sd),
        new("variance", Vocabulary.Variance, (variance, _) => Math.Sqrt(variance), HasUnitOfMean: false),
        new("standard error", Vocabulary.StandardError, (error, size) => error * Math.Sqrt(size)),
    ];
}

/// <summary>The column that holds the groups' spread.</summary>
internal sealed record SpreadColumn(int Column, Spread Kind);
