using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>How a kind of criterion is put into words. Each kind is registered here.</summary>
internal abstract class CriterionText
{
    /// <summary>The title of the section on a design's value.</summary>
    public abstract string Heading { get; }

    /// <summary>What the criterion is, under a table of its values.</summary>
    public abstract string Definition { get; }

    /// <summary>That the criterion is an approximation, and what can be done about that.</summary>
    public abstract string Approximation { get; }

    /// <summary>For a protocol: what the design was chosen to do, after "chosen to".</summary>
    public abstract string ChosenTo { get; }

    public static CriterionText Of(Study study) =>
        study.CriterionKind == CriterionKind.D ? new Determinant() : new MeanSquaredError();

    /// <summary>What is to be estimated, after "for estimating".</summary>
    public abstract string Aim(Study study);

    /// <summary>The section on a design's value, whose first sentence begins with <paramref name="opening"/>.</summary>
    public abstract Block[] Section(string opening, CriterionValue criterion);

    private sealed class MeanSquaredError : CriterionText
    {
        /// <summary>A part below this share of the whole is rounding.</summary>
        private const double Rounding = 1e-12;

        public override string Heading => "Predicted error, in large-sample theory";

        public override string ChosenTo =>
            "minimise the large-sample mean squared error of that estimate, averaged over those assumptions";

        public override string Definition =>
            "The criterion is N times the large-sample mean squared error (MSE), and lower is better. The root MSE and its two parts, "
            + "which add as squares, are in the target's own units.";

        public override string Approximation =>
            "The criterion is a large-sample approximation; \"puredesign simulate\" measures the error at the real sample size.";

        public override string Aim(Study study) => $"the {Parts.Target(study)}, using {Parts.Analysis(study)}";

        public override Block[] Section(string opening, CriterionValue criterion)
        {
            (string Name, double Value, double? Root)[] parts =
            [
                ("Bias", criterion.Bias2.IfNone(double.NaN), criterion.RootBias2),
                ("Variance", criterion.Variance.IfNone(double.NaN), criterion.RootVariance),
                ("Total", criterion.Value, criterion.RootMse),
            ];
            return
            [
                new Paragraph(
                    $"{opening} mean squared error (MSE) with N = {Words.Count((long)criterion.Subjects)} subjects has two "
                        + "parts: bias, from candidates that differ from the truth, and variance, from chance. Their roots add as squares."
                ),
                Table.Of(
                    "Predicted error",
                    parts,
                    ("Part", part => part.Name),
                    ("Root MSE, in the target's units", part => Cell.Number(part.Root ?? double.NaN)),
                    (
                        "Share of MSE",
                        part => Cell.Percent(part.Value < Rounding * criterion.Value ? 0 : part.Value / criterion.Value)
                    ),
                    ("Criterion (N x MSE)", part => Cell.Number(part.Value, 6))
                ),
            ];
        }
    }

    private sealed class Determinant : CriterionText
    {
        public override string Heading => "Criterion";

        public override string ChosenTo => "estimate all parameters together (D-optimality)";

        public override string Definition => "The criterion is exp(-E log det J / p), and lower is better.";

        public override string Approximation => "The criterion is a large-sample approximation.";

        public override string Aim(Study study) =>
            $"all parameters of {CurveSetText.Of(study).Estimated} together (D-optimality)";

        public override Block[] Section(string opening, CriterionValue criterion) =>
            [
                new Paragraph(
                    $"{opening} D-criterion, exp(-E log det J / p), is {Words.Number(criterion.Value)}. "
                        + "It measures the joint uncertainty of all parameters, so lower is better."
                ),
            ];
    }
}
