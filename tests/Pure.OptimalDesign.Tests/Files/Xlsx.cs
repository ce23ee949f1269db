using System.Globalization;
using System.IO.Compression;
using System.Security;

namespace Pure.OptimalDesign.Tests.Files;

/// <summary>Writes small workbooks from their XML, so that a test can state exactly what a cell holds.</summary>
internal static class Xlsx
{
    public const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    public const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A row that follows the one before. What reads as a number is stored as one.</summary>
    public static string Row(params IEnumerable<string> cells) => $"<row>{string.Concat(cells.Select(Cell))}</row>";

    /// <summary>Sheets S0, S1 and so on. The shared strings are "Dose " and "Response", and style 1 is a date.</summary>
    public static byte[] Package(string? dimension, params string[] sheets)
    {
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(0, sheets.Length).Select(part));
        var claim = dimension is null ? "" : $"<dimension ref='{dimension}'/>";
        return Zip([
            (
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>"
                    + Each(i => $"<sheet name='S{i}' sheetId='{i + 1}' r:id='r{i}'/>")
                    + "</sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + Each(i => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i + 1}.xml'/>")
                    + "</Relationships>"
            ),
            ("xl/sharedStrings.xml", $"<sst xmlns='{Main}'><si><t>Dose </t></si><si><t>Response</t></si></sst>"),
            (
                "xl/styles.xml",
                $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>"
            ),
            .. sheets.Select(
                (rows, i) =>
                    (
                        $"xl/worksheets/sheet{i + 1}.xml",
                        $"<worksheet xmlns='{Main}'>{claim}<sheetData>{rows}</sheetData></worksheet>"
                    )
            ),
        ]);
    }

    /// <summary>The workbook with texts replaced, in its parts and in their names. Each must occur.</summary>
    public static byte[] Edited(byte[] workbook, params (string Old, string New)[] edits)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook));
        (string Name, string Xml)[] parts =
        [
            .. zip.Entries.Select(part => (part.FullName, new StreamReader(part.Open()).ReadToEnd())),
        ];
        foreach (var (old, by) in edits)
        {
            Assert.Contains(parts, part => (part.Name + part.Xml).Contains(old, StringComparison.Ordinal));
            parts = Array.ConvertAll(
                parts,
                part =>
                    (part.Name.Replace(old, by, StringComparison.Ordinal), part.Xml.Replace(old, by, StringComparison.Ordinal))
            );
        }

        return Zip(parts);
    }

    private static string Cell(string text) =>
        text.Length == 0 ? "<c/>"
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _) ? $"<c><v>{text}</v></c>"
        : $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";

    private static byte[] Zip((string Name, string Xml)[] parts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }
        }

        return bytes.ToArray();
    }
}
