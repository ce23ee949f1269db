using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

public class CriterionProperties
{
    [Seeded(100), Trait("Requirement", "R06"), Trait("Requirement", "R17")]
    public Property The_sensitivity_of_every_criterion_has_mean_zero_on_the_support() =>
        Prop.ForAll(
            AnyScenario.Of(ScenarioKind.EveryCriterion),
            scenario =>
            {
                var d = scenario.Sensitivity([.. scenario.Design.Doses]);
                Assert.Equal(0, d.Select((value, i) => value * scenario.Design.Weights[i]).Sum() / scenario.Value, 1e-8);
            }
        );

    [Seeded(100), Trait("Requirement", "R06"), Trait("Requirement", "R17"), Trait("Requirement", "R18")]
    public Property The_sensitivity_of_every_criterion_is_minus_its_directional_derivative() =>
        Prop.ForAll(
            AnyScenario.Of(ScenarioKind.EveryCriterion with { Allocates = true }),
            AnyScenario.Dose,
            (scenario, dose) =>
            {
                var rate = scenario.Rate(scenario.Assess([.. scenario.Design.Doses, dose]).Descent);

                // A steep criterion needs a short step. Where a border is grazed, the rule for selection is a little less exact.
                var step = 1e-4 / (1 + Math.Abs(rate));
                var tolerance = scenario.Study.Definition.Estimator == Estimator.AicSelection ? 1e-4 : 1e-5;
                var slope = Near.ForwardSlope(share => Math.Log(scenario.Towards(dose, share).Value), step);
                Assert.Equal(-slope, rate, tolerance * (1 + Math.Abs(rate)));
            }
        );

    [Seeded(50), Trait("Requirement", "R05")]
    public Property A_point_prior_gives_the_local_criterion_and_derivative() =>
        Prop.ForAll(
            AnyScenario.Of(ScenarioKind.FixedWeights),
            AnyScenario.Dose,
            (scenario, dose) =>
            {
                var local = scenario.Locals[0];
                var atDose = Fisher.AtDose(local.Model, local.Atom.Parameters, dose).Ok();
                var sensitivity = Derivatives.Sensitivity(local.Information, atDose, local.C, local.Delta);
                Expect.Close(Asymptotics.LocalCriterion(local.Information, local.C, local.Delta), local.Value, 1e-13);
                Expect.Close(sensitivity, local.Sensitivity(dose)[0], 1e-13);
            }
        );

    [Seeded(40), Trait("Requirement", "R05")]
    public Property The_criterion_and_its_derivative_are_linear_in_the_prior() =>
        Prop.ForAll(
            AnyScenario.Of(new(Estimator.Fixed, Estimator.SmoothAic)),
            AnyScenario.Dose,
            (scenario, dose) =>
            {
                double Mean(Func<Scenario, double> quantity) =>
                    scenario.Locals.Select((local, j) => scenario.Prior.Atoms[j].Weight * quantity(local)).Sum();
                Expect.Close(Mean(local => local.Value), scenario.Value, 1e-13);
                Assert.Equal(Mean(local => local.Sensitivity(dose)[0]), scenario.Sensitivity(dose)[0], 1e-11 * scenario.Value);
            }
        );

    [Seeded(50), Trait("Requirement", "R04")]
    public Property The_bias_is_linear_in_delta() =>
        Prop.ForAll(
            AnyScenario.Of(ScenarioKind.FixedWeights),
            Any.Number(-5, 5, simplest: 1).Cycle(AnyStudy.MostOptional),
            Any.Number(-3, 3, simplest: 1),
            (scenario, entries, factor) =>
            {
                var other = Line.Vector(entries.Take(scenario.Delta.Count));
                var first = Asymptotics.Bias(scenario.Information, scenario.C, scenario.Delta);
                var second = Asymptotics.Bias(scenario.Information, scenario.C, other);
                var joint = Asymptotics.Bias(scenario.Information, scenario.C, scenario.Delta + (factor * other));
                Assert.Equal(first + (factor * second), joint, 1e-9 * (1 + Math.Abs(first)));
            }
        );

