using Pure.OptimalDesign.Files.Data;

namespace Pure.OptimalDesign.Files;

/// <summary>Reads joint draws from a prior: a row for each draw, and a column for each parameter.</summary>
internal static class DrawsFile
{
    /// <summary>The draws of each parameter that has a column. Other columns, such as a sampler's own, are ignored.</summary>
    public static Either<Error, Dictionary<string, IReadOnlyList<double>>> Parse(
        byte[] bytes,
        string name,
        string[] parameters
    ) =>
        HeaderSearch
            .Find(
                bytes,
                name,
                sheet: null,
                names => parameters.Count(parameter => Columns(names, parameter, parameters).Length > 0),
                _ => $"at least one of the parameters {Words.List(parameters)}"
            )
            .Bind(header => Read(header, parameters));

    private static Either<Error, Dictionary<string, IReadOnlyList<double>>> Read(Header header, string[] parameters)
    {
        var found = parameters
            .Select(parameter =>
                (Parameter: parameter, Columns: Columns(header.Names, parameter, parameters), Draws: new List<double>())
            )
            .Where(one => one.Columns.Length > 0)
            .ToArray();
        foreach (var (parameter, columns, _) in found)
        {
            if (columns.Length > 1)
                return header.Refusal(
                    $"columns {columns[0] + 1} and {columns[1] + 1} are both called {Words.Quote(parameter)}; rename one"
                );
            if (found.Count(other => other.Columns[0] == columns[0]) > 1)
                return header.Refusal(
                    $"the column {Words.Quote(header.Names[columns[0]])} could be either of two parameters; "
                        + "match the letter case"
                );
        }

        var table = new Table(header, RowFilter.None, Limits.Atoms);
        while (table.Next())
        {
            foreach (var (_, columns, draws) in found)
                draws.Add(table.Required(columns[0]));
        }

        return table.Fault is { } fault
            ? fault
            : found.ToDictionary(one => one.Parameter, IReadOnlyList<double> (one) => one.Draws);
    }

    /// <summary>
    /// The columns with exactly this name; or else those in another letter case that are not another parameter's own.
    /// </summary>
    private static int[] Columns(string[] names, string parameter, string[] parameters)
    {
        var matches = ColumnName.Spelt(names, parameter);
        return Array.FindAll(matches, i => names[i] == parameter) is [_, ..] exact
            ? exact
            : Array.FindAll(matches, i => Array.IndexOf(parameters, names[i]) < 0);
    }
}
