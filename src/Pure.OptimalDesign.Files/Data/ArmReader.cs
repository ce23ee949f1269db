using Pure.OptimalDesign.Files.Data.Layouts;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>The column that holds a factor.</summary>
internal sealed record FactorColumn(Dimension Factor, int Column);

/// <summary>Reads the arm of each row, from its dose and the columns of the study's factors. A fault is reported to the table.</summary>
internal sealed class ArmReader(Header header, Basis basis, RowFilter filter, Table table, FactorSet factors)
{
    /// <summary>For each arm as it was written, its standard form. Finding that takes a few evaluations of every curve.</summary>
    private readonly Dictionary<Arm, Arm> known = [];

    private readonly Dictionary<Arm, int> numbers = [];

    private Arm? comparator;

    /// <summary>Whether the current row has the comparator's name for its dose.</summary>
    public bool IsComparator =>
        factors.Comparator is { } name && table.Text(basis.Dose).Equals(name, StringComparison.OrdinalIgnoreCase);

    public bool HasComparator => factors.Comparator is not null;

    public Arm Comparator => comparator ??= factors.ComparatorAt(factors.LowestDose ?? LowestDose());

    /// <summary>The basis with a column for each factor. One that makes no difference may have none.</summary>
    public static Either<Error, Basis> WithFactors(Header header, Basis basis, FactorSet factors)
    {
        int[] ColumnsOf(Dimension factor) => [.. ColumnName.Called(header.Names, factor.Factor!).Except(basis.Columns)];
        Either<Error, FactorColumn> Find(Dimension factor) =>
            ColumnsOf(factor) is [_, ..] found
                ? header.Only(found, factor.Factor!).Map(column => new FactorColumn(factor, column))
                : header.Refusal(
                    $"there is no column for the study's factor {Words.Quote(factor.Factor!)}; found {header.Listed}"
                );
        return factors
            .All.Where(factor => factors.Varying.Contains(factor) || ColumnsOf(factor).Length > 0)
            .Select(Find)
            .AllOrFirstError()
            .Map(columns => basis with { Factors = columns });
    }

    /// <summary>The arm of the current row, in its standard form.</summary>
    public Arm Read(double dose)
    {
        var values = FactorValues.None;
        foreach (var column in basis.Factors)
            values = ValueIn(column) is { } value ? values.With(value) : values;
        var written = new Arm(dose + 0, values);
        if (factors.IsEmpty || table.Fault is not null)
            return written;
        if (!known.TryGetValue(written, out var arm))
            known[written] = arm = Checked(written);
        return arm;
    }

    /// <summary>What stands for the dose where other columns are watched: with factors, a number for each arm, and 0 on placebo.</summary>
    public double Position(Arm arm)
    {
        if (factors.IsEmpty)
            return arm.Dose;
        numbers.TryAdd(arm, numbers.Count + 1);
        return arm == new Arm(0, factors.Reference) ? 0 : numbers[arm];
    }

    private Arm Checked(Arm written)
    {
        if (factors.Fault(written, mayLeaveRange: true) is not { } fault)
            return factors.Standard(written);
        table.Refuse(basis.Factors.First(one => one.Factor.Factor == fault.Factor).Column, $"is not possible: {fault.Cause}");
        return written;
    }

    /// <summary>Null if the cell is empty, or has a word such as "placebo" that is no level.</summary>
    private FactorValue? ValueIn(FactorColumn own)
    {
        var (factor, column) = own;
        var text = table.Text(column).ToString();
        var word = factor.Categories?.FirstOrDefault(level => level.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (word is null && (!table.IsKnown(column) || Table.IsMissing(text) || DoseText.IsControl(text)))
            return null;
        return factor.Categories is null
            ? new(factor.Factor!, table.Number(column) + 0)
            : new(factor.Factor!, Number: 0, word ?? text);
    }

    /// <summary>A study without doses takes its range from the data, whose rows may come in any order.</summary>
    private double LowestDose()
    {
        var rows = new Table(header, filter, DataFile.MostRows);
        var doses = new DoseReader(header, rows, basis.Dose);
        var lowest = double.NaN;
        while (rows.Next())
        {
            if (
                DoseText.IsDose(rows.Text(basis.Dose))
                && !rows.Text(basis.Dose).Equals(factors.Comparator, StringComparison.OrdinalIgnoreCase)
            )
                lowest = double.MinNumber(lowest, doses.Read());
        }

        return double.IsNaN(lowest) ? 0 : lowest;
    }
}
