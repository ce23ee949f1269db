using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>Which columns of a data file hold what. A column that the layout lacks is −1.</summary>
/// <param name="Dose">The doses.</param>
/// <param name="Value">The single responses, or the groups' means, or their responders.</param>
/// <param name="Size">The groups' sizes.</param>
/// <param name="Sd">Their standard deviations.</param>
internal sealed record Layout(int Dose, int Value, int Size = -1, int Sd = -1);

/// <summary>The names under which a family's data are looked for.</summary>
internal sealed class LayoutNames(ResponseFamily family, string? doseColumn, string? responseColumn)
{
    private readonly string dose = doseColumn?.Trim() ?? "dose",
        response = responseColumn?.Trim() ?? "response";
    private readonly string summary = family == ResponseFamily.Binomial ? "responders" : "mean";

    /// <summary>What a summary needs beside it: the size, and perhaps the standard deviation.</summary>
    private readonly string[] companions = family switch
    {
        ResponseFamily.Binomial => ["total"],
        ResponseFamily.Normal => ["n", "sd"],
        _ => ["n"],
    };

    public string Wanted =>
        responseColumn is not null
            ? $"{Words.Quote(dose)} and {Words.Quote(response)}"
            : $"{Words.Quote(dose)} and either \"response\" or, for groups of {Words.Spell(family)} responses, {GroupNames}; "
                + "--dose and --response pick other names";

    private string GroupNames => Words.List(companions.Prepend(summary).Select(Words.Quote));

    public int Score(string[] names) =>
        Has(names, dose) && (Has(names, response) || (responseColumn is null && Has(names, summary))) ? 1 : 0;

    public Either<Error, Layout> In(Header header, string file)
    {
        var (names, place) = (header.Names, $"{Header.Place(file, header.SheetName)}, row {header.Row}");
        var value = Has(names, response) ? response : summary;
        var (isSummary, hasCompanions) = (
            value.Equals(summary, StringComparison.OrdinalIgnoreCase),
            companions.All(name => Has(names, name))
        );
        if (isSummary && !hasCompanions && responseColumn is null)
            return new Problem(
                "",
                $"groups need the columns {GroupNames}, "
                    + $"but there is no {Words.Quote(companions.First(name => !Has(names, name)))}",
                place
            );

        // A lone "n" beside counts may as well number the subjects.
        var isClear =
            responseColumn is not null && (Has(names, summary) || family is ResponseFamily.Normal or ResponseFamily.Binomial);
        if (!isSummary && hasCompanions && !isClear)
        {
            return new Problem(
                "",
                $"with both {Words.Quote(value)} and {Words.Quote(companions[0])}, "
                    + "a row may be one subject or a group; "
                    + $"keep either {Words.Quote(value)} or {GroupNames}",
                place
            );
        }

        string[] used = hasCompanions && (isSummary || !Has(names, summary)) ? [dose, value, .. companions] : [dose, value];
        var columns = Array.ConvertAll(used, name => Columns(names, name));
        if (Array.FindIndex(columns, found => found.Length > 1) is var twice and >= 0)
            return new Problem(
                "",
                $"columns {columns[twice][0] + 1} and {columns[twice][1] + 1} are both called "
                    + $"{Words.Quote(used[twice])}; rename one",
                place
            );
        int[] at = [.. columns.Select(found => found[0]), -1, -1];
        return at.Take(used.Length).Distinct().Count() < used.Length
            ? new Problem("", $"one column cannot serve twice among {Words.List(used.Select(Words.Quote))}", place)
            : new Layout(at[0], at[1], at[2], at[3]);
    }

    private static bool Has(string[] names, string name) => name.Length > 0 && Header.Matches(names, name).Length > 0;

    /// <summary>A name that the user gave may tell "Dose" from "dose".</summary>
    private int[] Columns(string[] names, string name)
    {
        var matches = Header.Matches(names, name);
        return (name == doseColumn || name == responseColumn) && Array.FindAll(matches, i => names[i] == name) is [_, ..] exact
            ? exact
            : matches;
    }
}
