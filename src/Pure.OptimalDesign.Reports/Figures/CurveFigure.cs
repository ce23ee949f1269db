using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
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
    private const int MostTogether = 4;

    public static Block[] Candidates(OptimalDesign result, ModelCurve[] curves)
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
            result.Counts.Arms,
            [.. Heaviest(candidates.Weights).Select(s => (titles[s], curves[s]))],
            $"{subject} at the centre of the prior.{moved}{Omitted(candidates.Count, "candidates")}"
        );
    }

    /// <summary>The true curves, with the doses of a design.</summary>
    public static Block[] Assumed(Study study, Arm[] arms, Shape[] truths) =>
        WithDoses(
            study,
            arms,
            [.. Heaviest(Array.ConvertAll(truths, truth => truth.Weight)).Select(t => (truths[t].Title, truths[t].Curve))],
            $"{(truths.Length == 1 ? "The curve that is assumed" : "The curves that may be true")}.{Omitted(truths.Length, "curves")}"
        );

    /// <summary>Some of a plan's unlisted truths, at equal steps through the list.</summary>
    public static Block[] Unlisted(TrialPlan result)
    {
        var all = result.UnlistedTruths;
        var shown = Math.Min(Plot.Styles, all.Length);
        return WithDoses(
            result.Study,
            result.Design.Arms,
            [.. Enumerable.Range(0, shown).Select(i => ("", all[i * all.Length / shown].Curve))],
            $"{shown} of the {all.Length} unlisted truths."
        );
    }

    private static Block[] WithDoses(Study study, Arm[] arms, (string Name, ModelCurve Curve)[] curves, string caption)
    {
        var (unit, label) = study.IsBinary() ? (100, InPercent(study.ResponseLabel())) : (1, study.ResponseLabel());
        if (Plane.Through(study.Space.Region, arms) is [_, ..] planes)
        {
            var (name, curve) = curves[curves.Length / 2];
            var which = curves.Length == 1 || name.Length == 0 ? "" : $" The surface is that of {Words.Quote(name)}.";
            Block Surface(Plane plane) =>
                new Figure(
                    Panels.Map(
                        study,
                        plane,
                        label,
                        plane.Cells.Select(arm => new ArmHeight(arm, unit * curve.MeanAt(arm))),
                        arms,
                        "arms of the design"
                    ),
                    $"{caption}{which} Dots mark the arms of the design."
                );
            return Array.ConvertAll(planes, Surface);
        }

        var axis = DoseAxis.For(study.Space.Range, Arm.DosesOf(arms));
        var all = Panels.Lines(study, arms);
        double[] heights =
        [
            .. from line in all.Length > 1 ? all : []
            from one in curves
            from dose in axis.Grid
            select unit * one.Curve.MeanAt(line.At(dose)),
        ];
        Block Drawn(DoseLine[] lines)
        {
            var traces =
                from one in curves
                from line in lines
                let name = Words.List(
                    new[] { curves.Length == 1 ? "" : one.Name, lines.Length == 1 ? "" : line.Name }.Where(part =>
                        part.Length > 0
                    )
                )
                select new Trace(name, Mark.Line, 0, Line(dose => unit * one.Curve.MeanAt(line.At(dose)), axis));
            var styled = traces.Select(
                (trace, place) => curves.Length * lines.Length == 1 ? trace : trace with { Style = 1 + place }
            );
            var comparator = Panels.Comparator(study, axis, arm => unit * curves.Average(one => one.Curve.MeanAt(arm)));
            var chart = new Chart(
                DoseScale.Of(axis, study.DoseLabel()),
                new(label) { Includes = heights },
                [.. styled, .. comparator]
            )
            {
                Title = lines.Length == 1 ? lines[0].Name : "",
                Verticals =
                [
                    .. arms.Where(arm => Array.Exists(lines, line => line.Has(arm))).Select(arm => axis.Position(arm.Dose)),
                ],
            };
            return new Figure(
                Plot.Svg(chart),
                arms.Length == 0 ? caption : $"{caption} Vertical lines mark the doses of the design."
            );
        }

        // A few curves share a figure, in which their lines can be compared.
        return curves.Length * all.Length <= MostTogether ? [Drawn(all)] : [.. all.Select(line => Drawn([line]))];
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
