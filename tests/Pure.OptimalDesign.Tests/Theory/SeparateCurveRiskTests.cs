using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>The truth is x², unless a test says otherwise. On <see cref="Thirds"/>, the line that fits it best is 2x − 1/3.</summary>
[Trait("Requirement", "R55")]
public sealed class SeparateCurveRiskTests
{
    private const string Averaged = """
        n = 90
        doses.range = [0, 2]
        curves.line = { curve = 'linear', weight = 0.25 }
        curves.square = { curve = 'b * x^2', weight = 0.75 }

        """;

    private const string AtOne = "model.variance = 3\ntarget = { kind = 'prediction', at = 1 }\n";

    private static readonly ApproximateDesign Thirds = new(Arm.At([0, 1, 2]), [1, 1, 1]);
    private static readonly Prior Square = new([new PriorAtom([1], [], 1) { Curve = "square" }]);

    /// <summary>At the mean dose the line has the influence 1, and the square has x² over the mean of x⁴.</summary>
    [Fact]
    public void The_bias_is_that_of_the_best_fits_and_the_variance_that_of_their_averaged_influence()
    {
        var criterion = Bayesian.Criterion(Samples.Parse(Averaged + AtOne), Square, Thirds).Ok();
        var bias2 = 90 * Math.Pow(0.25 * 2 / 3, 2);
        var variance = 3 * Thirds.Doses.ToArray().Average(x => Math.Pow(0.25 + (0.75 * x * x / (17.0 / 3)), 2));
        Near.All(
            [bias2 + variance, bias2, variance],
            [criterion.Value, criterion.Bias2.Present(), criterion.Variance.Present()],
            1e-9
        );
        Assert.InRange(criterion.Digits, 10, 15);
    }

    /// <summary>The line ends at 11/3, so only the square reaches 3.9. Its dose √(3.9 / b) has the slope −√3.9 / 2 in b.</summary>
    [Fact]
    public void A_fit_without_the_target_is_left_out()
    {
        var study = Samples.Parse(Averaged + "model.variance = 3\ntarget = { kind = 'response-dose', level = 3.9 }");
        Expect.Close(3.9 / 4 * 3 / (17.0 / 3), Bayesian.Criterion(study, Square, Thirds).Ok().Value, 1e-9);
    }

    [Theory]
    [InlineData(AtOne)]
    [InlineData("model.family = 'poisson'\ntarget = { kind = 'target-dose', delta = 2 }")]
    [InlineData("model.family = 'binomial'\ntarget = { kind = 'effect', at = 1.5, scale = 'response' }")]
    [InlineData("model.variance = 3\ntarget = { kind = 'target-dose', delta = 2 }\ncurves.wrong.bounds.k = [2, 5]")]
    [InlineData("model.variance = 3\ntarget = { kind = 'target-dose', delta = 2 }\ncurves.wrong.bounds.k = [0.1, 0.5]")]
    public void The_sensitivity_is_minus_the_slope_of_the_criterion_towards_a_dose(string setting)
    {
        const double Dose = 0.4;
        var study = Samples.Parse(
            $$"""
            n = 5
            doses.range = [0, 2]
            {{setting}}
            curves.wrong.curve = 'a * (exp(k * x) - 0.9)'
            curves.square.curve = 'b * x^2'
            """
        );
        double Towards(double step) =>
            Bayesian
                .Criterion(study, Square, new(Arm.At([0, 1, 2, Dose]), [(1 - step) / 3, (1 - step) / 3, (1 - step) / 3, step]))
                .Ok()
                .Value;
        Expect.Close(-Near.ForwardSlope(Towards, 2e-4), Bayesian.Sensitivity(study, Square, Thirds, [Dose]).Ok()[0], 1e-6);
    }

    /// <summary>With its slope held at a bound, the line's prediction has the influence 1 and the bias of a shifted mean.</summary>
    [Theory]
    [InlineData("[0, 1.5]", 1.5)]
    [InlineData("[3, 9]", 3)]
    public void A_parameter_on_a_bound_is_held_there(string bounds, double slope)
    {
        var study = Samples.Parse(
            $$"""
            n = 90
            doses.range = [0, 2]
            model.variance = 3
            target = { kind = 'prediction', at = 2 }
            curves.line = { curve = 'linear', bounds.delta = {{bounds}} }
            curves.square = { curve = 'b * x^2', weight = 0, prior.b = 1 }
            """
        );
        Expect.Close((90 * Math.Pow((5.0 / 3) + slope - 4, 2)) + 3, Bayesian.Criterion(study, Square, Thirds).Ok().Value, 1e-9);
    }

