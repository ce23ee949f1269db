namespace Pure.OptimalDesign.Files.Data;

/// <summary>Reads a column of doses, and watches that they share one unit. No unit is ever converted.</summary>
internal sealed class DoseReader(Header header, Table table, int column)
{
    private const string Remedy = "write every dose in one unit";
    private readonly string headerUnit = header.UnitOf(column);
    private readonly List<string> controls = [];
    private string cellUnit = "";
    private Cell? firstWithUnit;
    private Cell? firstBare;
    private Cell? firstControl;
    private bool hasNegative;

    public string Unit => cellUnit.Length > 0 ? cellUnit : headerUnit;

    /// <summary>The words that were read as dose 0.</summary>
    public IReadOnlyList<string> Controls => controls;

    /// <summary>The dose in this row; NaN if it is missing, or at fault.</summary>
    public double Read()
    {
        var dose = table.Stored(column) is { } stored ? Bare(stored) : Written();
        hasNegative = hasNegative || dose < 0;
        return dose;
    }

    /// <summary>Once all rows are read: refuses doses that do not go together.</summary>
    public void CheckWhole()
    {
        if (firstWithUnit is not null && firstBare is not null && !HeaderNames(cellUnit))
            table.Refuse(
                firstBare,
                $"has no unit, but {Words.Quote(firstWithUnit.Text)} in row {firstWithUnit.Row} has; {Remedy}"
            );
        var isLogarithm = Array.Exists(
            Vocabulary.WordsOf($"{header.Names[column]} {headerUnit}"),
            word => word == "ln" || word.StartsWith("log", StringComparison.Ordinal)
        );
        if (firstControl is not null && (hasNegative || isLogarithm))
            table.Refuse(firstControl, "would be dose 0, but the doses seem to be logarithms; write a number for it");
    }

    private double Written()
    {
        if (!table.IsSound(column))
            return double.NaN;
        var text = table.Text(column);
        var start = DoseText.UnitStart(text);
        var number = text[..start].TrimEnd();
        if (start == text.Length && text is [>= '0' and <= '9', ..])
            return Bare(table.Number(column, text));
        if (IsKnownControl(text) || DoseText.IsControl(text))
            return Control(text);
        if (start == text.Length || !DecimalMarks.IsNumber(number))
            return Bare(table.Number(column, text));
        var dose = table.Number(column, number);
        if (dose != 0 && !text[start..].SequenceEqual(cellUnit))
            CheckUnit(text[start..].ToString());
        return dose;
    }

    /// <summary>Zero is the same in any unit.</summary>
    private double Bare(double dose)
    {
        if (Math.Abs(dose) > 0)
            firstBare ??= table.Cell(column);
        return dose;
    }

    private bool IsKnownControl(ReadOnlySpan<char> text) => firstControl is not null && text.SequenceEqual(firstControl.Text);

    private double Control(ReadOnlySpan<char> text)
    {
        const int MostListed = 20;
        firstControl ??= table.Cell(column);
        if (controls.Count < MostListed && !Vocabulary.IsAmong(text, [.. controls]))
            controls.Add(text.ToString());
        if (!IsKnownControl(text) && DoseText.KindOfControl(text.ToString()) != DoseText.KindOfControl(firstControl.Text))
            table.Refuse(
                column,
                Wording.Of(to =>
                    $"would be dose 0, and so would {Words.Quote(firstControl.Text)} in row {firstControl.Row}, but they may be different arms. "
                    + $"If they are to be pooled, write 0 for both; otherwise remove one, or pick rows with {to.Where}"
                )
            );
        return 0;
    }

    private void CheckUnit(string unit)
    {
        if (firstWithUnit is null)
        {
            firstWithUnit = table.Cell(column);
            cellUnit = unit;
        }

        var isHeaderUnitKnown = Vocabulary.WordsOf(headerUnit) is [var first, ..] && Vocabulary.Units.Contains(first);
        if (DoseText.Standard(unit) != DoseText.Standard(cellUnit))
            table.Refuse(
                column,
                $"is in another unit than {Words.Quote(firstWithUnit.Text)} in row {firstWithUnit.Row}; {Remedy}"
            );
        else if (isHeaderUnitKnown && !HeaderNames(unit))
            table.Refuse(column, $"is in another unit than the header's {Words.Quote(headerUnit)}; {Remedy}");
    }

    /// <summary>Under "mg/day", cells may say just "mg".</summary>
    private bool HeaderNames(string unit) =>
        $"{DoseText.Standard(headerUnit)}/".StartsWith($"{DoseText.Standard(unit)}/", StringComparison.Ordinal);
}
