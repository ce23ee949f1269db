namespace Pure.OptimalDesign.Notices;

/// <summary>The notices on data and on the average that is fitted to them.</summary>
internal static class FitNotices
{
    /// <summary>A smaller p-value has no digits that an approximate test could vouch for.</summary>
    private const double LeastPValue = 1e-4;

    public static Notice TestLeftOut(string cause) =>
        new(NoticeCode.TestLeftOut, "test", $"The test for a dose-response was left out: {cause}.");

    public static Notice RejectedWeights(
        string key,
        string kind,
        double weight,
        string[] candidates,
        double aicAbove,
        double smooth
    ) =>
        new(
            NoticeCode.RejectedWeights,
            key,
            $"The {kind} weights lean on what the data reject: {Words.Percent(weight, 0)} of the weight is on "
                + $"{Words.Quoted(candidates)}, with an AIC more than {Words.Number(aicAbove)} above the best. "
                + $"So the {kind}-weight estimate may be biased; smooth AIC weights give {Words.Number(smooth, 4)}.",
            ("weight", weight),
            ("smooth_aic", smooth)
        );

    public static Notice MissingResponses(int count) =>
        new(NoticeCode.MissingResponses, key: null, $"{Words.Count(count, "missing response")} left out.", ("count", count));

    public static Notice DosesOutsideRange(string range) =>
        new(
            NoticeCode.DosesOutsideRange,
            "doses.range",
            $"Some doses lie outside the study's range {range}. They are used in the fit; the target and the default bounds refer to the range."
        );

    public static Notice NoLowestDose(double dose) =>
        new(
            NoticeCode.NoLowestDose,
            "doses.range",
            to =>
                $"There is no estimate at dose {Words.Number(dose)}, the lowest of the range. "
                + $"If the estimates are differences from it, as log hazard ratios are, give {to.PlaceboAdjusted}.",
            ("dose", dose)
        );

    public static Notice BaselineAssumed() =>
        new(
            NoticeCode.BaselineAssumed,
            "doses.range",
            "The study gives no doses.range, so the differences are taken to be from dose 0."
        );

    /// <param name="dose">The name of the target, if it is a dose; otherwise null.</param>
    public static Notice FlatData(string? dose) =>
        new(
            NoticeCode.FlatData,
            key: null,
            "The mean response is the same at every dose, so the data say nothing about the shape of the curve"
                + (dose is null ? "." : $", and give no {dose}.")
        );

    public static Notice ExactFit() =>
        new(
            NoticeCode.ExactFit,
            key: null,
            "A candidate fits the data exactly. Its log-likelihood and standard errors reflect only rounding."
        );

    public static Notice AllOrNone(double[] doses) =>
        new(
            NoticeCode.AllOrNone,
            key: null,
            $"At dose {Words.List(doses.Select(dose => Words.Number(dose)))} nobody or everybody "
                + "responded. A curve follows that, so some of its parameters have no finite estimate; "
                + "those shown are then merely very large, as are their standard errors.",
            ("dose", doses[0])
        );

    public static Notice LikelihoodConstant() =>
        new(
            NoticeCode.LikelihoodConstant,
            key: null,
            "From summaries of counts, the log-likelihood and AIC lack a constant that is the same for all candidates."
        );

    public static Notice StudyWeights() =>
        new(
            NoticeCode.StudyWeights,
            "criterion.estimator",
            "The fixed-weight estimate uses the weights under [[candidates]]; copy the optimal ones there to use them."
        );

    public static Notice LackOfFit(bool isSingle, double pValue) =>
        new(
            NoticeCode.LackOfFit,
            key: null,
            $"There is lack of fit: the data depart from {(isSingle ? "the fitted curve" : "every candidate")} by more than chance "
                + $"(p {(pValue < LeastPValue ? $"< {Words.Number(LeastPValue)}" : $"= {Words.Number(pValue, 2)}")}). The estimate and its interval "
                + "assume a curve that fits, so try another one, and look for a group that went wrong.",
            ("p_value", pValue)
        );

    /// <param name="value">The dispersion.</param>
    /// <param name="pValue">Its p-value.</param>
    /// <param name="remedy">What the study's family offers.</param>
    public static Notice Overdispersion(double value, double pValue, string remedy) =>
        new(
            NoticeCode.Overdispersion,
            "model.overdispersion",
            $"The data are overdispersed: within doses they vary {Words.Number(value, 2)} times as much as the family allows. "
                + $"So tests and intervals are too confident. {remedy}.",
            ("dispersion", value),
            ("p_value", pValue)
        );

    public static Notice FixedByShape(string label, string[] candidates, double weight) =>
        new(
            NoticeCode.FixedByShape,
            "target",
            $"This {label} comes from the form of a curve, and not from the data: {Words.Percent(weight, 0)} of the weight is on "
                + $"{Words.Quoted(candidates)}, where the range of doses alone fixes it. A narrow interval says only that such a curve fits best.",
            ("weight", weight)
        );

    public static Notice TurnsDown(string label, double peakDose, double kept) =>
        new(
            NoticeCode.TurnsDown,
            "target.of",
            $"The fitted curve has its peak near dose {Words.Number(peakDose, 2)}, and keeps only {Words.Percent(kept, 0)} of that effect at the top dose. "
                + $"The {label} is a share of the effect at the top dose. For a share of the peak, as in DoseFinding, give target.of = \"peak\".",
            ("dose", peakDose),
            ("share", kept)
        );

    public static Notice NoControl(double lowest) =>
        new(
            NoticeCode.NoControl,
            "doses.range",
            $"There is no group at dose 0, so the background risk is that of the fitted curve, extrapolated from dose {Words.Number(lowest)}.",
            ("dose", lowest)
        );

    public static Notice NoSignificantCurve() =>
        new(
            NoticeCode.NoSignificantCurve,
            "criterion.among",
            "No curve has a significant contrast, so there is none to estimate the target from."
        );

    public static Notice WholeRangeInterval() =>
        new(
            NoticeCode.WholeRangeInterval,
            "target",
            "An interval spans the whole range of doses: the data do not locate the target."
        );
}
