namespace Pure.OptimalDesign.Notices;

/// <summary>The notices on true values that no fit can reach, for one parameter.</summary>
/// <param name="name">The parameter.</param>
/// <param name="table">The key of the table that holds its bounds.</param>
/// <param name="bounds">Those bounds in words.</param>
/// <param name="areStated">Whether they are the study's own, and not defaults.</param>
internal sealed class BoundNotices(string name, string table, string bounds, bool areStated)
{
    /// <param name="first">The position of the first such truth.</param>
    /// <param name="value">The parameter there.</param>
    /// <param name="others">How many more there are.</param>
    public Notice TruthOutside(int first, double value, int others) =>
        Of(
            NoticeCode.TruthOutsideBounds,
            $"In simulation.truths[{first}]{(others == 0 ? "" : $" and {Words.Count(others, "other truth")}")}, {name} ({Words.Number(value)}) lies",
            ("truth", first),
            ("value", value)
        );

    public Notice PriorOutside(double share) =>
        Of(NoticeCode.PriorOutsideBounds, $"With probability {Words.Percent(share)}, the prior puts {name}", ("share", share));

    private Notice Of(NoticeCode kind, string opening, params (string, double)[] figures) =>
        new(
            kind,
            $"{table}.{name}",
            $"{opening} outside its {(areStated ? "bounds" : "default bounds")} {bounds}. No fit can reach such a value, "
                + $"so simulated errors there show the bound and not the design. Give {name} more room under [{table}].",
            figures
        );
}
