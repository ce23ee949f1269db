namespace Pure.OptimalDesign.Notices;

/// <summary>The notices on the fit of one candidate.</summary>
/// <param name="name">The candidate.</param>
/// <param name="bounds">The key of its bounds.</param>
/// <param name="prior">The key of its prior.</param>
internal sealed class CandidateNotices(string name, string bounds, string prior)
{
    public Notice NotConverged(bool hasTarget) =>
        Of(
            NoticeCode.NotConverged,
            bounds,
            "the likelihood was still rising when the fit stopped, so it may have no maximum"
                + (hasTarget ? ", and the averages are over the other candidates, if any" : "")
                + $". Give [{bounds}]."
        );

    public Notice OnBound(string parameter, double value) =>
        Of(
            NoticeCode.OnBound,
            $"{bounds}.{parameter}",
            $"{parameter} lies on its bound at {Words.Number(value)}; the data would take it further, and its standard error is only a guide. "
                + $"If a value beyond is plausible, give it room under [{bounds}].",
            ("value", value)
        );

    public Notice NotIdentified() =>
        Of(
            NoticeCode.NotIdentified,
            bounds,
            "the data cannot tell its parameters apart, so other values fit as well and there are no standard errors. "
                + $"Give [{bounds}], or starting values under [{prior}], or a simpler curve."
        );

    public Notice ReversedSlope() =>
        Of(
            NoticeCode.ReversedSlope,
            key: null,
            "the data would reverse its slope, which the group at dose 0 rules out. The fit is flat above dose 0 "
                + "and no maximum, so its estimates mean nothing."
        );

    public Notice VanishingVariance() =>
        Of(
            NoticeCode.VanishingVariance,
            bounds,
            "the fitted variance all but vanishes at some dose, where the likelihood has no maximum, "
                + $"so the estimates may mean nothing. Give [{bounds}] for the parameters of the variance."
        );

    public Notice Pole(double dose) =>
        Of(
            NoticeCode.Pole,
            bounds,
            $"the fitted curve has a pole near dose {Words.Number(dose, 3)}, so its estimates may mean nothing. "
                + $"Give [{bounds}] that keep the pole out of the range.",
            ("dose", dose)
        );

    public Notice NoTarget(string label) =>
        Of(
            NoticeCode.NoTarget,
            "target",
            $"the fitted curve has no {label}, so the averages are over the other candidates, if any."
        );

    private Notice Of(NoticeCode kind, string? key, string finding, params (string, double)[] figures) =>
        new Notice(kind, key, $"{Words.Quote(name)}: {finding}", figures).About(name);
}
