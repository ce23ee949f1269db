using System.Text.RegularExpressions;
using NJsonSchema;
using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.Files;

[Trait("Requirement", "R35")]
public sealed partial class DataSourceTests : IDisposable
{
    private static readonly string[] Selection = ["--dose", "conc", "--response", "y1,y2", "--where", "drug=A"];
    private readonly Sandbox sandbox = new();
    private readonly string data;

    public DataSourceTests()
    {
        string[][] rows =
        [
            ["Assay 7"],
            ["drug", "conc", "y1", "y2", "<b>lot</b>"],
            ["", "mg", "L", "L"],
            ["A", "Placebo", "0.1", "-0.2", "x"],
            ["A", "1", "0.9", "1.1"],
            ["A", "2", "1.2", "NA"],
            ["A", "4", "1.4", "1.7"],
            ["A", "8", "1.6", "1.9"],
            ["B", "8", "9", "9"],
            ["A"],
        ];
        data = sandbox.PathOf("assay.xlsx");
        File.WriteAllBytes(data, Xlsx.Package(null, "", string.Concat(rows.Select(row => Xlsx.Row(row)))));
    }

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("fit")]
    [InlineData("optimize")]
    [Trait("Requirement", "R29")]
    public void The_text_and_the_page_say_what_was_read_and_what_was_not(string command)
    {
        var text = Spaces().Replace(Run(command, "--report", sandbox.PathOf("page.html")).Output, " ");
        Assert.Contains(
            "Read 5 rows below the header in row 2 of the sheet \"S1\": dose from \"conc\"; response from \"y1\", \"y2\"; "
                + "selection from \"drug\". Row 3 holds the units. The unit of dose is \"mg\". Read as dose 0: \"Placebo\". "
                + "Selecting \"drug=A\" left out 1 row. Skipped 1 row with neither a dose nor a response. "
                + "Columns not used: \"<b>lot</b>\". Sheets not read: \"S0\".",
            text
        );
        Assert.Contains("1 missing response", text);
        var page = File.ReadAllText(sandbox.PathOf("page.html"));
        Assert.Contains("&lt;b&gt;lot", page);
        Assert.DoesNotContain("<b>lot", page);
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("optimize")]
    [Trait("Requirement", "R31")]
    public async Task A_result_holds_its_selection_and_verify_reads_the_file_by_it(string command)
    {
        var result = Run(command, "--json").Json;
        var schema = await JsonSchema.FromFileAsync(Repository.PathOf("specs", "schemas", "result.schema.json"));
        Assert.Empty(schema.Validate(result.ToJsonString()));
        var saved = sandbox.Write("result.json", result.ToJsonString());
        Assert.Equal(0, Sandbox.Run("verify", saved).ExitCode);
        Assert.Equal(0, Sandbox.Run("verify", saved, "--data", data).ExitCode);
        Assert.Equal(0, Sandbox.Run(["verify", saved, "--data", data, "--sheet", "S1", .. Selection]).ExitCode);

        result["data"]!["source"]!["rows"] = 6;
        var ran = Sandbox.Run("verify", sandbox.Write("changed.json", result.ToJsonString()), "--data", data);
        Assert.Equal(1, ran.ExitCode);
        Assert.StartsWith("1 of ", ran.Messages);
        Assert.Contains("data.source.rows", ran.Output);
    }

    [Fact]
    public void A_next_stage_repeats_the_warnings_of_its_data()
    {
        var trial = File.ReadLines(Repository.PathOf("specs", "examples", "ed-data.csv"))
            .SkipWhile(line => line != "dose,response");
        var path = sandbox.Write(
            "trial.csv",
            string.Join('\n', trial.Select((line, i) => line + (i == 0 ? ",response2" : ",1")))
        );
        var warnings = Sandbox.Run("optimize", Examples.PathOf("ed"), "--data", path, "--json").Json["warnings"]!;
        Assert.Contains("response,response2", warnings.ToJsonString());
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    private Ran Run(string command, params string[] more) =>
        Sandbox.Run([
            command,
            Examples.PathOf("ed"),
            .. command == "fit" ? [data] : new[] { "--data", data },
            .. Selection,
            .. more,
        ]);
}
