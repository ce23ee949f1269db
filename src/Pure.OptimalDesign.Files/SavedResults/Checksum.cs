using System.Globalization;
using System.Text;
using Pure.OptimalDesign.Files.Documents;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>
/// A digest of the few values in a result that can change without making it false, so that no recomputation would notice.
/// It shows an edit to them, as the digest of the study does for that. They are still checked as closely as they can be.
/// </summary>
internal static class Checksum
{
    public const string Key = "checksum";

    /// <summary>The profile has a checksum of its own, so that asking for a page changes nothing else in a result.</summary>
    public const string ProfileKey = $"{DesignJson.ProfileKey}.{Key}";

    /// <summary>The notices and the number of the methods have their own too, since results were saved before there were any.</summary>
    public const string NoticesKey = $"{NoticeJson.Key}_{Key}";

    /// <summary>Six digits, so that the digest survives a program that rewrites numbers with fewer than it read.</summary>
    private const string NumberFormat = "E5";

    /// <summary>The options of the command, which another value can leave without effect.</summary>
    private static string[] Options =>
        ["settings.rmse", "settings.dropout", "settings.interval_method", "settings.include_optimal"];

    /// <summary>What a search left, where something else would serve as well: a witness has doses with next to no weight.</summary>
    private static string[] Witnesses =>
        [
            "stop_reason",
            "design.doses",
            "settings.prior_nodes",
            "singular.witness",
            "local_optima[].design",
            "analysis.tempering",
        ];

    /// <summary>The numbers that may be smaller than their own rounding error.</summary>
    private static string[] Residuals =>
        [
            "settings.prior_error",
            "singular.distance",
            "criterion.bias2",
            "condition.max",
            "condition.support_gap",
            "designs[].criterion.bias2",
            "designs[].condition.max",
            "designs[].condition.support_gap",
        ];

    public static string Of(Element result) => Of(result, [.. Options, .. Witnesses, .. Residuals]);

    public static string OfNotices(Element result) => Of(result, [SavedMethods.Key, NoticeJson.Key], TextWithKeys);

    public static string OfProfile(Element result) => Of(result, [$"{DesignJson.ProfileKey}.atoms[].design"]);

    private static string Of(Element result, string[] paths) => Of(result, paths, Text);

    private static string Of(Element result, string[] paths, Func<Element, string> text)
    {
        var lines = from path in paths from value in ResultKeys.Find(result, path) select $"{path}={text(value)}\n";
        return Envelope.Sha256(Encoding.UTF8.GetBytes(string.Concat(lines)));
    }

    /// <summary>The names of a notice's figures count too. Its sentence does not, since a release may reword it.</summary>
    private static string TextWithKeys(Element value)
    {
        if (value.List is { } list)
            return $"[{string.Join(',', list.Select(TextWithKeys))}]";
        if (value.Table is not { } table)
            return Text(value);
        var entries = table.Where(entry => entry.Key != NoticeJson.TextKey).OrderBy(entry => entry.Key, StringComparer.Ordinal);
        return $"{{{string.Join(',', entries.Select(entry => $"{entry.Key}={TextWithKeys(entry.Value)}"))}}}";
    }

    /// <summary>The same however the JSON orders its keys and spells its numbers. Adding 0 turns −0 into 0.</summary>
    private static string Text(Element value) =>
        value switch
        {
            { Number: { } number } => (number + 0.0).ToString(NumberFormat, CultureInfo.InvariantCulture),
            { List: { } list } => $"[{string.Join(',', list.Select(Text))}]",
            { Table: { } table } => string.Join(
                ',',
                table.OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(entry => Text(entry.Value))
            ),
            { Value: bool truth } => truth ? "true" : "false",
            _ => value.Value as string ?? "",
        };
}
