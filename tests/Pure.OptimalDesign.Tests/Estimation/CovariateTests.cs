using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification;
using Pure.OptimalDesign.Verification.Cases;

namespace Pure.OptimalDesign.Tests.Estimation;

/// <summary>The expected values are NumPy's least squares on the whole design matrix.</summary>
[Trait("Requirement", "R67")]
public sealed class CovariateTests
{
    private static readonly double[] Doses = [0, 0, 0, 0, 1, 1, 1, 3, 3, 3, 8, 8, 8, 8];
    private static readonly double[] Responses = [2.4, 4.6, 2.3, 4.7, 3.1, 6.3, 4.5, 6.4, 5.9, 3.6, 5.7, 5.4, 5.8, 8.9];
    private static readonly double[] Baselines = [5, 7, 6, 9, 4, 8, 6, 7, 9, 5, 6, 4, 8, 10];
    private static readonly string[] Centres = "A B C A A B A B C C A B C B".Split(' ');
    private static readonly Study Line = Study.Create(new() { Curve = "linear", Target = new Effect(8) }).Ok();

    [Fact]
    [Trait("Requirement", "R68")]
    public void The_reference_cases_pass() =>
        Assert.All(Qualification.Judge(GeneralisedFitCases.All, new()), check => Assert.True(check.Passed, check.Name));

    [Fact]
    public void The_adjusted_means_are_those_of_the_regression_on_dose_as_a_factor()
    {
        var data = Adjusted(Baselines);
        var means = data.Estimates!;
        Assert.Equal(7, means.Freedom);
        Assert.Equal([3.547132502, 4.824837593, 5.475972671, 6.127259800], means.Values.Select(value => Math.Round(value, 9)));
        Expect.Close(0.003743956298262, means.Covariance[0, 0], 1e-10);
        Expect.Close(0.000223515152460, means.Covariance[0, 1], 1e-10);
        Assert.Equal(
            [0.571283593, 0.908207214, -0.833628006],
            data.Adjustment!.Coefficients.Select(one => Math.Round(one.Value, 9))
        );
    }

    [Fact]
    public void A_line_has_the_t_interval_of_the_analysis_of_covariance()
    {
        var limits = ModelAveraging.Fit(Line, Adjusted(Baselines)).Ok().Intervals[0].Limits;
        Expect.Close(1.3214193, limits.Low, 1e-5);
        Expect.Close(3.06629634, limits.High, 1e-5);
    }

    [Fact]
    public void The_order_of_the_rows_changes_no_bit()
    {
        Covariate[] covariates =
        [
            Covariate.Number("baseline", Baselines.Reverse()),
            Covariate.Factor("centre", Centres.Reverse()),
        ];
        var reversed = Observations.FromRows(Line.Model, Doses.Reverse(), Responses.Reverse(), covariates).Ok();
        Assert.Equal(Adjusted(Baselines).Estimates!.Values, reversed.Estimates!.Values);
        Assert.Equal(Adjusted(Baselines).Estimates!.Covariance, reversed.Estimates.Covariance);
    }

    [Theory]
    [InlineData(1e-200, 0)]
    [InlineData(1e90, 0)]
    [InlineData(1, 1e12)]
    public void The_unit_and_the_origin_of_a_covariate_do_not_matter(double unit, double origin)
    {
        var moved = Adjusted([.. Baselines.Select(value => origin + (unit * value))]);
        Expect.Close(
            ModelAveraging.Fit(Line, Adjusted(Baselines)).Ok().Candidates[0].Aic,
            ModelAveraging.Fit(Line, moved).Ok().Candidates[0].Aic,
            1e-10
        );
    }

    [Fact]
    public void Faulty_covariates_are_named()
    {
        string Refusal(params Covariate[] covariates) =>
            Observations.FromRows(Line.Model, Doses, Responses, covariates).Messages();
        var baseline = Covariate.Number("baseline", Baselines);
        Assert.Contains("\"z\" is constant", Refusal(Covariate.Factor("z", Doses.Select(_ => "A"))));
        Assert.Contains("\"z\" has 2 values for 14", Refusal(Covariate.Number("z", [1, 2])));
        Assert.Contains("\"z\" is missing in observation 1", Refusal(Covariate.Factor("z", ["", .. Centres[1..]])));
        Assert.Contains("\"z\" is confounded with dose,", Refusal(baseline, Covariate.Number("z", Doses.Select(Math.Sqrt))));
        Assert.Contains(
            "dose and \"baseline\" together",
            Refusal(baseline, Covariate.Number("z", Baselines.Zip(Doses, (a, b) => a - b)))
        );
        Assert.Contains("too few", Refusal(Covariate.Factor("z", Responses.Select(value => $"{value}"))));
    }

    [Fact]
    public void Only_a_constant_variance_without_a_link_is_adjusted()
    {
        var linked = Study.Create(Line.Definition with { Link = Link.Log }).Ok();
        var modelled = Study.Create(Line.Definition with { VarianceFormula = "s * exp(g * x)" }).Ok();
        Assert.Contains("the log link", ModelAveraging.Fit(linked, Adjusted(Baselines)).Messages());
        Assert.Contains("a variance formula", ModelAveraging.Fit(modelled, Adjusted(Baselines)).Messages());
    }

    private static Observations Adjusted(double[] baselines) =>
        Observations
            .FromRows(
                Line.Model,
                Doses,
                Responses,
                [Covariate.Number("baseline", baselines), Covariate.Factor("centre", Centres)]
            )
            .Ok();
}
