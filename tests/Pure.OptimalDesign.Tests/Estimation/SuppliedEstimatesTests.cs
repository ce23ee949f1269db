using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Estimation;

[Trait("Requirement", "R68")]
public sealed class SuppliedEstimatesTests
{
    private static readonly double[] Doses = [2, 3, 5, 10, 18];
    private static readonly double[] Values = [0.3, 0.62, 0.81, 1.25, 1.21];
    private static readonly double[] Errors = [0.1, 0.12, 0.09, 0.15, 0.11];

    [Theory]
    [InlineData(ResponseFamily.Normal)]
    [InlineData(ResponseFamily.Binomial)]
    [InlineData(ResponseFamily.Poisson)]
    public void A_line_through_two_correlated_differences_has_its_closed_form(ResponseFamily family)
    {
        // With S = [2 1; 1 2], x = (1, 2) and y = (1, 3): xᵀS⁻¹x = 2, xᵀS⁻¹y = 3 and yᵀS⁻¹y = 14/3.
        var study = Study
            .Create(
                new()
                {
                    Curve = "linear",
                    Family = family,
                    DoseRange = new(0, 2),
                    Target = new Effect(1),
                }
            )
            .Ok();
        var data = Observations.FromEstimates(
            study.Model,
            [2, 1],
            [3, 1],
            new double[,]
            {
                { 2, 1 },
                { 1, 2 },
            },
            isPlaceboAdjusted: true
        );
        var fit = ModelAveraging.Fit(study, data.Ok()).Ok();
        var half = Near.Z * Math.Sqrt(0.5);
        Expect.Close(1.5, fit.Candidates[0].Estimate.Present(), 1e-10);
        Expect.Close(Math.Sqrt(0.5), fit.Candidates[0].StandardError.Present(), 1e-10);
        Expect.Close((1.0 / 6) + 2, fit.Candidates[0].Aic, 1e-10);
        Expect.Close(1.5 + half, fit.Intervals[0].Limits.High, 1e-5);
        Expect.Close(3 - (2 * half), fit.Curve[1].EffectLimits.Present().Low, 1e-6);
        Assert.Equal(fit.Curve[1].Effect, fit.Curve[1].Mean);
    }

    /// <summary>A free baseline takes up exactly one estimate, so differences from that one must give the same curve.</summary>
    [Theory]
    [InlineData("emax")]
    [InlineData("quadratic")]
    [InlineData("logistic")]
    [InlineData("bottom + (top - bottom) * x / (k + x)")]
    [InlineData("a + b * min(x, k)")]
    public void Differences_give_the_same_fit_with_one_parameter_less(string curve)
    {
        var study = Study
            .Create(
                new()
                {
                    Curve = curve,
                    DoseRange = new(2, 18),
                    Target = new TargetDose(0.5),
                }
            )
            .Ok();
        var covariance = new double[4, 4];
        for (var i = 0; i < 4; i++)
        {
            for (var k = 0; k < 4; k++)
                covariance[i, k] = (Errors[0] * Errors[0]) + (i == k ? Errors[i + 1] * Errors[i + 1] : 0);
        }

        var differences = Values[1..].Select(value => value - Values[0]);
        var whole = ModelAveraging.Fit(study, Independent(study, isPlaceboAdjusted: false)).Ok();
        var adjusted = ModelAveraging
            .Fit(study, Observations.FromEstimates(study.Model, Doses[1..], differences, covariance, true).Ok())
            .Ok();
        Expect.Close(whole.Candidates[0].Aic - 2, adjusted.Candidates[0].Aic, 1e-7);
        Expect.Close(whole.Estimates[0].Value, adjusted.Estimates[0].Value, 1e-5);
        Expect.Close(whole.Intervals[0].Limits.High, adjusted.Intervals[0].Limits.High, 1e-4);
        Assert.Equal(new Arm(2), adjusted.Data.Estimates!.Baseline);
    }

