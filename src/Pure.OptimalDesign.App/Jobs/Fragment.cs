using System.Text.RegularExpressions;
using Pure.OptimalDesign.Reports.Documents;

namespace Pure.OptimalDesign.App.Jobs;

/// <summary>A part of a document as HTML for the app's page.</summary>
internal static partial class Fragment
{
    /// <summary>The page's security policy forbids the attribute "style", so its script applies each one from "data-style".</summary>
    public static string Of(IEnumerable<Block> blocks) => StyleInTag().Replace(HtmlPage.Elements(blocks), "$1 data-style=\"");

    [GeneratedRegex("(<[^<>]*?) style=\"")]
    private static partial Regex StyleInTag();
}