    /// <summary>The square's b is 1.01 for 1, so its score would still move the prediction by 0.01, and the average by 0.0075.</summary>
    [Fact]
    public void A_fit_that_missed_its_maximum_costs_the_criterion_its_digits()
    {
        var risk = RiskAt(Averaged + AtOne, Thirds, [-1.0 / 3, 2], [1.01]).Ok();
        var bias = (0.25 * 2 / 3) + 0.0075;
        Expect.Close(Math.Sqrt(90) * bias, risk.Bias!.Value, 1e-12);
        Expect.Close(0.0075 * ((2 * 90 * bias) + Math.Sqrt(risk.Value)) / risk.Value, risk.Rounding, 1e-9);
    }

    [Fact]
    public void A_curve_without_a_single_best_fit_is_named()
    {
        const string Message =
            "design: cannot fit the curve \"line\": when the truth is the curve \"square\" with b = 1, it has no single best fit";
        Assert.Equal(Message, RiskAt(Averaged + AtOne, new(Arm.At([1]), [1]), [0, 1], [1]).Messages());
        Assert.Equal(Message, RiskAt(Averaged + AtOne, Thirds, null, [1]).Messages());
    }

    [Fact]
    public void Some_fit_must_have_the_target() =>
        Assert.Equal(
            "design: no fitted curve has the target when the truth is the curve \"square\" with b = 1",
            RiskAt(Averaged + "model.variance = 3\ntarget = { kind = 'target-dose', delta = 3 }", Thirds, [0, 1], [0.5])
                .Messages()
        );

    [Fact]
    public void The_truth_must_give_responses_at_every_dose() =>
        Assert.Contains(
            "with b = 1 and dose 2, the mean 4 is outside",
            RiskAt(
                    Averaged + "model = { family = 'binomial', link = 'identity' }\ntarget = { kind = 'prediction', at = 0.5 }",
                    new(Arm.At([0.5, 2]), [1, 1]),
                    [0, 1],
                    [1]
                )
                .Messages()
        );

    [Fact]
    public void The_errors_of_fits_that_miss_their_maxima_add_up()
    {
        var risk = RiskAt(Averaged + AtOne, Thirds, [(-1.0 / 3) - 0.02, 2], [1.01]).Ok();
        var bias = (0.25 * 2 / 3) - 0.005 + 0.0075;
        Expect.Close(0.0125 * ((2 * 90 * bias) + Math.Sqrt(risk.Value)) / risk.Value, risk.Rounding, 1e-9);
    }

    /// <summary>The target ab has the gradient (b, a), and 1 as its mixed derivative.</summary>
    [Theory]
    [InlineData(2, new[] { 2.0, 3 }, new[] { 0.0, 1, 1, 0 })]
    [InlineData(5, new[] { 5.0, 0 }, new[] { 0.0, 0, 0, 0 })]
    public void The_target_has_no_derivatives_in_a_parameter_that_is_held(double b, double[] gradient, double[] curvature)
    {
        var study = Samples.Parse(
            "model.curve = 'a + b * x'\nbounds.b = [0, 5]\ndoses.range = [0, 2]\ntarget = { kind = 'formula', formula = 'a * b' }"
        );
        var limit = new CandidateLimit(
            study.CandidateModels()[0],
            [3, b],
            [new(new Arm(0), 0.5, 3, 1), new(new Arm(1), 0.5, 8, 1)]
        );
        Near.All([.. gradient, .. curvature], [.. limit.C, .. limit.TargetCurvature().Enumerate()]);
    }

    /// <summary>The logit of 1 − exp(−a) has the slope 1 / p. At a = 50, p rounds to 1; at a = 1e-20, 1 − p does.</summary>
    [Theory, Trait("Requirement", "R50")]
    [InlineData(50, 1)]
    [InlineData(1e-20, 1e-20)]
    public void A_probability_next_to_an_edge_keeps_the_digits_of_its_influence(double a, double p)
    {
        var study = Samples.Parse(
            "model = { curve = '1 - exp(-a * x)', family = 'binomial', link = 'identity' }\ndoses.range = [0, 2]\ntarget.kind = 'auc'"
        );
        Expect.Close(
            1 / p,
            new CandidateLimit(study.CandidateModels()[0], [a], [new(new Arm(1), 1, p, 1)]).Influence(0)[0],
            1e-12
        );
    }

    [Fact]
    public void An_experiment_has_room_for_the_parameters_of_its_largest_curve() =>
        Assert.Equal(2, Samples.Parse(Averaged + AtOne).Experiment.Order);

    private static Either<Error, AtomRisk> RiskAt(string text, ApproximateDesign design, params double[]?[] limits)
    {
        var study = Samples.Parse(text);
        var local = new LocalCase(study.Experiment, design, new(study.Experiment, Square), Index: 0);
        return SeparateCurveRisk.Of(local, study.CandidateModels(), limits);
    }
}
