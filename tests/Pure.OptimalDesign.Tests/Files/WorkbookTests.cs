using System.IO.Compression;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Data;

namespace Pure.OptimalDesign.Tests.Files;

[Trait("Requirement", "R28")]
public class WorkbookTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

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
        DataFileTests.AssertClean(Parse(Workbook(dimension, "", Rows)).Ok());

    [Theory]
    [InlineData(
        """<c r="C9" t="e"><v>#DIV/0!</v></c>""",
        "d.xlsx, sheet \"S0\", row 9, column 3 (Response): \"#DIV/0!\" is not a number"
    )]
    [InlineData("""<c r="C9" s="1"><v>45413</v></c>""", "\"2024-05-01\" is not a number")]
    [InlineData("""<c r="C9" t="str"><v>1.5</v></c>""", "use one decimal mark")]
    [InlineData("""<c r="C9"><v>1""", "damaged")]
    public void A_cell_that_is_no_number_is_refused(string cell, string message) =>
        Assert.Contains(message, Parse(Workbook(null, $"""{Rows}<row r="9"><c r="B9"><v>1</v></c>{cell}</row>""")).Messages());

    [Fact]
    public void A_formatted_cell_far_below_the_data_does_no_harm() =>
        DataFileTests.AssertClean(Parse(Workbook("A1:E30000", Rows + """<row r="30000"><c r="E30000" s="1"/></row>""")).Ok());

    [Fact]
    public void A_header_beyond_the_last_column_is_refused() =>
        Assert.Contains(
            "limit of 256 columns",
            Parse(Workbook(null, """<row r="1"><c r="ZZ1" t="s"><v>0</v></c></row>""")).Messages()
        );

    [Fact]
    public void Two_sheets_of_data_are_ambiguous() =>
        Assert.Contains("\"S0\" and \"S1\" both", Parse(Workbook(null, Rows, Rows)).Messages());

    [Fact]
    public void A_truncated_workbook_is_refused() => Assert.Contains("damaged", Parse(Workbook(null, Rows)[..300]).Messages());

    [Fact]
    [Trait("Requirement", "R27")]
    public void A_workbook_that_unpacks_beyond_the_limit_is_refused()
    {
        var bytes = Workbook(null, Rows);

        // The unpacked length stands 24 bytes into an entry of the zip's directory.
        BitConverter.TryWriteBytes(
            bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24),
            WorkbookSheet.UnpackedLimitInMegabytes * 1_000_000
        );
        Assert.Contains("unpacks to more than the limit", Parse(bytes).Messages());
    }

    private static Either<Error, Observations> Parse(byte[] bytes) =>
        DataFile.Parse(bytes, "d.xlsx", DataFileTests.Model(), null, null);

    private static byte[] Workbook(string? dimension, params string[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }

            string Each(Func<int, string> part) => string.Concat(Enumerable.Range(0, sheets.Length).Select(part));
            Add(
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>"
                    + Each(i => $"<sheet name='S{i}' sheetId='{i + 1}' r:id='r{i}'/>")
                    + "</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + Each(i => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i + 1}.xml'/>")
                    + "</Relationships>"
            );
            Add("xl/sharedStrings.xml", $"<sst xmlns='{Main}'><si><t>Dose </t></si><si><t>Response</t></si></sst>");
            Add(
                "xl/styles.xml",
                $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>"
            );
            for (var i = 0; i < sheets.Length; i++)
            {
                Add(
                    $"xl/worksheets/sheet{i + 1}.xml",
                    $"<worksheet xmlns='{Main}'>{(dimension is null ? "" : $"<dimension ref='{dimension}'/>")}"
                        + $"<sheetData>{sheets[i]}</sheetData></worksheet>"
                );
            }
        }

        return bytes.ToArray();
    }
}
