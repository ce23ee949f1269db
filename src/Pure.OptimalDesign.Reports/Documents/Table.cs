namespace Pure.OptimalDesign.Reports.Documents;

/// <summary>Rows of cells under headers.</summary>
/// <param name="Title">What the table holds; it names the table in a CSV file and for a screen reader.</param>
/// <param name="Headers">One for each column.</param>
/// <param name="Rows">Each with one cell for each column.</param>
internal sealed record Table(string Title, IReadOnlyList<string> Headers, IReadOnlyList<Cell[]> Rows) : Block
{
    /// <summary>Whether this is the result itself, with which a CSV file starts.</summary>
    public bool IsMain { get; init; }

    /// <summary>A row for each item. A column in which every cell is missing is left out.</summary>
    public static Table Of<T>(string title, IEnumerable<T> items, params (string Header, Func<T, Cell> Cell)[] columns)
    {
        Cell[][] rows = [.. items.Select(item => Array.ConvertAll(columns, column => column.Cell(item)))];
        int[] kept = [.. Enumerable.Range(0, columns.Length).Where(c => Array.Exists(rows, row => !row[c].IsMissing))];
        return new(
            title,
            Array.ConvertAll(kept, c => columns[c].Header),
            Array.ConvertAll(rows, row => Array.ConvertAll(kept, c => row[c]))
        );
    }

    /// <summary>Whether a column holds numbers, and so is aligned to the right.</summary>
    public bool IsNumeric(int column) => Rows.Any(row => row[column].Value is not null);

    /// <summary>For each row, the blank characters after its entry in a numeric column that line up the decimal points.</summary>
    public int[] Padding(int column)
    {
        static int Tail(string text) => text.AsSpan().IndexOfAny(".e% ") is var point and >= 0 ? text.Length - point : 0;
        int[] tails = [.. Rows.Select(row => row[column].Value is null ? int.MaxValue : Tail(row[column].Text))];
        var longest = tails.Where(tail => tail < int.MaxValue).DefaultIfEmpty().Max();
        return Array.ConvertAll(tails, tail => Math.Max(0, longest - tail));
    }
}

/// <summary>One entry of a table.</summary>
/// <param name="Text">What a person reads.</param>
/// <param name="Value">The number behind it, which a CSV file gets in full; null for text.</param>
internal sealed record Cell(string Text, double? Value = null)
{
    public static Cell Missing { get; } = new("");

    public bool IsMissing => Text.Length == 0;

    public static implicit operator Cell(string text) => new(text);

    public static Cell Number(double value, int digits = 4) => Finite(value, Words.Number(value, digits));

    public static Cell Number(Option<double> value, int digits = 4) => Number(value.IfNone(double.NaN), digits);

    /// <summary>A number to the third digit of a whole that it is part of, so that mere rounding error reads as 0.</summary>
    public static Cell Part(Option<double> part, double whole)
    {
        var value = part.IfNone(double.NaN);
        var unit = Math.Pow(10, Math.Floor(Math.Log10(whole)) - 2);
        return Finite(value, Words.Number(unit > 0 && double.IsFinite(unit) ? Math.Round(value / unit) * unit : value, 4));
    }

    public static Cell Fixed(double value, int decimals) =>
        Math.Abs(value) < 1e12 ? new(Words.Fixed(value, decimals), value) : Number(value, 12);

    public static Cell Percent(double share, int decimals = 1) => Finite(share, Digits.Percent(share, decimals));

    public static Cell Percent(Option<double> share) => Percent(share.IfNone(double.NaN));

    public static Cell Count(long count) => new(Words.Count(count), count);

    private static Cell Finite(double value, string text) => double.IsFinite(value) ? new(text, value) : Missing;
}
