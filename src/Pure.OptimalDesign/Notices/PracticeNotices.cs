namespace Pure.OptimalDesign.Notices;

/// <summary>The notices on how a design compares with practice.</summary>
internal static class PracticeNotices
{
    private const string Practice = "equal groups with smooth AIC weights";

    public static Notice Better(string design, double mse, double practiceMse) =>
        new Notice(
            NoticeCode.PracticeBetter,
            "criterion.estimator",
            to =>
                $"Usual practice, {Practice}, does better than this design with its estimator: a simulated mean squared error of "
                + $"{Words.Number(practiceMse, 3)} against {Words.Number(mse, 3)}. {to.Plan} chooses the design and the analysis together.",
            ("mse", mse),
            ("practice_mse", practiceMse)
        ).About(design);

    public static Notice Kept() =>
        new(NoticeCode.PracticeKept, key: null, $"No plan was found that beats practice, so this plan is practice: {Practice}.");

    public static Notice UnlistedInDoubt(double ratio) =>
        new(
            NoticeCode.UnlistedInDoubt,
            "simulation.runs",
            $"On the unlisted curves, this plan's error was {Words.Number(ratio, 2)} times that of practice. A few trials with large errors "
                + "make that figure too noisy to decide by, and more runs would settle it.",
            ("ratio", ratio)
        );

    /// <param name="ratio">The plan's mean squared error over that of practice, under the listed truths.</param>
    /// <param name="bar">Why practice cannot be run; null if it can.</param>
    public static Notice Barred(double ratio, string? bar) =>
        new(
            NoticeCode.PracticeNotBeaten,
            key: null,
            $"This plan does not beat practice, {Practice}."
                + (
                    bar is null
                        ? ""
                        : $" It is the best that was found within the study's constraints, which practice breaks: {bar}."
                ),
            ("ratio", ratio)
        );
}
