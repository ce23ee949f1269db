using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Tests.Kernels;

namespace Pure.OptimalDesign.Tests.Theory;

[Trait("Requirement", "R55")]
public sealed class SeparateCurveProperties
{
    [Seeded(80), Trait("Requirement", "R07")]
    public Property The_kernel_equals_Theory() => EqualsTheory(scenario => scenario);

    [Seeded(20), Trait("Requirement", "R07"), Trait("Requirement", "R56")]
    public Property The_kernel_for_several_determinants_equals_Theory() =>
        EqualsTheory(scenario => scenario.With(d => d with { Criterion = CriterionKind.D }));

    [Seeded(25)]
    public Property The_sensitivity_has_mean_zero_on_the_support() =>
        Prop.ForAll(
            SeparateStudy.Any,
            study =>
            {
                var scenario = study.Scenario.With(d => d with { Allocated = null });
                var sensitivity = scenario.Sensitivity([.. scenario.Design.Doses]);
                Assert.Equal(0, sensitivity.Select((d, i) => scenario.Design.Weights[i] * d).Sum() / scenario.Value, 1e-7);
            }
        );

    [Seeded(25)]
    public Property The_sensitivity_is_minus_the_numerical_derivative() =>
        Prop.ForAll(
            SeparateStudy.Any,
            Stencil.Centre,
            (study, dose) =>
            {
                const double Step = 1e-6;
                var scenario = study.Scenario;
                double LogValue(int steps) => Math.Log(scenario.Towards(dose, steps * Step).Value);
                var derivative = ((4 * LogValue(1)) - LogValue(2) - (3 * Math.Log(scenario.Value))) / (2 * Step);
                Assert.Equal(
                    -derivative,
                    scenario.Rate(scenario.Assess([.. scenario.Design.Doses, dose]).Descent),
                    1e-4 * (1 + Math.Abs(derivative))
                );
            }
        );

    [Seeded(30)]
    public Property One_candidate_that_is_the_truth_has_the_variance_of_the_delta_method() =>
        Prop.ForAll(
            SeparateStudy.Any,
            study =>
            {
                var scenario = study
                    .Scenario.With(d =>
                        d with
                        {
                            Allocated = null,
                            Curves = [d.Curves.First(curve => curve.HasPrior) with { Weight = null }],
                        }
                    )
                    .Locals[0];
                var criterion = scenario.Criterion.Ok();
                Expect.Close(scenario.C * scenario.J.Solve(scenario.C), criterion.Value, 1e-7);
                Assert.Equal(0, criterion.Bias2.Present() / criterion.Value, 1e-12);
            }
        );

    /// <summary>The truth is (e0, h) = (0, 1) + δ/√n, and the difference between the two criteria falls like 1/√n.</summary>
    [Fact]
    public void Nested_candidates_written_as_separate_curves_approach_the_papers_criterion()
    {
        const string Shared =
            "target = { kind = 'ed', alpha = 0.6 }\ndoses.range = [0, 8]\ndesigns.own.doses = [0, 0.8, 1.7, 3, 8]\nmodel.variance = 4.5";
        static double ValueOf(string study) =>
            ModelAveraging.Evaluate(StudyFile.Parse(study).Ok()).Ok().Designs[0].Criterion.Present().Value;
        static double Gap(int n)
        {
            var e0 = Words.Number(3 / Math.Sqrt(n), 15);
            var h = Words.Number(12 / Math.Sqrt(n), 15);
            var nested = $$"""
                n = {{n}}
                {{Shared}}
                model.curve = "sigmoid-emax"
                optional = { e0 = { fixed_at = 0, deviation = {{e0}} }, h = { fixed_at = 1, deviation = {{h}} } }
                prior = { emax = 1.81, ed50 = 0.79 }
                """;
            var separate = $$"""
                n = {{n}}
                {{Shared}}
                curves.narrow.curve = "michaelis-menten"
                curves.emax.curve = "emax"
                curves.hill = { curve = "sigmoid-emax", constants.e0 = 0 }
                curves.wide = { curve = "sigmoid-emax", prior = { emax = 1.81, ed50 = 0.79, e0 = {{e0}}, h = {{Words.Number(
                    1 + (12 / Math.Sqrt(n)),
                    15
                )}} } }
                """;
            return Math.Abs((ValueOf(separate) / ValueOf(nested)) - 1);
        }

        Assert.InRange(Gap(1_000_000) / Gap(100_000_000), 9, 11);
        Assert.InRange(Gap(100_000_000), 0, 0.01);
    }

