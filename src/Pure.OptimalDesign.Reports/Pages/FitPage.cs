using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;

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
                .. Parts.Notices(new(fit.HeadlineNotices)),
                .. TestText.Section(fit),
                .. FitText.Estimates(fit),
                .. fit.Intervals.Count == 0 ? Array.Empty<Block>() : [new Paragraph(Method(fit))],
                .. DataRead.Of(fit.Data),
                .. DataWords.Of(fit).Method is { Length: > 0 } method ? [new Paragraph(method)] : Array.Empty<Block>(),
                .. Parts.Notices(new(fit.Notices.ToArray().Except(fit.HeadlineNotices))),
                new Heading("The curve"),
                new OnPage(() => FitFigure.Averaged(fit)),
                .. FitText.AtArms(fit),
                new Heading("Candidates"),
                new OnPage(() => fit.Candidates.Count == 1 ? [] : FitFigure.Candidates(fit)),
                Candidates(fit),
                new Paragraph(
                    DataWords.Of(fit).Aic
                        + (
                            fit.Study.Target is null
                                ? ""
                                : " A candidate's own standard error (SE) takes that candidate to be right."
                        )
                ),
                .. Checks(fit),
                new Heading("Parameters"),
                Parameters(fit),
                .. Covariates(fit.Data.Adjustment),
            ]
        );

    /// <summary>The answer with its curve, and then the test and the estimates, for a screen. The page has the rest.</summary>
    public static Block[] Summary(ModelFit fit) =>
        [
            new Paragraph(Answer(fit), Tone.Answer),
            .. Parts.Notices(fit.Notices),
            .. DataRead.Of(fit.Data),
            new Heading("The curve"),
            .. FitFigure.Averaged(fit),
            .. FitText.AtArms(fit),
            .. TestText.Section(fit),
            .. FitText.Estimates(fit),
            new Heading("Candidates"),
            Candidates(fit),
        ];

    private static string Answer(ModelFit fit)
    {
        var count = fit.Candidates.Count;
        var arms = new ArmText(fit.Study, fit.Data.Estimates?.Arms ?? fit.Data.Groups.Arms);
        var adjusted = fit.Data.Adjustment is { } adjustment ? $", adjusted for {Words.Quoted(adjustment.Covariates)}" : "";
        var data =
            $"{Words.Count(fit.Data.Count, DataWords.Of(fit).Noun)} {(fit.Study.Factors.IsEmpty ? "at" : "in")} {arms.Count}{adjusted}";
        var best = TitleOf(fit, fit.Candidates.ToArray().MinBy(candidate => candidate.Aic)!);
        var fitted =
            count == 1
                ? $"One model was fitted to {data}."
                : $"{Words.Count(count)} candidate models were fitted to {data}; {Words.Quote(best)} has the best AIC.";
        string[] sentences = [TestText.Verdict(fit), FitText.Target(fit), FitText.Effect(fit), fitted];
        return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
    }

    private static string TitleOf(ModelFit fit, CandidateFit one) =>
        fit.Study.CurveSet.TitleOf(Array.FindIndex(fit.Candidates.ToArray(), other => ReferenceEquals(other, one)));

    private static string Method(ModelFit fit)
    {
        var isSingle = fit.Candidates.Count == 1;
        var errors = isSingle
            ? "With one model the estimators agree, and the standard error (SE) is by the delta method."
            : "Each standard error (SE) adds the spread between the candidates to their own variances (Buckland, Burnham and Augustin 1997).";
        var intervals =
            fit.Request.Interval == IntervalMethod.Buckland
                ? $"An interval is the estimate plus or minus a {(fit.Candidates[0].ResidualVariance.IsSome ? "t" : "normal")} quantile times its SE, which can cover far less than 95%."
                : $"The interval follows the profile likelihood{(isSingle ? "" : " of the candidates that are nested in no other")}, so it need not be symmetric.";
        return fit.Estimates.Count == 0 ? intervals : $"{intervals} {errors}";
    }

    private static Table Candidates(ModelFit fit) =>
        Table.Of(
            "Candidates",
            fit.Candidates.ToArray(),
            ("Candidate", one => TitleOf(fit, one)),
            ("Log-likelihood", one => Cell.Fixed(one.LogLikelihood, 3)),
            ("AIC", one => Cell.Fixed(one.Aic, 2)),
            ("Significant", one => one.IsSignificant.Match(Cell (isSo) => isSo ? "yes" : "no", () => Cell.Missing)),
            ("AIC weight", one => fit.Candidates.Count == 1 ? Cell.Missing : Cell.Fixed(one.AicWeight, 3)),
            ("Fixed weight", one => fit.Candidates.Count == 1 ? Cell.Missing : Cell.Fixed(one.Candidate.Weight, 3)),
            (
                "Tempered weight",
                one =>
                    fit.Candidates.Count > 1 && one.TemperedWeight.IsSome
                        ? Cell.Fixed((double)one.TemperedWeight, 3)
                        : Cell.Missing
            ),
            ("Estimate", one => Digits.Estimate(one.Estimate.IfNone(double.NaN), one.StandardError)),
            ("SE", one => Cell.Number(one.StandardError, 3)),
            ("Residual SD", one => Cell.Number(Math.Sqrt(one.ResidualVariance.IfNone(double.NaN))))
        ) with
        {
            IsMain = true,
        };

    private static Block[] Checks(ModelFit fit)
    {
        CandidateFit[] tested = [.. fit.Candidates.ToArray().Where(one => one.LackOfFit.IsSome)];
        Block[] lackOfFit =
        [
            Table.Of(
                "Lack of fit",
                tested,
                ("Candidate", one => TitleOf(fit, one)),
                ("Lack of fit", one => Cell.Number(((LackOfFit)one.LackOfFit).Statistic, 3)),
                ("df", one => Cell.Count(((LackOfFit)one.LackOfFit).DegreesOfFreedom)),
                ("p", one => TestText.PValue(((LackOfFit)one.LackOfFit).PValue))
            ),
            new Paragraph("Each curve is tested against a mean of its own for each dose. A small p says that it does not fit."),
        ];
        var allowed = fit.Study.AllowsOverdispersion ? " Tests, AIC and intervals allow for that, by quasi-likelihood." : "";
        Block[] dispersion = fit.Dispersion.OrNull() is { } spread
            ?
            [
                new Paragraph(
                    $"Within doses, the data vary {Words.Number(spread.Value, 3)} times as much as the family expects (p: {TestText.PValue(spread.PValue).Text}).{allowed}"
                ),
            ]
            : [];
        return [.. tested.Length > 0 ? lackOfFit : [], .. dispersion];
    }

    private static Block[] Covariates(Adjustment? adjustment) =>
        adjustment is null
            ? []
            :
            [
                new Heading("Covariates"),
                Table.Of(
                    "Covariates",
                    adjustment.Coefficients,
                    ("Covariate", one => Words.Printable(one.Covariate)),
                    ("Term", one => Words.Printable(one.Term)),
                    ("Value", one => Digits.Estimate(one.Value, one.StandardError)),
                    ("SE", one => Cell.Number(one.StandardError, 3))
                ),
                new Paragraph(
                    "These are from the regression on dose as a factor, which assumes no curve and has "
                        + $"{Words.Count((long)adjustment.Freedom, "residual degree")} of freedom."
                ),
            ];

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
