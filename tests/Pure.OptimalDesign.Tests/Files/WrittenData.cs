using System.Globalization;
using System.Text;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Tests.Files;

/// <summary>The responses at one dose.</summary>
public sealed record Arm(double Dose, double[] Responses);

/// <summary>What a row of a written table stands for. In each of these enumerations, the first is the plainest.</summary>
public enum RowKind
{
    Subjects,
    Replicates,
    Summaries,
    OtherSummaries,
}

public enum Medium
{
    Commas,
    Semicolons,
    Tabs,
    Bars,
    RTable,
    RCommas,
    Workbook,
}

/// <summary>What people add to a table.</summary>
public enum Habit
{
    Title,
    UnitInHeader,
    UnitsRow,
    DoseLabels,
    OtherNames,
    Notes,
    SecondCompound,
    MissingResponse,
    ReversedColumns,
    WindowsLines,
    Utf16,
}

/// <summary>A data set with one way to write it. It prints as its file, so a failing case can be read.</summary>
public sealed record WrittenData(ResponseFamily Family, Arm[] Arms, RowKind Rows, Medium Medium, Habit[] Habits)
{
    private static readonly string[] NoteTexts = ["fasted", "\"", "\"", "5\" needle", "said \"no, thanks\"; left", "", "a\nb"];

    public DataSelection Selection =>
        new()
        {
            Response = Rows == RowKind.Replicates ? string.Join(',', ValueNames) : null,
            Where = Has(Habit.SecondCompound) ? [("compound", "A")] : [],
        };

    public byte[] Bytes =>
        Medium == Medium.Workbook ? Xlsx.Package(null, string.Concat(TitleRows.Concat(Table()).Select(row => Xlsx.Row(row))))
        : Has(Habit.Utf16) ? [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Text())]
        : Encoding.UTF8.GetBytes(Text());

    /// <summary>The responses that the file shows as missing, the gaps in short rows of replicates among them.</summary>
    public int Missing =>
        (Rows == RowKind.Replicates ? Arms.Sum(arm => Replicates - arm.Responses.Length) : 0)
        + (HasMissingRow ? ValueNames.Length : 0);

    public int DataRows => Arms.Sum(arm => ValueRows(arm).Length) + (HasMissingRow ? 1 : 0);

    private bool HasMissingRow => Has(Habit.MissingResponse) && Rows is RowKind.Subjects or RowKind.Replicates;

    private int Replicates => Arms.Max(arm => arm.Responses.Length);

    private bool IsFromR => Medium is Medium.RTable or Medium.RCommas;

    private string[][] TitleRows =>
        Has(Habit.Title)
            ?
            [
                ["Dose response, 5\" needle"],
                [""],
            ]
            : [];

    private string[] ValueNames =>
        (Rows, Family, Has(Habit.OtherNames)) switch
        {
            (RowKind.Subjects, _, var other) => [other ? "RESPONSE" : "response"],
            (RowKind.Replicates, _, _) => [.. Enumerable.Range(1, Replicates).Select(i => $"rep{i}")],
            (RowKind.Summaries, ResponseFamily.Binomial, var other) => other ? ["Events", "N"] : ["responders", "total"],
            (_, ResponseFamily.Binomial, var other) => other ? ["Successes", "Failures"] : ["dead", "alive"],
            (RowKind.Summaries, ResponseFamily.Normal, var other) => other ? ["Average", "Std Dev", "N"] : ["mean", "sd", "n"],
            (_, ResponseFamily.Normal, var other) => other ? ["Mean", "SEM", "Sample size"] : ["mean", "se", "n"],
            (_, _, var other) => other ? ["Average", "Subjects"] : ["mean", "n"],
        };

    public override string ToString() => $"{Family}, {Medium}, {Rows}, [{string.Join(", ", Habits)}]\n{Text()}";

    private bool Has(Habit habit) => Habits.Contains(habit);

    private string Number(double value) =>
        value.ToString("R", CultureInfo.InvariantCulture).Replace('.', Medium == Medium.Semicolons ? ',' : '.');

    private string Dose(double dose) =>
        !Has(Habit.DoseLabels) ? Number(dose)
        : dose == 0 ? "Placebo"
        : $"{Number(dose)} mg";

    private string[][] ValueRows(Arm arm)
    {
        var size = arm.Responses.Length;
        var mean = arm.Responses.Average();
        var sd = Math.Sqrt(arm.Responses.Sum(y => (y - mean) * (y - mean)) / (size - 1));
        var spread = size == 1 ? "NA" : Number(Rows == RowKind.Summaries ? sd : sd / Math.Sqrt(size));
        var responders = arm.Responses.Sum();
        return (Rows, Family) switch
        {
            (RowKind.Subjects, _) => Array.ConvertAll(arm.Responses, y => new[] { Number(y) }),
            (RowKind.Replicates, _) =>
            [
                [.. arm.Responses.Select(Number), .. Enumerable.Repeat(IsFromR ? "NA" : "", Replicates - size)],
            ],
            (_, ResponseFamily.Binomial) =>
            [
                [Number(responders), Number(Rows == RowKind.Summaries ? size : size - responders)],
            ],
            (_, ResponseFamily.Normal) =>
            [
                [Number(mean), spread, Number(size)],
            ],
            _ =>
            [
                [Number(mean), Number(size)],
            ],
        };
    }

    private List<string[]> Table()
    {
        var table = new List<string[]>();
        void Add(string compound, string dose, IEnumerable<string> values, string note)
        {
            string[] row = [.. Has(Habit.SecondCompound) ? [compound] : Array.Empty<string>(), dose, .. values];
            row = Has(Habit.Notes) ? [.. row, note] : row;
            table.Add(Has(Habit.ReversedColumns) ? [.. Enumerable.Reverse(row)] : row);
        }

        Add("compound", Has(Habit.UnitInHeader) ? "Dose (mg)" : "dose", ValueNames, "note");
        if (Has(Habit.UnitsRow))
            Add("", "mg", ValueNames.Select(_ => ""), "");
        foreach (var arm in Arms)
        {
            foreach (var values in ValueRows(arm))
                Add("A", Dose(arm.Dose), values, NoteTexts[(table.Count + Arms.Length) % NoteTexts.Length]);
            if (Has(Habit.SecondCompound))
                Add("B", Dose(arm.Dose + 1), ValueRows(arm)[0], "");
        }

        if (HasMissingRow)
            Add("A", Dose(Arms[0].Dose), ValueNames.Select(_ => "NA"), "");
        return table;
    }

    private string Text()
    {
        var separator = Medium switch
        {
            Medium.Semicolons => ';',
            Medium.Tabs => '\t',
            Medium.Bars => '|',
            Medium.RTable => ' ',
            _ => ',',
        };

        // People type a ditto mark bare; R quotes all text, and names each row.
        string Cell(string text) =>
            IsFromR ? (text == "NA" || double.TryParse(text, CultureInfo.InvariantCulture, out _) ? text : Quoted(text, '\\'))
            : text.Contains(separator, StringComparison.Ordinal) || text.Contains('\n', StringComparison.Ordinal)
                ? Quoted(text, '"')
            : text;
        var lines = Table()
            .Select((row, i) => (IsFromR && i > 0 ? $"\"{i}\"{separator}" : "") + string.Join(separator, row.Select(Cell)));
        return string.Join(Has(Habit.WindowsLines) ? "\r\n" : "\n", TitleRows.Select(row => row[0]).Concat(lines));
    }

    private static string Quoted(string text, char escape) =>
        $"\"{text.Replace("\"", $"{escape}\"", StringComparison.Ordinal)}\"";
}
