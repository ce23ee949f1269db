using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Pages;
using Pure.OptimalDesign.Reports.Plots;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Figures;

/// <summary>d_π(x, ξ) / Φ in its feasible form, with the support points: the paper's Figure 1.</summary>
internal static class DescentFigure
{
    /// <summary>The axis spans at least so many tolerances of the condition, so that a curve that is zero but for rounding lies flat.</summary>
    private const double LeastSpan = 20;

    private const string Neighbour = "The condition, which a neighbour of a singular optimum need not meet.";

    public static Block Of(OptimalDesign result, DesignProfile profile) =>
        Draw(profile.Descent, result.Study, result.Infimum.IsSome ? Neighbour : "The optimality condition.", result.Assessment);

    public static IEnumerable<Block> Of(Evaluation result, DescentCurve[] curves)
    {
        var designs = result.Ranked;
        foreach (var (design, curve) in designs.Zip(curves))
            yield return Draw(curve, result.Study, $"The condition for {Words.Quote(design.Name)}.", design.Assessment!);
        if (designs.Length > curves.Length)
            yield return new Paragraph($"Only the best {curves.Length} designs are drawn.");
    }

    private static Block Draw(DescentCurve descent, Study study, string subject, Assessment assessment)
    {
        if (descent.Fault is { } fault)
            return new Paragraph($"{subject} It cannot be drawn: {fault}.");
        Point[] Placed(Peak[] points) =>
            Array.ConvertAll(points, point => new Point(descent.Axis.Position(point.At), point.Height));
        Trace curve = study.Space.Region.IsContinuous
            ? new("d_π", Mark.Line, 0, Placed(descent.Curve))
            : new("allowed doses", Mark.Dot, 0, Placed(descent.Curve));
        var chart = new Chart(
            DoseScale.Of(descent.Axis, study.DoseLabel()),
            new("d_π / criterion") { LeastSpan = LeastSpan * assessment.Condition!.Tolerance },
            [curve, new("doses of the design", Mark.Dot, 2, Placed(descent.OnSupport))]
        )
        {
            Horizontals = [0],
        };
        var cap = assessment.Condition!.IsStationarity
            ? " Here the cap on the number of doses forbids adding one where d_π is positive."
            : "";
        var prior = PriorRuleText.Of(study).OfDescent;
        return new Figure(
            Plot.Svg(chart),
            $"{subject} d_π is the gain from moving subjects to a dose: above zero, that improves the "
                + "design. An optimal design stays at or below zero, and touches it at each of its doses that is not "
                + $"held up by a least share.{cap}{prior}"
        );
    }
}
