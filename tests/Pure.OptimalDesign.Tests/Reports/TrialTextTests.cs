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
        var mean = result.Ranking[0];
        SimulationCell[] cells = [.. result.Cells.ToArray().Where(cell => cell.Estimator == mean.Estimator)];
        Expect.Close((cells[0].Mse.Present() + cells[1].Mse.Present()) / 2, mean.Mse, 1e-12);
        Expect.Close(
            double.Hypot(cells[0].MseStandardError.Present(), cells[1].MseStandardError.Present()) / 2,
            mean.MseStandardError,
            1e-12
        );
    }
}