    [Fact]
    public void Log_odds_are_shown_as_probabilities()
    {
        var study = Study.Create(new() { Curve = "linear", Family = ResponseFamily.Binomial }).Ok();
        var data = Observations.FromEstimates(study.Model, [0, 1], [0, Math.Log(3)], [0.2, 0.3], isPlaceboAdjusted: false).Ok();
        var top = ModelAveraging.Fit(study, data).Ok().Curve[1];
        Expect.Close(0.75, top.Observed, 1e-12);
        Expect.Close(0.75, top.Mean, 1e-9);
        Expect.Close(0.25, top.Effect, 1e-9);
    }

    [Fact]
    public void The_parameters_of_a_variance_formula_are_not_counted()
    {
        var plain = Study.Create(new() { Curve = "emax" }).Ok();
        var modelled = Study.Create(plain.Definition with { VarianceFormula = "s * exp(g * x)" }).Ok();
        var data = Independent(plain, isPlaceboAdjusted: false);
        Expect.Close(
            ModelAveraging.Fit(plain, data).Ok().Candidates[0].Aic,
            ModelAveraging.Fit(modelled, data).Ok().Candidates[0].Aic,
            1e-9
        );
    }

    [Fact]
    public void Targets_that_need_the_baseline_are_refused()
    {
        Pure.OptimalDesign.Models.Target[] targets =
        [
            new AreaUnderCurve(),
            new Prediction(3),
            new ResponseDose(0.5),
            new BenchmarkDose(0.1),
            new TargetFormula("e0 + emax"),
            new EffectiveDose(0.5) { Scale = TargetScale.Response },
        ];
        Assert.All(
            targets,
            target =>
            {
                var study = Study
                    .Create(
                        new()
                        {
                            Curve = "emax",
                            Family = ResponseFamily.Binomial,
                            DoseRange = new(0, 18),
                            Target = target,
                        }
                    )
                    .Ok();
                Assert.Contains(
                    "the baseline",
                    ModelAveraging.Fit(study, Independent(study, isPlaceboAdjusted: true)).Messages()
                );
            }
        );
    }

    [Fact]
    public void A_row_at_the_lowest_dose_is_refused_among_differences_and_missed_among_other_estimates()
    {
        var fromTwo = Study.Create(new() { Curve = "linear", DoseRange = new(2, 18) }).Ok();
        var fromZero = Study.Create(fromTwo.Definition with { DoseRange = new(0, 18) }).Ok();
        Assert.Contains(
            "there is one at 2",
            ModelAveraging.Fit(fromTwo, Independent(fromTwo, isPlaceboAdjusted: true)).Messages()
        );
        Assert.Contains(
            "DataSelection.IsPlaceboAdjusted",
            ModelAveraging.Fit(fromZero, Independent(fromZero, isPlaceboAdjusted: false)).Ok().Said()
        );
    }

    [Fact]
    public void Faulty_estimates_are_problems()
    {
        var model = Study.Create(new() { Curve = "linear" }).Ok().Model;
        string Refusal(double[] doses, double[,] covariance) =>
            Observations.FromEstimates(model, doses, [1, 2], covariance, false).Messages();
        Assert.Contains("does not match the doses", Refusal([0, 1], new double[2, 3]));
        Assert.Contains("has an estimate already", Refusal([1, 1], new double[2, 2]));
        Assert.Contains(
            "not positive definite",
            Refusal(
                [0, 1],
                new double[,]
                {
                    { 1, 1 },
                    { 1, 1 },
                }
            )
        );
        Assert.Contains(
            "not symmetric",
            Refusal(
                [0, 1],
                new[,]
                {
                    { 1, double.NaN },
                    { 0, 1 },
                }
            )
        );
        Assert.Contains("must be positive", Observations.FromEstimates(model, [0, 1], [1, 2], [1, -1], false).Messages());
    }

    private static Observations Independent(Study study, bool isPlaceboAdjusted) =>
        Observations.FromEstimates(study.Model, Doses, Values, Errors, isPlaceboAdjusted).Ok();
}
