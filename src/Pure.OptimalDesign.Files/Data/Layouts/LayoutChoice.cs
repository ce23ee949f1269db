using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Files.Data.Layouts;

/// <summary>
/// Decides whether rows are subjects or groups: by the options, then by the columns' names, then by the rows themselves.
/// Where those leave it open, it refuses and says how to name the columns.
/// </summary>
internal abstract class LayoutChoice(Family family, Header header, Basis basis, RowFilter filter, DataSelection selection)
{
    private readonly ColumnName[] names = Array.ConvertAll(header.Names, name => new ColumnName(name));

    protected Family Family => family;

    protected Header Header => header;

    protected Basis Basis => basis;

    protected DataSelection Selection => selection;

    /// <summary>The name of the first column of values.</summary>
    protected ColumnName Value => names[basis.Values[0]];

    protected bool IsValueGiven => selection.Response is not null;

    protected Layout Subjects => new SubjectLayout(family, basis);

    /// <summary>Continues the advice on how to name the columns of groups.</summary>
    protected abstract string OtherWay(Audience to);

    private string ForGroups(Audience to) => $"for groups, name the columns {WantedColumns.GroupNames(family)}{OtherWay(to)}";

    public static Either<Error, Layout> For(Family family, Header header, Basis basis, RowFilter filter, DataSelection selection)
    {
        LayoutChoice choice =
            family.Summary == SummaryKind.Responders
                ? new BinomialChoice(header, basis, filter, selection)
                : new MeanChoice(family, header, basis, filter, selection);
        return choice.Choose().Bind(choice.WithoutRepeats);
    }

    protected abstract Either<Error, Layout> Choose();

    protected ColumnName NameOf(int column) => names[column];

    protected RowSurvey Survey(int[] sizes, int[] spreads) =>
        new(
            new Table(header, filter, DataFile.MostRows),
            basis,
            sizes is [var size, ..] ? size : null,
            spreads is [var spread, ..] ? spread : null
        );

    /// <summary>The columns with a plain name for a size or, failing those, with one that may be.</summary>
    protected int[] Sizes(string[] plain, params string[] measured) =>
        Find(plain, measured) is [_, ..] found ? found : Find(Vocabulary.PerhapsSize, measured);

    /// <summary>The free columns with a name of the list: those with its first name if there are any.</summary>
    protected int[] Find(string[] term, params string[] measured) =>
        term.Length > 0 && Spelt(term[0]) is [_, ..] spelt ? spelt : Free(column => names[column].Is(term, measured));

    protected int[] Spelt(string name) => Free(column => header.Names[column].Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The columns that pass a test, other than those of the doses and the values.</summary>
    protected int[] Free(Func<int, bool> test) => [.. Enumerable.Range(0, names.Length).Except(basis.Columns).Where(test)];

    protected Problem Lacking(Phrase what) =>
        header.Refusal(to =>
            $"groups need the columns {WantedColumns.GroupNames(family)}, but among {header.Listed} there is no {what(to)}"
        );

    protected Problem Ambiguous(int column) =>
        header.Refusal(to =>
            $"with both {header.Quoted(basis.Values[0])} and {header.Quoted(column)}, a row may be one subject or a group; "
            + $"for subjects, remove or rename {header.Quoted(column)}; {ForGroups(to)}"
        );

    protected Layout SubjectsDespite(int[] columns)
    {
        var doubted = Words.Quoted(Array.ConvertAll(columns, header.Label));
        return Subjects with { Notices = [DataNotices.RowsAsSubjects(doubted, ForGroups)] };
    }

    private Either<Error, Layout> WithoutRepeats(Layout layout)
    {
        var columns = Array.ConvertAll(layout.Roles, role => role.Column);
        return columns.Distinct().Count() < columns.Length
            ? header.Refusal($"one column cannot serve twice among {Words.Quoted(Array.ConvertAll(columns, header.Label))}")
            : layout;
    }
}
