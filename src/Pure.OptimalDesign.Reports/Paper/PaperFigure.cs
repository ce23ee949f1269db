using System.Xml.Linq;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Plots;
using Pure.OptimalDesign.Verification.Cases;

namespace Pure.OptimalDesign.Reports.Paper;

/// <summary>Figure 1: d_π of ξ*_A and of ξ*_B side by side, by the literal formulas and on the paper's scale.</summary>
internal static class PaperFigure
{
    private const string Caption =
        "Figure 1: d_π(x, ξ) of equation (3.6) for ξ*_A (left) and ξ*_B (right). It is nowhere above zero, and is zero at the "
        + "design's doses, as the necessary condition demands.";

    public static Figure Of(PaperResults results)
    {
        var left = Panel(results.Problems[0]);
        var right = Panel(results.Problems[1]);
        var width = (int)left.Attribute("width")!;
        var height = (int)left.Attribute("height")!;
        right.SetAttributeValue("x", width);
        var both = new XElement(
            left.Name,
            new XAttribute("viewBox", $"0 0 {2 * width} {height}"),
            new XAttribute("width", 2 * width),
            new XAttribute("height", height),
            new XElement(left.Name.Namespace + "title", Caption),
            left,
            right
        );
        return new(both.ToString().ReplaceLineEndings("\n"), Caption);
    }

    private static XElement Panel(ReproducedProblem problem)
    {
        var support = problem.Optimal.Design.Doses.ToArray();
        var curve = Array.ConvertAll(problem.Sensitivity, point => new Point(point.At, point.Height));
        var marked = Array.FindAll(curve, point => Array.IndexOf(support, point.X) >= 0);
        Trace[] traces = [new("", Mark.Line, 0, curve), new("", Mark.Dot, 2, marked)];
        return XElement.Parse(
            Plot.Svg(new(new("Dose x"), new("d_π(x, ξ)"), traces) { Title = DesignTables.Name(problem.Paper), Horizontals = [0] })
        );
    }
}
