using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Pure.OptimalDesign.Reports.Paper;
using Pure.OptimalDesign.Tests.Verification;
using Pure.OptimalDesign.Verification.Cases;

namespace Pure.OptimalDesign.Tests.Reports.Paper;

/// <summary>
/// The snapshots are the Markdown files. Without vector instructions some fits on flat likelihoods end a step apart, which moves
/// a cell by up to 0.0003. Any rounding can then tip, so the last decimal of a number may be one off, and nothing else may.
/// </summary>
[Trait("Requirement", "R23")]
public partial class PaperReportTests
{
    private static readonly Lazy<PaperResults> Regenerated = ReproductionTests.AtPaperRuns;
    private static readonly Lazy<Dictionary<string, string>> Files = new(() =>
        PaperReport.Files(Regenerated.Value).ToDictionary()
    );

    public static TheoryData<int> Tables => [1, 2, 3, 4, 5, 6, 7, 8];

    [Fact]
    [Trait("Requirement", "R08")]
    public Task The_designs_match_their_snapshot() => Snapshot("designs");

    [Theory]
    [MemberData(nameof(Tables))]
    public Task Each_table_matches_its_snapshot(int number) => Snapshot($"table-{number}");

    [Fact]
    public void The_manual_holds_the_current_results()
    {
        var (page, current) = (Repository.PathOf("specs", "paper-results.md"), Files.Value["paper-results.md"]);
        Assert.True(
            Agree(File.ReadAllText(page), current),
            "specs/paper-results.md is out of date. Run puredesign reproduce --out FOLDER, and copy it from there."
        );
    }

    [Fact]
    [Trait("Requirement", "R26")]
    public void Every_file_has_the_same_bytes_on_one_thread_and_on_five()
    {
        static IReadOnlyList<(string, string)> On(RunOptions options) => PaperReport.Files(Reproduction.Run(50, 7, options).Ok());
        Assert.Equal(On(new() { Threads = 1 }), On(new() { Threads = 5 }));
    }

    [Theory]
    [MemberData(nameof(Tables))]
    public void A_table_has_the_same_cells_in_each_format(int number)
    {
        var rows = Files.Value[$"table-{number}.csv"].Split('\n')[1..^1].Select(line => line.Split(',')).ToArray();
        Assert.Equal((number <= 4 ? 1 : 8) * 3 * (3 + 2), rows.Length);
        Assert.All(
            rows,
            row =>
            {
                string Shown(Index column, int decimals) =>
                    Words.Fixed(double.Parse(row[column], CultureInfo.InvariantCulture), decimals);
                var (printed, mse, z) = (Shown(^5, 3), Shown(^4, 3), Shown(^2, 1));
                Assert.Contains($"| {mse} | {printed} | {z} |", Files.Value[$"table-{number}.md"], StringComparison.Ordinal);
                Assert.Contains($"${mse}$ & ${printed}$ & ${z}$", Files.Value[$"table-{number}.tex"], StringComparison.Ordinal);
            }
        );
    }

    [Fact]
    public void The_LaTeX_files_are_ASCII_with_paired_delimiters()
    {
        var latex = Files
            .Value.Where(file => file.Key.EndsWith(".tex", StringComparison.Ordinal))
            .Select(file => file.Value)
            .ToArray();
        Assert.Equal(9, latex.Length);
        Assert.All(
            latex,
            text => Assert.Equal((true, 0, text.Count('{')), (text.All(char.IsAscii), text.Count('$') % 2, text.Count('}')))
        );
    }

    [Fact]
    public void The_figure_is_an_SVG_of_the_first_two_designs()
    {
        var svg = XDocument.Parse(Files.Value["figure-1.svg"]).Root!;
        Assert.Equal(XName.Get("svg", "http://www.w3.org/2000/svg"), svg.Name);
        Assert.Contains("ξ*_A", svg.Value, StringComparison.Ordinal);
        Assert.Contains("ξ*_B", svg.Value, StringComparison.Ordinal);
        Assert.Contains("<svg", PaperReport.Html(Regenerated.Value), StringComparison.Ordinal);
    }

    [Fact]
    public void The_JSON_holds_every_design_and_cell()
    {
        var problems = JsonNode.Parse(PaperReport.Json(Regenerated.Value).ToJsonString())!["problems"]!.AsArray();
        Assert.Equal(4, problems.Count);
        Assert.All(
            problems,
            problem =>
            {
                var expected = Repository.Expected($"paper-{((string)problem!["name"]!).ToLowerInvariant()}");
                Expect.Close((double)expected["optimum"]!["value"]!, (double)problem["optimal"]!["criterion"]!["value"]!, 1e-6);
                Assert.Equal(72 + 48, problem["cells"]!.AsArray().Count);
            }
        );
    }

    [Fact]
    public void The_fewest_runs_give_a_report_with_finite_numbers()
    {
        var few = Reproduction.Run(2, -3, new()).Ok();
        Assert.DoesNotMatch(
            "NaN|Infinity|∞",
            PaperReport.Text(few) + PaperReport.Markdown(few) + PaperReport.Json(few).ToJsonString()
        );
    }

    [Theory]
    [InlineData("| 0.993 | -0.1 | 95 |", true), InlineData("| 0.992 | 0.0 | 95 |", true)]
    [InlineData("| 0.991 | -0.1 | 95 |", false), InlineData("| 0.993 | 0.1 | 95 |", false)]
    [InlineData("| 0.993 | -0.1 | 94 |", false), InlineData("| 0.99 | -0.1 | 95 |", false)]
    [InlineData("| 0.993 | -0.1 | 95 | more |", false)]
    public void A_snapshot_allows_one_unit_in_the_last_decimal_of_a_cell_and_no_more(string text, bool agrees) =>
        Assert.Equal(agrees, Agree("| 0.993 | -0.1 | 95 |", text));

    private static Task Snapshot(string name) =>
        Verifier
            .Verify(Files.Value[$"{name}.md"], "md")
            .UseDirectory("Snapshots")
            .UseFileName(name)
            .DisableDiff()
            .UseStringComparer((received, verified, _) => Task.FromResult(new CompareResult(Agree(verified, received))));

    private static bool Agree(string expected, string actual)
    {
        static IEnumerable<decimal> Cells(string text) =>
            DecimalCell().Matches(text).Select(cell => decimal.Parse(cell.Value, CultureInfo.InvariantCulture));
        static bool AreNeighbours(decimal a, decimal b) =>
            a.Scale == b.Scale && Math.Abs(a - b) <= new decimal(1, 0, 0, isNegative: false, a.Scale);
        return DecimalCell().Replace(expected, "#") == DecimalCell().Replace(actual, "#")
            && Enumerable.Zip(Cells(expected), Cells(actual), AreNeighbours).All(agrees => agrees);
    }

    [GeneratedRegex(@"(?<=\| )-?\d+\.\d+(?= \|)")]
    private static partial Regex DecimalCell();
}
