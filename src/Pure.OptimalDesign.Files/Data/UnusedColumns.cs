using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Files.Data.Layouts;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>Watches the columns that are not read for signs that they matter: replicates, units, or groups that differ.</summary>
internal sealed class UnusedColumns
{
    /// <summary>Each watched column costs a look-up in every row.</summary>
    private const int MostWatched = 100;
    private readonly Header header;
    private readonly Layout layout;
    private readonly bool canAdjust;
    private readonly int[] columns;
    private readonly Subgroups[] watched;
    private readonly Unnamed[] unnamed;
    private readonly Telltale[] telltales;

    public UnusedColumns(Header header, Layout layout, RowFilter filter, ResponseModel model)
    {
        this.header = header;
        this.layout = layout;
        canAdjust = layout is SubjectLayout && CovariateRules.CheckModel(model) is null;
        int[] others = [.. Enumerable.Range(0, header.Names.Length).Except(layout.Roles.Select(role => role.Column))];
        columns = [.. others.Except(filter.Columns)];
        unnamed = [.. columns.Where(column => header.Names[column].Length == 0).Take(MostWatched).Select(at => new Unnamed(at))];
        telltales = [.. columns.Take(MostWatched).Select(column => TelltaleOf(column, model)).OfType<Telltale>()];
        watched =
        [
            .. others
                .Take(MostWatched)
                .Where(column => !new ColumnName(header.Names[column]).MentionsSpread())
                .Where(column =>
                    layout.Family.Summary == SummaryKind.MeanAndSpread
                    || !Vocabulary.Vessels.Contains(new ColumnName(header.Names[column]).Key)
                )
                .Select(column => new Subgroups(column, model)),
        ];
    }

    /// <summary>Once all rows are read: the columns to report. One with neither a name nor a content is no column.</summary>
    public string[] Labels =>
        [
            .. header.Shift == 0 ? Array.Empty<string>() : ["column 1"],
            .. columns.Except(unnamed.Where(one => one.Filled == 0).Select(one => one.Column)).Select(header.Label),
        ];

    public void SeeRow(Table table)
    {
        foreach (var one in unnamed)
            one.See(table);
        foreach (var one in watched)
            one.Enter(table.Text(one.Column));
    }

    /// <summary>For a row that has a response.</summary>
    public void SeeDose(Table table, double dose)
    {
        foreach (var one in telltales)
            one.See(table.Text(one.Column), dose);
    }

    public void SeeGroup(GroupSummary group)
    {
        foreach (var one in watched)
            one.Add(group);
    }

    /// <summary>Why the rows cannot be fitted without a column, if they cannot.</summary>
    public Problem? Fault(int rows)
    {
        // A name over merged cells is saved in the first of them. A few numbers are more likely a side calculation.
        var replicates = UnnamedReplicates();
        if (replicates.Length > 0 && 2 * replicates[0].Numbers >= rows)
        {
            return header.Refusal(to =>
                $"{header.Label(replicates[0].Column)} has no name, but holds numbers beside the responses; "
                + $"for replicates, give {to.Response} {AsResponses(replicates.Select(one => one.Column))}; otherwise name the column"
            );
        }

        return watched
            .Where(one => new ColumnName(header.Names[one.Column]).Key.Contains("unit", StringComparison.Ordinal))
            .Select(MixedUnits)
            .FirstOrDefault(problem => problem is not null);
    }

    public IEnumerable<Notice> Notices()
    {
        int[] replicates = [.. UnnamedReplicates().Select(one => one.Column), .. NamedReplicates()];
        if (replicates.Length > 0)
            yield return DataNotices.UnreadColumns(Array.ConvertAll(replicates, header.Label), AsResponses(replicates));

        // Several columns often tell the same tale, as two names of the subjects do.
        Telltale[] telling = [.. telltales.Where(one => one.Notice is not null)];
        foreach (var one in telling.DistinctBy(one => one.Notice!.Kind))
            yield return one.Notice!;
        var explained = replicates.Concat(telling.Select(one => one.Column));
        if (watched.Where(one => !explained.Contains(one.Column) && one.ClearlyDiffer()).ToArray() is [var first, .. var others])
            yield return DataNotices.PooledGroups(
                header.Label(first.Column),
                first.Names,
                Array.ConvertAll(others, one => header.Label(one.Column)),
                canAdjust
            );
    }

    private Telltale? TelltaleOf(int column, ResponseModel model)
    {
        var name = new ColumnName(header.Names[column]).Key;
        if (layout.HasSubjects && Vocabulary.Subjects.Contains(name))
            return new RepeatedSubjects(column, header.Label(column), isUnique: Vocabulary.UniqueSubjects.Contains(name));
        var lacksExposure = layout is SubjectLayout && CountRules.CheckModel(model) is null;
        return lacksExposure && Vocabulary.NamesExposure(header.Names[column])
            ? new UnusedExposure(column, header.Label(column))
            : null;
    }

    private string AsResponses(IEnumerable<int> replicates) =>
        $"\"{Words.Printable(string.Join(',', layout.Basis.Values.Concat(replicates).Select(header.Label)))}\"";

    /// <summary>The columns of numbers without a name that directly follow the responses.</summary>
    private Unnamed[] UnnamedReplicates()
    {
        var last = layout.Basis.Values.Max();
        return layout.HasSubjects
            ? [.. unnamed.Where(one => one.Column > last).TakeWhile((one, i) => one.Column == last + 1 + i && one.Numbers > 0)]
            : [];
    }

    /// <summary>The columns whose names differ from a response's only in a closing number, as "rep2" does from "rep1".</summary>
    private IEnumerable<int> NamedReplicates()
    {
        string Stem(int column) => new ColumnName(header.Names[column]).Key.AsSpan().TrimEnd("0123456789").ToString();
        var stem = Stem(layout.Basis.Values[0]);
        return columns.Where(column => layout.HasSubjects && stem.Length > 0 && Stem(column) == stem);
    }

    private Problem? MixedUnits(Subgroups column)
    {
        string[] units =
        [
            .. column
                .NamesWithDoses.Where(name => Vocabulary.WordsOf(name) is [var first, ..] && Vocabulary.Units.Contains(first))
                .DistinctBy(DoseText.Standard),
        ];

        // Single letters may as well name wards or plots.
        return units.Length > 1 && Array.Exists(units, unit => unit.Length > 1)
            ? header.Refusal(to =>
                $"the column {header.Quoted(column.Column)} holds the units {Words.Quoted(units)}; "
                + $"write every value in one unit, or pick rows with {to.Where}"
            )
            : null;
    }

    /// <summary>A column without a name, and how many of its cells hold anything.</summary>
    private sealed class Unnamed(int column)
    {
        public int Column => column;

        public int Filled { get; private set; }

        public int Numbers { get; private set; }

        public void See(Table table)
        {
            if (table.Text(column).IsEmpty)
                return;
            Filled++;
            Numbers += double.IsNaN(table.Peek(column)) ? 0 : 1;
        }
    }
}
