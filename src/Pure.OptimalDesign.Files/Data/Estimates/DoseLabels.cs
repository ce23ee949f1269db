using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data.Estimates;

/// <summary>For each estimate, its position in a covariance matrix; and what was doubtful in finding that.</summary>
internal sealed record DoseMatch(int[] Positions, Notice[] Notices);

/// <summary>Matches the header of a covariance matrix with the doses of the estimates, in the order of their rows.</summary>
internal sealed class DoseLabels(double[] doses)
{
    /// <summary>Programs print a dose in a name to about seven digits.</summary>
    private const double SameDose = 1e-6;

    private const int MostListed = 12;

    /// <summary>With factors, a dose does not name an arm. The columns are then taken in the order of the estimates, whatever their labels.</summary>
    public bool HasFactors { get; init; }

    public string Listed =>
        Words.List(doses.Take(MostListed).Select(dose => Words.Number(dose))) + (doses.Length > MostListed ? ", ..." : "");

    /// <summary>Whether a row has several cells, and was split at its own separator.</summary>
    public static bool AreCells(string[] names) => names.Count(name => name.Length > 0) > 1 && !HoldsSeparator(names);

    /// <summary>A header that names the doses beats one of as many other words.</summary>
    public int Score(string[] names)
    {
        var labels = Array.ConvertAll(Columns(names), column => names[column]);
        return labels.Length != doses.Length || HoldsSeparator(names) ? 0
            : HasFactors || ByDose(labels) is not null ? 2
            : Array.Exists(labels, label => DecimalMarks.IsNumber(label)) ? 0
            : 1;
    }

    /// <summary>The named columns, less a first one that holds the names of the rows.</summary>
    public int[] Columns(string[] names)
    {
        var named = ColumnName.Where(names, name => name.Length > 0);
        return named.Length == doses.Length + 1 && double.IsNaN(DoseIn(names[named[0]])) ? named[1..] : named;
    }

    /// <summary>By the doses in the labels. Labels that give none, such as V1 and V2, are taken in the order of the estimates.</summary>
    public Either<Error, DoseMatch> Match(Header header, int[] columns)
    {
        var labels = Array.ConvertAll(columns, column => header.Names[column]);
        var mismatch = header.Refusal(
            $"the matrix does not match the doses: its header has {Words.Count(labels.Length, "column")}, {Words.Quoted(labels)}, "
                + $"but the estimates are at {Words.Count(doses.Length, "dose")}, {Listed}; write those doses in a row above the matrix"
        );
        if (labels.Length != doses.Length)
            return mismatch;
        int[] inOrder = [.. Enumerable.Range(0, doses.Length)];
        if (HasFactors)
            return new DoseMatch(inOrder, [DataNotices.CovarianceOrder(labels, Listed)]);
        var numbers = Array.ConvertAll(labels, DoseIn);
        var areWords = !Array.Exists(labels, label => DoseText.IsDose(label) && !DoseText.IsControl(label));
        var areCounted = areWords && numbers[0] is 0 or 1 && Array.TrueForAll(inOrder, i => numbers[i] == numbers[0] + i);
        if (ByDose(labels) is { } positions)
            return areCounted && !positions.SequenceEqual(inOrder)
                ? header.Refusal(
                    $"{Words.Quoted(labels)} may name the doses or count the rows of the estimates; write the doses alone"
                )
                : new DoseMatch(positions, []);
        var areNameless = areWords && labels.Where(label => !DoseText.IsControl(label)).All(label => double.IsNaN(DoseIn(label)));
        if (!areCounted && !areNameless)
            return mismatch;
        var assumed = DataNotices.CovarianceOrder(labels, Listed);
        return new DoseMatch(inOrder, [assumed]);
    }

    private static bool HoldsSeparator(string[] names) => Array.Exists(names, name => name.AsSpan().ContainsAny(";\t|"));

    /// <summary>The dose in "20", "20 mg", "Placebo", "X20" or "factor(dose)20"; NaN if there is none.</summary>
    private static double DoseIn(string label)
    {
        if (DoseText.IsControl(label))
            return 0;
        var start = label.AsSpan().IndexOfAnyInRange('0', '9');
        if (start < 0)
            return double.NaN;
        if (start > 0 && label[start - 1] == '.' && !label[..(start - 1)].Any(char.IsLetter))
            start--;
        if (start > 0 && label[start - 1] is '-' or '\u2212')
            start--;
        var rest = label.AsSpan(start).TrimEnd("])");
        return DecimalMarks.Parse(rest[..DoseText.UnitStart(rest)]);
    }

    /// <summary>For each dose, the label that names it; null unless each has one of its own.</summary>
    private int[]? ByDose(string[] labels)
    {
        var numbers = Array.ConvertAll(labels, DoseIn);
        int PositionOf(double dose) =>
            Array.IndexOf(numbers, dose) is var exact and >= 0
                ? exact
                : Array.FindIndex(numbers, number => Math.Abs(number - dose) <= SameDose * Math.Abs(dose));
        var positions = Array.ConvertAll(doses, PositionOf);
        return positions.Where(position => position >= 0).Distinct().Count() == doses.Length ? positions : null;
    }
}
