using System.Text.Json.Nodes;
using Pure.OptimalDesign.App.Jobs;
using Pure.OptimalDesign.App.Server;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;

namespace Pure.OptimalDesign.App;

/// <summary>All that the app offers: the files that it starts with, and the jobs that its page may ask for.</summary>
/// <param name="Examples">The first is what a new user sees.</param>
/// <param name="Given">Any study that was named on the command line, and then its files of draws.</param>
internal sealed record Workbench(Input[] Examples, Input[] Given)
{
    public Dictionary<string, Job> Jobs =>
        new()
        {
            ["ping"] = (_, _) => new JsonObject(),
            ["start"] = (_, _) => Start(),
            ["open"] = (question, _) => Opening.Open(question),
            ["outlook"] = Planning.Outlook,
            ["plan"] = Planning.Plan,
            ["compare"] = Planning.Compare,
            ["preview"] = (question, _) => Analysing.Preview(question),
            ["fit"] = Analysing.Fit,
            ["verify"] = Analysing.Verify,
        };

    private static JsonObject Json(Input file) =>
        new() { ["name"] = Path.GetFileName(file.Path), ["text"] = InputFile.Text(file.Bytes) };

    private JsonObject Start() =>
        new()
        {
            ["version"] = Product.Version,
            ["examples"] = JsonText.Array(Examples, Json),
            ["given"] = JsonText.Array(Given, Json),
        };
}
