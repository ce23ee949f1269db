namespace Pure.OptimalDesign.Files.Data.Layouts;

/// <summary>A first look at the rows, for where the names alone cannot tell subjects from groups.</summary>
internal sealed class RowSurvey
{
    /// <summary>So many rows are evidence enough.</summary>
    private const int RowsSeen = 100_000;
    private readonly List<Seen> rows = [];
    private readonly Seen[][] byDose;

    /// <param name="table">The rows. Their faults are left for the reading proper to report.</param>
    /// <param name="basis">The doses and the values.</param>
    /// <param name="size">The column that may hold the groups' sizes.</param>
    /// <param name="spread">The column that may hold their spread.</param>
    public RowSurvey(Table table, Basis basis, int? size, int? spread)
    {
        double At(int? column) => column is { } at ? table.Peek(at) : double.NaN;
        string Arm() =>
            $"{table.Text(basis.Dose)}{string.Concat(basis.Factors.Select(factor => $"\t{table.Text(factor.Column)}"))}";
        while (rows.Count < RowsSeen && table.Next())
        {
            if (!Table.IsMissing(table.Text(basis.Dose)))
                rows.Add(new(Arm(), At(basis.Values[0]), At(size), At(spread)));
        }

        byDose = [.. rows.GroupBy(row => row.Dose).Select(group => group.ToArray())];
    }

    public bool HasOneRowPerDose => byDose.Length == rows.Count;

    /// <summary>Whether no dose has the same value twice, as in a table of how often each outcome occurred.</summary>
    public bool HasOneRowPerOutcome =>
        Array.TrueForAll(byDose, group => group.DistinctBy(row => row.Value).Count() == group.Length);

    /// <summary>Whether every value could be one subject's binomial response.</summary>
    public bool IsBinary => rows.TrueForAll(row => row.Value is 0 or 1 or double.NaN);

    /// <summary>Whether the size column holds whole numbers, some above 1. Groups of one are subjects either way.</summary>
    public bool HasSizes =>
        rows.Exists(row => row.Size > 1) && rows.TrueForAll(row => double.IsInteger(row.Size) || double.IsNaN(row.Size));

    /// <summary>Whether the size column numbers the subjects, or repeats in each one's row how many share the dose.</summary>
    public bool DescribesSubjects
    {
        get
        {
            var sizes = rows.ConvertAll(row => row.Size);
            if (!HasSizes || HasOneRowPerDose)
                return HasSizes && Serials.Count(sizes) && rows.TrueForAll(row => double.IsNaN(row.Spread));
            return Serials.Resemble(sizes)
                || Array.TrueForAll(byDose, group => Serials.Count([.. group.Select(row => row.Size).Order()]))
                || Array.TrueForAll(
                    byDose,
                    group => group.All(row => row.Size == group.Length && row.Spread.Equals(group[0].Spread))
                );
        }
    }

    private sealed record Seen(string Dose, double Value, double Size, double Spread);
}
