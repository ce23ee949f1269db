using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>What the pages say of each <see cref="PriorRule"/>.</summary>
internal abstract class PriorRuleText
{
    /// <summary>The first words of the sentence that gives the criterion.</summary>
    public abstract string Opening { get; }

    /// <summary>What the efficiency of a listed design is.</summary>
    public abstract string Efficiency { get; }

    /// <summary>A sentence, after a space, on the prior under which d_π is taken; empty if that is the study's own.</summary>
    public abstract string OfDescent { get; }

    /// <summary>Each rule is registered here.</summary>
    public static PriorRuleText Of(Study study) => study.OverPrior == OverPrior.Maximin ? new Worst() : new Mean();

    /// <summary>For a protocol: what the design was chosen to do, after "chosen to".</summary>
    public abstract string Aim(Study study);

    /// <summary>The root mean squared error that theory predicts for a trial, if it predicts one.</summary>
    public abstract double? PredictedRmse(Assessment assessment);

    /// <summary>A sentence, after a space, on what the design achieves.</summary>
    public abstract string Achieved(Study study, Assessment assessment);

    /// <summary>Those of the columns for the name, the worst efficiency and the criterion by which designs compare.</summary>
    public abstract T[] Comparable<T>(T[] columns);

    /// <summary>The evidence for the design, beyond its condition.</summary>
    public abstract Block[] Evidence(OptimalDesign result);

    private sealed class Mean : PriorRuleText
    {
        public override string Opening => "The";

        public override string Efficiency => "Efficiency is the criterion of the design above over a design's own.";

        public override string OfDescent => "";

        public override string Aim(Study study) => CriterionText.Of(study).ChosenTo;

        public override double? PredictedRmse(Assessment assessment) => assessment.Criterion.RootMse;

        public override string Achieved(Study study, Assessment assessment) =>
            PredictedRmse(assessment) is { } rmse
                ? $" In large-sample theory, the predicted root mean squared error is {Words.Number(rmse, 4)}."
                : "";

        public override T[] Comparable<T>(T[] columns) => columns;

        public override Block[] Evidence(OptimalDesign result) => [];
    }

    private sealed class Worst : PriorRuleText
    {
        public override string Opening => "Under the least favourable prior, the";

        public override string Efficiency => "Efficiency is a design's worst efficiency over that of the design above.";

        public override string OfDescent => " It is taken under the least favourable prior.";

        public override string Aim(Study study) => "maximise the worst large-sample efficiency over those assumptions";

        public override double? PredictedRmse(Assessment assessment) => null;

        public override string Achieved(Study study, Assessment assessment) =>
            $" Its large-sample efficiency is at least {Digits.Percent(assessment.Efficiencies.Min())} for {Covered(study)}.";

        /// <summary>Each design's criterion is under a least favourable prior of its own.</summary>
        public override T[] Comparable<T>(T[] columns) => columns[..2];

        public override Block[] Evidence(OptimalDesign result) =>
            result.Maximin.Match(maximin => WorstCase(result, maximin), () => []);

        /// <summary>Only a uniform marginal without nodes is covered as a whole.</summary>
        private static string Covered(Study study) =>
            study
                .Prior.Factors.Where(factor => factor.Marginal is { IsContinuous: true, IsInterval: false })
                .Select(factor => factor.Key)
                .Distinct()
                .ToArray()
                is [_, ..] keys
                ? $"the curves with {Words.Series(keys)} at the nodes that a warning lists, but not for the whole prior"
                : "every curve of the prior";

        private static Block[] WorstCase(OptimalDesign result, Maximin maximin) =>
            [
                new Heading("Worst case over the prior"),
                new Paragraph(
                    "Against each atom's own optimal design, the worst efficiency is "
                        + $"{Digits.Percent(maximin.WorstEfficiency)}. The least favourable prior, below, has weight only where the design "
                        + "does worst; it is the evidence for the design."
                ),
                Table.Of(
                    "Least favourable prior",
                    Enumerable.Range(0, result.Prior.Count).Where(j => maximin.LeastFavourablePrior[j] > 0),
                    [
                        .. CurveSetText.Of(result.Study).Differences(result.Prior),
                        ("Weight", j => Cell.Percent(maximin.LeastFavourablePrior[j])),
                        ("Efficiency", j => Cell.Percent(maximin.Efficiencies[j])),
                    ]
                ),
            ];
    }
}
