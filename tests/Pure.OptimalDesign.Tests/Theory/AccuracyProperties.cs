using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Generators;

namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>Polynomials on close doses, whose information is nearly singular and exactly rational.</summary>
[Trait("Requirement", "R33")]
public class AccuracyProperties
{
    [Seeded(400)]
    public Property The_digits_that_are_claimed_are_right_and_only_a_design_near_the_limit_is_refused() =>
        Prop.ForAll(
            ClosePolynomial.Arbitrary,
            polynomial =>
            {
                var scenario = polynomial.Scenario;
                var moments = Moments(scenario.Design, 2 * polynomial.Order);
                var isD = polynomial.Kind == CriterionKind.D;
                int[] wide = [.. Enumerable.Range(0, polynomial.Order)];
                var inflation = isD ? Inflation(moments, wide) : polynomial.Estimated.Max(set => Inflation(moments, set));
                var result = scenario.Criterion;
                if (result.IsLeft)
                {
                    Assert.Contains("its information matrix is singular", result.Messages());
                    Assert.True(inflation > Internals.MostInflation / 2, $"An inflation of {inflation} was refused.");
                    return;
                }

                Assert.True(inflation < 2 * Internals.MostInflation, $"An inflation of {inflation} was accepted.");
                var exact = isD ? ExactD(moments, polynomial.Order) : ExactRisk(polynomial, moments);
                var criterion = result.Ok();
                Assert.InRange(criterion.Digits, 0, 15);
                if (criterion.Digits > 0)
                    Expect.Close(exact, criterion.Value, Math.Pow(10, -criterion.Digits));
            }
        );

    /// <summary>
    /// Nested polynomials are the same models about any origin, and about the design's own they are well conditioned.
    /// </summary>
    [Seeded(60), Trait("Requirement", "R17")]
    public Property With_AIC_weights_the_digits_that_are_claimed_survive_a_change_of_origin() =>
        Prop.ForAll(
            CloseParabola.Arbitrary,
            parabola =>
            {
                var far = parabola.About(0).Criterion;
                if (far.IsLeft)
                {
                    Assert.Contains("singular", far.Messages());
                    Assert.True(parabola.Gap < 2e-3, $"A gap of {parabola.Gap} was refused.");
                }
                else if (far.Ok().Digits > 0)
                    Expect.Close(parabola.About(1).Value, far.Ok().Value, Math.Pow(10, -far.Ok().Digits));
            }
        );

    private static Fraction[] Moments(ApproximateDesign design, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => Fraction.Sum(design.Doses.Count, i => design.Weights[i] * ((Fraction)design.Doses[i]).Power(k))),
        ];

    private static double ExactD(Fraction[] moments, int order) =>
        Math.Pow(Fraction.Solve((i, k) => moments[i + k], [.. moments.Take(order)]).Determinant.ToDouble(), -1.0 / order);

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
    private static double ExactRisk(ClosePolynomial polynomial, Fraction[] moments)
    {
        var (order, common, _) = polynomial;
        Fraction at = polynomial.At;
        var scenario = polynomial.Scenario;
        var delta = scenario.Atom.Deviation.ToArray();
        var weights = scenario.Study.Candidates.Candidates.Map(candidate => candidate.Weight).ToArray();
        var a = Enumerable.Repeat((Fraction)0, order).ToArray();
        foreach (var (s, set) in polynomial.Estimated.Index())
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
