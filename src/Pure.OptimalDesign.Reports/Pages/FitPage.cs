using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>A fit: the averaged estimates first, then the candidates behind them and their parameters.</summary>
internal static class FitPage
{
    public static Document Of(ModelFit fit) =>
        new(
            "Model fit",
            fit.Study,
            [
                new Paragraph(Answer(fit), Tone.Answer),
                .. Estimates(fit),
                .. DataRead.Of(fit.Data),
                .. Parts.Warnings(fit.Warnings),
                new OnPage(() => [CurveFigure.Fitted(fit)]),
                new Heading("Candidates"),
                Candidates(fit),
                new Paragraph(
                    "AIC is -2 x log-likelihood + 2 x the number of parameters; lower is better."
                        + (
                            fit.Study.Definition.Target is null
                                ? ""
                                : " A candidate's own standard error (SE) takes that candidate to be right."
                        )
                ),
                new Heading("Parameters"),
                Parameters(fit),
            ]
        );

    private static string Answer(ModelFit fit)
    {
        var study = fit.Study;
        var count = fit.Candidates.Count;
        var data = $"{Words.Count(fit.Data.Count, "observation")} at {Words.Count(fit.Data.Groups.Groups, "dose")}";
        var best = TitleOf(fit, fit.Candidates.ToArray().MinBy(candidate => candidate.Aic)!);
        var fitted =
            count == 1
                ? $"One model was fitted to {data}."
                : $"{Words.Count(count)} candidate models were fitted to {data}; {Words.Quote(best)} has the best AIC.";
        if (fit.Headline is not { } estimate)
            return study.Definition.Target is null ? fitted : $"The data give no estimate of the {Parts.Target(study)}. {fitted}";
        string Text(double value) => Digits.Estimate(value, estimate.StandardError).Text;
        var interval = estimate.Interval.OrNull() is { } ends
            ? $"95% interval {Text(ends.Low)} to {Text(ends.High)}"
            : "no interval";
        var how = count == 1 ? "" : $", by {Parts.Name(estimate.Estimator)}";
        return $"The estimated {Parts.Target(study)} is {Text(estimate.Value)} ({interval}){how}. {fitted}";
    }

    private static string TitleOf(ModelFit fit, CandidateFit one) =>
        CandidateTitles.Of(fit.Study, Array.FindIndex(fit.Candidates.ToArray(), other => ReferenceEquals(other, one)));

    private static Block[] Estimates(ModelFit fit) =>
        fit.Estimates.Count == 0
            ? []
            :
            [
                Table.Of(
                    "Averaged estimates",
                    fit.Estimates.ToArray(),
                    ("Estimator", one => Parts.Name(one.Estimator)),
                    ("Estimate", one => Digits.Estimate(one.Value, one.StandardError)),
                    ("SE", one => Cell.Number(one.StandardError, 3)),
                    ("95% from", one => Digits.Estimate(one.Interval.OrNull()?.Low ?? double.NaN, one.StandardError)),
                    ("95% to", one => Digits.Estimate(one.Interval.OrNull()?.High ?? double.NaN, one.StandardError))
                ),
                new Paragraph(Method(fit.Study)),
            ];

    private static string Method(Study study) =>
        (
            study.Candidates.Count == 1
                ? "With one model the three estimators agree, and the standard error (SE) is by the delta method. "
                : "The standard errors (SE) allow for the uncertainty about the model: each adds the spread between the candidates "
                    + "to their own variances (Buckland, Burnham and Augustin 1997). "
        )
        + "An interval is the estimate plus or minus a "
        + $"{(study.Model.Family.HasUnknownScale ? "t" : "normal")} quantile times its SE"
        + (study.Definition.Target is { IsDose: true } ? ", cut to the range of doses." : ".");

    private static Table Candidates(ModelFit fit) =>
        Table.Of(
            "Candidates",
            fit.Candidates.ToArray(),
            ("Candidate", one => TitleOf(fit, one)),
            ("Log-likelihood", one => Cell.Fixed(one.LogLikelihood, 3)),
            ("AIC", one => Cell.Fixed(one.Aic, 2)),
            ("AIC weight", one => fit.Candidates.Count == 1 ? Cell.Missing : Cell.Fixed(one.AicWeight, 3)),
            ("Fixed weight", one => fit.Candidates.Count == 1 ? Cell.Missing : Cell.Fixed(one.Candidate.Weight, 3)),
            ("Estimate", one => Digits.Estimate(one.Estimate.IfNone(double.NaN), one.StandardError)),
            ("SE", one => Cell.Number(one.StandardError, 3)),
            ("Residual SD", one => Cell.Number(Math.Sqrt(one.ResidualVariance.IfNone(double.NaN))))
        ) with
        {
            IsMain = true,
        };

    private static Table Parameters(ModelFit fit) =>
        Table.Of(
            "Parameters",
            fit.Candidates.ToArray()
                .SelectMany(one =>
                    one.Curve.Model.Names.Select(
                        (name, j) =>
                            (
                                Candidate: TitleOf(fit, one),
                                Name: name,
                                Value: one.Curve.Values[j],
                                Free: Array.Find(one.Parameters.ToArray(), free => free.Name == name)
                            )
                    )
                ),
            ("Candidate", row => row.Candidate),
            ("Parameter", row => row.Name),
            ("Value", row => Digits.Estimate(row.Free?.Value ?? row.Value, row.Free?.StandardError ?? default)),
            ("SE", row => Cell.Number(row.Free?.StandardError ?? default, 3)),
            (
                "Note",
                row =>
                    row.Free is null ? "fixed"
                    : row.Free.IsOnBound ? "on a bound"
                    : ""
            )
        );
}
