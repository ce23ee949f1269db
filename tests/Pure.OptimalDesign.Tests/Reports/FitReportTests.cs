using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Reports;
using static Pure.OptimalDesign.Tests.Reports.Samples;

namespace Pure.OptimalDesign.Tests.Reports;

[Trait("Requirement", "R43")]
public sealed class FitReportTests
{
    /// <summary>A line through two groups of two has σ² = 2, so a mean has the standard error 1 and their difference √2.</summary>
    [Fact]
    public void The_curve_and_its_differences_have_their_t_limits()
    {
        var top = Fit(Parse(Line), [0, 0, 1, 1], [0, 2, 2, 4]).Curve[1];
        var t = StudentT.InvCDF(0, 1, 2, 0.975);
        Assert.Equal((1, 2, 3), (top.Dose, top.Subjects, top.Observed));
        Expect.Close(3 + t, top.MeanLimits.Present().High, 1e-9);
        Expect.Close(2 - (t * Math.Sqrt(2)), top.EffectLimits.Present().Low, 1e-9);
    }

    [Fact]
    public void The_limits_of_a_probability_come_from_the_scale_of_the_link()
    {
        var study = Parse("model = { curve = \"linear\", family = \"binomial\" }");
        var placebo = ModelAveraging
            .Fit(study, Observations.FromGroups(study.Model, [new(0, 50, 0.02), new(1, 50, 0.6)]).Ok())
            .Ok()
            .Curve[0];
        Expect.Close(1 / (1 + (49 * Math.Exp(1.959964 * Math.Sqrt(1 + (1 / 49.0))))), placebo.MeanLimits.Present().Low, 1e-5);
    }

    [Theory]
    [InlineData(10, "rises by 10 (95% interval 3.92 to 16.1).")]
    [InlineData(-2, "falls by 2 (95% interval -4.08 to 8.08), which could be chance.")]
    public void The_headline_gives_the_direction_and_size_of_the_effect(double effect, string words) =>
        Assert.Contains(words, Flat(Report.Text(Fit(Parse(Line), [0, 0, 1, 1], [0, 2, effect, 2 + effect]))));

    [Theory]
    [InlineData(0.0, false)]
    [InlineData(3.0, true)]
    public void Fixed_weights_on_a_rejected_candidate_are_warned_of_under_the_headline(double placebo, bool isWarned)
    {
        var study = Examples.Load("ed");
        double[] doses = [0, 1, 2, 4, 8];
        var groups = doses.Select(dose => new GroupSummary(dose, 30, placebo + (2 * dose / (1 + dose)), 1));
        var text = Flat(Report.Text(ModelAveraging.Fit(study, Observations.FromGroups(study.Model, groups).Ok()).Ok()));
        Assert.Equal(
            isWarned,
            text[..text.IndexOf("Estimator", StringComparison.Ordinal)]
                .Contains("lean on what the data reject", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_page_draws_the_band_and_marks_the_target()
    {
        var study = Examples.Load("ed");
        var data = DataFile.Read(Repository.PathOf("specs", "examples", "ed-data.csv"), study.Model, new()).Ok();
        var drawn = Body(Report.Html(ModelAveraging.Fit(study, data).Ok(), null).Ok())
            .All("text")
            .Select(text => text.Value)
            .ToArray();
        Assert.Contains("95% band", drawn);
        Assert.Contains("ED60", drawn);
    }

    [Theory]
    [Trait("Requirement", "R31")]
    [InlineData(0.0, true)]
    [InlineData(2.0, false)]
    public void A_next_stage_shows_its_data_and_warns_if_they_show_no_effect(double emax, bool isWarned)
    {
        var study = Examples.Load("ed");
        double[] doses = [0, 1, 2, 4, 8];
        var groups = doses.Select((dose, i) => new GroupSummary(dose, 30, (0.1 * (i % 2)) + (emax * dose / (1 + dose)), 2));
        var result = ModelAveraging.OptimizeNextStage(study, Observations.FromGroups(study.Model, groups).Ok()).Ok();
        var text = Flat(Report.Text(result));
        Assert.Contains("The data so far", text);
        Assert.Contains("Observed", text);
        Assert.Equal(isWarned, text.Contains("show no effect", StringComparison.Ordinal));

        var saved = JsonNode.Parse(ResultFile.ToJson(result))!;
        Expect.Verifies(saved.ToJsonString());
        saved["first_stage"]!["curve"]![1]!["high"] = 99;
        Assert.Contains(ResultFile.Verify(saved.ToJsonString()).Ok().ToArray(), check => !check.Passed);
    }
}
