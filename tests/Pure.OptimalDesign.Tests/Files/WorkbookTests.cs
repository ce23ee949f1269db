using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Data.Workbooks;
using Pure.OptimalDesign.Models;
using static Pure.OptimalDesign.Tests.Files.Xlsx;

namespace Pure.OptimalDesign.Tests.Files;

[Trait("Requirement", "R28")]
public class WorkbookTests
{
    /// <summary>A title, a header in B3, a gap, a formula's stored value and a number kept as text.</summary>
    private const string Rows = """
        <row r="1"><c r="A1" t="inlineStr"><is><t>Trial 7</t></is></c></row>
        <row r="3"><c r="B3" t="s"><v>0</v></c><c r="C3" t="s"><v>1</v></c></row>
        <row r="4"><c r="B4"><v>0</v></c><c r="C4"><f>3/2</f><v>1.5</v></c></row>
        <row r="6"><c r="B6"><v>0</v></c><c r="C6" t="inlineStr"><is><t>-2,5</t></is></c></row>
        <row r="7"><c r="B7"><v>2.5</v></c><c r="C7"><v>4</v></c><c r="E7" t="str"><v>a note</v></c></row>
        """;

    [Theory]
    [InlineData("A1:E7")]
    [InlineData("A1")]
    [InlineData("A1:AZZ7")]
    [InlineData("A1:B4")]
    [InlineData(null)]
    public void The_sheet_with_the_data_is_read_whatever_size_it_claims(string? dimension) =>
        DataFileTests.AssertClean(Parse(Package(dimension, "", Rows)).Ok());

    [Theory]
    [InlineData(
        """<c r="C9" t="e"><v>#DIV/0!</v></c>""",
        "d.xlsx, sheet \"S0\", row 9, column 3 (Response): \"#DIV/0!\" is not a number"
    )]
    [InlineData("""<c r="C9" s="1"><v>45413</v></c>""", "\"2024-05-01\" is not a number")]
    [InlineData("""<c r="C9" t="d"><v>2024-05-01T08:00:00Z</v></c>""", "a date or a time")]
    [InlineData("""<c r="C9"><f>1+1</f></c>""", "row 9, column 3 (Response): \"=1+1\" is a formula with no stored value")]
    [InlineData("""<c r="C9" t="str"><f>A1</f></c>""", "no stored value")]
    [InlineData("""<c r="C9"><f t="shared" si="0"/><v/></c>""", "no stored value")]
    [InlineData("""<c r="C9" t="b"><v>1</v></c>""", "\"True\" is not a number")]
    [InlineData("""<c r="C9" t="str"><v>1.5</v></c>""", "use one decimal mark")]
    [InlineData("""<c r="C9"><v>1""", "damaged")]
    public void A_cell_that_is_no_number_is_refused(string cell, string message) =>
        Assert.Contains(message, Parse(Package(null, $"""{Rows}<row r="9"><c r="B9"><v>1</v></c>{cell}</row>""")).Messages());

    [Fact]
    public void A_formatted_cell_far_below_the_data_does_no_harm() =>
        DataFileTests.AssertClean(Parse(Package("A1:E30000", Rows + """<row r="30000"><c r="E30000" s="1"/></row>""")).Ok());

    [Fact]
    public void A_header_beyond_the_last_column_is_refused() =>
        Assert.Contains(
            "limit of 256 columns",
            Parse(Package(null, """<row r="1"><c r="ZZ1" t="s"><v>0</v></c></row>""")).Messages()
        );

    [Fact]
    public void Two_sheets_of_data_are_ambiguous() =>
        Assert.Contains("\"S0\" and \"S1\" both", Parse(Package(null, Rows, Rows)).Messages());

    [Fact]
    public void A_truncated_workbook_is_refused() => Assert.Contains("damaged", Parse(Package(null, Rows)[..300]).Messages());

