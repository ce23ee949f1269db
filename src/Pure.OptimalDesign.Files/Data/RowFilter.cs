using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>Keeps the rows in which each of some columns holds one of the values that are listed for it.</summary>
internal sealed class RowFilter
{
    /// <summary>A message names some of a column's values; a column of measurements has millions.</summary>
    private const int MostValuesListed = 1_000;
    private readonly Condition[][] byColumn;

    private RowFilter(Condition[] conditions) =>
        byColumn = [.. conditions.GroupBy(condition => condition.Column).Select(group => group.ToArray())];

    public static RowFilter None { get; } = new([]);

    public IEnumerable<int> Columns => byColumn.Select(conditions => conditions[0].Column);

    public IEnumerable<Notice> Notices =>
        byColumn.SelectMany(all => all).SelectMany(one => one.Notices).DistinctBy(notice => notice.Text);

    public static Either<Error, RowFilter> Create(Header header, IReadOnlyList<(string Column, string Value)> where) =>
        where.Count == 0
            ? None
            : where
                .Select(one =>
                    header.Column(one.Column, to => to.Where).Bind(column => Resolved(header, column, one.Value.Trim()))
                )
                .AllOrFirstError()
                .Map(conditions => new RowFilter(conditions));

    public bool Keeps(Table table)
    {
        foreach (var conditions in byColumn)
        {
            if (!table.IsKnown(conditions[0].Column) || !HoldsAny(conditions, table))
                return false;
        }

        return true;
    }

    private static bool HoldsAny(Condition[] conditions, Table table)
    {
        foreach (var condition in conditions)
        {
            if (condition.Holds(table))
                return true;
        }

        return false;
    }

    /// <summary>A value is matched as it is spelt or, if no row has it so, in any letter case. Some row must have it.</summary>
    private static Either<Error, Condition> Resolved(Header header, int column, string value)
    {
        var exact = new Condition(column, value, StringComparison.Ordinal);
        var loose = new Condition(column, value, StringComparison.OrdinalIgnoreCase);
        var table = new Table(header, None, DataFile.MostRows);
        var seen = new List<string>();
        var exactRows = 0;
        var looseRows = 0;
        var emptyRows = 0;
        while (table.Next() && table.IsKnown(column))
        {
            emptyRows += table.Text(column).IsEmpty ? 1 : 0;
            exactRows += exact.Holds(table) ? 1 : 0;
            looseRows += loose.Holds(table) ? 1 : 0;
            if (looseRows == 0 && seen.Count < MostValuesListed)
                seen.Add(table.Text(column).ToString());
        }

        var name = header.Quoted(column);
        var quoted = Words.Quote(value);
        if (looseRows == 0)
            return table.Fault
                ?? new("", $"no row has {quoted} in {name}, which holds {Words.Quoted([.. seen.Distinct()])}", header.Place);
        var otherCase = exactRows == 0 ? 0 : looseRows - exactRows;
        Notice?[] notices =
        [
            otherCase == 0 ? null : DataNotices.UnselectedCase(header.Label(column), value, otherCase),
            emptyRows == 0 || value.Length == 0 ? null : DataNotices.UnselectedEmpty(header.Label(column), emptyRows),
        ];
        return (exactRows == 0 ? loose : exact) with { Notices = [.. notices.OfType<Notice>()] };
    }

    private sealed record Condition(int Column, string Value, StringComparison Comparison)
    {
        private readonly double number = DecimalMarks.Parse(Value);

        public Notice[] Notices { get; init; } = [];

        /// <summary>A number matches however it is written: 1 is 1.0.</summary>
        public bool Holds(Table table) =>
            table.Text(Column).Equals(Value, Comparison) || (!double.IsNaN(number) && table.Peek(Column) == number);
    }
}
