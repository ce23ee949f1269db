using System.Globalization;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Verification;
using static Pure.OptimalDesign.Reports.Documents.Markup;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>A list of checks: the verdict first, then each check with its source, its two values and its tolerance.</summary>
internal static class CheckPage
{
    public static Document Of(CheckList list) =>
        new(
            list.Title,
            list.Study,
            [.. Verdict(list), .. Environment(list), new Heading("Checks"), Checks(list, list.Checks, isBrief: false)]
        );

    /// <summary>Six columns do not fit a terminal, so a source heads its reference cases, and claims go without.</summary>
    public static Document ForTerminal(CheckList list) =>
        new(
            list.Title,
            list.Study,
            [
                .. Environment(list),
                new Heading("Checks"),
                .. list.Study is null ? BySource(list) : [Checks(list, list.Checks, isBrief: true)],
                .. Verdict(list),
            ]
        );

    public static string JUnit(CheckList list)
    {
        var counts = string.Create(
            CultureInfo.InvariantCulture,
            $"tests=\"{list.Checks.Count}\" failures=\"{list.Checks.Count(check => !check.Passed)}\" errors=\"0\""
        );
        string[] lines =
        [
            "<?xml version=\"1.0\" encoding=\"utf-8\"?>",
            $"<testsuites name=\"{Escape(list.Title)}\" {counts}>",
            $"  <testsuite name=\"{Escape(list.Title)}\" {counts} skipped=\"0\">",
            "    <properties>",
            .. list.Environment.Select(entry =>
                $"      <property name=\"{Escape(entry.Name)}\" value=\"{Escape(entry.Value)}\"/>"
            ),
            "    </properties>",
            .. list.Checks.SelectMany(TestCase),
            "  </testsuite>",
            "</testsuites>\n",
        ];
        return string.Join('\n', lines);
    }

    private static IEnumerable<string> TestCase(Check check)
    {
        var values = Escape($"expected {check.Expected}; obtained {check.Obtained}; tolerance {check.Tolerance}");
        yield return $"    <testcase name=\"{Escape(check.Name)}\" classname=\"{Escape(check.Source)}\">";
        if (!check.Passed)
            yield return $"      <failure message=\"{values}\"/>";
        yield return $"      <system-out>{values}</system-out>";
        yield return "    </testcase>";
    }

    private static IEnumerable<Block> Verdict(CheckList list)
    {
        Check[] failed = [.. list.Checks.Where(check => !check.Passed)];
        yield return new Paragraph(
            failed.Length > 0 ? $"FAILED: {Words.Count(failed.Length)} of {Words.Count(list.Checks.Count, "check")} did not pass."
                : list.Checks.Count == 0 ? "Nothing was checked."
                : $"Passed: {Words.Count(list.Checks.Count)} of {Words.Count(list.Checks.Count, "check")}.",
            Tone.Answer
        );
        foreach (var check in failed)
            yield return new Paragraph(
                list.Study is null
                    ? $"{check.Name} should be {check.Expected}, but is {check.Obtained}."
                    : $"{check.Name} is claimed as {check.Expected}, but is {check.Obtained}.",
                Tone.Warning
            );
    }

    private static IEnumerable<Block> BySource(CheckList list) =>
        list
            .Checks.GroupBy(check => check.Source)
            .SelectMany(checks => new Block[] { new Paragraph($"Source: {checks.Key}"), Checks(list, checks, isBrief: true) });

    /// <summary>A digest that agrees needs only its start.</summary>
    private static Cell Value(string value, bool mayShorten) =>
        mayShorten && value.Length >= 32 && value.All(char.IsAsciiHexDigit) ? $"{value[..12]}..." : value;

    private static Block[] Environment(CheckList list) =>
        list.Environment.Count == 0
            ? []
            :
            [
                new Heading("Environment"),
                Table.Of("Environment", list.Environment, ("Item", entry => entry.Name), ("Value", entry => entry.Value)),
            ];

    private static Table Checks(CheckList list, IEnumerable<Check> checks, bool isBrief) =>
        Table.Of(
            "Checks",
            checks,
            (list.Study is null ? "Case" : "Claim", check => check.Name),
            ("Source", check => isBrief ? "" : check.Source),
            (list.Study is null ? "Expected" : "Claimed", check => Value(check.Expected, isBrief && check.Passed)),
            (list.Study is null ? "Obtained" : "Recomputed", check => Value(check.Obtained, isBrief && check.Passed)),
            ("Tolerance", check => check.Tolerance),
            ("Verdict", check => check.Passed ? "pass" : "FAIL")
        ) with
        {
            IsMain = true,
        };
}
