using MathNet.Numerics;
using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification.Claims;
using static Pure.OptimalDesign.Verification.Cases.ReferenceStudies;
using static Pure.OptimalDesign.Verification.Claims.Comparison;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>Problems that can be solved on paper, at parameters drawn from a seed.</summary>
internal static class ClosedFormCases
{
    /// <summary>
    /// For weights, and for doses as a share of the range: the tolerance of the condition at which the search stops.
    /// </summary>
    private const double Tolerance = 1e-5;

    public static ReferenceCase[] All(long seed) =>
        [
            EmaxD(seed),
            EmaxEffectiveDose(seed),
            MichaelisMenten(seed),
            Logit(seed),
            Poisson(seed),
            Maximin(seed),
            MaximinOverInterval(seed),
            OptimalWeights(seed),
            AicSelection,
            .. TargetCases.All(seed),
        ];

    public static ReferenceCase EmaxD(long seed) =>
        Emax("D-optimal", new(seed, 0, 0), [1.0 / 3, 1.0 / 3, 1.0 / 3], emax => emax with { Criterion = CriterionKind.D });

    public static ReferenceCase EmaxEffectiveDose(long seed)
    {
        var random = new RandomStream(seed, 0, 1);
        var target = new EffectiveDose(random.Between(0.1, 0.9));
        return Emax(target.Label, random, [0.25, 0.5, 0.25], emax => emax with { Target = target });
    }

    public static ReferenceCase MichaelisMenten(long seed)
    {
        var random = new RandomStream(seed, 0, 2);
        var b = random.Between(10, 100);
        var k = random.Between(1, 50);
        return Optimum(
            "Michaelis-Menten curve, D-optimal",
            "Kb / (2K + b) and b",
            Local("michaelis-menten", 0, b, ("emax", random.Between(0.5, 5)), ("ed50", k)) with
            {
                Criterion = CriterionKind.D,
            },
            [k * b / ((2 * k) + b), b],
            [0.5, 0.5]
        );
    }

    public static ReferenceCase Logit(long seed)
    {
        var random = new RandomStream(seed, 0, 3);
        var intercept = random.Between(-2, 2);
        var slope = random.Between(0.5, 3);
        return Optimum(
            "Two-parameter logit, D-optimal",
            "the doses where the logit is ±1.543405",
            LinearD(ResponseFamily.Binomial, -10, 10, intercept, slope),
            [(-1.543405 - intercept) / slope, (1.543405 - intercept) / slope],
            [0.5, 0.5]
        );
    }

    /// <summary>Two equal shares have det J ∝ exp(β(x + b)) (b − x)², which peaks at x = b − 2/β.</summary>
    public static ReferenceCase Poisson(long seed)
    {
        var random = new RandomStream(seed, 0, 4);
        var slope = random.Between(0.5, 1.5);
        return Optimum(
            "Log-linear Poisson counts, D-optimal",
            "b − 2 / slope and b",
            LinearD(ResponseFamily.Poisson, 0, 5, random.Between(-1, 1), slope),
            [5 - (2 / slope), 5],
            [0.5, 0.5]
        );
    }

    public static ReferenceCase Maximin(long seed) => Maximin("maximin", seed, (low, high) => Marginal.Discrete([low, high]));

    /// <summary>The efficiency has one peak in K, so it is least at an end (Dette and Biedermann 2003).</summary>
    public static ReferenceCase MaximinOverInterval(long seed) =>
        Maximin("maximin over an interval", seed, (low, high) => Marginal.Uniform(low, high));

    /// <summary>With the weight g on the sloped line, Φ = 1 + (1 − g)²δ² + g².</summary>
    public static ReferenceCase OptimalWeights(long seed)
    {
        var delta = new RandomStream(seed, 0, 6).Between(0.5, 3);
        var best = delta * delta / (1 + (delta * delta));
        return OnEnds(
            "Optimal weights of a flat and a sloped line",
            "g = δ² / (1 + δ²), Φ = 1 + g",
            OptionalSlope(delta / 10) with
            {
                Estimator = Estimator.OptimalWeights,
            },
            ends =>
                [
                    Absolute("weight of the sloped line", best, ends?.OptimalWeights?.Weights[1] ?? double.NaN, 1e-8),
                    Relative("criterion", 1 + best, ends?.Criterion.Value ?? double.NaN, 1e-8),
                ]
        );
    }

