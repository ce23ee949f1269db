using System.Text.Json.Nodes;
using Pure.OptimalDesign.App.Server;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;

namespace Pure.OptimalDesign.App.Jobs;

/// <summary>Gives the page a study to edit, whether or not it is valid.</summary>
internal static class Opening
{
    /// <summary>Beyond this, JavaScript would round a whole number, such as a seed.</summary>
    private const long LargestExact = 1L << 53;

    /// <summary>The text of a file, with its keys and comments if the form can hold them. Its faults come with the outlook.</summary>
    public static Either<Error, JsonObject> Open(Question question) =>
        question
            .File("study")
            .Map(file =>
            {
                var text = InputFile.Text(file.Bytes);
                var document =
                    StudySource.DocumentOf(text, file.Path).OrNull() is { Table: not null } read && Fits(read) ? read : null;
                var comments = document is null || StudySource.IsJson(text) ? [] : TomlComments.Of(text, document);
                return new JsonObject
                {
                    ["name"] = file.Path,
                    ["text"] = text,
                    ["tree"] = document is null ? null : JsonText.Node(document),
                    ["comments"] = JsonText.Array(comments, Json),
                };
            });

    private static bool Fits(Element element) =>
        element.Value switch
        {
            null => false,
            long whole => whole is > -LargestExact and < LargestExact,
            double real => double.IsFinite(real),
            _ => (element.List ?? element.Table?.Values.ToList() ?? []).TrueForAll(Fits),
        };

    private static JsonObject Json(Comment comment) =>
        new()
        {
            ["path"] = JsonText.Array(comment.Path, name => name),
            ["text"] = comment.Text,
            ["isAbove"] = comment.IsAbove,
        };
}
