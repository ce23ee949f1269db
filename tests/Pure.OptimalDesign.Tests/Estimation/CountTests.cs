using System.Globalization;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Estimation;

/// <summary>The expected values are from R 4's glm, and glm.nb of MASS, on counts-overdispersed.csv.</summary>
[Trait("Requirement", "R90")]
public sealed class CountTests
{
    private static readonly double[][] Rows =
    [
        .. File.ReadLines(AwkwardDataTests.Cases.PathOf("counts-overdispersed.csv"))
            .Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))),
    ];

    [Fact]
    public void Negative_binomial_counts_with_exposures_have_the_fit_of_glm_nb()
    {
        var fit = Fit("family = 'negative-binomial'", exposureOf: row => 0.5 * (1 + (row % 4))).Candidates[0];
        Expect.Close(-1.108911862e-2, fit.Parameter("delta").Value, 1e-6);
        Expect.Close(7.470612983e-3, fit.Parameter("delta").StandardError.Present(), 1e-6);
        Expect.Close(0.9371347608, fit.Parameter("dispersion").Value, 1e-6);
        Assert.Equal(-314.3484638, fit.LogLikelihood, 1e-6);
        Assert.Equal(634.6969275, fit.Aic, 1e-6);
        Assert.Equal(0.1588080764, fit.LackOfFit.Present().Statistic, 1e-6);
    }

    /// <summary>The limits are where the deviance over the dispersion reaches the square of t on 96 degrees of freedom.</summary>
    [Fact]
    public void A_quasi_likelihood_scales_the_error_the_AIC_and_the_interval()
    {
        var fit = Fit("family = 'poisson', overdispersion = true", exposureOf: _ => 1);
        Expect.Close(0.007259577677, fit.Candidates[0].Parameter("delta").StandardError.Present(), 1e-6);
        Assert.Equal(135.3532107, fit.Candidates[0].Aic, 1e-6);
        Assert.Equal(-1.162349598, fit.Headline.Interval.Present().Limits.Low, 1e-4);
        Assert.Equal(-0.006583476, fit.Headline.Interval.Present().Limits.High, 1e-4);
        Assert.Empty(fit.Notices.ToArray());
    }

    [Theory]
    [InlineData("family = 'poisson'")]
    [InlineData("family = 'negative-binomial'")]
    [InlineData("family = 'negative-binomial', dispersion = 2")]
    public void The_unit_of_exposure_moves_only_the_baseline(string family)
    {
        var (years, months) = (
            Fit(family, row => 1 + (row % 3)).Candidates[0],
            Fit(family, row => 12 * (1 + (row % 3))).Candidates[0]
        );
        Assert.Equal(years.Parameter("e0").Value - Math.Log(12), months.Parameter("e0").Value, 1e-6);
        Assert.Equal(years.LogLikelihood, months.LogLikelihood, 1e-6);
    }

    [Theory]
    [InlineData("family = 'poisson', overdispersion = true", "needs the spread within doses")]
    [InlineData("family = 'negative-binomial'", "only from a count for each subject")]
    public void Means_of_groups_cannot_give_a_dispersion(string family, string cause)
    {
        var study = StudyOf(family);
        var data = Observations.FromGroups(study.Model, [new(0, 20, 3), new(20, 20, 2), new(40, 20, 1.5)]).Ok();
        Assert.Contains(cause, ModelAveraging.Fit(study, data).Messages());
    }

    [Theory]
    [InlineData("family = 'poisson', overdispersion = true", "model.overdispersion")]
    [InlineData("family = 'negative-binomial'", "model.dispersion")]
    public void A_design_needs_a_known_spread(string family, string key) =>
        Assert.Contains(
            key,
            ModelAveraging
                .Optimize(StudyOf(family, "n = 60\ndoses.range = [0, 40]\nprior = { e0 = 1, delta = -0.01 }"))
                .Messages()
        );

    [Theory]
    [InlineData(0.0)]
    [InlineData(-1.0)]
    [InlineData(double.NaN)]
    public void An_exposure_is_positive(double exposure) =>
        Assert.Contains(
            "positive",
            Observations.FromCounts(StudyOf("family = 'poisson'").Model, [0, 1], [1, 2], [1, exposure]).Messages()
        );

    private static Studies.Study StudyOf(string family, string more = "") =>
        Samples.Parse($"model = {{ curve = 'linear', {family} }}\ntarget = {{ kind = 'effect', at = 40 }}\n{more}");

    private static ModelFit Fit(string family, Func<int, double> exposureOf)
    {
        var study = StudyOf(family);
        var data = Observations.FromCounts(
            study.Model,
            Rows.Select(row => row[0]),
            Rows.Select(row => row[1]),
            Rows.Select((_, i) => exposureOf(i))
        );
        return ModelAveraging.Fit(study, data.Ok()).Ok();
    }
}
