using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>The row that names a table's columns, and the reading of the file in which it was found.</summary>
internal sealed record Header(string File, Reading Reading, int Row, string[] Names)
{
    /// <summary>1 if each row starts with a name for which the header has no cell, as R's write.table has it.</summary>
    public int Shift { get; init; }

    /// <summary>The row of units below the header, if there is one.</summary>
    public UnitsRow? Units { get; init; }

    public string[] OtherSheets { get; init; } = [];

    /// <summary>What was doubtful in the choice of this table.</summary>
    public Notice[] Notices { get; init; } = [];

    public string Place => PlaceOf(File, Reading);

    public static string PlaceOf(string file, Reading reading) =>
        reading.Name.Length == 0 ? file : $"{file}, sheet {Words.Quote(reading.Name)}";

    /// <summary>A column's name or, if it has none, its number. Options take either.</summary>
    public string Label(int column) => Names[column].Length > 0 ? Names[column] : $"column {column + 1 + Shift}";

    /// <summary>A column as the place of a fault names it.</summary>
    public string Position(int column) =>
        $"column {column + Shift + 1}{(column < 0 || Names[column].Length == 0 ? "" : $" ({Words.Printable(Names[column])})")}";

    public string Quoted(int column) => Words.Quote(Label(column));

    /// <summary>The column's unit, from its name or from the row below; empty if there is none.</summary>
    public string UnitOf(int column) =>
        new ColumnName(Names[column]).Unit is { Length: > 0 } unit ? unit : Units?.Of(column) ?? "";

    public Problem Refusal(Phrase cause) => Refusal(Wording.Of(cause));

    public Problem Refusal(Wording cause) => new("", cause, $"{Place}, row {Row}");

    /// <summary>The one column among those found; or a problem, if there are several.</summary>
    public Either<Error, int> Only(int[] found, string name) =>
        found is [var column]
            ? column
            : Refusal(
                $"columns {found[0] + 1 + Shift} and {found[1] + 1 + Shift} "
                    + (
                        Names[found[0]].Equals(Names[found[1]], StringComparison.OrdinalIgnoreCase)
                            ? $"are both called {Words.Quote(name)}; rename one"
                            : $"({Quoted(found[0])} and {Quoted(found[1])}) could both be {Words.Quote(name)}; rename one"
                    )
            );

    /// <summary>The column that an option names.</summary>
    public Either<Error, int> Column(string name, Phrase option) =>
        ColumnName.Given(Names, name, Shift) is [_, ..] found
            ? Only(found, name)
            : Refusal(to =>
                $"{option(to)} names the column {Words.Quote(name)}, but there is none; "
                + (Words.Nearest(name, Names) is { } nearest ? $"did you mean {Words.Quote(nearest)}?" : $"found {Listed}")
            );

    public string Listed => Words.Quoted(Array.FindAll(Names, name => name.Length > 0));

    /// <summary>A cursor whose next row is the first below the header and its units.</summary>
    public Sheet Body()
    {
        var sheet = Reading.Open();
        while (sheet.Row < (Units?.Row ?? Row) && sheet.Next())
            continue;
        return sheet;
    }

    /// <summary>Whether a row is a comment, as samplers write them. A subject called "#2" is none.</summary>
    public bool IsComment(Sheet sheet) =>
        sheet.Text(0) is ['#', .. var rest]
        && !sheet.IsQuoted(0)
        && (
            sheet.Separator == ' '
                ? rest.IsEmpty || sheet.Width == 1
                : sheet.Width != Names.Length + Shift && (sheet.Width == 1 || rest is [' ', ..])
        );
}
