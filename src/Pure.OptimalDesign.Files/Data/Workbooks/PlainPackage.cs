using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Pure.OptimalDesign.Files.Data.Workbooks;

/// <summary>
/// Copies an xlsx package into the plain form that ExcelDataReader reads rightly: the usual names for its parts, the
/// transitional namespaces in place of the strict ones, and sheets as <see cref="PlainSheet"/> writes them.
/// </summary>
internal static class PlainPackage
{
    public const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string StrictMain = "http://purl.oclc.org/ooxml/spreadsheetml/main";
    private const string StrictRelations = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    /// <summary>The parts that serve all sheets: the root of each, and its usual name, which is also that of its relationship.</summary>
    private static readonly (string Root, string Name)[] SharedParts = [("sst", "sharedStrings"), ("styleSheet", "styles")];

    public static MemoryStream Of(ZipArchive source)
    {
        var parts = source
            .Entries.Where(entry => entry.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            .ToLookup(RootOf);
        var workbook = parts["workbook"].First();
        var relations = source.Entries.First(entry =>
            entry.FullName.EndsWith($"{FileName(workbook)}.rels", StringComparison.OrdinalIgnoreCase)
        );
        var awaitsCalculation = AsksForCalculation(workbook);
        var stream = new MemoryStream();
        using (var copy = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            Stream Create(string name) => copy.CreateEntry(name, CompressionLevel.NoCompression).Open();
            Copy(workbook, Create("xl/workbook.xml"));
            var shared = Array.FindAll(SharedParts, part => parts.Contains(part.Root));
            foreach (var (root, name) in shared)
                Copy(parts[root].First(), Create($"xl/{name}.xml"));
            CopyRelations(relations, Array.ConvertAll(shared, part => part.Name), Create("xl/_rels/workbook.xml.rels"));
            foreach (var sheet in parts["worksheet"])
            {
                using var target = Create(sheet.FullName.Replace('\\', '/').TrimStart('/'));
                PlainSheet.Write(() => Xml(sheet), awaitsCalculation, target);
            }
        }

        stream.Position = 0;
        return stream;
    }

    /// <summary>The default settings refuse a DTD, so no entity is expanded and nothing is fetched.</summary>
    private static XmlReader Xml(ZipArchiveEntry part) => XmlReader.Create(part.Open(), new() { CloseInput = true });

    private static string FileName(ZipArchiveEntry part) => part.FullName.Split('/', '\\')[^1];

    private static string RootOf(ZipArchiveEntry part)
    {
        if (part.Length == 0)
            return "";
        using var xml = Xml(part);
        xml.MoveToContent();
        return xml.NamespaceURI is Main or StrictMain ? xml.LocalName : "";
    }

    private static bool AsksForCalculation(ZipArchiveEntry workbook)
    {
        using var xml = Xml(workbook);
        xml.MoveToContent();
        return xml.ReadToDescendant("calcPr", xml.NamespaceURI) && xml.GetAttribute("fullCalcOnLoad") is "1" or "true";
    }

    /// <summary>The shared parts are found by their relationships, which some programs leave out.</summary>
    private static void CopyRelations(ZipArchiveEntry part, string[] shared, Stream target)
    {
        using var xml = Xml(part);
        var stated = XElement.Load(xml);
        XElement Relation(string? id, string kind, string? path) =>
            new(
                stated.Name.Namespace + "Relationship",
                new XAttribute("Id", id ?? ""),
                new XAttribute("Type", $"{Relations}/{kind}"),
                new XAttribute("Target", path ?? "")
            );
        var sheets =
            from relation in stated.Elements()
            where relation.Attribute("Type")?.Value.EndsWith("/worksheet", StringComparison.Ordinal) == true
            select Relation(relation.Attribute("Id")?.Value, "worksheet", relation.Attribute("Target")?.Value);
        using (target)
            new XElement(stated.Name, sheets, shared.Select(name => Relation(name, name, $"{name}.xml"))).Save(target);
    }

    private static void Copy(ZipArchiveEntry part, Stream target)
    {
        using var source = new StreamReader(part.Open());
        var text = source
            .ReadToEnd()
            .Replace(StrictMain, Main, StringComparison.Ordinal)
            .Replace(StrictRelations, Relations, StringComparison.Ordinal);

        // The part's declaration names its encoding, so that must stay.
        using var writer = new StreamWriter(target, source.CurrentEncoding ?? Encoding.UTF8);
        writer.Write(text);
    }
}
