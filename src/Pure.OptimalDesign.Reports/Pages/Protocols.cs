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
        return new ProtocolText(result.Study, result.Counts, Optimised(result.Study))
        {
            Allocated = result.Plan.Experiment.Space.Allocated,
            Power = result.Power.OrNull(),
            PredictedRmse = PriorRuleText.Of(result.Study).PredictedRmse(result.Assessment),
            SimulatedRmse = check?.Optimal.OrNull()?.RootMse,
            Remark =
                Shortfall(result.Study, result.Power.OrNull())
                + (
                    check?.Verdict == FiniteSampleVerdict.Worse
                        ? "In simulated trials another design did better, so this one should not be adopted as it is."
                        : ""
                ),
        }.Blocks();
    }

    public static Block[] Of(Refinement result)
    {
        var kept = result.Study.Test?.Power is null ? "" : ", among designs that keep the power of the test";
        var origin =
            $"The doses and group sizes were chosen to minimise the mean squared error of that estimate in simulated trials{kept}.";
        return new ProtocolText(result.Study, result.Design, origin)
        {
            Power = result.Power.OrNull(),
            SimulatedRmse = result.Designs[0].RootMse,
        }.Blocks();
    }

    public static Block[] Of(TrialPlan result)
    {
        var study = result.PlannedStudy;
        var chosen = result.IsPractice
            ? ""
            : "The doses, their ratio and the analysis were chosen together, to minimise the mean squared error of that estimate in simulated trials. ";
        return new ProtocolText(
            study,
            result.Design,
            $"{chosen}Randomisation will be in the ratio {Parts.Ratio(result.Ratio)}, in blocks of {result.Block}."
        )
        {
            Power = result.Power.OrNull(),
            SimulatedRmse = Math.Sqrt(result.Listed.Plan.Mse),
            Remark = Dropout(study, result.Dropout, result.Randomised),
        }.Blocks();
    }

    /// <summary>For the best design. Only a power gives an evaluation whole numbers of subjects.</summary>
    public static Block[] Of(Evaluation result) =>
        result.Ranked.FirstOrDefault() is { } best && best.Power.OrNull() is { } power
            ? new ProtocolText(result.Study, power.Counts, $"The design is {Words.Quote(best.Name)}.")
            {
                Power = power,
                PredictedRmse = PriorRuleText.Of(result.Study).PredictedRmse(best.Assessment!),
                Remark = Shortfall(result.Study, power),
            }.Blocks()
            : [];

    /// <summary>For the design that needs the fewest subjects.</summary>
    public static Block[] Of(SampleSize result)
    {
        if (result.Smallest is not { Advised: { } counts } design)
            return [];
        var study = result.Study;
        var simulated = design.Simulated.OrNull();
        var isRaised = simulated is { IsConfirmed: false };
        var shares = design.IsOptimal ? Optimised(study) : $"The allocation is that of the design {Words.Quote(design.Name)}.";
        var size =
            $"The sample size is the smallest that gives {SizePage.Goals(result)}{(isRaised ? " in simulated trials" : "")}.";
        var randomised = simulated?.Randomised ?? (int)design.Randomised;
        return new ProtocolText(study, counts, $"{shares} {size}")
        {
            Power = simulated?.Power ?? design.Power.OrNull(),
            PredictedRmse = isRaised || design.Rmse.IsNone ? null : (double)design.Rmse,
            SimulatedRmse = isRaised ? null : simulated?.Rmse,
            Remark = Dropout(study, result.Request.Dropout, randomised),
        }.Blocks();
    }

    private static string Dropout(Study study, double share, long randomised) =>
        share > 0
            ? $"To allow for a dropout of {Words.Number(100 * share)}%, {study.CountOfSubjects(randomised)} will be randomised in those proportions."
            : "";

    private static string Optimised(Study study) =>
        $"The doses and group sizes were chosen to {PriorRuleText.Of(study).Aim(study)}.";

    private static string Shortfall(Study study, DesignPower? power) =>
        study.Test is { Power: { } wanted } test && power?.Meets(test) == false
            ? $"The {TestText.Wanted(test, wanted)} is not reached. "
            : "";
}
