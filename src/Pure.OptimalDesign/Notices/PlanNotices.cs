namespace Pure.OptimalDesign.Notices;

/// <summary>The notices on a prior, and on the data that update it.</summary>
internal static class PlanNotices
{
    public static Notice PriorError(string key, double error, double goal, bool isDoubtful) =>
        new(
            NoticeCode.PriorError,
            key,
            $"The rule that integrates over the prior has an estimated relative error of {Words.Number(error, 2)}, above the usual {Words.Number(goal)}."
                + (
                    isDoubtful
                        ? " The criterion may rest on the far ends of the prior, or be infinite there, as it is near emax = 0; narrow the prior."
                        : ""
                ),
            ("error", error)
        );

    /// <param name="share">The share of the prior.</param>
    /// <param name="part">That share in words, with what it is a share of.</param>
    /// <param name="example">Why one such atom has no target.</param>
    public static Notice TargetAbsent(double share, string part, string example) =>
        new(
            NoticeCode.TargetAbsent,
            "target",
            $"In {part} the target is absent. That part is left out and the rest rescaled, "
                + $"so the figures hold given that the target exists. For example, {example}.",
            ("share", share)
        );

    public static Notice FixedTarget(string label, string advice) =>
        new(NoticeCode.FixedTarget, "target", $"No data can move this target: {WhyFixed(label)}. {advice}.");

    public static Notice FixedEstimate(string label, string[] candidates) =>
        new(
            NoticeCode.FixedEstimate,
            "target",
            $"No data can move the estimate of {Words.Quoted(candidates)}: there, {WhyFixed(label)}. An average is drawn towards that dose."
        );

    public static Notice AllocatedOnce() =>
        new(
            NoticeCode.AllocatedOnce,
            "doses.allocated",
            "doses.allocated has the doses and counts of the data, so those subjects are counted once."
        );

    public static Notice AllocatedBeside() =>
        new(
            NoticeCode.AllocatedBeside,
            "doses.allocated",
            "The subjects in doses.allocated are counted beside those in the data. Remove the key if they are the same people."
        );

    public static Notice MissingResponses(int count) =>
        new(
            NoticeCode.MissingResponses,
            key: null,
            $"{Words.Count(count, "missing response")} left out, and not counted as allocated.",
            ("count", count)
        );

    public static Notice FewAtoms(string key, double before, double after) =>
        new(
            NoticeCode.FewAtoms,
            key,
            $"After the data, only a few sets of parameter values carry the prior: effectively {Words.Fixed(after, 1)} of {Words.Fixed(before, 1)}. "
                + "The design rests on those alone; give the prior more values or nodes, and widen it if they lie at its edge.",
            ("before", before),
            ("after", after)
        );

    public static Notice NoTrend(double pValue) =>
        new(
            NoticeCode.NoTrend,
            key: null,
            $"The data so far show no effect of the kind that the prior expects (one-sided p = {Words.Number(pValue, 2)}). "
                + "The design assumes that there is one; consider whether to go on.",
            ("p_value", pValue)
        );

    public static Notice PriorContradicted(string key, double chiSquared, int doses) =>
        new(
            NoticeCode.PriorContradicted,
            key,
            "The data contradict the prior: even its likeliest curve misses the group means "
                + $"(χ² = {Words.Number(chiSquared, 3)} on {doses} doses, p < 0.001). Widen the prior.",
            ("chi_squared", chiSquared),
            ("doses", doses)
        );

    public static Notice NoFirstStageFit(Problem problem) =>
        new(NoticeCode.NoFirstStageFit, key: null, to => $"The data so far give no estimates: {problem.Wording.For(to)}.");

    private static string WhyFixed(string label) =>
        $"the parameters only shift and stretch the curve, as on a straight line, so the range of doses alone fixes the {label}";

    public static Notice MaximinAtNodes(string key, double[] nodes, bool isUnbounded) =>
        new(
            NoticeCode.MaximinAtNodes,
            key,
            $"The worst efficiency covers {key} only at {Words.Series(nodes.Select(node => Words.Number(node, 4)))}, and may be lower between and beyond those. "
                + (
                    isUnbounded
                        ? "To cover a whole interval, give a uniform prior."
                        : "To cover the whole interval, leave out nodes."
                ),
            ("nodes", nodes.Length),
            ("low", nodes.Min()),
            ("high", nodes.Max())
        );
}
