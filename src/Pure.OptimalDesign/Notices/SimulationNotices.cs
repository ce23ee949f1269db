namespace Pure.OptimalDesign.Notices;

/// <summary>The notices on simulated trials.</summary>
internal static class SimulationNotices
{
    public static Notice NotSimulated(Problem problem) => NotSimulated(problem.MessageFor);

    public static Notice TooSlowToSimulate() =>
        NotSimulated(to => $"its trials would take too long; {to.SimulateOptimal} runs them");

    public static Notice PredictionFarOff(double predicted, double simulated) =>
        new(
            NoticeCode.PredictionFarOff,
            "n",
            $"The large-sample prediction is far off at this sample size: a root mean squared error of {Words.Number(predicted, 3)}, "
                + $"where simulated trials give {Words.Number(simulated, 3)}. Go by the simulated figures.",
            ("predicted_rmse", predicted),
            ("simulated_rmse", simulated)
        );

    public static Notice TruthsFromPrior() =>
        new(
            NoticeCode.TruthsFromPrior,
            "simulation.truths",
            "The study lists no truths, so curves from its prior, with their deviations added, stand in for them."
        );

    public static Notice LikelihoodScaled(double scale) =>
        new(
            NoticeCode.LikelihoodScaled,
            "simulation.likelihood_scale",
            $"The AIC weights use {Words.Number(scale)} times the log-likelihood, which is not the definition.",
            ("scale", scale)
        );

    /// <param name="truths">Their titles.</param>
    /// <param name="cause">Why they have no target.</param>
    /// <param name="claimed">The largest share of their trials that give an estimate.</param>
    public static Notice TruthsWithoutTarget(string[] truths, string cause, double claimed)
    {
        var which =
            truths.Length == 1 ? $"The truth {Words.Quoted(truths)} has" : $"The truths {Words.Quoted(truths, most: 4)} have";
        var claims =
            claimed > 0
                ? $"An estimate is given all the same in up to {Words.Percent(claimed)} of those trials."
                : "None of those trials gives an estimate.";
        return new(
            NoticeCode.TruthsWithoutTarget,
            "target",
            $"{which} no target, and so no errors and no part in the ranking: {cause}. {claims}",
            ("truths", truths.Length),
            ("claimed", claimed)
        );
    }

    public static Notice CannotFit(string design, string candidate) =>
        new Notice(
            NoticeCode.CannotFit,
            key: null,
            $"The design {Words.Quote(design)} cannot fit the candidate {candidate}: many curves fit equally well, "
                + "and the errors shown are those of an arbitrary one."
        ).About(design);

    public static Notice LowCoverage(string design, int truth, string title, double coverage, double error) =>
        new Notice(
            NoticeCode.LowCoverage,
            key: null,
            $"On the design {Words.Quote(design)}, the 95% interval falls short: under the truth {Words.Quote(title)} it covers only {Words.Percent(coverage)} "
                + $"of the trials (standard error {Words.Percent(error)}). Check that some candidate can follow that truth within its bounds.",
            ("truth", truth),
            ("coverage", coverage)
        ).About(design);

    public static Notice IncompleteTrials(string design, long incomplete, long failed, int runs) =>
        new Notice(
            NoticeCode.IncompleteTrials,
            key: null,
            $"On the design {Words.Quote(design)}, some candidate had no estimate in up to {Words.Count(incomplete)} of {Words.Count(runs)} trials, "
                + $"and the others shared its weight. In up to {Words.Count(failed)} trials none had one.",
            ("incomplete", incomplete),
            ("failed", failed)
        ).About(design);

    public static Notice WildEstimates(string design, double mse, double median, double percentile90) =>
        new Notice(
            NoticeCode.WildEstimates,
            key: null,
            $"A few trials with wild estimates make most of the mean squared error of the design {Words.Quote(design)} "
                + $"({Words.Number(mse, 3)}), so its true value may be much higher or lower. The median absolute error is "
                + $"{Words.Number(median, 3)}, and the 90th percentile {Words.Number(percentile90, 3)}. Tighter [bounds] prevent such estimates.",
            ("mse", mse),
            ("median_error", median)
        ).About(design);

    public static Notice ManyFailures(string design, double share, double cost) =>
        new Notice(
            NoticeCode.ManyFailures,
            key: null,
            $"The design {Words.Quote(design)} gives no estimate in {Words.Percent(share)} of the simulated trials. "
                + $"Where designs are ranked, each of those costs {Words.Number(cost)} times the mean squared error of equal groups.",
            ("share", share)
        ).About(design);

    public static Notice LevelExceeded(string design, int truth, string title, double rejected, double alpha) =>
        new Notice(
            NoticeCode.LevelExceeded,
            "test.alpha",
            $"On the design {Words.Quote(design)}, the test exceeds its level: under the flat truth {Words.Quote(title)} "
                + $"it rejects in {Words.Percent(rejected)} of the trials, where test.alpha is {Words.Number(alpha)}.",
            ("truth", truth),
            ("rejected", rejected)
        ).About(design);

    public static Notice PowerOverstated(string design, int n, double simulated) =>
        new Notice(
            NoticeCode.PowerOverstated,
            "test.power",
            to =>
                $"The large-sample power of the design {Words.Quote(design)} is too high at n = {Words.Count(n)}: "
                + $"simulated trials have {Words.Percent(simulated)}. Take a larger n, and check it with {to.Simulate}.",
            ("n", n),
            ("power", simulated)
        ).About(design);

    public static Notice BetterDesignBarred(string design, string reason) =>
        new Notice(
            NoticeCode.BetterDesignBarred,
            key: null,
            $"The design {Words.Quote(design)} has a lower error, but was passed over: {reason}."
        ).About(design);

    public static Notice TargetBelowDoses(double lowestDose, double lowestTarget, int below, int truths) =>
        new(
            NoticeCode.TargetBelowDoses,
            "doses",
            $"The true target lies below the lowest active dose, {Words.Number(lowestDose)}, in {Words.Count(below)} of {Words.Count(truths, "truth")}, "
                + $"and goes down to {Words.Number(lowestTarget, 3)}. There, the estimate rests on the form of the curves and not on data.",
            ("dose", lowestDose),
            ("target", lowestTarget),
            ("truths", below)
        );

    public static Notice NoSpareDose(int doses) =>
        new(
            NoticeCode.NoSpareDose,
            "doses",
            $"The constraints leave {Words.Count(doses, "dose")}, and the largest curve has as many parameters. The data cannot show that it fits badly.",
            ("doses", doses)
        );

    private static Notice NotSimulated(Phrase cause) =>
        new(NoticeCode.NotSimulated, key: null, to => $"The design was not checked at its real sample size: {cause(to)}.");
}