    [Theory]
    [InlineData("separate-ed")]
    [InlineData("separate-binary")]
    [InlineData("separate-tablets")]
    public void The_bias_and_the_variance_agree_with_simulation_at_a_large_sample_size(string name)
    {
        const int Runs = 4_000;
        var study = Examples
            .Reference(name)
            .Changed(d => d with { SampleSize = 2_000_000, Runs = Runs, Designs = [d.Designs[0]] });
        Assert.All(
            ModelAveraging.Simulate(study).Ok().Cells.ToArray().Where(cell => cell.Estimator == Estimator.Fixed),
            cell =>
            {
                var variance = cell.PredictedMse.Present() - Math.Pow(cell.PredictedBias.Present(), 2);
                Assert.Equal(cell.PredictedBias.Present(), cell.Bias.Present(), 4 * Math.Sqrt(variance / Runs));
                Expect.Close(variance, cell.Mse.Present() - Math.Pow(cell.Bias.Present(), 2), 4 * Math.Sqrt(2.0 / Runs));
            }
        );
    }

    /// <summary>Each order of a jet is the difference of the one below, and the first is a dual number's.</summary>
    [Theory]
    [InlineData("exp(a * b) / (1 + a^2) + expm1(b) * log(a) - log1p(a / b) + log2(a) * log10(b)")]
    [InlineData("sin(a) * cos(a * b) + tan(b) + asin(a * b) * acos(a) + atan(a / b)")]
    [InlineData(
        "sinh(a * b) + cosh(a) * tanh(b) + plogis(a - b) * pnorm(a * b) + sqrt(a + b) * abs(a - b) + a^b + max(a, b^3) * min(a, b)"
    )]
    public void A_jet_has_the_exact_derivatives(string text)
    {
        const double Step = 1e-5;
        var formula = FormulaParser.Parse(text, "").Ok();
        Jet At(double a) =>
            Jet.Evaluate(
                formula,
                name => name == "a" ? Jet.Variable(a, 0, 2, withThird: true) : Jet.Variable(0.7, 1, 2, withThird: true)
            );
        var dual = Dual.Evaluate(formula, name => name == "a" ? Dual.Variable(0.4, 0, 2) : Dual.Variable(0.7, 1, 2));
        var difference = (At(0.4 + Step) - At(0.4 - Step)) / (2 * Step);
        for (var i = 0; i < 2; i++)
        {
            Expect.Close(dual.Slope(i), At(0.4)[i], 1e-12);
            Expect.Close(difference[i], At(0.4)[i, 0], 1e-7);
            Expect.Close(difference[i, 0], At(0.4)[i, 0, 0], 1e-7);
            Expect.Close(difference[i, 1], At(0.4)[0, i, 1], 1e-7);
        }
    }

    private static Property EqualsTheory(Func<Scenario, Scenario> change) =>
        Prop.ForAll(
            SeparateStudy.Any,
            Stencil.Centre,
            (study, dose) =>
            {
                var scenario = change(study.Scenario);
                var stencil = new Stencil(scenario, dose);
                var theory = scenario.Assess(stencil.Doses);
                var kernel = scenario.MeanKernel();
                Expect.Close(theory.Value, kernel.Value(scenario.Design), 1e-8);
                stencil.Compare(theory.Descent, kernel);
            }
        );
}
