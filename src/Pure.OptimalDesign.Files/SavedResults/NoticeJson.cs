using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>A result's notices, as sentences and as values.</summary>
internal static class NoticeJson
{
    public const string Key = "notices";

    public const string TextKey = "text";

    public static JsonArray Warnings(Arr<Notice> notices) => JsonText.Array(notices, notice => notice.Printed);

    public static JsonArray Of(Arr<Notice> notices) => JsonText.Array(notices, Of);

    private static JsonObject Of(Notice notice) =>
        new()
        {
            ["code"] = notice.Code,
            ["key"] = notice.Key.OrNull(),
            ["subject"] = notice.Subject.OrNull(),
            ["figures"] = JsonText.Table(notice.Figures, figure => figure.Key, figure => figure.Value),
            [TextKey] = notice.Printed,
        };
}
