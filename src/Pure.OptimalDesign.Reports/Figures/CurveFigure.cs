using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Pages;
using Pure.OptimalDesign.Reports.Plots;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Reports.Figures;

/// <summary>The planned or the true curves with a design's doses, on the scale of the response.</summary>
internal static class CurveFigure
{
    public static Figure Candidates(OptimalDesign result, ModelCurve[] curves)
    {
        var candidates = result.Candidates;
        var titles = result.Study.CurveSet.Titles;
        var subject = candidates.Count == 1 ? "The curve" : "The candidate curves";
        var moved =
            candidates.Optional.Count == 0
                ? ""
                : " A candidate that estimates an optional parameter is drawn with it moved by its typical deviation.";
        return WithDoses(
            result.Study,
            result.Counts.Doses.ToArray(),
            [.. Heaviest(candidates.Weights).Select(s => (titles[s], curves[s]))],
            $"{subject} at the centre of the prior. Vertical lines mark the doses of the design.{moved}{Omitted(candidates.Count, "candidates")}"
        );
    }

    /// <summary>The true curves, with the doses of a design.</summary>
    public static Figure Assumed(Study study, double[] doses, Shape[] truths) =>
        WithDoses(
            study,
            doses,
            [.. Heaviest(Array.ConvertAll(truths, truth => truth.Weight)).Select(t => (truths[t].Title, truths[t].Curve))],
            $"{(truths.Length == 1 ? "The curve that is assumed" : "The curves that may be true")}. Vertical lines mark the doses of the design.{Omitted(truths.Length, "curves")}"
        );

    /// <summary>Some of a plan's unlisted truths, at equal steps through the list.</summary>
    public static Figure Unlisted(TrialPlan result)
    {
        var all = result.UnlistedTruths;
        var shown = Math.Min(Plot.Styles, all.Length);
        return WithDoses(
            result.Study,
            result.Design.Doses.ToArray(),
            [.. Enumerable.Range(0, shown).Select(i => ("", all[i * all.Length / shown].Curve))],
            $"{shown} of the {all.Length} unlisted truths. Vertical lines mark the doses of the design."
        );
    }

    private static Figure WithDoses(Study study, double[] doses, (string Name, ModelCurve Curve)[] curves, string caption)
    {
        var axis = DoseAxis.For(study.Space.Range, doses);
        var (unit, label) = study.IsBinary() ? (100, InPercent(study.ResponseLabel())) : (1, study.ResponseLabel());
        Point[] LineOf(ModelCurve curve) => Line(dose => unit * curve.MeanAt(new(dose)), axis);
        var traces = curves.Select(
            (one, place) =>
                curves.Length == 1
                    ? new Trace("", Mark.Line, 0, LineOf(one.Curve))
                    : new Trace(one.Name, Mark.Line, 1 + place, LineOf(one.Curve))
        );
        var chart = new Chart(DoseScale.Of(axis, study.DoseLabel()), new(label), [.. traces])
        {
            Verticals = Array.ConvertAll(doses, axis.Position),
        };
        return new(Plot.Svg(chart), caption);
    }

    private static string InPercent(string label) => label.Contains('%', StringComparison.Ordinal) ? label : $"{label} (%)";

    public static Point[] Line(Func<double, double> curve, DoseAxis axis) =>
        Array.ConvertAll(axis.Grid, dose => new Point(axis.Position(dose), curve(dose)));

    /// <summary>As many as can be told apart in one figure, in their own order.</summary>
    public static int[] Heaviest(double[] weights) =>
        [.. Enumerable.Range(0, weights.Length).OrderByDescending(i => weights[i]).Take(Plot.Styles).Order()];

    public static string Omitted(int count, string noun) =>
        count > Plot.Styles ? $" Of the {Words.Count(count)} {noun}, the {Plot.Styles} with most weight are drawn." : "";
}
