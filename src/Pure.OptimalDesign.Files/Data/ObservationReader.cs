using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Data.Layouts;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>Reads the rows of a table in its layout, and accounts for every row and column that gives no observation.</summary>
internal sealed class ObservationReader(Header header, Layout layout, Table table, UnusedColumns unused, ArmReader arms)
{
    private readonly DoseReader doses = new(header, table, layout.Basis.Dose);
    private readonly DoseBlocks blocks = new(table, layout.Basis.Dose);
    private readonly Sample sample = layout.NewSample(table, header.Reading.ExpectedRows);
    private double missing;
    private int notes;
    private int excluded;
    private int firstExcludedRow;
    private bool hasAdjustedSizes;

    /// <summary>The first text that stands alone in the column of doses. Only the end of a table may have such.</summary>
    private Cell? footnote;

    public static Either<Error, Observations> Read(
        Header header,
        Layout layout,
        RowFilter filter,
        ResponseModel model,
        DataSelection selection
    )
    {
        var table = new Table(header, filter, DataFile.MostRows);
        var unused = new UnusedColumns(header, layout, filter, model);
        var reader = new ObservationReader(
            header,
            layout,
            table,
            unused,
            new(header, layout.Basis, filter, table, model.Factors)
        );
        return reader.ReadRows() ?? reader.Pooled(model, selection, filter);
    }

    private Problem? ReadRows()
    {
        while (table.Next())
        {
            unused.SeeRow(table);
            if (IsNote())
                notes++;
            else if (footnote is not null)
                table.Refuse(
                    footnote,
                    Wording.Of(to => $"is not a number; if it heads a second table, put its name in a column and use {to.Where}")
                );
            else
                ReadRow();
            if (sample.Count > DataFile.MostRows)
                return new("", $"there are more than the limit of {Words.Count(DataFile.MostRows)} values", header.Place);
        }

        doses.CheckWhole();
        blocks.CheckWhole();
        return table.Fault ?? unused.Fault(table.Selected - notes);
    }

    private bool IsNote()
    {
        foreach (var column in layout.Basis.Values)
        {
            if (!table.Text(column).IsEmpty)
                return false;
        }

        var text = table.Text(layout.Basis.Dose);
        if (text.IsEmpty)
            return true;
        if (!table.IsSound(layout.Basis.Dose) || Table.IsMissing(text) || DoseText.IsDose(text) || arms.IsComparator)
            return false;
        footnote ??= table.Cell(layout.Basis.Dose);
        return true;
    }

    /// <summary>A dose may be missing only together with its responses.</summary>
    private void ReadRow()
    {
        var written = arms.IsComparator ? double.PositiveInfinity : doses.Read();
        double? filled = table.Text(layout.Basis.Dose).IsEmpty ? null : blocks.Filled(written);
        Arm? arm = null;
        foreach (var column in layout.Basis.Values)
        {
            if (IsExcluded(column))
                continue;
            var value = layout.Value(table, column);
            if (double.IsNaN(value))
            {
                missing += layout.Lost(table);
                continue;
            }

            arm ??= ArmAt(filled ??= blocks.Filled(written));
            var group = layout.Group(table, column, value).In(arm.Value);
            sample.Add(group);
            unused.SeeGroup(group with { Dose = arms.Position(arm.Value) });
            hasAdjustedSizes |= group.AdjustedSize is not null;
        }

        if (arm is { } given)
            unused.SeeDose(table, arms.Position(given));
    }

    /// <summary>No cell is read as infinite, so that stands for the comparator, whose name may be filled in as a dose is.</summary>
    private Arm ArmAt(double dose)
    {
        if (double.IsPositiveInfinity(dose) && arms.HasComparator)
            return arms.Comparator;
        table.Required(layout.Basis.Dose, dose);
        if (Observations.SizeFault(dose) is { } fault)
            table.Refuse(layout.Basis.Dose, $"is not possible: {fault}");
        return arms.Read(dose);
    }

    /// <summary>Prism stars a response that is excluded. Beside a group's mean, a star more likely marks significance.</summary>
    private bool IsExcluded(int column)
    {
        if (!layout.HasSubjects || table.Text(column) is not [.. var number, '*'] || !DecimalMarks.IsNumber(number))
            return false;
        firstExcludedRow = excluded == 0 ? table.Row : firstExcludedRow;
        excluded++;
        return true;
    }

    private Either<Error, Observations> Pooled(ResponseModel model, DataSelection selection, RowFilter filter)
    {
        if (sample.Count == 0)
            return new Problem("", "every response is missing", header.Place);
        return sample
            .Pooled(model)
            .MapLeft(
                Error (error) =>
                    error is Problem { Place.Length: > 0 }
                        ? error
                        : new Problem("", Problem.In(error)[0].MessageFor, header.Place)
            )
            .Map(data =>
                data with
                {
                    Missing = (int)Math.Min(missing, int.MaxValue),
                    Source = Source(selection, filter),
                    Notices = [.. Notices(filter, data)],
                }
            );
    }

    private IEnumerable<Notice> Notices(RowFilter filter, Observations data)
    {
        foreach (
            var notice in (Notice[])
                [.. header.Notices, .. layout.Notices, .. filter.Notices, .. table.Notices, .. blocks.Notices, .. data.Notices]
        )
            yield return notice;
        if (excluded > 0)
            yield return DataNotices.ExcludedValues(excluded, firstExcludedRow);
        if (hasAdjustedSizes)
            yield return DataNotices.AdjustedSizes();
        if (missing > 0 && header.Reading.HidesErrors)
            yield return DataNotices.ErrorsAsMissing();
        foreach (var notice in unused.Notices())
            yield return notice;
    }

    private DataSource Source(DataSelection selection, RowFilter filter) =>
        new(
            selection with
            {
                Where = [.. selection.Where],
                Covariates = [.. selection.Covariates],
                Categorical = [.. selection.Categorical],
            }
        )
        {
            Sheet = header.Reading.Name,
            OtherSheets = header.OtherSheets,
            HeaderRow = header.Row,
            UnitsRow = header.Units?.Row,
            Rows = table.Selected - notes,
            RowsNotSelected = table.NotSelected,
            RowsOfNotes = notes + table.Comments,
            Columns =
            [
                .. layout.Roles.Select(role => (header.Label(role.Column), role.Role)),
                .. filter.Columns.Select(column => (header.Label(column), "selection")),
            ],
            UnusedColumns = unused.Labels,
            DoseUnit = doses.Unit,
            ControlLabels = [.. doses.Controls],
        };
}
