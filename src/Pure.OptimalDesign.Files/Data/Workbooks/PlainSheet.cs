using System.Globalization;
using System.Xml;

namespace Pure.OptimalDesign.Files.Data.Workbooks;

/// <summary>Writes a sheet again with nothing but its filled cells, so that formatting cannot make it vast.</summary>
internal static class PlainSheet
{
    private const int Letters = 26;

    /// <summary>XFD, the last column of xlsx.</summary>
    private const int LastColumn = 16_384;

    /// <param name="open">Starts a reading of the sheet.</param>
    /// <param name="awaitsCalculation">Whether the workbook asks to be calculated when it is opened.</param>
    /// <param name="target">Takes the copy.</param>
    public static void Write(Func<XmlReader> open, bool awaitsCalculation, Stream target)
    {
        var hasPlaceholders = awaitsCalculation && HasFormula(open) && AreAllFormulasZero(open);
        using var writer = XmlWriter.Create(target);
        writer.WriteStartElement("worksheet", PlainPackage.Main);
        writer.WriteStartElement("sheetData", PlainPackage.Main);
        var written = 0;
        foreach (var (row, column, stored) in Cells(open))
        {
            var cell = stored.Mended(hasPlaceholders);
            if (string.IsNullOrEmpty(cell.Value))
                continue;
            if (row.Number != written)
                StartRow(writer, row, isFirst: written == 0);
            written = row.Number;
            writer.WriteStartElement("c", PlainPackage.Main);
            writer.WriteAttributeString("r", $"{NameOf(column)}{row.Number}");
            if (cell.Style is not null)
                writer.WriteAttributeString("s", cell.Style);
            writer.WriteAttributeString("t", cell.Type);
            writer.WriteElementString("v", PlainPackage.Main, cell.Value);
            writer.WriteEndElement();
        }

        writer.WriteEndDocument();
    }

    private static bool HasFormula(Func<XmlReader> open)
    {
        using var xml = open();
        xml.MoveToContent();
        return xml.ReadToDescendant("f", xml.NamespaceURI);
    }

    /// <summary>XlsxWriter cannot calculate, and stores 0 for every formula. One 0 alone may be true.</summary>
    private static bool AreAllFormulasZero(Func<XmlReader> open)
    {
        var formulas = 0;
        foreach (var (_, _, cell) in Cells(open).Where(one => one.Cell.Formula is not null))
        {
            if (cell.Value != "0")
                return false;
            formulas++;
        }

        return formulas > 1;
    }

    private static void StartRow(XmlWriter writer, SheetRow row, bool isFirst)
    {
        if (!isFirst)
            writer.WriteEndElement();
        writer.WriteStartElement("row", PlainPackage.Main);
        writer.WriteAttributeString("r", row.Number.ToString(CultureInfo.InvariantCulture));
        if (row.IsHidden)
            writer.WriteAttributeString("hidden", "1");
    }

    /// <summary>A row or a cell without a reference follows the one before it.</summary>
    private static IEnumerable<(SheetRow Row, int Column, PlainCell Cell)> Cells(Func<XmlReader> open)
    {
        using var xml = open();
        var row = new SheetRow(0, IsHidden: false);
        var column = 0;
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row", Depth: 2 })
            {
                var number = xml.GetAttribute("r") is { } stated
                    ? int.Parse(stated, CultureInfo.InvariantCulture)
                    : row.Number + 1;
                row = new(number, xml.GetAttribute("hidden") is "1" or "true");
                column = 0;
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c", Depth: 3 })
            {
                column = xml.GetAttribute("r") is { } reference ? ColumnOf(reference) : column + 1;
                yield return (row, column, PlainCell.Read(xml));
            }
        }
    }

    private static int ColumnOf(string reference)
    {
        var column = 0;
        foreach (var letter in reference.TakeWhile(char.IsAsciiLetter))
            column = Math.Min(LastColumn, (Letters * column) + char.ToUpperInvariant(letter) - 'A' + 1);
        return column > 0 ? column : throw new InvalidDataException("A cell's reference has no column.");
    }

    private static string NameOf(int column) =>
        column == 0 ? "" : NameOf((column - 1) / Letters) + (char)('A' + ((column - 1) % Letters));

    private sealed record SheetRow(int Number, bool IsHidden);
}