    [Seeded(50), Trait("Requirement", "R04")]
    public Property With_all_weight_on_the_wide_model_the_criterion_is_that_of_c_optimality() =>
        Prop.ForAll(
            AnyScenario.Of(ScenarioKind.FixedWeights),
            scenario =>
            {
                Candidate[] candidates = [new("narrow", [], 0), new("wide", scenario.Study.Candidates.Optional, 1)];
                var wide = scenario.Locals[0].With(d => d with { Candidates = candidates });
                Expect.Close(scenario.C * scenario.J.Solve(scenario.C), wide.Value, 1e-9);
            }
        );

    [Seeded(40), Trait("Requirement", "R17")]
    public Property With_one_candidate_every_estimator_has_the_fixed_weight_risk() =>
        Prop.ForAll(
            AnyScenario.Of(ScenarioKind.FixedWeights),
            drawn =>
            {
                var only = new Candidate("only", drawn.Study.Candidates.Candidates[0].Estimates, 1);
                var scenario = drawn.With(d => d with { Candidates = [only] });
                foreach (var estimator in ScenarioKind.WithTheory)
                    Expect.Close(scenario.Value, scenario.With(d => d with { Estimator = estimator }).Value, 1e-12);
                if (scenario.Delta.Count is not (1 or 2))
                    return;

                // A study with one candidate never reaches the integrals, so they are asked directly.
                var value = Asymptotics.LocalCriterion(scenario.Information, scenario.C, scenario.Delta);
                var bias = Asymptotics.Bias(scenario.Information, scenario.C, scenario.Delta);
                foreach (var estimator in new[] { Estimator.SmoothAic, Estimator.AicSelection })
                {
                    var risk = scenario.RiskByIntegral(estimator);
                    Expect.Close(value, risk.Value, 1e-7);
                    Assert.Equal(bias, risk.Bias, 1e-7 * Math.Sqrt(risk.Value));
                }
            }
        );

    [Seeded(50), Trait("Requirement", "R18")]
    public Property Optimal_weights_never_lose_to_the_given_ones_or_to_any_nearby() =>
        Prop.ForAll(
            AnyScenario.Of(new(Estimator.OptimalWeights) { Allocates = true }),
            scenario =>
            {
                var best = scenario.SettledCandidates();
                Assert.All(best, candidate => Assert.InRange(candidate.Weight, 0, 1));
                double Nudged(int t, int favoured) => (0.999 * best[t].Weight) + (t == favoured ? 0.001 : 0);
                Candidate[] Favouring(int s) =>
                    [.. best.Select((one, t) => new Candidate(one.Name, one.Estimates, Nudged(t, s)))];
                var value = scenario.Value;
                foreach (var rival in best.Select((_, s) => Favouring(s)).Append(scenario.Study.Candidates.Candidates.ToArray()))
                {
                    var fixedWeights = scenario.With(d => d with { Estimator = Estimator.Fixed, Candidates = rival });
                    Assert.InRange(value, 0, fixedWeights.Value * (1 + 1e-10));
                }
            }
        );

    [Seeded(60), Trait("Requirement", "R11")]
    public Property Units_of_dose_and_response_rescale_the_criterion_and_its_derivative() =>
        Prop.ForAll(
            HillStudy.Arbitrary,
            Any.Number(-9, 9, simplest: 0),
            Any.Number(-9, 9, simplest: 0),
            (study, doseExponent, responseExponent) =>
            {
                var dose = Math.Pow(10, doseExponent);
                var response = Math.Pow(10, responseExponent);
                var plain = study.In(1, 1);
                var scaled = study.In(dose, response);
                var unit = Math.Pow(study.UnitOfTarget(dose, response), 2);
                Expect.Close(unit * plain.Value, scaled.Value, 1e-9);
                Assert.Equal(plain.Sensitivity(1.3)[0], scaled.Sensitivity(1.3 * dose)[0] / unit, 1e-7 * plain.Value);
            }
        );
}
