using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

public class CriterionProperties
{
    [Seeded(100), Trait("Requirement", "R06"), Trait("Requirement", "R17")]
    public void The_sensitivity_of_every_criterion_has_mean_zero_on_the_support(Random random)
    {
        var scenario = Scenario.Draw(random, Scenario.AnyCriterion(random));
        var d = scenario.Sensitivity([.. scenario.Design.Doses]);
        Assert.Equal(0, d.Select((value, i) => value * scenario.Design.Weights[i]).Sum() / scenario.Value, 1e-8);
    }

    [Seeded(100), Trait("Requirement", "R06"), Trait("Requirement", "R17"), Trait("Requirement", "R18")]
    public void The_sensitivity_of_every_criterion_is_minus_its_directional_derivative(Random random)
    {
        var (scenario, dose) = (Scenario.Draw(random, Scenario.AnyCriterion(random), allocates: true), random.Between(0.2, 4));
        var assessment = Assessment
            .Of(scenario.Study, scenario.Prior, scenario.Design, [.. scenario.Design.Doses, dose], Line.Serial)
            .Ok();
        var descent = assessment.Descent;
        var rate = descent[^1] - scenario.Design.Weights.Select((weight, i) => weight * descent[i]).Sum();

        // A steep criterion needs a short step. Where a border is grazed, the rule for selection is a little less exact.
        var step = 1e-4 / (1 + Math.Abs(rate));
        var tolerance = scenario.Study.Definition.Estimator == Estimator.AicSelection ? 1e-4 : 1e-5;
        Assert.Equal(
            -Near.ForwardSlope(share => Math.Log(scenario.Towards(dose, share).Value), step),
            rate,
            tolerance * (1 + Math.Abs(rate))
        );
    }

    [Seeded(50), Trait("Requirement", "R05")]
    public void A_point_prior_gives_the_local_criterion_and_derivative(Random random)
    {
        var (scenario, dose) = (Scenario.Draw(random, Estimator.Fixed), random.Between(0.2, 4));
        var (local, atom) = (scenario with { Prior = scenario.Prior.Only(0) }, scenario.Atom);
        var information = Information.Create(scenario.J, scenario.Study.Candidates).Ok();
        var c = Estimand.Gradient(scenario.Study, atom.Parameters).Ok();
        var delta = Math.Sqrt(scenario.Study.NewSubjects) * Line.Vector([.. atom.Deviation]);
        Expect.Close(Asymptotics.LocalCriterion(information, c, delta), local.Value, 1e-13);
        var atDose = Fisher.AtDose(scenario.Model, atom.Parameters, dose).Ok();
        Expect.Close(Derivatives.Sensitivity(information, atDose, c, delta), local.Sensitivity(dose)[0], 1e-13);
    }

    [Seeded(40), Trait("Requirement", "R05")]
    public void The_criterion_and_its_derivative_are_linear_in_the_prior(Random random)
    {
        var (scenario, dose) = (Scenario.Draw(random, random.Pick(Estimator.Fixed, Estimator.SmoothAic)), random.Between(0.2, 4));
        double Mean(Func<Scenario, double> quantity) =>
            scenario
                .Prior.Weights.Select((weight, j) => weight * quantity(scenario with { Prior = scenario.Prior.Only(j) }))
                .Sum();
        Expect.Close(Mean(local => local.Value), scenario.Value, 1e-13);
        Assert.Equal(Mean(local => local.Sensitivity(dose)[0]), scenario.Sensitivity(dose)[0], 1e-11 * scenario.Value);
    }

    [Seeded(50), Trait("Requirement", "R04")]
    public void The_bias_is_linear_in_delta(Random random)
    {
        var (information, c, delta) = Scenario.Draw(random, Estimator.Fixed).Terms;
        var (other, factor) = (Line.Vector([.. delta.Select(_ => random.Between(-5, 5))]), random.Between(-3, 3));
        var (first, second) = (Asymptotics.Bias(information, c, delta), Asymptotics.Bias(information, c, other));
        Assert.Equal(
            first + (factor * second),
            Asymptotics.Bias(information, c, delta + (factor * other)),
            1e-9 * (1 + Math.Abs(first))
        );
    }

