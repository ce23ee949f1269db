using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data.Layouts;

/// <summary>A column that is read, and what it is taken for.</summary>
internal sealed record ColumnRole(int Column, string Role);

/// <summary>What the rows of a table stand for, and which columns say so. A fault is reported to the table.</summary>
internal abstract record Layout(Family Family, Basis Basis)
{
    /// <summary>What was doubtful in the choice of this layout.</summary>
    public Notice[] Notices { get; init; } = [];

    public ColumnRole[] Roles =>
        [
            new(Basis.Dose, "dose"),
            .. Basis.Factors.Select(factor => new ColumnRole(factor.Column, "level")),
            .. Array.ConvertAll(Basis.Values, column => new ColumnRole(column, ValueRole)),
            .. OtherRoles,
        ];

    /// <summary>Whether each value is one subject's response.</summary>
    public virtual bool HasSubjects => false;

    protected abstract string ValueRole { get; }

    protected virtual ColumnRole[] OtherRoles => [];

    /// <summary>The number in a cell, or NaN if it is missing. Binomial data may say TRUE and FALSE, or Y and N as ADaM does.</summary>
    public double Value(Table table, int column) =>
        Family.Summary == SummaryKind.Responders && Truth(table.Text(column)) is { } truth ? truth : table.Number(column);

    private static double? Truth(ReadOnlySpan<char> text) =>
        Vocabulary.IsAmong(text, Vocabulary.Yes) ? 1
        : Vocabulary.IsAmong(text, Vocabulary.No) ? 0
        : null;

    /// <summary>The subjects that a value in this row stands for. Its dose is left at 0.</summary>
    public abstract GroupSummary Group(Table table, int column, double value);

    /// <summary>How many responses are lost with a missing value in this row.</summary>
    public virtual double Lost(Table table) => 1;

    /// <summary>An empty store for the rows of a table.</summary>
    public virtual Sample NewSample(Table table, int expectedRows) => new GroupSample();

    protected GroupSummary Checked(Table table, int column, GroupSummary group, Wording? hint = null)
    {
        if (table.Fault is null && Observations.Fault(Family, group) is { } fault)
            table.Refuse(column, Impossible(fault, hint ?? ""));
        return group;
    }

    private static Wording Impossible(string fault, Wording hint) => Wording.Of(to => $"is not possible: {fault}{hint.For(to)}");

    protected static int Size(Table table, int column, double size, int least = 1)
    {
        if (double.IsInteger(size) && size >= least && size <= Limits.SampleSize)
            return (int)size;
        table.Refuse(column, $"is not a group's size, which is a whole number from 1 to {Words.Count(Limits.SampleSize)}");
        return 1;
    }

    /// <summary>The stated size of a group that has no value, which may be 0; or 1, if it is missing too.</summary>
    protected static double LostOf(Table table, int column) =>
        table.Number(column) is var size && double.IsNaN(size) ? 1 : Size(table, column, size, least: 0);

    protected GroupSummary Responders(Table table, int column, double responders, int size)
    {
        if (!double.IsInteger(responders))
            table.Refuse(column, "is not a whole number of responders");
        return Checked(table, column, new(0, size, responders / size));
    }
}

/// <summary>Each value is one subject's response.</summary>
internal sealed record SubjectLayout(Family Family, Basis Basis) : Layout(Family, Basis)
{
    private static readonly Wording ForGroups = Wording.Of(to => $"; for groups, give {to.Total} or {to.Others}");

    public override bool HasSubjects => true;

    protected override string ValueRole => "response";

    public override GroupSummary Group(Table table, int column, double value) =>
        Checked(table, column, new(0, 1, value), Family.Summary == SummaryKind.Responders ? ForGroups : "");

    public override Sample NewSample(Table table, int expectedRows) => new SubjectSample(expectedRows);
}

/// <summary>Each row is a group's mean and size, with its spread if the responses are normal.</summary>
internal sealed record MeanLayout(Family Family, Basis Basis, int SizeColumn, SpreadColumn? Spread) : Layout(Family, Basis)
{
    protected override string ValueRole => "mean";

    protected override ColumnRole[] OtherRoles =>
        Spread is null ? [new(SizeColumn, "group size")] : [new(Spread.Column, Spread.Kind.Name), new(SizeColumn, "group size")];

    public override GroupSummary Group(Table table, int column, double value)
    {
        var size = Size(table, SizeColumn, table.Required(SizeColumn));
        var group = Checked(table, column, new(0, size, value));
        if (Spread is null)
            return group;

        // One response has no spread, and R writes NA for it.
        var stated = size > 1 ? table.Required(Spread.Column) : double.MaxNumber(table.Number(Spread.Column), 0);
        if (stated < 0)
            table.Refuse(Spread.Column, $"is not possible: a {Spread.Kind.Name} cannot be negative");
        return Checked(table, Spread.Column, group with { Sd = Spread.Kind.ToSd(stated, size) });
    }

    public override double Lost(Table table) => LostOf(table, SizeColumn);
}

/// <summary>Each value is the number of responders out of the row's total.</summary>
internal sealed record TotalLayout(Basis Basis, int Total) : Layout(new BinomialFamily(), Basis)
{
    protected override string ValueRole => "responders";

    protected override ColumnRole[] OtherRoles => [new(Total, "total")];

    /// <summary>A total that is no whole number has been adjusted, as for the animals that died early.</summary>
    public override GroupSummary Group(Table table, int column, double value)
    {
        var total = table.Required(Total);
        return total is > 1 and < Limits.SampleSize && !double.IsInteger(total)
            ? Checked(table, column, GroupSummary.Of(dose: 0, total, value / total))
            : Responders(table, column, value, Size(table, Total, total));
    }

    public override double Lost(Table table) => LostOf(table, Total);
}

/// <summary>Each row counts those who responded and those who did not.</summary>
internal sealed record OthersLayout(Basis Basis, int Others) : Layout(new BinomialFamily(), Basis)
{
    protected override string ValueRole => "responders";

    protected override ColumnRole[] OtherRoles => [new(Others, "non-responders")];

    public override GroupSummary Group(Table table, int column, double value)
    {
        var others = table.Required(Others, Value(table, Others));
        if (!double.IsInteger(value) || value < 0)
            table.Refuse(column, "is not a whole number of responders");
        if (!double.IsInteger(others) || others < 0)
            table.Refuse(Others, "is not a whole number of subjects");
        if (value + others == 0)
            table.Refuse(Others, "leaves the group without a subject; remove the row");
        return Responders(table, column, value, Size(table, Others, value + others));
    }
}
