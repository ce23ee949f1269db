namespace Pure.OptimalDesign.Notices;

/// <summary>The notices on data and on the average that is fitted to them.</summary>
internal static class FitNotices
{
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
                + "responded. Where a curve can follow that, some of its parameters have no finite estimate; "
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

    public static Notice WholeRangeInterval() =>
        new(
            NoticeCode.WholeRangeInterval,
            "target",
            "An interval spans the whole range of doses: the data do not locate the target."
        );
}
