using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>The notices on how a file was read. None concerns a key of the study.</summary>
internal static class DataNotices
{
    /// <summary>A sentence names no more of a column's values than these.</summary>
    private const int MostNamed = 5;

    public static Notice OtherSheet(string quoted, bool isHidden) =>
        new(
            NoticeCode.OtherSheet,
            key: null,
            to =>
                $"The {(isHidden ? "hidden " : "")}sheet {quoted} holds such data too, and was not read; {to.Sheet} picks a sheet."
        );

    public static Notice RowNames(string example) =>
        new(
            NoticeCode.RowNames,
            key: null,
            $"Each row has a cell more than the header, so its first cell, such as {Words.Quote(example)}, was taken "
                + "for a row name as R writes them. If it is the last column that lacks a name, give it one."
        );

    public static Notice RowsAsSubjects(string doubted, Phrase forGroups) =>
        new(
            NoticeCode.RowsAsSubjects,
            key: null,
            to => $"Each row was read as one subject, though {doubted} may describe groups; {forGroups(to)}."
        );

    public static Notice TotalRows(int count, string word, int firstRow) =>
        new(
            NoticeCode.TotalRows,
            key: null,
            $"The data include {Words.Count(count, "row")} with a word such as {Words.Quote(word)} in the "
                + $"first cell, from row {firstRow} on. Remove any that sum up other rows.",
            ("rows", count)
        );

    public static Notice HiddenRows(int count) =>
        new(
            NoticeCode.HiddenRows,
            key: null,
            $"The data include {Words.Count(count, "row")} that the sheet hides or filters out.",
            ("rows", count)
        );

    public static Notice ErrorsAsMissing() =>
        new(
            NoticeCode.ErrorsAsMissing,
            key: null,
            "In xls, an error or a formula with no stored value is read as a missing response. Save the workbook as xlsx to have such cells named."
        );

    public static Notice UnreadColumns(string[] columns, string asResponses) =>
        new(
            NoticeCode.UnreadColumns,
            key: null,
            to => $"Not read: {Words.Quoted(columns)}. If replicates are there, give {to.Response} {asResponses}."
        );

    public static Notice PooledGroups(string column, IReadOnlyList<string> groups, string[] others, bool canAdjust) =>
        new Notice(
            NoticeCode.PooledGroups,
            key: null,
            to =>
                $"The responses differ clearly between the groups in the column {Words.Quote(column)} "
                + $"({Words.Quoted(groups, MostNamed)}), but were pooled. To read one group, give {to.Where} {Words.Quote($"{column}={groups[0]}")}."
                + (canAdjust ? $" To adjust for it, give {to.Covariates} {Words.Quote(column)}." : "")
                + (others.Length > 0 ? $" They differ by {Words.Quoted(others, MostNamed)} too." : "")
        ).About(column);

    public static Notice RepeatedSubjects(string column, string example, int repeats) =>
        new Notice(
            NoticeCode.RepeatedSubjects,
            key: null,
            to =>
                $"Some subjects in the column {Words.Quote(column)}, such as {Words.Quote(example)}, have several rows. Each row was read as a subject "
                + $"of its own, so tests and intervals may be far too confident. Pick one visit with {to.Where}, or fit a mixed model and give its estimates.",
            ("rows", repeats)
        ).About(column);

    public static Notice UnusedExposure(string column) =>
        new Notice(
            NoticeCode.UnusedExposure,
            key: null,
            to =>
                $"The column {Words.Quote(column)} seems to hold times of follow-up that differ, but the counts were taken as over equal times. "
                + $"To fit rates, give {to.Exposure} {Words.Quote(column)}."
        ).About(column);

    public static Notice CodesAsSlope(string column, int codes) =>
        new Notice(
            NoticeCode.CodesAsSlope,
            key: null,
            to =>
                $"The column {Words.Quote(column)} seems to hold {Words.Count(codes)} codes, but was taken as a number with one slope. "
                + $"For an effect of each, give {to.Categorical} {Words.Quote(column)}.",
            ("levels", codes)
        ).About(column);

    public static Notice AdjustedSizes() =>
        new(
            NoticeCode.AdjustedSizes,
            key: null,
            "Some totals are no whole numbers, and were taken for group sizes that have been adjusted, as for survival."
        );

    public static Notice DosesFilled(int rows, int shortest, int longest) =>
        new(
            NoticeCode.DosesFilled,
            key: null,
            $"The dose is empty in {Words.Count(rows, "row")}, and was filled in from the row above."
                + (
                    shortest == longest ? "" : $" A dose then has from {shortest} to {longest} rows, so check that none was lost."
                ),
            ("rows", rows)
        );

    public static Notice ExcludedValues(int count, int firstRow) =>
        new(
            NoticeCode.ExcludedValues,
            key: null,
            $"{Words.Count(count, "value")} with a star, from row {firstRow} on, {(count == 1 ? "was" : "were")} left out. That is how Prism marks an excluded value.",
            ("count", count)
        );

    public static Notice UnselectedCase(string column, string value, int rows) =>
        new Notice(
            NoticeCode.UnselectedCase,
            key: null,
            $"{Words.Quote(value)} does not select the {Words.Count(rows, "row")} in which {Words.Quote(column)} has it in another letter case.",
            ("rows", rows)
        ).About(column);

    public static Notice UnselectedEmpty(string column, int rows) =>
        new Notice(
            NoticeCode.UnselectedEmpty,
            key: null,
            $"{Words.Quote(column)} is empty in {Words.Count(rows, "row")}. Such a row is not selected by the value above it.",
            ("rows", rows)
        ).About(column);

    public static Notice LevelsByCase(string column, string[] levels) =>
        new Notice(
            NoticeCode.LevelsByCase,
            key: null,
            $"The levels {Words.Quoted(levels)} of {Words.Quote(column)} differ only in letter case, but were kept apart."
        ).About(column);

    public static Notice TextCovariate(string column, string[] levels) =>
        new Notice(
            NoticeCode.TextCovariate,
            key: null,
            $"The column {Words.Quote(column)} holds text, so it is a factor with {Words.Count(levels.Length)} levels "
                + $"({Words.Quoted(levels, MostNamed)}). For one slope, write plain numbers throughout.",
            ("levels", levels.Length)
        ).About(column);

    public static Notice CovarianceOrder(IReadOnlyCollection<string> labels, string doses) =>
        new(
            NoticeCode.CovarianceOrder,
            key: null,
            $"The header of the covariance matrix names no doses, so its columns {Words.Quoted(labels)} were taken for {doses}."
        );

    public static Notice IndependentDifferences() =>
        new(
            NoticeCode.IndependentDifferences,
            key: null,
            to =>
                "Differences from one control group are correlated, but with standard errors alone they are taken as independent, "
                + $"so tests and intervals may be too confident. Give {to.Covariance}."
        );

    public static Notice ErrorDisagrees(double dose, double stated, double fromMatrix) =>
        new(
            NoticeCode.ErrorDisagrees,
            key: null,
            $"At dose {Words.Number(dose)} the standard error is {Words.Number(stated)}, but the "
                + $"covariance matrix gives {Words.Number(fromMatrix)}. The matrix was used; check that it belongs to these estimates.",
            ("dose", dose)
        );
}