    [Fact]
    [Trait("Requirement", "R27")]
    public void A_workbook_that_unpacks_beyond_the_limit_is_refused()
    {
        var bytes = Package(null, Rows);

        // The unpacked length stands 24 bytes into an entry of the zip's directory.
        BitConverter.TryWriteBytes(
            bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24),
            Workbook.UnpackedLimitInMegabytes * 1_000_000
        );
        Assert.Contains("unpacks to more than the limit", Parse(bytes).Messages());
    }

    [Fact]
    [Trait("Requirement", "R27")]
    public void A_vast_sheet_and_too_many_sheets_are_refused()
    {
        Assert.Contains(
            "20,000,000 cells",
            Parse(Package(null, Rows + """<row r="999999"><c r="AZ999999"><v>1</v></c></row>""")).Messages()
        );
        Assert.Contains("limit of 100 sheets", Parse(Package(null, [.. Enumerable.Repeat("", 101)])).Messages());
    }

    [Theory]
    [InlineData(14, 22)]
    [InlineData(27, 36)]
    [InlineData(45, 47)]
    [InlineData(50, 58)]
    [InlineData(71, 81)]
    public void A_date_in_any_built_in_format_is_refused(int first, int last) =>
        Assert.All(
            Enumerable.Range(first, last - first + 1),
            format => Assert.Contains("a date or a time", Parse(Formatted(format)).Messages())
        );

    [Theory]
    [InlineData(2)]
    [InlineData(10)]
    [InlineData(37)]
    [InlineData(48)]
    [InlineData(49)]
    public void A_number_in_another_format_is_read(int format) => DataFileTests.AssertClean(Parse(Formatted(format)).Ok());

    [Theory]
    [InlineData("""<c r="C9" t="str"><f>IF(1,"",2)</f><v></v></c>""")]
    [InlineData("""<c r="C9" t="e"><f>NA()</f><v>#N/A</v></c>""")]
    [InlineData("""<c r="D9"><f>1+1</f></c>""")]
    public void A_formula_that_gives_nothing_is_a_missing_response(string cell) =>
        Assert.Equal(1, Parse(Package(null, $"""{Rows}<row r="9"><c r="B9"><v>1</v></c>{cell}</row>""")).Ok().Missing);

    [Fact]
    public void Zeros_that_stand_in_for_every_formula_are_refused()
    {
        static byte[] Uncalculated(string last) =>
            Edited(
                Package(
                    null,
                    Header
                        + "<row><c><v>0</v></c><c><f>A2</f><v>0</v></c></row>"
                        + $"<row><c><v>1</v></c><c><f>A3</f><v>{last}</v></c></row>"
                ),
                ("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>")
            );
        Assert.Contains("no stored value", Parse(Uncalculated("0")).Messages());
        Assert.Equal([0, 1], Parse(Uncalculated("1")).Ok().Groups.Means);
    }

    [Fact]
    public void Booleans_are_read_in_either_spelling()
    {
        string[] spellings = ["1", "true", "TRUE", "0", "false"];
        var rows = string.Concat(spellings.Select((truth, i) => $"<row><c><v>{i}</v></c><c t='b'><v>{truth}</v></c></row>"));
        var data = DataFile.Parse(Package(null, Header + rows), "d.xlsx", DataFileTests.Model(ResponseFamily.Binomial), new());
        Assert.Equal([1, 1, 1, 0, 0], data.Ok().Groups.Means);
    }

    [Theory]
    [InlineData(
        Main,
        "http://purl.oclc.org/ooxml/spreadsheetml/main",
        Relations,
        "http://purl.oclc.org/ooxml/officeDocument/relationships"
    )]
    [InlineData("workbook.xml", "workbook2.xml", "sharedStrings.xml", "strings.xml")]
    [InlineData("Target='worksheets/", "Target='/xl/worksheets/", "sheet1.xml", "first.xml")]
    [InlineData(
        "<t>-2,5</t>",
        "<r><t>-2</t></r> <r><t>,5</t></r><rPh><t>9</t></rPh>",
        "<sheetData>",
        "<cols><col min='1' max='1'/></cols><sheetData>"
    )]
    public void A_workbook_as_other_programs_write_it_is_read(string first, string firstBy, string second, string secondBy) =>
        DataFileTests.AssertClean(Parse(Edited(Package(null, Rows), (first, firstBy), (second, secondBy))).Ok());

    [Fact]
    public void A_hidden_sheet_is_read_only_when_it_is_named()
    {
        var bytes = Edited(Package(null, Rows, ""), ("name='S0'", "name='S0' state='hidden'"));
        Assert.Contains("only the hidden sheet \"S0\"", Parse(bytes).Messages());
        DataFileTests.AssertClean(Parse(bytes, "s0").Ok());
        Assert.Contains("there is no sheet \"S2\"; the workbook has \"S0\", \"S1\"", Parse(bytes, "S2").Messages());
    }

    [Fact]
    public void Of_two_sheets_the_one_that_spells_the_names_is_read_with_a_warning()
    {
        var summary = Row("Dose (mg)", "Mean", "SEM", "N") + Row("0", "1", "2", "3");
        var data = Parse(Package(null, summary, Rows)).Ok();
        DataFileTests.AssertClean(data);
        Assert.Contains("\"S0\" holds such data too", Assert.Single(data.Printed()));
        Assert.Equal(3, Parse(Package(null, summary, Rows), "S0").Ok().Groups.Sizes.Single());
    }

    [Fact]
    public void Rows_are_selected_by_a_date_but_not_by_a_formula_without_a_value()
    {
        static Either<Error, Observations> Read(string cell) =>
            DataFile.Parse(
                Package(
                    null,
                    Row("dose", "response", "day")
                        + Row("0", "1", "2024-05-01")
                        + $"<row><c><v>1</v></c><c><v>2</v></c>{cell}</row>"
                ),
                "d.xlsx",
                DataFileTests.Model(),
                new() { Where = [("day", "2024-05-01")] }
            );
        Assert.Equal(2, Read("<c s='1'><v>45413</v></c>").Ok().Count);
        Assert.Contains("no stored value", Read("<c><f>C2</f></c>").Messages());
    }

    [Fact]
    public void Hidden_rows_are_read_with_a_warning()
    {
        var data = Parse(Edited(Package(null, Rows), ("<row r=\"4\"", "<row r='4' hidden='true'"))).Ok();
        DataFileTests.AssertClean(data);
        Assert.Contains("1 row that the sheet hides", Assert.Single(data.Printed()));
    }

    [Fact]
    public void An_xls_workbook_is_read_and_its_doubtful_cells_are_not_passed_over()
    {
        Either<Error, Observations> Read(string? sheet) =>
            DataFile.Read(
                FileCasesTests.Cases.PathOf("legacy.xls"),
                DataFileTests.Model(),
                new() { Sheet = sheet, Dose = sheet is null ? null : "conc" }
            );
        DataFileTests.AssertClean(Read(null).Ok());
        Assert.Equal("µg", Read(null).Ok().Source.Present().DoseUnit);
        Assert.Contains("a date or a time", Read("date").Messages());
        Assert.All(["error", "formula"], sheet => Assert.Contains("In xls, an error", Assert.Single(Read(sheet).Ok().Printed())));
    }

    private static string Header => Row("dose", "response");

    private static byte[] Formatted(int format) =>
        Edited(Package(null, Rows), ("<c r=\"C7\">", "<c r='C7' s='1'>"), ("numFmtId='14'", $"numFmtId='{format}'"));

    private static Either<Error, Observations> Parse(byte[] bytes, string? sheet = null) =>
        DataFile.Parse(bytes, "d.xlsx", DataFileTests.Model(), new() { Sheet = sheet });
}
