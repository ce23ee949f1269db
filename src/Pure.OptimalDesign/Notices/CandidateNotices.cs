namespace Pure.OptimalDesign.Notices;

/// <summary>Something about the fit of one candidate.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="Candidate">The candidate's name.</param>
/// <param name="Key">The key of the study that it concerns.</param>
/// <param name="Fact">What was found.</param>
/// <param name="Meaning">What follows that, given the tables of bounds that could help.</param>
internal sealed record Finding(NoticeCode Kind, string Candidate, string? Key, string Fact, Func<string, string> Meaning)
{
    /// <summary>The key of the candidate's bounds.</summary>
    public string Bounds { get; init; } = "";

    public (string, double)[] Figures { get; init; } = [];

    /// <summary>One notice for each kind. It has the key and the figures of the first finding, and names every candidate.</summary>
    public static IEnumerable<Notice> Joined(IEnumerable<Finding> findings) =>
        findings.GroupBy(finding => finding.Kind).Select(Joined);

    private static Notice Joined(IGrouping<NoticeCode, Finding> same)
    {
        var first = same.First();
        var facts =
            from finding in same
            group finding.Fact by finding.Candidate into own
            group own.Key by Words.Series(own) into alike
            select $"{Words.Quoted([.. alike])}: {alike.Key}";
        var tables = Words.Series(same.Select(finding => $"[{finding.Bounds}]").Distinct());
        return new Notice(first.Kind, first.Key, string.Join("; ", facts) + first.Meaning(tables), first.Figures).About(
            Words.List(same.Select(finding => finding.Candidate).Distinct())
        );
    }
}

/// <summary>The findings on the fit of one candidate.</summary>
/// <param name="name">The candidate.</param>
/// <param name="bounds">The key of its bounds.</param>
/// <param name="prior">The key of its prior.</param>
internal sealed class CandidateNotices(string name, string bounds, string prior)
{
    public Finding NotConverged(bool hasTarget) =>
        Of(
            NoticeCode.NotConverged,
            bounds,
            "the likelihood was still rising when the fit stopped",
            tables =>
                $", so it may have no maximum{(hasTarget ? ", and the averages are over the other candidates, if any" : "")}. Give {tables}."
        );

    public Finding LimitingCurve() =>
        Of(
            NoticeCode.LimitingCurve,
            bounds,
            "its parameters grow without end, as when the data show no plateau",
            _ => ", so they have no estimates. The curve itself has settled, and the target is that of the limiting curve."
        );

    public Finding OnBound(string parameter, double value) =>
        Of(
            NoticeCode.OnBound,
            $"{bounds}.{parameter}",
            $"{parameter} lies on its bound at {Words.Number(value)}",
            tables =>
                $"; the data would take it further, and its standard error is only a guide. If a value beyond is plausible, give it room under {tables}.",
            ("value", value)
        );

    public Finding NotIdentified() =>
        Of(
            NoticeCode.NotIdentified,
            bounds,
            "the data cannot tell its parameters apart",
            tables =>
                $", so other values fit as well and there are no standard errors. Give {tables}, or starting values under [{prior}], or a simpler curve."
        );

    public Finding ReversedSlope() =>
        Of(
            NoticeCode.ReversedSlope,
            key: null,
            "the data would reverse its slope",
            _ =>
                ", which the group at dose 0 rules out. The fit is flat above dose 0 and no maximum, so its estimates mean nothing."
        );

    public Finding VanishingVariance() =>
        Of(
            NoticeCode.VanishingVariance,
            bounds,
            "the fitted variance all but vanishes at some dose",
            tables =>
                $", where the likelihood has no maximum, so the estimates may mean nothing. Give {tables} for the parameters of the variance."
        );

    public Finding Pole(double dose) =>
        Of(
            NoticeCode.Pole,
            bounds,
            $"the fitted curve has a pole near dose {Words.Number(dose, 3)}",
            tables => $", so its estimates may mean nothing. Give {tables} that keep the pole out of the range.",
            ("dose", dose)
        );

    /// <param name="label">The target.</param>
    /// <param name="place">Where it lies instead, with a space before that; may be empty.</param>
    public Finding NoTarget(string label, string place) =>
        Of(
            NoticeCode.NoTarget,
            "target",
            $"the fitted curve has no {label}{place}",
            _ => ". So the averages are over the other candidates, if any."
        );

    private Finding Of(
        NoticeCode kind,
        string? key,
        string fact,
        Func<string, string> meaning,
        params (string, double)[] figures
    ) => new(kind, name, key, fact, meaning) { Bounds = bounds, Figures = figures };
}
