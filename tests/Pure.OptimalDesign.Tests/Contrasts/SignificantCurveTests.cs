using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Tests.Estimation;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Contrasts;

[Trait("Requirement", "R91")]
public sealed class SignificantCurveTests
{
    private const string Curves = """
        n = 100
        model.variance = 1
        doses.levels = [0, 10, 25, 50, 100]
        target = { kind = 'effect', at = 100 }
        effect = { placebo = 0, max = 0.6 }
        test.alpha = 0.025
        curves.line = { curve = 'linear', prior = {} }
        curves.emax = { curve = 'emax', prior.ed50 = 3 }
        designs.equal.doses = [0, 10, 25, 50, 100]
        simulation.runs = 400
        criterion.among = 'significant'
        """;

    [Fact]
    public void A_curve_without_a_significant_contrast_gets_no_weight()
    {
        var fit = Fit(0, 0.8, 0.8, 0.6, 0.5);
        Assert.Equal([false, true], fit.Candidates.ToArray().Select(one => one.IsSignificant.Present()));
        Assert.All(fit.Estimates.ToArray(), one => Assert.Equal(fit.Candidates[1].Estimate.Present(), one.Value));
    }

    [Fact]
    public void Without_a_signal_there_is_no_estimate()
    {
        var fit = Fit(0, 0.1, 0, 0.1, 0.2);
        Assert.Empty(fit.Estimates.ToArray());
        Assert.Contains(fit.Notices.ToArray(), notice => notice.Code == "no-significant-curve");
    }

    /// <summary>Every curve has an effect at a dose, so only the test can leave a trial without one.</summary>
    [Fact]
    public void A_simulated_trial_has_an_estimate_just_if_its_test_rejects() =>
        Assert.All(
            ModelAveraging.Simulate(Samples.Parse(Curves)).Ok().Cells.ToArray(),
            cell =>
            {
                Assert.InRange(cell.Failed, 100, 300);
                Assert.Equal(1 - (cell.Failed / 400.0), cell.Rejected.Present(), 1e-12);
            }
        );

    [Theory]
    [InlineData("test.alpha = 0.025", "criterion.among")]
    [InlineData(", prior.ed50 = 3", "curves.emax.prior")]
    public void The_rule_needs_a_contrast_for_each_curve(string part, string key) =>
        Assert.Contains(
            key,
            Pure.OptimalDesign.Files.StudyFile.Parse(Curves.Replace(part, "", StringComparison.Ordinal)).Messages()
        );

    private static ModelFit Fit(params double[] means) =>
        Trials.Fit(
            Samples.Parse(Curves),
            means.Zip([0.0, 10, 25, 50, 100], (mean, dose) => new GroupSummary(dose, 20, mean, Sd: 1))
        );
}
