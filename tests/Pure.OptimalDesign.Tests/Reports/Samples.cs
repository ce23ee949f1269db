using System.Text.RegularExpressions;
using System.Xml.Linq;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Reports;

/// <summary>Small studies whose results are known in closed form, and ways to read what is reported of them.</summary>
internal static partial class Samples
{
    /// <summary>The slope of a line on [0, 1] with σ² = 1. Half at each end is optimal, with N × variance = 4.</summary>
    public const string Line = """
        format = 1
        n = 100
        [model]
        curve = "linear"
        variance = 1
        [target]
        kind = "formula"
        formula = "delta"
        [prior]
        e0 = 0
        delta = 1
        [doses]
        range = [0, 1]

        """;

    public static string Reference(string name) => File.ReadAllText(Repository.ReferenceStudy(name)) + "\n";

    public static Study Parse(string text) => StudyFile.Parse(text).Ok();

    public static OptimalDesign Optimize(string text) => ModelAveraging.Optimize(Parse(text)).Ok();

    public static ModelFit Fit(Study study, double[] doses, double[] responses) =>
        ModelAveraging.Fit(study, Observations.FromRows(study.Model, doses, responses).Ok()).Ok();

    /// <summary>The text on one line with single spaces, so that a test does not depend on wrapping or alignment.</summary>
    public static string Flat(string text) => Spaces().Replace(text, " ");

    /// <summary>A page's body. Parsing it as XML fails on any tag that a user's text has opened or broken.</summary>
    public static XElement Body(string html) =>
        XElement.Parse(
            html[html.IndexOf("<body>", StringComparison.Ordinal)..html.LastIndexOf("</html>", StringComparison.Ordinal)]
        );

    /// <summary>The paragraph for the protocol.</summary>
    public static string Protocol(XElement body) =>
        body.All("h2").Single(heading => heading.Value == "For the protocol").ElementsAfterSelf().First().Value;

    public static XElement[] All(this XElement root, string name) =>
        [.. root.Descendants().Where(one => one.Name.LocalName == name)];

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
