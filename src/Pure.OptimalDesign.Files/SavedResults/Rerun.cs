using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Verification;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>Compares a saved result with the same computation run again.</summary>
internal static class Rerun
{
    private const double Tolerance = 1e-6;
    private const string Source = "run again";

    /// <summary>
    /// One check for each key of the result, or for each item where the key holds a list of tables. A key that the saved result
    /// lacks within those is not asked for, so a later release may add keys; warnings are prose, and may be reworded.
    /// </summary>
    public static IEnumerable<Check> Compare(Element saved, JsonObject body)
    {
        var again = (Element)JsonText.Parse(JsonText.Write(body), "");
        foreach (var (key, fresh) in again.Table!.Where(entry => entry.Key != "warnings"))
        {
            var old = saved.Table!.GetValueOrDefault(key);
            var parts =
                fresh.List is [{ Table: not null }, ..] items && old?.List?.Count == items.Count
                    ? items.Select((item, i) => Differences($"{key}[{i}]", old.List[i], item))
                    : [Differences(key, old, fresh)];
            foreach (var checks in parts.Select(part => part.ToArray()).Where(part => part.Length > 0))
            {
                yield return Array.Find(checks, check => !check.Passed)
                    ?? Array.Find(
                        checks,
                        check =>
                            check.Name.EndsWith(".mse", StringComparison.Ordinal)
                            || check.Name.EndsWith(".log_likelihood", StringComparison.Ordinal)
                    )
                    ?? checks[0];
            }
        }
    }

    private static IEnumerable<Check> Differences(string key, Element? old, Element? fresh) =>
        (old, fresh) switch
        {
            _ when key == DataSourceJson.Key => [],
            ({ Table: { } before }, { Table: { } after }) => before.SelectMany(entry =>
                Differences($"{key}.{entry.Key}", entry.Value, after.GetValueOrDefault(entry.Key))
            ),
            ({ List: { } before }, { List: { } after }) when before.Count == after.Count => before.SelectMany(
                (item, i) => Differences($"{key}[{i}]", item, after[i])
            ),
            ({ Value: long before }, { Value: long after }) => [Check.Same(key, Source, Words.Count(before), Words.Count(after))],
            ({ Number: { } before }, { Number: { } after }) => [Check.Relative(key, Source, before, after, Tolerance)],
            _ => [Check.Same(key, Source, Describe(old), Describe(fresh))],
        };

    private static string Describe(Element? element) =>
        element switch
        {
            null => "absent",
            { List: { } list } => $"a list of {list.Count}",
            { Table: not null } => "a table",
            { Number: { } number } => Words.Number(number, 12),
            { Value: bool truth } => truth ? "true" : "false",
            _ => element.Value is string text ? $"\"{Words.Printable(text)}\"" : "null",
        };
}
