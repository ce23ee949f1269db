using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Search;

/// <summary>Theorem 3.1 at what the search finds, by Theory's public formulas on a grid that the search never saw.</summary>
[Trait("Requirement", "R06"), Trait("Requirement", "R09")]
public sealed class OptimumProperties
{
    private static readonly ScenarioKind EveryCriterion = ScenarioKind.EveryCriterion with { Atoms = Gen.Choose(1, 3) };

    [Seeded(30)]
    public Property At_the_optimum_of_every_criterion_the_derivative_is_zero_on_the_support_and_nowhere_positive() =>
        Prop.ForAll(AnyScenario.OfEachCriterion(EveryCriterion), scenario => MeetsCondition(StudyOf(scenario), scenario.Value));

    [Seeded(8), Trait("Requirement", "R56")]
    public Property So_it_is_for_separate_curves() =>
        Prop.ForAll(SeparateStudy.Any, drawn => MeetsCondition(drawn.Scenario.Study, drawn.Scenario.Value));

    [Seeded(10), Trait("Requirement", "R19")]
    public Property So_it_is_for_maximin_under_its_least_favourable_prior() =>
        Prop.ForAll(
            AnyScenario.OfEachCriterion(EveryCriterion with { Criteria = [Estimator.Fixed, null] }),
            scenario =>
            {
                var result = StudyOf(scenario).Changed(d => d with { OverPrior = OverPrior.Maximin }).Optimized();
                Assert.True(result.IsSuccess);
                Assert.All(
                    ResultFile.Verify(ResultFile.ToJson(result)).Ok().ToArray(),
                    check => Assert.True(check.Passed, check.Name)
                );
            }
        );

    /// <summary>The scenario's prior is written into its study.</summary>
    private static Study StudyOf(Scenario scenario) => StudyFile.Parse(scenario.ToString()).Ok();

    /// <param name="study">The study.</param>
    /// <param name="ofAnyDesign">The criterion of a design that was drawn at random.</param>
    private static void MeetsCondition(Study study, double ofAnyDesign)
    {
        var result = study.Optimized();
        Assert.InRange(result.Criterion.Value, 0, ofAnyDesign * (1 + 1e-3));

        // A singular optimum has no derivative. The design that stands in for it must come close to the infimum.
        if (result.Infimum.Case is double infimum)
        {
            Assert.InRange(result.Criterion.Value / infimum, 1 - 1e-3, 1 + 1e-3);
            return;
        }

        var range = study.Space.Range;
        var bound = 1e-5 * result.Criterion.Value;
        var grid = Enumerable.Range(0, 100).Select(i => range.Low + (range.Width * Math.Pow(i / 99.0, 3)));
        double[] Sensitivity(IEnumerable<double> doses) =>
            Bayesian.Sensitivity(study, result.Prior, result.Design, doses).Ok().ToArray();
        Assert.All(Sensitivity(result.Design.Doses), d => Assert.InRange(d, -bound, bound));
        Assert.All(Sensitivity(grid), d => Assert.InRange(d, double.MinValue, bound));
    }
}
