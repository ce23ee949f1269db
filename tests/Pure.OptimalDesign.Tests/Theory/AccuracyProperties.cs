using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>Polynomials on close doses, whose information is nearly singular and exactly rational.</summary>
[Trait("Requirement", "R33")]
public class AccuracyProperties
{
    [Seeded(400)]
    public void The_digits_that_are_claimed_are_right_and_only_a_design_near_the_limit_is_refused(Random random)
    {
        var (order, width) = (random.Next(2, 6), random.Next(3));
        var gap = Math.Pow(10, -random.Between(0, 8.0 / (order - 1)));
        double[] doses =
        [
            .. Enumerable
                .Range(0, order + random.Next(2))
                .Select(i => (float)(width * 0.7) + (double)(float)(gap * (i + random.Between(0, 0.5)))),
        ];
        var design = new ApproximateDesign(doses, [.. random.Shares(doses.Length)]);
        var (at, kind) = (random.Pick(doses[0], doses[1], 3), random.Next(5) == 0 ? CriterionKind.D : CriterionKind.Mse);
        string[] optional = [.. Enumerable.Range(0, order).Skip(random.Next(1, order)).Select(k => $"b{k}")];
        var study = new StudyDefinition
        {
            SampleSize = 1,
            Curve = string.Join(" + ", Enumerable.Range(0, order).Select(k => $"b{k} * x^{k}")),
            Variance = 1,
            DoseRange = new(0, 10),
            Target = new Prediction(at),
            Optional = [.. optional.Select(name => new OptionalParameter(name, 0))],
            Candidates = random.Next(3) == 0 ? [new("wide", optional, 1)] : random.Candidates(optional),
            Criterion = kind,
        }.Build();
        var size = Math.Pow(10, random.Between(-1, 9));
        double[] delta = [.. optional.Select(_ => size * random.Between(-1, 1))];

        var moments = Enumerable
            .Range(0, 2 * order)
            .Select(k => Fraction.Sum(design.Points, i => design.Weights[i] * ((Fraction)design.Doses[i]).Power(k)))
            .ToArray();
        var inflation = (
            kind == CriterionKind.D
                ?
                [
                    [.. Enumerable.Range(0, order)],
                ]
                : Estimated(study)
        ).Max(set => Inflation(moments, set));
        var result = Bayesian.Criterion(study, new([new(new double[order], delta, 1)]), design);
        if (result.IsLeft)
        {
            Assert.Contains("its information matrix is singular", result.Messages());
            Assert.True(inflation > Information.MostInflation / 2, $"An inflation of {inflation} was refused.");
            return;
        }

        Assert.True(inflation < 2 * Information.MostInflation, $"An inflation of {inflation} was accepted.");
        var exact =
            kind == CriterionKind.D
                ? Math.Pow(
                    Fraction.Solve((i, k) => moments[i + k], [.. moments.Take(order)]).Determinant.ToDouble(),
                    -1.0 / order
                )
                : Exact(study, moments, at, delta);
        var criterion = result.Ok();
        Assert.InRange(criterion.Digits, 0, 15);
        if (criterion.Digits > 0)
            Expect.Close(exact, criterion.Value, Math.Pow(10, -criterion.Digits));
    }

    /// <summary>Nested polynomials are the same models about any origin, and about the design's own they are well conditioned.</summary>
    [Seeded(60), Trait("Requirement", "R17")]
    public void With_AIC_weights_the_digits_that_are_claimed_survive_a_change_of_origin(Random random)
    {
        var (gap, estimator) = (Math.Pow(10, -random.Between(0, 3.6)), random.Pick(Estimator.SmoothAic, Estimator.AicSelection));
        double[] doses = [.. Enumerable.Range(-1, 4).Select(i => 1 + (gap * (i + random.Between(0, 0.5))))];
        var (design, at) = (new ApproximateDesign(doses, random.Shares(4)), random.Pick(doses[1], 3));
        var (slope, bend) = ((double)(float)(random.Between(-3, 3) / gap), (double)(float)(random.Between(-3, 3) / gap / gap));
        Either<Error, CriterionValue> About(int origin) =>
            Bayesian.Criterion(
                new StudyDefinition
                {
                    SampleSize = 1,
                    Curve = $"a + b * (x - {origin}) + c * (x - {origin})^2",
                    Variance = 1,
                    DoseRange = new(0, 10),
                    Target = new Prediction(at),
                    Optional = [new("b", 0), new("c", 0)],
                    Candidates = [new("flat", [], 0.2), new("line", ["b"], 0.4), new("parabola", ["b", "c"], 0.4)],
                    Estimator = estimator,
                }.Build(),
                new([new([0, 0, 0], [slope - (2 * bend * (1 - origin)), bend], 1)]),
                design
            );
        if (About(0).OrNull() is not { } far)
            Assert.True(gap < 2e-3 && About(0).Messages().Contains("singular", StringComparison.Ordinal));
        else if (far.Digits > 0)
            Expect.Close(About(1).Ok().Value, far.Value, Math.Pow(10, -far.Digits));
    }

    private static int[][] Estimated(Study study) =>
        [.. Enumerable.Range(0, study.Candidates.Count).Select(s => study.Candidates.Estimated(s, study.Model.Common))];

    private static double Inflation(Fraction[] moments, int[] set) =>
        set.Select(
                (power, j) =>
                    (
                        Fraction
                            .Solve(
                                (i, k) => moments[set[i] + set[k]],
                                [.. set.Select(other => (Fraction)(other == power ? 1 : 0))]
                            )
                            .Solution[j] * moments[2 * power]
                    ).ToDouble()
            )
            .Max();

    /// <summary>With a = Σ g_S h_S, the variance is aᵀJa and the bias is (Ja − c)ᵀ(0, δ).</summary>
    private static double Exact(Study study, Fraction[] moments, Fraction at, double[] delta)
    {
        var (order, common) = (study.Model.Order, study.Model.Common);
        var (a, weights) = (Enumerable.Repeat((Fraction)0, order).ToArray(), study.Candidates.Weights);
        foreach (var (s, set) in Estimated(study).Index())
        {
            var h = Fraction.Solve((i, k) => moments[set[i] + set[k]], Array.ConvertAll(set, at.Power)).Solution;
            for (var i = 0; i < set.Length; i++)
                a[set[i]] += weights[s] / Fraction.Sum(weights.Length, t => weights[t]) * h[i];
        }

        Fraction[] ja = [.. a.Select((_, i) => Fraction.Sum(order, k => moments[i + k] * a[k]))];
        var bias = Fraction.Sum(delta.Length, k => (ja[common + k] - at.Power(common + k)) * delta[k]);
        return ((bias * bias) + Fraction.Sum(order, i => a[i] * ja[i])).ToDouble();
    }
}
