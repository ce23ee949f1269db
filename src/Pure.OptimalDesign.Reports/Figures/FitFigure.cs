using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Pages;
using Pure.OptimalDesign.Reports.Plots;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Figures;

/// <summary>The data of a fit with its curves, on the scale of the response.</summary>
internal static class FitFigure
{
    /// <summary>More points than this cannot be told apart, and are joined into bins.</summary>
    private const int MostPoints = 250;

    /// <summary>A candidate with less weight moves nothing that can be seen.</summary>
    private const double NoWeight = 1e-3;

    /// <summary>The averaged curve with its band, and the target on it if that is a dose.</summary>
    public static Block[] Averaged(ModelFit fit) => [.. Surfaces(fit), .. LinesOf(fit).Select(line => Averaged(fit, line))];

    public static Block[] Candidates(ModelFit fit) => [.. LinesOf(fit).Select(line => Candidates(fit, line))];

    private static DoseLine[] LinesOf(ModelFit fit) => Panels.Lines(fit.Study, fit.Data.Groups.Arms);

    private static IEnumerable<Block> Surfaces(ModelFit fit)
    {
        var arms = fit.Data.Groups.Binned(MostPoints).Arms;
        double Height(Arm arm) =>
            fit.Headline.Weights.Select((weight, s) => weight > 0 ? weight * fit.Headline.Averaged.OfCandidate(s, arm) : 0).Sum();
        return Plane
            .Through(fit.Study.Space.Region, arms)
            .Select(plane =>
                Panels.Map(
                    fit.Study,
                    plane,
                    DataWords.Of(fit).Axis,
                    plane.Cells.Select(arm => new ArmHeight(arm, Height(arm))),
                    arms,
                    "arms of the data"
                )
            )
            .Select(svg => new Figure(svg, "The fitted surface. Dots mark the arms of the data."));
    }

    private static Figure Averaged(ModelFit fit, DoseLine line)
    {
        var axis = AxisOf(fit);
        var isSingle = fit.Candidates.Count == 1;
        var band = Array.ConvertAll(
            axis.Grid,
            dose => (X: axis.Position(dose), Mean: fit.Headline.Averaged.MeanAt(line.At(dose)))
        );
        var window = Window([.. band.Select(at => at.Mean.Value), .. Shown(fit).Select(point => point.Value)], fit);
        Point[] limits = [.. band.Select(at => Within(window, at.X, at.Mean.Limits))];
        var target = line.Has(new(fit.Study.Space.Range.High, fit.Study.Factors.Held)) ? Target(fit, axis) : [];
        var chart = new Chart(
            DoseScale.Of(axis, fit.Study.DoseLabel()),
            ScaleOf(fit),
            [
                .. Array.Exists(limits, point => point.IsFinite)
                    ? [new Trace("95% band", Mark.Band, 1, limits)]
                    : Array.Empty<Trace>(),
                new(isSingle ? "fitted curve" : "average", Mark.Line, 0, [.. band.Select(at => new Point(at.X, at.Mean.Value))]),
                Data(fit, axis, line),
                .. Comparator(fit, axis),
                .. target,
            ]
        )
        {
            Title = line.Name,
        };
        var curve = isSingle
            ? "the fitted curve"
            : $"the candidates' average curve by {Parts.Name(fit.Headline.Estimate.OrNull()?.Estimator ?? Estimator.SmoothAic)}";
        var isMixed = fit.Headline.Weights.Count(weight => weight > NoWeight) > 1;
        var which = isMixed ? " It is the average of the candidates' own, which need not be where the average curve has it." : "";
        var marked =
            target.Length == 0 ? "" : $" The {Parts.Target(fit.Study)} is marked on the curve, with its interval.{which}";
        return new(Plot.Svg(chart), $"The data with {curve}, and its pointwise 95% band.{marked}{AboutData(fit)}");
    }

