using System.Xml.Linq;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Plots;
using Pure.OptimalDesign.Theory;
using Pure.OptimalDesign.Verification;

namespace Pure.OptimalDesign.Reports.Paper;

/// <summary>Figure 1: d_π of ξ*_A and of ξ*_B side by side, by the literal formulas and on the paper's scale.</summary>
internal static class PaperFigure
{
    private const int Steps = 400;
    private const string Caption =
        "Figure 1: d_π(x, ξ) of equation (3.6) for ξ*_A (left) and ξ*_B (right). It is nowhere above zero, and is zero at the "
        + "design's doses, as the necessary condition demands.";

    public static Figure Of(PaperResults results, RunOptions options)
    {
        var (left, right) = (Panel(results.Problems[0], options), Panel(results.Problems[1], options));
        var (width, height) = ((int)left.Attribute("width")!, (int)left.Attribute("height")!);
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

    private static XElement Panel(ReproducedProblem problem, RunOptions options)
    {
        var (optimal, range) = (problem.Optimal, problem.Optimal.Study.Space.Range);
        var support = optimal.Design.Doses.ToArray();
        var doses = Peaks.Merge(support, Quadrature.Graded(range.Low, range.High, Steps, 4));
        var assessment = (Assessment)Assessment.Of(optimal.Study, optimal.Prior, optimal.Design, doses, options.Quiet);
        Point[] curve = [.. doses.Select((dose, i) => new Point(dose, assessment.Sensitivity[i]))];
        Point[] marked = [.. support.Select(dose => curve[Array.BinarySearch(doses, dose)])];
        Trace[] traces = [new("", Mark.Line, 0, curve), new("", Mark.Dot, 2, marked)];
        return XElement.Parse(
            Plot.Svg(new(new("Dose x"), new("d_π(x, ξ)"), traces) { Title = DesignTables.Name(problem.Paper), Horizontals = [0] })
        );
    }
}
