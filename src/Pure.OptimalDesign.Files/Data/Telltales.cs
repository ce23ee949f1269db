using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>Watches a column that is not read, and whose name says that the analysis may need it.</summary>
internal abstract class Telltale(int column, string label)
{
    public int Column => column;

    protected string Label => label;

    /// <summary>What to warn of, once all rows are read; null if there is nothing.</summary>
    public abstract Notice? Notice { get; }

    /// <summary>Takes the column's text in a row that has a response at this dose.</summary>
    public abstract void See(ReadOnlySpan<char> text, double dose);
}

/// <summary>A column of the subjects' names, in which one occurs twice. Animals are often numbered anew at each dose, which is no repeat.</summary>
internal sealed class RepeatedSubjects(int column, string label, bool isUnique) : Telltale(column, label)
{
    /// <summary>So many subjects are evidence enough.</summary>
    private const int MostKept = 200_000;

    private readonly System.Collections.Generic.HashSet<(string Subject, double Dose)> seen = [];
    private string? example;
    private int repeats;

    public override Notice? Notice => example is null ? null : DataNotices.RepeatedSubjects(Label, example, repeats);

    public override void See(ReadOnlySpan<char> text, double dose)
    {
        if (Table.IsMissing(text) || seen.Count == MostKept || seen.Add((text.ToString(), isUnique ? 0 : dose)))
            return;
        example ??= text.ToString();
        repeats++;
    }
}

/// <summary>A column of follow-up times beside counts, in which the times differ.</summary>
internal sealed class UnusedExposure(int column, string label) : Telltale(column, label)
{
    private double first = double.NaN;
    private bool varies;

    public override Notice? Notice => varies ? DataNotices.UnusedExposure(Label) : null;

    public override void See(ReadOnlySpan<char> text, double dose)
    {
        var time = DecimalMarks.Parse(text);
        first = double.IsNaN(first) ? time : first;
        varies |= Math.Abs(time - first) > 0;
    }
}
