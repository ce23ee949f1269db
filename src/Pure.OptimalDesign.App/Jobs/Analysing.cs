using System.Text.Json.Nodes;
using Pure.OptimalDesign.App.Server;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Data;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Reports.Pages;

namespace Pure.OptimalDesign.App.Jobs;

/// <summary>The jobs after the trial. Their options have the names of the command's flags.</summary>
internal static class Analysing
{
    /// <summary>It needs no valid study, which only helps to find the header.</summary>
    public static Either<Error, JsonObject> Preview(Question question) =>
        from data in Data(question).AsQuery()
        from preview in DataPreview.Of(data.File, data.Selection, question.Study().OrNull()?.Study.Model.Family)
        select new JsonObject
        {
            ["sheets"] = Texts(preview.Sheets),
            ["columns"] = Texts(preview.Columns),
            ["rows"] = JsonText.Array(preview.Rows, Texts),
        };

    public static Either<Error, JsonObject> Fit(Question question, RunOptions options) =>
        from source in question.Study().AsQuery()
        from data in Data(question)
        from fit in source.Located(
            data.Read(source.Study).Bind(read => ModelAveraging.Fit(source.Study, read, options)),
            data.File.Path
        )
        from page in Report.Html(fit, options)
        select new JsonObject
        {
            ["html"] = Fragment.Of(FitPage.Summary(fit)),
            ["page"] = page,
            ["json"] = Envelope.Wrap("fit", FitJson.Of(fit), fit.Study, [.. source.Inputs, .. data.Files]),
        };

    public static Either<Error, JsonObject> Verify(Question question, RunOptions options) =>
        from saved in question.File("result").AsQuery()
        from verdict in ResultVerifier.Run(InputFile.Text(saved.Bytes), saved.Path, Data(question).OrNull(), options)
        let checks = CheckList.Of(verdict)
        select new JsonObject { ["html"] = Fragment.Of(CheckPage.Of(checks).Whole), ["page"] = Report.Html(checks) };

    private static JsonArray Texts(string[] texts) => JsonText.Array(texts, text => text);

    private static Either<Error, DataInput> Data(Question question) =>
        from file in question.File("data").AsQuery()
        from selection in question.Checked(Selection(question.Options))
        from data in DataInput.Of(file.Bytes, file.Path, selection)
        select data;

    private static DataSelection Selection(Field options)
    {
        string[] All(string flag) => [.. options[flag].Items().Select(item => item.Text()).OfType<string>()];
        return new()
        {
            Sheet = options["--sheet"].Text(),
            Dose = options["--dose"].Text(),
            Response = options["--response"].Text(),
            Total = options["--total"].Text(),
            Exposure = options["--exposure"].Text(),
            Covariates = All("--covariates"),
            Categorical = All("--categorical"),
            Where = [.. All("--where").Select(condition => condition.Split('=', 2)).Select(parts => (parts[0], parts[^1]))],
        };
    }
}
