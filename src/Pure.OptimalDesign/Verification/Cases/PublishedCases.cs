using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Studies;
using static Pure.OptimalDesign.Verification.Claims.Comparison;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>Results in print. Each tolerance is one unit of the last digit printed.</summary>
internal static class PublishedCases
{
    private const string Dette = "Dette, Bretz, Pepelyshev and Pinheiro (2008), JASA 103";

    public static ReferenceCase[] All =>
        [
            .. PaperProblem.All.Select(Paper),
            MedEmax,
            MedExponential,
            MedLogistic,
            Compartment,
            Rounding([2, 2, 3]),
            Rounding([2, 3, 3]),
            Rounding([2, 3, 4]),
            Rounding([2, 3, 5]),
            Rounding([2, 4, 5]),
            Rounding([2, 4, 6]),
        ];

    public static ReferenceCase MedEmax => Med("Emax", ReferenceStudies.MedEmax, [0, 18.75, 150], [0.442, 0.5, 0.058], 0.5099);

    public static ReferenceCase MedLogistic =>
        Med(
            "logistic",
            ReferenceStudies.MinimumEffectiveDose(
                "logistic",
                0.05,
                ("e0", -0.00404063),
                ("emax", 0.4040819),
                ("ed50", 50),
                ("delta", 10.881)
            ),
            [0, 37.29, 64.44, 150],
            [0.401, 0.453, 0.099, 0.047],
            0.1853
        );

    /// <summary>
    /// The published design is singular. The search's limit is compared with it, and the design returned with that limit.
    /// </summary>
    public static ReferenceCase MedExponential =>
        ReferenceCase.Optimum(
            "Minimum effective dose, exponential curve",
            Dette,
            ReferenceStudies.MinimumEffectiveDose("exponential", 0.2, ("e0", 0), ("e1", 0.08264711), ("delta", 85)),
            optimal =>
                [
                    Holds("the optimum is singular", optimal.StopReason == StopReason.SingularOptimum),
                    .. Design([0, 104.52], [0.5, 0.5], WithoutTraces(optimal.Witness ?? optimal.Design), 0.01, 0.001),
                    Absolute("efficiency of the standard design", 0.4286, OrMissing(optimal.Infimum) / Standard(optimal), 1e-4),
                    Holds("the design returned can fit the curve", optimal.Design.Points >= 3),
                    AtMost("its criterion over the infimum", 1.001, optimal.Criterion.Value / OrMissing(optimal.Infimum)),
                ]
        );

    public static ReferenceCase Compartment =>
        ReferenceCase.Optimum(
            "One-compartment model, D-optimal",
            "Atkinson, Chaloner, Herzberg and Juritz (1993), Biometrics 49",
            ReferenceStudies.Compartment,
            optimal =>
                [
                    Exact("number of times", 3, optimal.Design.Points),
                    .. optimal
                        .Design.Doses.ToArray()
                        .Zip(
                            [0.2288, 1.3886, 18.417],
                            (time, printed) =>
                                Absolute($"time {Words.Number(printed)}", printed, time, printed < 10 ? 1e-4 : 1e-3)
                        ),
                    .. optimal.Design.Weights.ToArray().Select((weight, i) => Absolute($"weight {i + 1}", 1.0 / 3, weight, 1e-5)),
                    Absolute("log det J", 7.3887, -3 * Math.Log(optimal.Criterion.Value), 1e-4),
                    Holds("the equivalence theorem proves it optimal", optimal.Condition.ProvesOptimality),
                ]
        );

    public static ReferenceCase Paper(PaperProblem paper) =>
        ReferenceCase.Optimum(
            $"The paper's design {paper.Letter}",
            $"{PaperProblem.Source}, {paper.Equation}",
            paper.Setting,
            optimal =>
                [
                    .. Design(paper.Doses, paper.Weights, optimal.Design, 0.001, 0.001),
                    AtMost("largest d_π / Φ", 1e-5, optimal.Condition.Max),
                ]
        );

    /// <summary>The shares 1/6, 1/3 and 1/2, rounded to the sum of these counts.</summary>
    public static ReferenceCase Rounding(int[] counts) =>
        new(
            $"Efficient rounding to n = {counts.Sum()}",
            "Pukelsheim, Optimal Design of Experiments, chapter 12"
                + (counts.Sum() < 9 ? "; the tie goes to the lower doses" : ""),
            _ =>
                new ApproximateDesign(Arm.At([1, 2, 3]), [1.0 / 6, 1.0 / 3, 1.0 / 2])
                    .Round(counts.Sum())
                    .Map(rounded => counts.Select((count, i) => Exact($"count {i + 1}", count, rounded.Counts[i])).ToArray())
        );

    private static ReferenceCase Med(
        string curve,
        StudyDefinition definition,
        double[] doses,
        double[] weights,
        double efficiency
    ) =>
        ReferenceCase.Optimum(
            $"Minimum effective dose, {curve} curve",
            Dette,
            definition,
            optimal =>
                [
                    .. Design(doses, weights, optimal.Design, 0.01, 0.001),
                    Absolute("efficiency of the standard design", efficiency, OrMissing(optimal.Comparisons[0].Efficiency), 1e-4),
                    Holds("the equivalence theorem proves it optimal", optimal.Condition.ProvesOptimality),
                ]
        );

    private static double Standard(OptimalDesign optimal) => optimal.Comparisons[0].Assessment?.Criterion.Value ?? double.NaN;

    /// <summary>The design without the weights that print as 0.000.</summary>
    private static ApproximateDesign WithoutTraces(ApproximateDesign design) =>
        new(design.Arms, Array.ConvertAll(design.Weights.ToArray(), weight => weight < 0.0005 ? 0 : weight));
}
