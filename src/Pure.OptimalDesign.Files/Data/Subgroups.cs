using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>The responses at each dose, summed up for each value of a column that is not read.</summary>
internal sealed class Subgroups(int column, ResponseModel model)
{
    /// <summary>A column with more values holds measurements or the subjects' names, and is no longer watched.</summary>
    private const int MostGroups = 500;

    /// <summary>With more pairs of a value and a dose, the doses are measurements too.</summary>
    private const int MostCells = 20_000;

    /// <summary>Up to so many values are groups in any case. More must each recur at several doses, which ages do not.</summary>
    private const int FewGroups = 10;
    private const int DosesPerGroup = 4;
    private readonly Dictionary<string, Dictionary<double, Responses>> groups = [];
    private Dictionary<double, Responses>? current;
    private int cells;

    /// <summary>The current row's value as a number; NaN if it is none.</summary>
    private double number;

    /// <summary>Whether every value so far has followed from its row's responders, as their share or as the number of the others.</summary>
    private bool restates = model.Family.Summary == SummaryKind.Responders;

    public int Column => column;

    /// <summary>The values that have responses, in the file's order.</summary>
    public string[] Names => [.. groups.Where(group => group.Value.Count > 0).Select(group => group.Key)];

    /// <summary>Those that occur at a dose other than 0.</summary>
    public IEnumerable<string> NamesWithDoses => Names.Where(name => groups[name].Keys.Any(dose => dose != 0));

    private bool IsGivenUp => groups.Count > MostGroups || cells > MostCells;

    /// <summary>Starts a row. An empty cell continues the one above, as it does under a merged cell.</summary>
    public void Enter(ReadOnlySpan<char> value)
    {
        if (IsGivenUp || value.IsEmpty)
            return;
        number = restates ? DecimalMarks.Parse(value.TrimEnd('%')) : double.NaN;
        var lookup = groups.GetAlternateLookup<ReadOnlySpan<char>>();
        if (lookup.TryGetValue(value, out current))
            return;
        current = [];
        lookup[value] = current;
    }

    public void Add(GroupSummary group)
    {
        if (IsGivenUp || current is null)
            return;
        if (!current.TryGetValue(group.Dose, out var responses))
        {
            responses = new(group.Dose);
            current[group.Dose] = responses;
            cells++;
        }

        responses.Add(group.Subjects, group.Mean, Squares(group));
        restates = restates && FollowsFrom(group);
    }

    public bool ClearlyDiffer()
    {
        Responses[][] series = [.. Names.Select(name => groups[name].Values.OrderBy(cell => cell.Dose).ToArray())];
        var areGroups = series.Length <= FewGroups || cells >= DosesPerGroup * series.Length;

        // The names of tanks, or numbers that are computed from a row, stay at one dose each.
        var hasSeries = Array.Exists(series, one => one.Length > 1);
        return !IsGivenUp && !restates && series.Length > 1 && areGroups && hasSeries && GroupDifference.IsClear(series);
    }

    /// <summary>A share may have been rounded to whole percents.</summary>
    private bool FollowsFrom(GroupSummary group)
    {
        const double Rounding = 0.0051;
        double[] shares = [number / group.Subjects, number, number / 100];
        return Array.Exists(shares, share => Math.Min(Math.Abs(share - group.Mean), Math.Abs(1 - share - group.Mean)) < Rounding);
    }

    /// <summary>The sum of squares within a group. A summary of counts has none, so the family's variance stands in.</summary>
    private double Squares(GroupSummary group) => model.Family.SquaresWithin(group.Subjects, group.Mean, group.Sd);
}
