using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Data;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Files;

/// <summary>Reads observed responses from CSV, TSV or xlsx, with a row for each subject or for each group.</summary>
public static class DataFile
{
    internal const int LimitInMegabytes = 100;
    internal const int MostRows = 5_000_000;

    /// <summary>The observations in a file, or the place and the cause of the first fault in it.</summary>
    /// <param name="path">The file. Its content decides how it is read, and not its extension.</param>
    /// <param name="model">The study's model, whose family says which columns and values are possible.</param>
    /// <param name="doseColumn">The column of doses, if it is not called "dose".</param>
    /// <param name="responseColumn">The column of responses, means or responders, if it has another name.</param>
    public static Either<Error, Observations> Load(
        string path,
        ResponseModel model,
        string? doseColumn = null,
        string? responseColumn = null
    ) => InputFile.Read(path, LimitInMegabytes).Bind(bytes => Parse(bytes, path, model, doseColumn, responseColumn));

    internal static Either<Error, Observations> Parse(
        byte[] bytes,
        string name,
        ResponseModel model,
        string? doseColumn,
        string? responseColumn
    )
    {
        var names = new LayoutNames(model.Family.Kind, doseColumn, responseColumn);
        return Header
            .Find(bytes, name, names.Score, names.Wanted)
            .Bind(header =>
                names
                    .In(header, name)
                    .Bind(layout =>
                    {
                        using var table = new Table(header, name, MostRows);
                        var read =
                            layout.Size < 0
                                ? ReadRows(table, layout, model, Math.Min(bytes.AsSpan().Count((byte)'\n'), MostRows))
                                : ReadGroups(table, layout, model);
                        return table.Fault ?? read.MapLeft(error => (Error)new Problem("", error.Message, name));
                    })
            );
    }

    private static Either<Error, Observations> ReadRows(Table table, Layout layout, ResponseModel model, int expected)
    {
        var (doses, responses, missing) = (new List<double>(expected), new List<double>(expected), 0);
        while (table.Next())
        {
            var response =
                model.Family.Kind != ResponseFamily.Binomial ? table.Number(layout.Value)
                : table.Holds(layout.Value, "true") ? 1
                : table.Holds(layout.Value, "false") ? 0
                : table.Number(layout.Value);
            var dose = ReadDose(table, layout, response);
            if (double.IsNaN(response))
            {
                missing += IsFootnote(table, layout) ? 0 : 1;
                continue;
            }

            Check(table, layout.Value, model.Family.Kind, new(0, 1, response));
            doses.Add(dose);
            responses.Add(response);
        }

        return table.Fault
            ?? (
                doses.Count == 0
                    ? AllMissing()
                    : Observations.FromOwnedRows(model, doses, responses).Map(data => data with { Missing = missing })
            );
    }

    private static Either<Error, Observations> ReadGroups(Table table, Layout layout, ResponseModel model)
    {
        var (groups, missing) = (new List<GroupSummary>(), 0.0);
        while (table.Next())
        {
            var value = table.Number(layout.Value);
            var (dose, size) = (
                ReadDose(table, layout, value),
                double.IsNaN(value) ? table.Number(layout.Size) : table.Required(layout.Size)
            );
            if (
                !double.IsNaN(size)
                && !(double.IsInteger(size) && size <= Limits.SampleSize && size >= (double.IsNaN(value) ? 0 : 1))
            )
                table.Refuse(
                    layout.Size,
                    "is not a group's size, " + $"which is a whole number from 1 to {Words.Count(Limits.SampleSize)}"
                );
            if (double.IsNaN(value) || table.Fault is not null)
            {
                missing +=
                    IsFootnote(table, layout) ? 0
                    : double.IsNaN(size) ? 1
                    : size;
                continue;
            }

            // One response has no standard deviation, and R writes NA for it.
            var sd =
                layout.Sd < 0 ? 0
                : size > 1 ? table.Required(layout.Sd)
                : double.MaxNumber(table.Number(layout.Sd), 0);
            var group = new GroupSummary(dose, (int)size, model.Family.Kind == ResponseFamily.Binomial ? value / size : value);
            if (model.Family.Kind == ResponseFamily.Binomial && !double.IsInteger(value))
                table.Refuse(layout.Value, "is not a whole number of responders");
            Check(table, layout.Value, model.Family.Kind, group);
            Check(table, layout.Sd, model.Family.Kind, new(0, 1, 0, sd));
            groups.Add(group with { Sd = sd });
        }

        return table.Fault
            ?? (
                groups.Count == 0
                    ? AllMissing()
                    : Observations
                        .FromGroups(model, groups)
                        .Map(data => data with { Missing = (int)Math.Min(missing, int.MaxValue) })
            );
    }

    /// <summary>A dose may be missing only together with its response.</summary>
    private static double ReadDose(Table table, Layout layout, double response)
    {
        if (double.IsNaN(response))
            return table.Number(layout.Dose);
        var dose = table.Required(layout.Dose);
        Check(table, layout.Dose, ResponseFamily.Normal, new(dose, 1, 0));
        return dose;
    }

    private static bool IsFootnote(Table table, Layout layout) => table.Holds(layout.Dose, "") && table.Holds(layout.Value, "");

    private static void Check(Table table, int column, ResponseFamily family, GroupSummary group)
    {
        if (table.Fault is null && Observations.Fault(FamilyRules.Build(new() { Family = family }, null), group) is { } fault)
            table.Refuse(column, $"is not possible: {fault}");
    }

    private static Problem AllMissing() => new("", "every response is missing");
}
