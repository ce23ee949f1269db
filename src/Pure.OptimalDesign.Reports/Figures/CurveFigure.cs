using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Pages;
using Pure.OptimalDesign.Reports.Plots;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Reports.Figures;

/// <summary>
/// Dose-response curves on the scale of the response: the planned ones with a design's doses, the fitted ones with the data.
/// </summary>
internal static class CurveFigure
{
    private const int MostPoints = 250,
        Bins = 50;

    public static Figure Planned(OptimalDesign result)
    {
        var (model, candidates, atoms) = (result.Study.Model, result.Candidates, result.Prior.Atoms.ToArray());
        double Mean(Func<PriorAtom, double> value) => atoms.Sum(atom => atom.Weight * value(atom));
        double[] centre = [.. model.Names.Select((_, j) => Mean(atom => atom.Parameters[j]))];

        // A deviation that is as likely up as down has mean zero, which would draw every candidate as the same curve.
        double Deviation(int k) =>
            Math.Sqrt(Mean(atom => atom.Deviation[k] * atom.Deviation[k])) is var size
            && Mean(atom => atom.Deviation[k]) < -1e-9 * size
                ? -size
                : size;
        double[] Values(int s) =>
            [
                .. centre.Select(
                    (value, j) =>
                        j < model.Common ? value
                        : candidates.Subset(s).Contains(j - model.Common) ? value + Deviation(j - model.Common)
                        : model.FixedAt[j - model.Common]
                ),
            ];
        var shown = Heaviest(candidates.Weights);
        var subject = candidates.Count == 1 ? "The curve" : "The candidate curves";
        return WithDoses(
            result.Study,
            result.Counts.Doses.ToArray(),
            [.. shown.Select(s => (candidates.Candidates[s].Name, Values(s)))],
            $"{subject} at the centre of the prior. Vertical lines mark the doses of the design."
                + (
                    model.FixedAt.Length == 0
                        ? ""
                        : " A candidate that estimates an optional parameter is drawn with it moved by its typical deviation."
                )
                + Omitted(candidates.Count, "candidates")
        );
    }

    public static Figure Truths(Refinement result) =>
        WithDoses(
            result.Study,
            result.Design.Doses.ToArray(),
            [
                .. Heaviest([.. result.Truths.ToArray().Select(truth => truth.Weight)])
                    .Select(t => ($"truth {t}", result.Truths[t].Parameters.ToArray())),
            ],
            "The true curves of the simulated trials. Vertical lines mark the doses of the "
                + $"design.{Omitted(result.Truths.Count, "truths")}"
        );

    public static Figure Fitted(ModelFit fit)
    {
        var (model, fits, estimator) = (
            fit.Study.Model,
            fit.Candidates.ToArray(),
            FitPage.Headline(fit)?.Estimator ?? Estimator.SmoothAic
        );
        var data = fit.Data.Groups.Groups > MostPoints ? fit.Data.Groups.Binned(Bins) : fit.Data.Groups;
        var axis = DoseScale.For(fit.Study.Space.Range, data.Doses);
        var curves = Array.ConvertAll(fits, one => Curve(model, one.Wide, axis));
        var weights = Weights(fit, estimator);
        Point[] average =
        [
            .. curves[0].Select((point, i) => point with { Y = weights.Select((w, s) => w > 0 ? w * curves[s][i].Y : 0).Sum() }),
        ];
        Point[] means =
        [
            .. data.Doses.Select((dose, i) => new Point(axis.Position(dose), data.Means[i], StandardError(model, data, i))),
        ];
        var chart = new Chart(
            axis.Scale,
            ResponseScale(model),
            [
                new(fits.Length == 1 ? "fitted curve" : "average", Mark.Line, 0, average),
                .. Heaviest([.. fits.Select(one => one.AicWeight)])
                    .Where(_ => fits.Length > 1)
                    .Select((s, place) => new Trace(fits[s].Candidate.Name, Mark.Line, 1 + place, curves[s])),
                new("data", Mark.Dot, fits.Length == 1 ? 1 : 0, means),
            ]
        );
        return new(
            Plot.Svg(chart),
            (
                fits.Length == 1
                    ? "The data with the fitted curve."
                    : $"The data with each candidate's curve, and their average by {Parts.Name(estimator)}."
            )
                + (data.Groups < fit.Data.Groups.Groups ? $" Neighbouring doses are joined into {Bins} groups." : "")
                + (
                    means.Any(mean => mean.HalfWidth > 0)
                        ? " A point is a group's mean, with one standard error on either side."
                        : ""
                )
                + Omitted(fits.Length, "candidates")
        );
    }

    /// <summary>The weights of the averaged estimate, in which a candidate without an estimate has none.</summary>
    private static double[] Weights(ModelFit fit, Estimator estimator)
    {
        var fits = fit.Candidates.ToArray();
        CandidateFit[] usable = [.. fits.Where(one => fit.Estimates.Count == 0 || one.Estimate.IsSome)];
        var best = usable.MinBy(one => one.Aic)!;
        return Shares.Rescale(
            Array.ConvertAll(
                fits,
                one =>
                    fit.Estimates.Count > 0 && one.Estimate.IsNone
                        ? 0
                        : estimator switch
                        {
                            Estimator.SmoothAic => Math.Exp((best.Aic - one.Aic) / 2),
                            Estimator.AicSelection => ReferenceEquals(one, best) ? 1 : 0,
                            _ => one.Candidate.Weight,
                        }
            )
        );
    }

    private static double StandardError(ResponseModel model, TrialData data, int group)
    {
        var (size, mean) = (data.Sizes[group], data.Means[group]);
        return size < 2
            ? 0
            : Math.Sqrt(
                1
                    / size
                    * (
                        model.Family switch
                        {
                            ResponseFamily.Binomial => mean * (1 - mean),
                            ResponseFamily.Poisson => mean,
                            ResponseFamily.NegativeBinomial => mean + (mean * mean / model.Dispersion),
                            _ => data.Squares[group] / (size - 1),
                        }
                    )
            );
    }

    private static Figure WithDoses(Study study, double[] doses, (string Name, double[] Values)[] curves, string caption)
    {
        var axis = DoseScale.For(study.Space.Range, doses);
        var traces = curves.Select(
            (curve, place) =>
                curves.Length == 1
                    ? new Trace("", Mark.Line, 0, Curve(study.Model, curve.Values, axis))
                    : new Trace(curve.Name, Mark.Line, 1 + place, Curve(study.Model, curve.Values, axis))
        );
        return new(
            Plot.Svg(
                new(axis.Scale, ResponseScale(study.Model), [.. traces]) { Verticals = Array.ConvertAll(doses, axis.Position) }
            ),
            caption
        );
    }

    private static Point[] Curve(ResponseModel model, double[] values, DoseScale axis) =>
        Array.ConvertAll(
            axis.Grid,
            dose => new Point(axis.Position(dose), Response.At(model, Response.Constants(values), dose).Mean.Value)
        );

    private static Scale ResponseScale(ResponseModel model) =>
        new(
            model.Family switch
            {
                ResponseFamily.Normal => "Mean response",
                ResponseFamily.Binomial => "Probability of a response",
                _ => "Mean count",
            }
        );

    /// <summary>As many as can be told apart in one figure, in their own order.</summary>
    private static int[] Heaviest(double[] weights) =>
        [.. Enumerable.Range(0, weights.Length).OrderByDescending(i => weights[i]).Take(Plot.Styles).Order()];

    private static string Omitted(int count, string noun) =>
        count > Plot.Styles ? $" Of the {Words.Count(count)} {noun}, the {Plot.Styles} with most weight are drawn." : "";
}