    [Seeded(50), Trait("Requirement", "R04")]
    public void With_all_weight_on_the_wide_model_the_criterion_is_that_of_c_optimality(Random random)
    {
        var scenario = Scenario.Draw(random, Estimator.Fixed);
        var wide = scenario.With(d =>
            d with
            {
                Candidates = [new("narrow", [], 0), new("wide", d.Optional.Select(one => one.Name), 1)],
            }
        );
        var c = scenario.Terms.C;
        Expect.Close(c * scenario.J.Solve(c), (wide with { Prior = wide.Prior.Only(0) }).Value, 1e-9);
    }

    [Seeded(40), Trait("Requirement", "R17")]
    public void With_one_candidate_every_estimator_has_the_fixed_weight_risk(Random random)
    {
        var scenario = Scenario.Draw(random, Estimator.Fixed);
        scenario = scenario.With(d =>
            d with
            {
                Candidates = [new("only", scenario.Study.Candidates.Candidates[0].Estimates, 1)],
            }
        );
        foreach (var estimator in Enum.GetValues<Estimator>())
            Expect.Close(scenario.Value, scenario.With(d => d with { Estimator = estimator }).Value, 1e-12);

        // A study with one candidate never reaches the integrals, so they are asked directly.
        var terms = scenario.Terms;
        foreach (
            var estimator in terms.Delta.Count is 1 or 2
                ? [Estimator.SmoothAic, Estimator.AicSelection]
                : Array.Empty<Estimator>()
        )
        {
            var risk = AicRisk.Of(terms, LocalRisk.ChoiceIntegral(scenario.Study.WithEstimator(estimator), rough: false), 0);
            Expect.Close(Asymptotics.LocalCriterion(terms.Information, terms.C, terms.Delta), risk.Value, 1e-7);
            Assert.Equal(Asymptotics.Bias(terms.Information, terms.C, terms.Delta), risk.Bias, 1e-7 * Math.Sqrt(risk.Value));
        }
    }

    [Seeded(50), Trait("Requirement", "R18")]
    public void Optimal_weights_never_lose_to_the_given_ones_or_to_any_nearby(Random random)
    {
        var scenario = Scenario.Draw(random, Estimator.OptimalWeights, allocates: true);
        var best = Assessment.Of(scenario.Study, scenario.Prior, scenario.Design, [], Line.Serial).Ok();
        var (given, g) = (scenario.Study.Candidates, best.Study.Candidates.Weights);
        Assert.All(g, weight => Assert.InRange(weight, 0, 1));
        var nearby = g.Select((_, s) => given.WithWeights(g.Select((weight, t) => (0.999 * weight) + (s == t ? 0.001 : 0))));
        Assert.All(
            nearby.Append(given),
            rival =>
                Assert.True(
                    best.Criterion.Value
                        <= (scenario with { Study = scenario.Study.WithEstimator(Estimator.Fixed, rival) }).Value * (1 + 1e-10)
                )
        );
    }

    [Seeded(60), Trait("Requirement", "R11")]
    public void Units_of_dose_and_response_rescale_the_criterion_and_its_derivative(Random random)
    {
        var (alpha, h, kind) = (random.Between(0.2, 0.8), random.Between(0.5, 6), random.Next(3));
        var (estimator, shares) = (random.Pick(Enum.GetValues<Estimator>()), random.Shares(6));
        Scenario In(double dose, double response) =>
            new(
                new StudyDefinition
                {
                    SampleSize = 150,
                    Curve = "sigmoid-emax",
                    Variance = 2 * response * response,
                    DoseRange = new(0, 8 * dose),
                    Target = kind switch
                    {
                        0 => new EffectiveDose(alpha),
                        1 => new AreaUnderCurve(),
                        _ => new Effect(3 * dose),
                    },
                    Optional = [new("e0", 0), new("h", h)],
                    Estimator = estimator,
                }.Build(),
                new([new([1.8 * response, 2 * dose, 0, h], [0.1 * response, 0.5], 1)]),
                new([0, 0.9 * dose, 1.7 * dose, 2.3 * dose, 3 * dose, 8 * dose], shares)
            );
        var (x, y) = (Math.Pow(10, random.Between(-9, 9)), Math.Pow(10, random.Between(-9, 9)));
        var (plain, scaled, unit) = (
            In(1, 1),
            In(x, y),
            Math.Pow(
                kind switch
                {
                    0 => x,
                    1 => x * y,
                    _ => y,
                },
                2
            )
        );
        Expect.Close(unit * plain.Value, scaled.Value, 1e-9);
        Assert.Equal(plain.Sensitivity(1.3)[0], scaled.Sensitivity(1.3 * x)[0] / unit, 1e-7 * plain.Value);
    }
}
