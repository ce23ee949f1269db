using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;
using Target = Pure.OptimalDesign.Models.Target;

namespace Pure.OptimalDesign.Tests.Theory;

[Trait("Requirement", "R03")]
public class EstimandTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(-2)]
    public void The_effective_dose_of_a_rising_or_falling_curve_has_its_closed_form(double emax)
    {
        // On [0, b], ED = α·b·ed50 / (ed50 + (1 − α) b).
        Check("emax", new EffectiveDose(0.75), [5, emax, 3], 18 / 5.0, [0, 0, 12 / 25.0]);
        Check("emax", new TargetDose(emax / 4), [5, emax, 3], 1, [0, -4 / (3 * emax), 1 / 3.0]);
    }

    [Fact]
    public void Effects_are_measured_from_the_low_end_of_the_range()
    {
        Check("quadratic", new Effect(3), [1, 2, 5], 44, [0, 2, 8], low: 1);
        Check("a + b * x^2", new EffectiveDose(8 / 63.0), [7, 2], 3, [0, 0], low: 1);
        Check("a + b * x^2", new TargetDose(16), [7, 2], 3, [0, -8 / 12.0], low: 1);
    }

    [Fact]
    public void A_curve_that_rises_and_falls_gives_its_first_crossing() =>
        Check("quadratic", new TargetDose(8.99), [0, 6, -1], 2.9, [0, -2.9 / 0.2, -2.9 * 2.9 / 0.2]);

    [Fact]
    public void A_narrow_bump_near_the_low_end_is_not_missed() =>
        Expect.Close(
            1e-4 * (2 - Math.Sqrt(3)),
            Estimand.Value(Of("x * k / (x^2 + k^2)", new TargetDose(0.25)), [1e-4]).Ok(),
            1e-12
        );

    [Fact]
    public void An_area_is_taken_over_its_own_region_or_else_the_range()
    {
        Check("quadratic", new AreaUnderCurve(new(-3, 3)), [1, 2, 5], 96, [6, 0, 18]);
        Check("x^h", new AreaUnderCurve(), [0.5], Math.Pow(8, 1.5) / 1.5, [Math.Pow(8, 1.5) * (Math.Log(8) - (1 / 1.5)) / 1.5]);
    }

    [Fact]
    public void A_prediction_may_lie_outside_the_range_and_a_formula_may_be_any_expression()
    {
        Check("quadratic", new Prediction(10), [1, 2, 5], 521, [1, 10, 100]);
        Check("emax", new TargetFormula("emax / ed50"), [1, 6, 2], 3, [0, 0.5, -1.5]);
    }

    [Fact]
    public void A_target_that_does_not_exist_names_the_atom_and_the_cause()
    {
        const string Flat = "the curve is undefined, or has the same value at both ends of the range";
        static string Cause(Target target, double e0, double delta) =>
            Estimand.Value(Of("linear", target), [e0, delta]).Messages();
        Assert.Equal($"prior: at e0 = 1, delta = 0, the target does not exist: {Flat}", Cause(new EffectiveDose(0.5), 1, 0));
        Assert.EndsWith(Flat, Cause(new EffectiveDose(0.5), 0, 0));
        Assert.EndsWith(Flat, Cause(new EffectiveDose(0.5), 1e6, 1e-9));
        Assert.EndsWith(": the effect never reaches -1 within [0, 8]", Cause(new TargetDose(-1), 0, 1));
        Assert.EndsWith(
            ": the value of sqrt(delta) or its derivative is undefined",
            Cause(new TargetFormula("sqrt(delta)"), 1, 0)
        );
        Assert.EndsWith(
            ": the value of log(delta) or its derivative is undefined",
            Cause(new TargetFormula("log(delta)"), 1, -1)
        );
    }

    [Fact]
    public void A_crossing_within_the_first_step_of_the_grid_is_found() =>
        Expect.Close(1e-7, Estimand.Value(Of("linear", new TargetDose(1e-7)), [0, 1]).Ok(), 1e-15);

    [Fact]
    public void An_effect_that_is_reached_only_at_the_top_dose_is_reached() =>
        Expect.Close(8, Estimand.Value(Of("linear", new TargetDose(8)), [0, 1]).Ok(), 1e-15);

    [Fact]
    public void A_study_needs_a_target_and_doses_and_the_right_number_of_parameters()
    {
        foreach (var definition in new[] { Line.Definition with { Target = null }, Line.Definition with { DoseRange = null } })
            Assert.Equal("target: the study needs a target and doses", Estimand.Value(definition.Build(), [1, 0]).Messages());
        Assert.Throws<ArgumentOutOfRangeException>(() => Estimand.Value(Line.Study, [1, 2, 3]));
    }

    private static Study Of(string curve, Target target, double low = 0) =>
        new StudyDefinition
        {
            Curve = curve,
            Target = target,
            DoseRange = new(low, 8),
        }.Build();

    private static void Check(string curve, Target target, double[] parameters, double value, double[] gradient, double low = 0)
    {
        var study = Of(curve, target, low);
        Expect.Close(value, Estimand.Value(study, parameters).Ok(), 1e-10);
        Near.All(gradient, Estimand.Gradient(study, parameters).Ok(), 1e-9);
    }
}
