using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using static Pure.OptimalDesign.Verification.Claims.Comparison;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>Designs for separate curves with known answers.</summary>
internal static class SeparateCurveCases
{
    public static ReferenceCase[] All => [WrongLine, Independent, SeveralDeterminants];

    /// <summary>The ED40 under the three curves of Alhorn, Dette and Schorning (2021).</summary>
    public static StudyDefinition ThreeCurves =>
        new()
        {
            SampleSize = 100,
            Variance = 0.1,
            DoseRange = new(0, 150),
            Target = new EffectiveDose(0.4),
            Curves =
            [
                Curve("log-linear", ("e0", 0), ("delta", 0.0797)),
                Curve("emax", ("e0", 0), ("emax", 0.467), ("ed50", 25)),
                Curve("quadratic", ("e0", 0), ("b1", 0.00533), ("b2", -0.00002)),
            ],
            Designs = [PaperProblem.Uniform("six-doses", [0, 10, 25, 50, 100, 150])],
        };

    /// <summary>
    /// A line through equal groups at −1, 0 and 1 predicts their mean at 0. Under the truth x², that has the bias 2/3 and the
    /// variance σ²/N.
    /// </summary>
    private static ReferenceCase WrongLine =>
        ReferenceCase.Of(
            "A straight line fitted to a parabola",
            "Closed form: least squares",
            new()
            {
                SampleSize = 90,
                Variance = 2,
                DoseRange = new(-1, 1),
                Target = new Prediction(0),
                Curves = [new("line", "linear"), Curve("quadratic", ("e0", 0), ("b1", 0), ("b2", 1)) with { Weight = 0 }],
                Designs = [PaperProblem.Uniform("equal", [-1, 0, 1])],
            },
            (study, options) =>
                from evaluation in EvaluationAssembly.Evaluate(study, options)
                let criterion = evaluation.Designs[0].Criterion.OrNull()
                select new[]
                {
                    Relative("N × squared bias", 90 * 4 / 9.0, OrMissing(criterion?.Bias2 ?? default), 1e-10),
                    Relative("N × variance", 2, OrMissing(criterion?.Variance ?? default), 1e-10),
                }
        );

    /// <summary>The reference differences its fits, which leaves it about seven digits.</summary>
    private static ReferenceCase Independent =>
        ReferenceCase.Optimum(
            "ED40 under three separate curves",
            IndependentCases.Source,
            ThreeCurves,
            optimal =>
                [
                    Relative("criterion of the optimum", 7570.759928, optimal.Criterion.Value, 1e-6),
                    Relative(
                        "criterion of six equal groups",
                        8750.754232,
                        optimal.Comparisons[0].Criterion.OrNull()?.Value ?? double.NaN,
                        1e-6
                    ),
                ]
        );

    /// <summary>
    /// With w at each end of [−1, 1] and the rest at 0, det J is 2w for a line and 4w²(1 − 2w) for a parabola. Their equal
    /// mixture, (log 2w) / 2 + log(4w²(1 − 2w)) / 3, is largest at w = 7/18.
    /// </summary>
    private static ReferenceCase SeveralDeterminants =>
        ReferenceCase.Optimum(
            "D-optimality for a line and a parabola together",
            "Closed form: Läuter (1974)",
            new()
            {
                SampleSize = 18,
                Variance = 1,
                DoseRange = new(-1, 1),
                Criterion = CriterionKind.D,
                Curves = [Curve("linear", ("e0", 0), ("delta", 1)), Curve("quadratic", ("e0", 0), ("b1", 1), ("b2", 1))],
            },
            optimal =>
                [
                    Holds("optimality is proved", optimal.Condition.ProvesOptimality),
                    .. Design([-1, 0, 1], [7 / 18.0, 4 / 18.0, 7 / 18.0], optimal.Design, 1e-6, 1e-6),
                ]
        );

    private static CurveDefinition Curve(string name, params (string Name, double Value)[] values) =>
        new(name, name) { Prior = values.ToDictionary(one => one.Name, one => Marginal.Point(one.Value)) };
}
