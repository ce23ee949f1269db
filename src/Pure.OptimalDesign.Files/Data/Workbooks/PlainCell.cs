using System.Text;
using System.Xml;

namespace Pure.OptimalDesign.Files.Data.Workbooks;

/// <summary>A cell of xlsx as the file has it (ECMA-376, part 1, 18.3.1.4). A part that it lacks is null.</summary>
internal sealed record PlainCell(string Type, string? Style, string? Formula, string? Value)
{
    /// <summary>Starts the text that stands for a formula without a value. It is from Unicode's area for private use.</summary>
    public const char NoStoredValue = '\uE000';

    /// <summary>Reads from the cell's start to its end.</summary>
    public static PlainCell Read(XmlReader xml)
    {
        var cell = new PlainCell(xml.GetAttribute("t") ?? "n", xml.GetAttribute("s"), null, null);
        var depth = xml.Depth;
        var isOpen = !xml.IsEmptyElement;
        while (isOpen && xml.Read() && xml.Depth > depth)
        {
            cell = (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "") switch
            {
                "f" => cell with { Formula = TextWithin(xml) },
                "v" => cell with { Value = TextWithin(xml) },
                "is" => cell with { Type = "str", Value = TextWithin(xml) },
                _ => cell,
            };
        }

        return cell;
    }

    /// <summary>
    /// The cell in a form that ExcelDataReader does not misread. As they stand, it takes "true" for false, and both an error
    /// and a formula without a value for an empty cell.
    /// </summary>
    /// <param name="hasPlaceholders">Whether the sheet's formulas hold values that were never calculated.</param>
    public PlainCell Mended(bool hasPlaceholders)
    {
        // Only a formula that gives text can have an empty value.
        var lacksValue = Value is null || (Value.Length == 0 && Type != "str");
        if (Formula is not null && (lacksValue || hasPlaceholders))
            return this with { Type = "str", Value = $"{NoStoredValue}={Formula}" };
        return (Type, Value?.Trim().ToLowerInvariant()) switch
        {
            ("b", "true" or "1") => this with { Value = "1" },
            ("b", "false" or "0") => this with { Value = "0" },
            ("b" or "e" or "inlineStr", _) => this with { Type = "str" },
            ("d", { } date) => this with { Value = date.Split('t')[0] },
            _ => this,
        };
    }

    /// <summary>Joins the runs of a rich text, without the layout between them or the guides to pronunciation.</summary>
    private static string TextWithin(XmlReader xml)
    {
        var text = new StringBuilder();
        var depth = xml.Depth;
        var isOpen = !xml.IsEmptyElement;
        var isGuide = false;
        while (isOpen && xml.Read() && xml.Depth > depth)
        {
            if (xml.LocalName == "rPh")
                isGuide = xml is { NodeType: XmlNodeType.Element, IsEmptyElement: false };
            else if (!isGuide && xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.SignificantWhitespace)
                text.Append(xml.Value);
        }

        return text.ToString();
    }
}