    private static Figure Candidates(ModelFit fit, DoseLine line)
    {
        var axis = AxisOf(fit);
        var fits = fit.Candidates.ToArray();
        var titles = fit.Study.CurveSet.Titles;
        var curves = CurveFigure
            .Heaviest([.. fits.Select(one => one.AicWeight)])
            .Select(
                (s, place) =>
                    new Trace(
                        titles[s],
                        Mark.Line,
                        1 + place,
                        CurveFigure.Line(dose => fit.Headline.Averaged.OfCandidate(s, line.At(dose)), axis)
                    )
            );
        var chart = new Chart(
            DoseScale.Of(axis, fit.Study.DoseLabel()),
            ScaleOf(fit),
            [.. curves, Data(fit, axis, line), .. Comparator(fit, axis)]
        )
        {
            Title = line.Name,
        };
        return new(Plot.Svg(chart), $"The data with each candidate's curve.{CurveFigure.Omitted(fits.Length, "candidates")}");
    }

    /// <summary>Between two doses a steep curve's band can be huge. It is cut where it would flatten the rest of the figure.</summary>
    private static Interval Window(double[] means, ModelFit fit)
    {
        var finite = Array.FindAll(means, double.IsFinite);
        var room = fit
            .Headline.Curve.ToArray()
            .Select(point => point.MeanLimits.OrNull()?.Width ?? 0)
            .Append((finite.Max() - finite.Min()) / 2)
            .Max();
        return new(finite.Min() - room, finite.Max() + room);
    }

    private static Point Within(Interval window, double x, Interval? limits)
    {
        var low = Math.Max(limits?.Low ?? double.NaN, window.Low);
        var high = Math.Min(limits?.High ?? double.NaN, window.High);
        return new(x, (low + high) / 2, (high - low) / 2);
    }

    private static Trace[] Target(ModelFit fit, DoseAxis axis)
    {
        if (fit.Study.Target is not { IsDose: true } target || fit.Headline.Estimate.OrNull() is not { } estimate)
            return [];
        var height = fit.Headline.Averaged.MeanAt(new Arm(estimate.Value)).Value;
        Point At(double dose) => new(axis.Position(dose), height);
        var mark = new Trace(fit.Study.TargetLabel() ?? target.Label, Mark.Dot, 2, [At(estimate.Value)]);
        return estimate.Interval.OrNull() is { } ends ? [new("", Mark.Rule, 2, [At(ends.Low), At(ends.High)]), mark] : [mark];
    }

    private static ObservedPoint[] Shown(ModelFit fit) => ObservedPoint.Of(fit.Data, fit.Study.Model, MostPoints);

    private static Scale ScaleOf(ModelFit fit) =>
        new(DataWords.Of(fit).Axis)
        {
            Includes =
            [
                .. Shown(fit).SelectMany(point => new[] { point.Value - point.StandardError, point.Value + point.StandardError }),
            ],
        };

    private static DoseAxis AxisOf(ModelFit fit) =>
        DoseAxis.For(fit.Study.Space.Range, Array.ConvertAll(Shown(fit), point => point.Arm.Dose));

    private static Trace[] Comparator(ModelFit fit, DoseAxis axis) =>
        Panels.Comparator(fit.Study, axis, arm => fit.Headline.Averaged.MeanAt(arm).Value);

    private static Trace Data(ModelFit fit, DoseAxis axis, DoseLine line) =>
        new(
            "data",
            Mark.Dot,
            0,
            [
                .. Shown(fit)
                    .Where(point => line.Has(point.Arm))
                    .Select(point => new Point(axis.Position(point.Arm.Dose), point.Value, point.StandardError)),
            ]
        );

    private static string AboutData(ModelFit fit)
    {
        var joined =
            fit.Data.Groups.Groups > MostPoints && fit.Study.Factors.IsEmpty
                ? $" Neighbouring doses are joined into {ObservedPoint.Bins} groups."
                : "";
        var hasErrors = fit.Data.Estimates is not null || Array.Exists(Shown(fit), point => point.Subjects > 1);
        return joined + (hasErrors ? $" A point is {DataWords.Of(fit).Point}, with one standard error on either side." : "");
    }
}
