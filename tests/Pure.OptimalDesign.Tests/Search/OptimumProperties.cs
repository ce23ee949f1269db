using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Search;

/// <summary>Theorem 3.1 at what the search finds, by Theory's public formulas on a grid that the search never saw.</summary>
[Trait("Requirement", "R06"), Trait("Requirement", "R09")]
public sealed class OptimumProperties
{
    private static readonly ScenarioKind EveryCriterion = ScenarioKind.EveryCriterion with { Atoms = Gen.Choose(1, 3) };
    private static readonly string[] SimpleFits =
    [
        "curve = 'emax'",
        "curve = 'quadratic'",
        "curve = 'log-linear'",
        "curve = 'exponential'",
    ];

    [Seeded(30)]
    public Property At_the_optimum_of_every_criterion_the_derivative_is_zero_on_the_support_and_nowhere_positive() =>
        Prop.ForAll(
            AnyScenario.OfEachCriterion(EveryCriterion),
            scenario => MeetsCondition(StudyOf(scenario).Optimized(), scenario.Design)
        );

    [Seeded(5), Trait("Requirement", "R56")]
    public Property So_it_is_for_separate_curves_unless_the_result_says_that_it_lies_on_a_jump() =>
        Prop.ForAll(
            SeparateStudy.Any.Filter(IsQuick),
            drawn =>
            {
                var (study, _, design) = drawn.Scenario;
                var result = study.Optimized();
                return Prop.When(new Action(() => MeetsCondition(result, design)), result.StopReason != StopReason.OnJump);
            }
        );

    [Seeded(10), Trait("Requirement", "R19")]
    public Property So_it_is_for_maximin_under_its_least_favourable_prior() =>
        Prop.ForAll(
            AnyScenario.OfEachCriterion(EveryCriterion with { Criteria = [Estimator.Fixed, null] }),
            scenario =>
            {
                var result = StudyOf(scenario).Changed(d => d with { OverPrior = OverPrior.Maximin }).Optimized();
                Assert.True(result.IsSuccess);
                Expect.Verifies(ResultFile.ToJson(result));
            }
        );

    [Fact, Trait("Requirement", "R19")]
    public void A_maximin_result_verifies_where_an_atom_has_a_singular_optimum()
    {
        var study = StudyFile
            .Parse(
                """
                n = 20
                model = { curve = "emax", variance = 1 }
                doses.range = [0, 4]
                target = { kind = "target-dose", delta = 0.05 }
                optional = { e0 = { fixed_at = 0.25, deviation = 0.25 }, ed50 = { fixed_at = 1.5, deviation = 1.5 } }
                prior = { emax = 0.4, e0 = 0.25, ed50 = 1.5 }
                candidates = [{ name = "with e0", estimates = ["e0"] }, { name = "with ed50", estimates = ["ed50"] }]
                criterion.over_prior = "maximin"
                """
            )
            .Ok();

        Expect.Verifies(ResultFile.ToJson(study.Optimized()));
    }

    /// <summary>A search refits every curve to every atom at every step, so it is kept to few atoms and simple fits.</summary>
    private static bool IsQuick(SeparateStudy drawn) =>
        drawn.Fitted.All(SimpleFits.Contains) && drawn.True is [var truth] && !truth.Contains("nodes", StringComparison.Ordinal);

    /// <summary>The scenario's atoms become the study's draws, which share their weight and deviations.</summary>
    private static Study StudyOf(Scenario scenario)
    {
        var draws = scenario.Prior.Atoms.ToArray().Select(atom => new PriorAtom(atom.Parameters, scenario.Atom.Deviation, 1));
        return StudyFile.Parse((scenario with { Prior = AnyPrior.Of([.. draws]) }).ToString()).Ok();
    }

    private static void MeetsCondition(OptimalDesign result, ApproximateDesign drawn)
    {
        var study = result.Study;
        var ofAnyDesign = Bayesian.Criterion(study, result.Prior, drawn).Ok().Value;
        Assert.InRange(result.Criterion.Value, 0, ofAnyDesign * (1 + 1e-3));

        // A singular optimum has no derivative. The design that stands in for it must come close to the infimum.
        if (result.Infimum.Case is double infimum)
        {
            Assert.InRange(result.Criterion.Value / infimum, 1 - 1e-3, 1 + 1e-3);
            return;
        }

        // Near a singular design, the derivative is no surer than the digits that the result claims for its criterion.
        var bound = (1e-5 + Math.Pow(10, -result.Criterion.Digits)) * result.Criterion.Value;
        var range = study.Space.Range;
        var grid = Enumerable.Range(0, 100).Select(i => range.Low + (range.Width * Math.Pow(i / 99.0, 3)));
        Arm[] arms =
        [
            .. from setting in study.Space.Region.Settings.Append(study.Factors.Held).Distinct()
            from dose in grid
            select new Arm(dose, setting),
        ];
        double[] Sensitivity(Arm[] at) =>
            Bayesian.SensitivityAtArms(study, result.Prior, result.Design, Arm.DosesOf(at), Arm.FactorsOf(at)).Ok().ToArray();
        // Subjects who are allocated already cannot be moved, so the new ones need only share one level.
        var onSupport = Sensitivity(result.Design.Arms);
        var level = study.Definition.Allocated is null ? 0 : onSupport.Select((d, i) => d * result.Design.Weights[i]).Sum();
        Assert.All(onSupport, d => Assert.InRange(d - level, -bound, bound));
        Assert.All(Sensitivity(arms), d => Assert.InRange(d - level, double.MinValue, bound));
    }
}
