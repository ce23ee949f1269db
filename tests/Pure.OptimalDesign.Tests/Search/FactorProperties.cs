using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Search;

/// <summary>The other properties draw studies with factors too. These hold only for such studies.</summary>
[Trait("Requirement", "R101")]
public sealed class FactorProperties
{
    private static readonly ScenarioKind OneDose = ScenarioKind.EveryCriterion with
    {
        MayHaveFactors = false,
        Atoms = Gen.Constant(1),
    };

    [Seeded(20)]
    public Property A_factor_with_one_level_changes_nothing() =>
        Prop.ForAll(
            AnyScenario.OfEachCriterion(OneDose),
            Any.Of<FactorDefinition>(new("y") { Levels = [5] }, new("y") { Categories = ["only"] }),
            (scenario, factor) =>
            {
                var study = StudyFile.Parse(scenario.ToString()).Ok();
                var level = factor.Levels is null ? "only" : "(y / 5)";
                var curve = Catalogue.Find(study.Definition.Curve) is null
                    ? $"{level} * ({study.Definition.Curve})"
                    : study.Definition.Curve;
                var (alone, beside) = (
                    study.Optimized(),
                    study.Changed(d => d with { Curve = curve, Factors = [factor] }).Optimized()
                );
                Expect.Close(alone.Criterion.Value, beside.Criterion.Value, alone.Infimum.IsSome ? 1e-3 : 1e-7);
                Expect.Close(
                    alone.Comparisons[0].Criterion.Present().Value,
                    beside.Comparisons[0].Criterion.Present().Value,
                    1e-10
                );
            }
        );

    [Seeded(18)]
    public Property Nor_does_swapping_the_dose_and_a_factor_under_the_D_criterion() =>
        Prop.ForAll(
            Any.Of(
                "a * {0} / (b * (1 + {1} / c) + {0})",
                "a + b * {0} + c * {1} + {0} * {1} / 9",
                "a * {0} / (b + {0}) + c * {0} * {1} / (1 + {1})"
            ),
            Any.Of("normal', variance = 1", "binomial'", "poisson'"),
            Any.Number(0.3, 2, simplest: 1).Cycle(3),
            (curve, family, values) =>
            {
                OptimalDesign With(string first, string second, string doses, string factor) =>
                    StudyFile
                        .Parse(
                            FormattableString.Invariant(
                                $$"""
                                n = 100
                                model = { curve = '{{curve.Replace("{0}", first).Replace("{1}", second)}}', family = '{{family}} }
                                criterion.kind = 'd'
                                doses.{{doses}}
                                factors.y.{{factor}}
                                prior = { a = {{values[0]}}, b = {{values[1]}}, c = {{values[2]}} }
                                """
                            )
                        )
                        .Ok()
                        .Optimized();
                var second = values[0] < 1 ? "range = [0, 3]" : "levels = [0, 0.5, 3]";
                var (one, swapped) = (With("x", "y", "range = [0, 4]", second), With("y", "x", second, "range = [0, 4]"));
                Assert.True(one.Condition.ProvesOptimality && swapped.Condition.ProvesOptimality);
                Expect.Close(one.Criterion.Value, swapped.Criterion.Value, 1e-7);
            }
        );

    [Seeded(20)]
    public Property A_comparator_is_short_for_its_formula() =>
        Prop.ForAll(
            Any.Number(0.1, 0.7, simplest: 0.5),
            Any.Number(0.2, 3, simplest: 1),
            (mean, ed50) =>
            {
                var common = StudyFile
                    .Parse("n = 100\nmodel = { curve = 'emax', variance = 1 }\ndoses.range = [0, 10]")
                    .Ok()
                    .Definition;
                Dictionary<string, Marginal> prior = new()
                {
                    ["e0"] = Marginal.Point(0),
                    ["emax"] = Marginal.Point(1),
                    ["ed50"] = Marginal.Point(ed50),
                };
                var brief = common with
                {
                    Prior = prior,
                    Comparator = new("other", Marginal.Point(mean)),
                    Target = new ComparatorDose(),
                };
                var spelt = common with
                {
                    Curve = "own * (e0 + emax * x / (ed50 + x)) + other * m",
                    Factors = [new("drug") { Categories = ["own", "other"] }],
                    Prior = new Dictionary<string, Marginal>(prior) { ["m"] = Marginal.Point(mean) },
                    Target = new TargetFormula("ed50 * (m - e0) / (emax - m + e0)"),
                };
                Expect.Close(
                    Study.Create(spelt).Ok().Optimized().Criterion.Value,
                    Study.Create(brief).Ok().Optimized().Criterion.Value,
                    1e-3
                );
            }
        );

    [Seeded(30), Trait("Requirement", "R07")]
    public Property The_kernels_slope_along_a_factor_is_that_of_Theory() =>
        Prop.ForAll(
            AnyScenario.Of(ScenarioKind.FixedWeights).Filter(scenario => scenario.Study.Factors.All.Length == 2),
            AnyScenario.Dose,
            Any.Number(0.1, 1.9, simplest: 1),
            (scenario, dose, y) =>
            {
                var objective = Criteria.CompiledStudy.Of(scenario.Study).Under(scenario.Prior);
                Pure.OptimalDesign.Formulas.Arm At(double step) => new(dose, scenario.Study.Factors.Held.With("y", y + step));
                var slope = Near.Slope(step => objective.Theory(scenario.Design, [At(step)], new()).Ok().Descent[0], 1e-4);
                var kernel = Criteria.CompiledObjective.Of(objective, new()).Ok().Kernel(new()).Evaluate(scenario.Design);
                var all = kernel.DescentAndSlopes([At(0)]);
                Assert.Equal(slope, all[^1], 1e-5 * (1 + Math.Abs(slope) + Math.Abs(all[0])));
            }
        );
}
