using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Tests.Theory.Line;

namespace Pure.OptimalDesign.Tests.Theory;

[Trait("Requirement", "R17")]
public class AicRiskTests
{
    private static readonly StudyDefinition Parabola = Definition with
    {
        Curve = "quadratic",
        Optional = [new("b1", 0), new("b2", 0)],
        Candidates = [],
        Estimator = Estimator.SmoothAic,
    };

    private static readonly Prior Curved = new([new([1, 0, 0], [0.2, -0.07], 1)]);

    [Fact]
    public void The_risk_with_smooth_weights_is_that_of_the_limit_experiment()
    {
        var study = Parabola.Build();
        var j = Fisher.OfDesign(study.Model, [1, 0, 0], Design).Ok();
        var (bias, risk) = LimitExperiment.Of(j, study.Candidates, Vector(1, At, At * At), Vector(2, -0.7), selects: false, 50);
        var criterion = Bayesian.Criterion(study, Curved, Design).Ok();
        Expect.Close(risk, criterion.Value, 1e-5);
        Expect.Close(bias * bias, criterion.Bias2.Present(), 1e-4);
    }

    [Fact]
    public void The_risk_after_selection_is_that_of_a_pretest()
    {
        // The slope is kept if |D| > √(2Q). Otherwise the error is ωδ, in place of ω√Q·z.
        var (q, omega, delta) = (Sigma2 / Spread, Mean - At, 1.5);
        var (low, high) = (-Math.Sqrt(2) - (delta / Math.Sqrt(q)), Math.Sqrt(2) - (delta / Math.Sqrt(q)));
        var normal = new MathNet.Numerics.Distributions.Normal();
        var dropped = normal.CumulativeDistribution(high) - normal.CumulativeDistribution(low);
        var kept = 1 - dropped + (high * normal.Density(high)) - (low * normal.Density(low));
        Expect.Close(
            Sigma2 + (omega * omega * ((delta * delta * dropped) + (q * kept))),
            Bayesian
                .Criterion((Definition with { Estimator = Estimator.AicSelection }).Build(), Deviations(0.15), Design)
                .Ok()
                .Value,
            1e-10
        );
    }

    [Fact]
    public void The_sensitivity_is_minus_the_slope_of_the_risk()
    {
        var study = (Parabola with { Curve = "e0 * (1 + x^3 / 9) + b1 * x + b2 * x^2" }).Build();
        double Towards(double step) =>
            Bayesian
                .Criterion(
                    study,
                    Curved,
                    new ApproximateDesign(Arm.At([.. Design.Doses, 1]), [.. Design.Weights.Select(w => w * (1 - step)), step])
                )
                .Ok()
                .Value;
        Expect.Close(-Near.ForwardSlope(Towards, 1e-4), Bayesian.Sensitivity(study, Curved, Design, [1]).Ok()[0], 1e-6);
    }

    [Fact]
    public void So_it_is_after_selection_where_a_line_almost_grazes_a_border_unlike_with_the_earlier_methods()
    {
        var study = StudyFile
            .Parse(
                """
                n = 264
                model = { curve = "log-linear", variance = "s * exp(t * x / 2)" }
                doses.range = [0.2, 4]
                target = { kind = "target-dose", delta = 0.0764131039 }
                optional.delta = { fixed_at = 0.05, deviation = -0.0212098141 }
                optional.e0 = { fixed_at = 0.25, deviation = 0.041217305 }
                prior = { s = 0.503623827, t = 0.621100486, delta = 0.0467775834, e0 = 0.234131881 }
                candidates = [{ name = "with e0", estimates = ["e0"] }, { name = "with delta", estimates = ["delta"] }]
                criterion.estimator = "aic-selection"
                """
            )
            .Ok();
        var design = ApproximateDesign
            .Create(
                [0.2, 0.70195492, 1.33134336, 1.63684274, 2.45119522, 4],
                [0.17986710, 0.17734786, 0.15415124, 0.16290406, 0.14565095, 0.18007879]
            )
            .Ok();
        var scenario = Scenario.Of(study, design);
        var slope = Near.ForwardSlope(step => scenario.Towards(0.2, step).Value, 1e-3);
        double ErrorWith(Methods methods)
        {
            var by = scenario with
            {
                Study = Pure.OptimalDesign.Studies.StudyDraft.Of(study.Definition, methods).Finish([]).Ok(),
            };
            return Math.Abs(by.Sensitivity(0.2)[0] + slope) / scenario.Value;
        }

        Assert.InRange(ErrorWith(Methods.Current), 0, 3e-5);
        Assert.InRange(ErrorWith(Methods.Second), 1e-4, 1e-2);
    }

    [Fact]
    public void A_moving_Cholesky_factor_has_the_slope_of_the_factor()
    {
        var (value, slope) = (Matrix([4, 1], [1, 3]), Matrix([1, -2], [-2, 5]));
        Near.All(
            Enumerable
                .Range(0, 4)
                .Select(i => Near.Slope(step => (value + (step * slope)).Cholesky().Factor[i % 2, i / 2], 1e-3)),
            new MovingMatrix(value, slope).Cholesky().Slope.Enumerate(),
            1e-9
        );
    }

    [Fact]
    public void The_rough_rule_for_exploring_is_smooth_for_both_estimators() =>
        Assert.IsType<SmoothAicCriterion>(
            CompiledStudy.Of((Parabola with { Estimator = Estimator.AicSelection }).Build()).Criterion.ForExploring()
        );

    [Fact]
    public void The_design_must_fit_the_wide_model_even_if_it_is_no_candidate() =>
        Assert.Equal(
            "design: cannot fit the wide model: its information matrix is singular",
            Bayesian
                .Criterion(
                    (Parabola with { Candidates = [new("one", ["b1"], 0.5), new("other", ["b2"], 0.5)] }).Build(),
                    Curved,
                    new(Arm.At([0, 4]), [1, 1])
                )
                .Messages()
        );
}
