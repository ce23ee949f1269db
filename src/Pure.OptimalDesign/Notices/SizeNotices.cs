namespace Pure.OptimalDesign.Notices;

/// <summary>The notices on a sample size.</summary>
internal static class SizeNotices
{
    public static Notice NoSizeEnough(string design, string cause) =>
        new Notice(
            NoticeCode.NoSizeEnough,
            key: null,
            $"No sample size is enough for the design {Words.Quote(design)}: {cause}."
        ).About(design);

    public static Notice BreaksConstraints(string design, string[] violations) =>
        new Notice(
            NoticeCode.BreaksConstraints,
            "doses",
            $"The design {Words.Quote(design)} breaks the study's constraints: {string.Join("; ", violations)}."
        ).About(design);

    /// <param name="design">Its name.</param>
    /// <param name="n">The size by theory.</param>
    /// <param name="rmse">The simulated error at that size.</param>
    /// <param name="enough">The size at which simulated trials reach the goal; null if none was found.</param>
    /// <param name="mostGrowth">How many times n was tried.</param>
    public static Notice NotConfirmed(string design, int n, double rmse, int? enough, int mostGrowth)
    {
        var remedy = enough is { } size
            ? $"They reach the goal at about n = {Words.Count(size)}; go by that."
            : $"They do not reach the goal with {mostGrowth} times as many either.";
        return new Notice(
            NoticeCode.SizeNotConfirmed,
            key: null,
            $"Simulation does not confirm n = {Words.Count(n)} for the design {Words.Quote(design)}: "
                + $"trials of that size have a root mean squared error of {Words.Number(rmse, 3)}. {remedy}",
            ("n", n),
            ("rmse", rmse),
            ("enough", enough ?? double.NaN)
        ).About(design);
    }

    public static Notice OptimumLeftOut(Problem problem) =>
        new(
            NoticeCode.OptimumLeftOut,
            problem.Key.Length > 0 ? problem.Key : null,
            to => $"The optimal design was left out: {problem.MessageFor(to)}."
        );

    public static Notice FixedWeightOptimum() =>
        new(
            NoticeCode.FixedWeightOptimum,
            "criterion.estimator",
            "The study's estimator has no large-sample criterion, so the optimal design is that for fixed weights."
        );

    public static Notice ConditionNotMet() =>
        new(
            NoticeCode.ConditionNotMet,
            key: null,
            "The search for the optimal design could not meet the necessary condition; its size is that of the best design found."
        );

    public static Notice TinyArms(int arms, int smallest) =>
        new(
            NoticeCode.TinyArm,
            "doses.min_weight",
            to =>
                $"The optimal design has an arm of only {Words.Count(smallest, "subject")}; {to.Refine} gives arms that can be run.",
            ("arms", arms)
        );
}
