using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Simulation;
using static Pure.OptimalDesign.Tests.Reports.Samples;

namespace Pure.OptimalDesign.Tests.Reports;

[Trait("Requirement", "R29")]
public sealed class TrialTextTests
{
    [Fact]
    public void A_fit_shows_the_estimate_with_its_t_interval()
    {
        // The slope is 2 with standard error √2, on 2 degrees of freedom: t = 4.303.
        var text = Flat(Report.Text(Fit(Parse(Line), [0, 0, 1, 1], [0, 2, 2, 4])));
        Assert.Contains("is 2 (95% interval -4.085 to 8.085)", text);
        Assert.Contains(" delta 2 1.41", text);
    }

    [Fact]
    public void A_parameter_on_its_bound_is_marked()
    {
        var text = Flat(Report.Text(Fit(Parse(Line + "[bounds]\ndelta = [0, 1]"), [0, 0, 1, 1], [0, 2, 2, 4])));
        Assert.Matches(@" delta 1 \S+ on a bound", text);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_simulation_shows_the_prediction_and_coverage_only_if_measured(bool coverage)
    {
        var result = ModelAveraging.Simulate(Parse(Line), new() { MeasureCoverage = coverage }).Ok();
        var text = Flat(Report.Text(result));
        Assert.Matches(@" optimal fixed 0\.0[34]\d* 0\.00\d+ 0\.04 ", text);
        Assert.Equal(coverage, text.Contains("Coverage", StringComparison.Ordinal));
    }

    [Fact]
    public void Errors_are_averaged_over_the_truths_and_their_variances_add()
    {
        var study = Parse(Line + "[simulation]\ntruths = [{ e0 = 0, delta = 1 }, { e0 = 0, delta = 2 }]");
        var result = ModelAveraging.Simulate(study).Ok();
        var cells = result
            .Cells.ToArray()
            .Select(cell => cell with { Mse = 1.0 + cell.Truth, MseStandardError = 0.6 + (0.2 * cell.Truth) });
        var mean = (result with { Cells = new(cells) }).Means[0];
        Expect.Close(1.5, mean.Mse, 1e-12);
        Expect.Close(0.5, mean.StandardError, 1e-12);
    }

    [Theory]
    [InlineData(0.9, "by 10.0% (standard error 1.0%)", " 0 40.0% 40 1 60.0% 60 ")]
    [InlineData(0.99, "no real gain (1.0%, standard error 1.0%", " 0 50.0% 50 1 50.0% 50 ")]
    public void A_refinement_shows_its_gain_or_returns_the_start(double tunedMse, string verdict, string design)
    {
        var result = new Refinement(Parse(Line), new ExactDesign([0, 1], [50, 50]), new ExactDesign([0, 1], [40, 60]))
        {
            StartMse = 1,
            TunedMse = tunedMse,
            GainStandardError = 0.01,
            FreshRuns = 1000,
            Truths = ModelAveraging.Simulate(Parse(Line)).Ok().Truths,
        };
        var text = Flat(Report.Text(result));
        Assert.Contains(verdict, text);
        Assert.Contains(design, text);
        Assert.Equal(2, Body(Report.Html(result, null).Ok()).All("svg").Length);
    }
}
