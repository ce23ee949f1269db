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

    public static Figure Truths(Study study, ExactDesign design, Truth[] truths) =>
        WithDoses(
            study,
            design.Doses.ToArray(),
            [
                .. Heaviest(Array.ConvertAll(truths, truth => truth.Weight))
                    .Select(t => ($"truth {truths[t].Position} {truths[t].CurveName}".TrimEnd(), truths[t].Curve)),
            ],
            $"The true curves of the simulated trials. Vertical lines mark the doses of the design.{Omitted(truths.Length, "truths")}"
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

    public static Figure Shapes(OptimalDesign result, ModelCurve[] curves)
    {
        // Curves of one name are told apart by a nonlinear parameter in which they differ, or failing that by any.
        string Title(ModelCurve curve)
        {
            var model = curve.Model;
            var differing = Enumerable
                .Range(0, model.Order)
                .Where(j => curves.Any(other => other.Model.CurveName == model.CurveName && other.Values[j] != curve.Values[j]));
            return Words.List(
                differing
                    .TakeLast(1)
                    .Select(j => $"{model.Names[j]} = {Words.Number(curve.Values[j], 3)}")
                    .Prepend(model.CurveName)
            );
        }

        var shown = curves.Take(Plot.Styles).ToArray();
        var some = shown.Length < result.Prior.Count ? $" These {shown.Length} stand for the whole prior." : "";
        return WithDoses(
            result.Study,
            result.Counts.Doses.ToArray(),
            Array.ConvertAll(shown, curve => (Title(curve), curve)),
            $"The curves that may be true. Vertical lines mark the doses of the design.{some}"
        );
    }

    private static Figure WithDoses(Study study, double[] doses, (string Name, ModelCurve Curve)[] curves, string caption)
    {
        var axis = DoseAxis.For(study.Space.Range, doses);
        var traces = curves.Select(
            (one, place) =>
                curves.Length == 1
                    ? new Trace("", Mark.Line, 0, Line(dose => one.Curve.MeanAt(new(dose)), axis))
                    : new Trace(one.Name, Mark.Line, 1 + place, Line(dose => one.Curve.MeanAt(new(dose)), axis))
        );
        var chart = new Chart(DoseScale.Of(axis, study.DoseLabel()), new(study.ResponseLabel()), [.. traces])
        {
            Verticals = Array.ConvertAll(doses, axis.Position),
        };
        return new(Plot.Svg(chart), caption);
    }

    public static Point[] Line(Func<double, double> curve, DoseAxis axis) =>
        Array.ConvertAll(axis.Grid, dose => new Point(axis.Position(dose), curve(dose)));

    /// <summary>As many as can be told apart in one figure, in their own order.</summary>
    public static int[] Heaviest(double[] weights) =>
        [.. Enumerable.Range(0, weights.Length).OrderByDescending(i => weights[i]).Take(Plot.Styles).Order()];

    public static string Omitted(int count, string noun) =>
        count > Plot.Styles ? $" Of the {Words.Count(count)} {noun}, the {Plot.Styles} with most weight are drawn." : "";
}