    /// <summary>
    /// At δ = 0 the slope is kept if D² > 2, and E[D²; D² > 2] is the tail of χ² with three degrees of freedom.
    /// </summary>
    public static ReferenceCase AicSelection =>
        OnEnds(
            "AIC selection between a flat and a sloped line",
            "Φ = 1 + P(χ²₃ > 2)",
            OptionalSlope(0) with
            {
                Estimator = Estimator.AicSelection,
            },
            ends =>
                [
                    Relative(
                        "criterion",
                        1 + SpecialFunctions.GammaUpperRegularized(1.5, 1),
                        ends?.Criterion.Value ?? double.NaN,
                        1e-8
                    ),
                ]
        );

    /// <summary>
    /// Equal shares at x and b have the D-efficiency 4K(K + b) x(b − x) / (b(K + x))², which is made equal at two K.
    /// </summary>
    private static ReferenceCase Maximin(string name, long seed, Func<double, double, Marginal> between)
    {
        const double B = 10;
        var random = new RandomStream(seed, 0, 5);
        var low = random.Between(1, 1.5);
        var high = random.Between(2, 3);
        var rootLow = Math.Sqrt(low * (low + B));
        var rootHigh = Math.Sqrt(high * (high + B));
        var x = ((high * rootLow) - (low * rootHigh)) / (rootHigh - rootLow);
        var efficiency = x * (B - x) * Math.Pow(2 * rootLow / (B * (low + x)), 2);
        var definition = Local("michaelis-menten", 0, B) with
        {
            Prior = new Dictionary<string, Marginal> { ["emax"] = Marginal.Point(1), ["ed50"] = between(low, high) },
            Criterion = CriterionKind.D,
            OverPrior = OverPrior.Maximin,
        };
        return ReferenceCase.Optimum(
            $"Michaelis-Menten curve, {name}",
            "Closed form: equal D-efficiency at the lowest and the highest K",
            definition,
            optimal =>
                [
                    .. Design([x, B], [0.5, 0.5], optimal.Design, Tolerance * B, Tolerance),
                    Relative(
                        "worst efficiency",
                        efficiency,
                        optimal.Assessment.Maximin?.WorstEfficiency ?? double.NaN,
                        Tolerance
                    ),
                ]
        );
    }

    private static ReferenceCase Emax(
        string aim,
        RandomStream random,
        double[] weights,
        Func<StudyDefinition, StudyDefinition> withAim
    )
    {
        var a = random.Between(0, 5);
        var b = random.Between(50, 200);
        var k = random.Between(2, 60);
        return Optimum(
            $"Emax curve, {aim}",
            "a, (a(b + K) + b(a + K)) / (a + b + 2K) and b",
            withAim(Local("emax", a, b, ("e0", random.Between(-1, 1)), ("emax", random.Between(0.5, 5)), ("ed50", k))),
            [a, ((a * (b + k)) + (b * (a + k))) / (a + b + (2 * k)), b],
            weights
        );
    }

    private static StudyDefinition LinearD(ResponseFamily family, double low, double high, double intercept, double slope) =>
        Local("linear", low, high, ("e0", intercept), ("delta", slope)) with
        {
            Family = family,
            Variance = null,
            Criterion = CriterionKind.D,
        };

    private static ReferenceCase Optimum(
        string name,
        string form,
        StudyDefinition definition,
        double[] doses,
        double[] weights
    ) =>
        ReferenceCase.Optimum(
            name,
            $"Closed form: {form}",
            definition,
            optimal =>
                [
                    .. Design(doses, weights, optimal.Design, Tolerance * optimal.Study.Space.Range.Width, Tolerance),
                    Holds("the equivalence theorem proves it optimal", optimal.Condition.ProvesOptimality),
                ]
        );

    private static ReferenceCase OnEnds(
        string name,
        string form,
        StudyDefinition definition,
        Func<Assessment?, Comparison[]> compare
    ) =>
        ReferenceCase.Of(
            name,
            $"Closed form: {form}",
            definition,
            (study, options) =>
                EvaluationAssembly.Evaluate(study, options).Map(evaluation => compare(evaluation.Designs[0].Assessment))
        );
}
