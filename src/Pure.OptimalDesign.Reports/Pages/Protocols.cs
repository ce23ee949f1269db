using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>What each kind of result puts into its <see cref="ProtocolText"/>.</summary>
internal static class Protocols
{
    public static Block[] Of(OptimalDesign result)
    {
        var check = result.FiniteSample.OrNull();
        var isWorse = check?.Verdict == FiniteSampleVerdict.Worse;
        return new ProtocolText(result.Study, result.Counts, Optimised(result.Study), result.Notices)
        {
            Allocated = result.Plan.Experiment.Space.Allocated,
            Weights = result.Candidates.Weights,
            Power = result.Power.OrNull(),
            PredictedRmse = PriorRuleText.Of(result.Study).PredictedRmse(result.Assessment),
            Simulated = ErrorOf(check?.Optimal.OrNull()),
            Remark = (
                Shortfall(result.Study, result.Power.OrNull())
                + (isWorse ? " In simulated trials another design did better, so this one should not be adopted as it is." : "")
            ).Trim(),
        }.Blocks();
    }

    public static Block[] Of(Refinement result)
    {
        var kept = result.Study.Test?.Power is null ? "" : ", among designs that keep the power of the test";
        var origin =
            $"The doses and group sizes were chosen to minimise the mean squared error of that estimate in simulated trials{kept}.";
        return new ProtocolText(result.Study, result.Design, origin, result.Notices)
        {
            Weights =
                result.Study.Estimator == Estimator.OptimalWeights
                    ? result.Analysis.FixedWeights
                    : result.Study.Candidates.Weights,
            Power = result.Power.OrNull(),
            Simulated = ErrorOf(result.Designs[0]),
        }.Blocks();
    }

    public static Block[] Of(TrialPlan result)
    {
        var study = result.PlannedStudy;
        var chosen = result.IsPractice
            ? ""
            : "The doses, their ratio and the analysis were chosen together, to minimise the mean squared error of that estimate in simulated trials. ";
        var size = result.Study.SampleSize is null
            ? $" The sample size is that which equal groups need for {SizePage.PowerGoal(study)}, in whole blocks."
            : "";
        return new ProtocolText(study, result.Design, chosen + InBlocks(result.Ratio) + size, result.Notices)
        {
            Power = result.Power.OrNull(),
            Simulated = (result.Listed.Plan.Rmse, result.Listed.Plan.FailedShare),
            Remark = Dropout(study, result.Dropout, PlanPage.ToRandomise(result)),
        }.Blocks();
    }

    /// <summary>For one design of an evaluation. Only a power gives it whole numbers of subjects.</summary>
    public static Block[] Of(Evaluation result, EvaluatedDesign design) =>
        design.Power.OrNull() is { } power
            ? new ProtocolText(result.Study, power.Counts, Origin: "", result.Notices)
            {
                Power = power,
                PredictedRmse = design.Assessment is { } assessment
                    ? PriorRuleText.Of(result.Study).PredictedRmse(assessment)
                    : null,
                Remark = Shortfall(result.Study, power),
            }.Blocks()
            : [];

    /// <summary>For the design that needs the fewest subjects.</summary>
    public static Block[] Of(SampleSize result)
    {
        if (result.Smallest is not { Advised: { } least, Adopted: { } counts } design)
            return [];
        var study = result.Study;
        var simulated = design.Simulated.OrNull();
        var blocks = design.Blocks.OrNull();
        var isRaised = simulated is { IsConfirmed: false };
        string[] origin =
        [
            design.IsOptimal ? Optimised(study) : "",
            $"The smallest sample size that gives {SizePage.Goals(result)}{(isRaised ? " in simulated trials" : "")} is {Words.Count(least.Total)}"
                + (counts.Total > least.Total ? ", which is rounded up to whole blocks." : "."),
            blocks is null ? "" : InBlocks(blocks.Ratio),
        ];
        var atLeast =
            counts.Total > least.Total && design.Rmse.IsSome && !isRaised
                ? $" Those errors are for {Words.Count(least.Total)}."
                : "";
        return new ProtocolText(study, counts, string.Join(' ', origin).Trim(), result.Notices)
        {
            Power = design.AdoptedPower,
            PredictedRmse = isRaised || design.Rmse.IsNone ? null : (double)design.Rmse,
            Simulated = isRaised ? null : ErrorOf(simulated?.Score),
            Remark = $"{atLeast} {Dropout(study, result.Request.Dropout, SizePage.ToRandomise(result, design))}".Trim(),
        }.Blocks();
    }

    private static (Option<double>, double)? ErrorOf(ScoredDesign? score) =>
        score is null ? null : (score.RmseOfEstimates, score.FailedShare);

    private static string InBlocks(Arr<int> ratio) =>
        $"Randomisation will be in the ratio {Parts.Ratio(ratio)}, in blocks of {ratio.ToArray().Sum()}.";

    private static string Dropout(Study study, double share, long[] randomised) =>
        share > 0
            ? $"To allow for a dropout of {Words.Number(100 * share)}%, {study.CountOfSubjects(randomised.Sum())} will be randomised, "
                + $"in groups of {Words.Series(randomised.Select(count => Words.Count(count)))}."
            : "";

    private static string Optimised(Study study) =>
        $"The doses and group sizes were chosen to {PriorRuleText.Of(study).Aim(study)}.";

    private static string Shortfall(Study study, DesignPower? power) =>
        study.Test is { Power: { } wanted } test && power?.Meets(test) == false
            ? $"The {TestText.Wanted(study, wanted)} is not reached."
            : "";
}
