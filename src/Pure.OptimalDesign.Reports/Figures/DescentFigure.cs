using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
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

    private const string Label = "d_π / criterion";

    private const string Neighbour = "The condition, which a neighbour of a singular optimum need not meet.";

    public static Block[] Of(OptimalDesign result, DesignProfile profile) =>
        Draw(profile.Descent, result.Study, result.Infimum.IsSome ? Neighbour : "The optimality condition.", result.Assessment);

    public static IEnumerable<Block> Of(Evaluation result, DescentCurve[] curves)
    {
        var designs = result.Ranked;
        foreach (var (design, curve) in designs.Zip(curves))
        {
            foreach (var block in Draw(curve, result.Study, $"The condition for {Words.Quote(design.Name)}.", design.Assessment!))
                yield return block;
        }

        if (designs.Length > curves.Length)
            yield return new Paragraph($"Only the best {curves.Length} designs are drawn.");
    }

    private static Block[] Draw(DescentCurve descent, Study study, string subject, Assessment assessment)
    {
        if (descent.Fault is { } fault)
            return [new Paragraph($"{subject} It cannot be drawn: {fault}.")];
        var support = Array.ConvertAll(descent.OnSupport, point => point.At);
        string Map(Plane plane) =>
            Panels.Map(study, plane, Label, descent.Curve.Where(point => plane.Has(point.At)), support, "arms of the design");
        var drawings = Plane.Through(study.Space.Region, support) is [_, ..] planes
            ? Array.ConvertAll(planes, Map)
            : [Lines(descent, study, assessment.Condition!)];
        var cap = assessment.Condition!.IsStationarity
            ? " Here the cap on the number of doses forbids adding one where d_π is positive."
            : "";
        var prior = PriorRuleText.Of(study).OfDescent;
        var noun = study.Factors.Noun;
        var caption =
            $"{subject} d_π is the gain from moving subjects to {(study.Factors.IsEmpty ? "a" : "an")} {noun}: above zero, that improves the "
            + $"design. An optimal design stays at or below zero, and touches it at each of its {noun}s that is not "
            + $"held up by a least share.{cap}{prior}";
        return [.. drawings.Select(svg => new Figure(svg, caption))];
    }

    private static string Lines(DescentCurve descent, Study study, OptimalityCondition condition)
    {
        Point[] Placed(IEnumerable<ArmHeight> points) =>
            [.. points.Select(point => new Point(descent.Axis.Position(point.At.Dose), point.Height))];
        var lines = Panels.Lines(study, Array.ConvertAll(descent.OnSupport, point => point.At));
        var (name, mark) = study.Space.Region.IsContinuous ? ("d_π", Mark.Line) : ("allowed doses", Mark.Dot);

        // The design's own arms have the third style.
        Trace Along(DoseLine line, int place) =>
            new(
                lines.Length == 1 ? name : line.Name,
                mark,
                place < 2 ? place : place + 1,
                Placed(descent.Curve.Where(point => point.At.Factors == line.Setting))
            );
        var comparator = descent
            .Curve.Where(point => point.At.IsComparator)
            .Select(point => new Trace(study.Factors.Comparator!, Mark.Dot, Plot.Styles, Placed([point])));
        var chart = new Chart(
            DoseScale.Of(descent.Axis, study.DoseLabel()),
            new(Label) { LeastSpan = LeastSpan * condition.Tolerance },
            [
                .. lines.Select(Along),
                new($"{study.Factors.Noun}s of the design", Mark.Dot, 2, Placed(descent.OnSupport)),
                .. comparator,
            ]
        )
        {
            Horizontals = [0],
        };
        return Plot.Svg(chart);
    }
}
