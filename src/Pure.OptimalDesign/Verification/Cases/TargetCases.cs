using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification.Claims;
using static Pure.OptimalDesign.Verification.Cases.ReferenceStudies;
using static Pure.OptimalDesign.Verification.Claims.Comparison;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>
/// Targets whose variance can be found on paper, at parameters drawn from a seed. Each design has equal shares on as many
/// doses as there are parameters, so Φ = p Σ V(xᵢ) (∂μ/∂mᵢ)², where mᵢ is the mean at dose xᵢ.
/// </summary>
internal static class TargetCases
{
    private const double Tolerance = 1e-8;

    public static ReferenceCase[] All(long seed) =>
        [LethalDose(seed), Benchmark(seed), RiskDifference(seed), OfPeak(seed), NarrowCrossing(seed), FailingDrug(seed)];

    /// <summary>
    /// The line βx with a spike of height 1 and half-width w at s first reaches δ on the spike's flank, at
    /// m = (δw − w + s) / (βw + 1), which no grid would see.
    /// </summary>
    public static ReferenceCase NarrowCrossing(long seed)
    {
        const double Width = 1e-5;
        const double Delta = 0.9;
        var spike = new RandomStream(seed, 1, 9).Between(0.1, 0.5);
        var m = ((Delta * Width) - Width + spike) / (Width + 1);
        var definition = Local("beta * x + max(1 - abs(x - s) / w, 0)", 0, 1, ("beta", 1)) with
        {
            Constants = new Dictionary<string, double> { ["s"] = spike, ["w"] = Width },
            Variance = 1,
            Target = new TargetDose(Delta),
        };
        return OnDoses("Dose on a narrow spike", definition, [1], Math.Pow(m * Width / (Width + 1), 2));
    }

    /// <summary>On the logit line α + βx, the dose is m = (logit level − α) / β.</summary>
    public static ReferenceCase LethalDose(long seed)
    {
        var random = new RandomStream(seed, 1, 0);
        var (p0, p1) = (random.Between(0.05, 0.2), random.Between(0.8, 0.95));
        var level = random.Between(0.3, 0.7);
        var slope = Logit(p1) - Logit(p0);
        var m = (Logit(level) - Logit(p0)) / slope;
        var variance = 2 * (((1 - m) * (1 - m) / (p0 * (1 - p0))) + (m * m / (p1 * (1 - p1)))) / (slope * slope);
        return OnDoses(
            "Dose for a stated response",
            LogitLine(p0, p1) with
            {
                Target = new ResponseDose(level),
            },
            [0, 1],
            variance
        );
    }

    /// <summary>On the one-hit curve, 1 − p(x) = (1 − g) exp(−βx), and the dose is m = −log(1 − risk) / β.</summary>
    public static ReferenceCase Benchmark(long seed)
    {
        var random = new RandomStream(seed, 1, 1);
        var background = random.Between(0.02, 0.3);
        var rate = random.Between(0.5, 2);
        var risk = random.Between(0.01, 0.2);
        var top = 1 - ((1 - background) * Math.Exp(-rate));
        var m = -Math.Log(1 - risk) / rate;
        var definition = Local("1 - (1 - g) * exp(-rate * x)", 0, 1, ("g", background), ("rate", rate)) with
        {
            Family = ResponseFamily.Binomial,
            Link = Link.Identity,
            Variance = null,
            Target = new BenchmarkDose(risk),
        };
        var variance = 2 * Math.Pow(m / rate, 2) * ((background / (1 - background)) + (top / (1 - top)));
        return OnDoses("Benchmark dose", definition, [0, 1], variance);
    }

    /// <summary>The estimate is the difference of two proportions.</summary>
    public static ReferenceCase RiskDifference(long seed)
    {
        var random = new RandomStream(seed, 1, 2);
        var (p0, p1) = (random.Between(0.05, 0.95), random.Between(0.05, 0.95));
        var definition = LogitLine(p0, p1) with { Target = new Effect(1) { Scale = TargetScale.Response } };
        return OnDoses("Difference of probabilities", definition, [0, 1], 2 * ((p0 * (1 - p0)) + (p1 * (1 - p1))));
    }

    /// <summary>
    /// A parabola peaks at v = −b₁ / 2b₂, and its ED is v (1 − √(1 − α)). With b₂ = −1 and the doses 0, 1/2 and 1, v moves with
    /// the three means by 2v − 3/2, 2 − 4v and 2v − 1/2.
    /// </summary>
    public static ReferenceCase OfPeak(long seed)
    {
        var random = new RandomStream(seed, 1, 3);
        var v = random.Between(0.5, 0.95);
        var alpha = random.Between(0.1, 0.9);
        var definition = Local("quadratic", 0, 1, ("e0", 1), ("b1", 2 * v), ("b2", -1)) with
        {
            Target = new EffectiveDose(alpha) { RelativeTo = FullEffect.Peak },
        };
        double[] moves = [(2 * v) - 1.5, 2 - (4 * v), (2 * v) - 0.5];
        var variance = 3 * Math.Pow(1 - Math.Sqrt(1 - alpha), 2) * moves.Sum(move => move * move);
        return OnDoses("ED of the peak of a parabola", definition, [0, 0.5, 1], variance);
    }

    /// <summary>A line of slope β reaches the effect Δ within [0, 1] only if β ≥ Δ, and then Φ = 4Δ² / β⁴. β is uniform on [0, 1].</summary>
    public static ReferenceCase FailingDrug(long seed)
    {
        var effect = new RandomStream(seed, 1, 4).Between(0.1, 0.45);
        var definition = Local("linear", 0, 1) with
        {
            Target = new TargetDose(effect),
            Prior = new Dictionary<string, Marginal> { ["e0"] = Marginal.Point(0), ["delta"] = Marginal.Uniform(0, 1) },
        };
        var mean = 4 * effect * effect * (Math.Pow(effect, -3) - 1) / (3 * (1 - effect));
        return Evaluated(
            "A prior under which the drug may fail",
            definition,
            [0, 1],
            result =>
                [
                    Relative("share without the target", effect, result.TargetAbsent, Tolerance),
                    Relative("criterion", mean, CriterionOf(result), IntegrationRuleChoice.Goal),
                ]
        );
    }

    private static double Logit(double p) => Math.Log(p / (1 - p));

    private static StudyDefinition LogitLine(double atZero, double atOne) =>
        Local("linear", 0, 1, ("e0", Logit(atZero)), ("delta", Logit(atOne) - Logit(atZero))) with
        {
            Family = ResponseFamily.Binomial,
            Variance = null,
        };

    private static double CriterionOf(Evaluation result) => result.Designs[0].Assessment?.Criterion.Value ?? double.NaN;

    private static ReferenceCase OnDoses(string name, StudyDefinition definition, double[] doses, double variance) =>
        Evaluated(name, definition, doses, result => [Relative("criterion", variance, CriterionOf(result), Tolerance)]);

    private static ReferenceCase Evaluated(
        string name,
        StudyDefinition definition,
        double[] doses,
        Func<Evaluation, Comparison[]> compare
    ) =>
        ReferenceCase.Of(
            name,
            "Closed form: the delta method on a saturated design",
            definition with
            {
                Designs = [PaperProblem.Uniform("saturated", doses)],
            },
            (study, options) => EvaluationAssembly.Evaluate(study, options).Map(compare)
        );
}
