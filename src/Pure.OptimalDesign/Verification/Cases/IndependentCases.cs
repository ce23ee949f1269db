using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Search.Global;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification.Claims;
using static Pure.OptimalDesign.Verification.Cases.ReferenceStudies;
using static Pure.OptimalDesign.Verification.Claims.Comparison;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>Values from an independent implementation of the same formulas. They are not in print.</summary>
internal static class IndependentCases
{
    public const string Source = "An independent implementation (unpublished)";

    /// <summary>The relative tolerance where both sides are exact up to rounding, and where both integrate numerically.</summary>
    private const double Exactly = 1e-8,
        Integrated = 1e-4;

    /// <summary>The least criterion of the narrow candidate alone, which the optimal weights for problem A approach.</summary>
    private const double NarrowOptimumOfA = 97.5003837226;

    public static ReferenceCase[] All =>
        [
            Case(
                "The paper's problem A",
                PaperProblem.A.Definition,
                Exactly,
                optimum: 145.362310937,
                values: [145.3624764361, 1475.6442733, 222.3176431726],
                bias2: [0.3121833728696, 2.572176536328, 0.3101141860667]
            ),
            Case(
                "The paper's problem B",
                PaperProblem.B.Definition,
                Exactly,
                optimum: 167.724447694,
                values: [167.7246713776, 2010.945263531, 250.5192790882],
                bias2: [0.2159741619062, 1.377693788975, 0.2313152615524]
            ),
            Case(
                "The paper's problem C",
                PaperProblem.C.Definition,
                Exactly,
                optimum: 240.0340026129,
                values: [240.0341086635, 286.7095316308, 267.5721672036],
                bias2: [0.1324443779937, 0.07861552419661, 0.1028372344404]
            ),
            Case(
                "The paper's problem D",
                PaperProblem.D.Definition,
                Exactly,
                optimum: 270.0890857912,
                values: [270.089106991, 298.8205499608, 281.8914410827],
                bias2: [0.02252660330293, 0.01257848387146, 0.01645395751046]
            ),
            Case(
                "Dose levels and a floor",
                Tablets,
                Exactly,
                optimum: 154.1019090073,
                values: [1475.6442733],
                bias2: [2.572176536328]
            ),
            Case(
                "Subjects already allocated",
                SecondStage,
                Exactly,
                optimum: 149.2016878712,
                values: [1394.907393908],
                bias2: [2.606600208517]
            ),
            Case(
                "Binomial responses",
                Responders,
                Exactly,
                optimum: 309063.6992346,
                values: [456184.9549859],
                bias2: [266.0282258018]
            ),
            Case(
                "A variance formula and a uniform prior",
                Enzyme,
                Integrated,
                optimum: 4.338387866261,
                values: [7.372071099393],
                bias2: [3.086143118163]
            ),
            Case("c-optimality", MedEmax, Exactly, optimum: 19400.51020408, values: [38046.30920387], bias2: [0]),
            Case("D-optimality", Compartment, Exactly, optimum: 0.08518776486229, values: [0.119282232656], bias2: []),
            Case(
                "Smooth AIC weights",
                PaperProblem.A.Definition with
                {
                    Estimator = Estimator.SmoothAic,
                },
                Integrated,
                optimum: 156.4612396009,
                values: [157.0689186995, 2091.291750651, 235.7532628744],
                bias2: []
            ),
            Case(
                "AIC selection",
                PaperProblem.A.Definition with
                {
                    Estimator = Estimator.AicSelection,
                },
                Integrated,
                optimum: 171.00218,
                values: [174.5548021948, 3027.353232771, 255.0125464032],
                bias2: []
            ),
            ReferenceCase.Optimum(
                "Optimal weights for the paper's problem A",
                Source,
                PaperProblem.A.Setting with
                {
                    Estimator = Estimator.OptimalWeights,
                },
                optimal => [Relative("criterion", NarrowOptimumOfA, optimal.Criterion.Value, SingularOptimum.Tolerance)]
            ),
        ];

    /// <summary>The criterion of each listed design and of the optimum, which may lie 1e-6 above the reference's.</summary>
    private static ReferenceCase Case(
        string name,
        StudyDefinition definition,
        double tolerance,
        double optimum,
        double[] values,
        double[] bias2
    ) =>
        ReferenceCase.Optimum(
            name,
            Source,
            definition,
            optimal =>
                [
                    .. optimal
                        .Comparisons.ToArray()
                        .SelectMany((listed, i) => Listed(listed, values[i], i < bias2.Length ? bias2[i] : null, tolerance)),
                    Relative("optimal criterion", optimum, optimal.Criterion.Value, 1e-6 + tolerance),
                ]
        );

    private static IEnumerable<Comparison> Listed(EvaluatedDesign listed, double value, double? bias2, double tolerance)
    {
        var criterion = listed.Assessment?.Criterion;
        yield return Relative($"criterion of the design {listed.Name}", value, criterion?.Value ?? double.NaN, tolerance);
        if (bias2 is { } expected)
            yield return Absolute(
                $"squared bias of the design {listed.Name}",
                expected,
                OrMissing(criterion?.Bias2 ?? default),
                tolerance * value
            );
    }
}
