using System.Text.Json.Nodes;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Verification;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>The account in a result of what was read from the data file. Only that file can confirm it.</summary>
internal static class DataSourceJson
{
    private const string Key = "data.source";

    public static JsonObject Of(DataSource source) =>
        new JsonObject
        {
            ["sheet"] = source.Sheet.Length > 0 ? source.Sheet : null,
            ["other_sheets"] = source.Sheet.Length > 0 ? Texts(source.OtherSheets) : null,
            ["header_row"] = source.HeaderRow,
            ["units_row"] = source.UnitsRow,
            ["rows"] = source.Rows,
            ["rows_not_selected"] = source.RowsNotSelected,
            ["rows_of_notes"] = source.RowsOfNotes,
            ["columns"] = JsonText.Array(source.Columns, one => new JsonObject { ["name"] = one.Name, ["role"] = one.Role }),
            ["unused_columns"] = Texts(source.UnusedColumns),
            ["dose_unit"] = source.DoseUnit.Length > 0 ? source.DoseUnit : null,
            ["control_labels"] = source.ControlLabels.Count > 0 ? Texts(source.ControlLabels) : null,
            ["covariance_file"] = source.HasCovarianceFile ? true : null,
            ["selection"] = source.Selection.IsDefault ? null : Of(source.Selection),
        }.Present();

    /// <summary>The selection that a result was made with; the default if it states none.</summary>
    public static DataSelection Selection(Field result)
    {
        var saved = result["data"]["source"]["selection"];
        return new()
        {
            Sheet = saved["sheet"].Text(),
            Dose = saved["dose"].Text(),
            Response = saved["response"].Text(),
            Total = saved["total"].Text(),
            Others = saved["others"].Text(),
            Where = Array.ConvertAll(saved["where"].Items(), one => (one["column"].Text() ?? "", one["value"].Text() ?? "")),
            Covariates = Array.ConvertAll(saved["covariates"].Items(), one => one.Text() ?? ""),
            Categorical = Array.ConvertAll(saved["categorical"].Items(), one => one.Text() ?? ""),
            Exposure = saved["exposure"].Text(),
            IsPlaceboAdjusted = saved["placebo_adjusted"].Truth() == true,
        };
    }

    /// <summary>Sets the result's account beside that of the file as it is read now. Without either, there is no check.</summary>
    public static Check[] Checks(Field result, Observations? reread)
    {
        if (result["data"]["source"].Element is not { Table: not null } saved || reread?.Source.OrNull() is not { } source)
            return [];

        // The same columns can be asked for in several ways.
        static JsonObject Account(DataSource read)
        {
            var account = Of(read);
            account.Remove("selection");
            return account;
        }

        return
        [
            .. ClaimReader
                .RerunOf<DataSource>(saved, Account)
                .Compare(source)
                .Select(one => new Check(
                    $"{Key}.{one.Name}",
                    "read again",
                    one.Expected,
                    one.Obtained,
                    one.Tolerance,
                    one.Passed
                )),
        ];
    }

    private static JsonObject Of(DataSelection selection) =>
        new JsonObject
        {
            ["sheet"] = selection.Sheet,
            ["dose"] = selection.Dose,
            ["response"] = selection.Response,
            ["total"] = selection.Total,
            ["others"] = selection.Others,
            ["where"] =
                selection.Where.Count == 0
                    ? null
                    : JsonText.Array(selection.Where, one => new JsonObject { ["column"] = one.Column, ["value"] = one.Value }),
            ["covariates"] = selection.Covariates.Count == 0 ? null : Texts(selection.Covariates),
            ["categorical"] = selection.Categorical.Count == 0 ? null : Texts(selection.Categorical),
            ["exposure"] = selection.Exposure,
            ["placebo_adjusted"] = selection.IsPlaceboAdjusted ? true : null,
        }.Present();

    private static JsonArray Texts(IEnumerable<string> texts) => JsonText.Array(texts, text => text);
}
