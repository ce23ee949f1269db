using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Estimation;

[Trait("Requirement", "R20")]
public class DataFitTests
{
    private static readonly int[] Counts = [2, 4, 7, 8, 13, 15];

    /// <summary>
    /// The figures are those of R's glm(y ~ dose), with MASS's negative.binomial(3) and a dispersion factor of 1.
    /// </summary>
    [Theory]
    [InlineData(ResponseFamily.Binomial, Link.Logit, -1.479189166, 0.01912749119, 0.3171393529, 0.004152482617, -10.63153599)]
    [InlineData(ResponseFamily.Binomial, Link.Probit, -0.9078393036, 0.01166174343, 0.1848616098, 0.002408004869, -10.6007164)]
    [InlineData(ResponseFamily.Binomial, Link.Cloglog, -1.471058454, 0.01305230616, 0.259815521, 0.002682276426, -11.12106454)]
    [InlineData(
        ResponseFamily.Binomial,
        Link.Identity,
        0.1641208949,
        0.004209634317,
        0.05347479529,
        0.000697618974,
        -10.45278755
    )]
    [InlineData(ResponseFamily.Binomial, Link.Log, -1.479460252, 0.008329119214, 0.2070816858, 0.00167406698, -11.83284146)]
    [InlineData(ResponseFamily.Poisson, Link.Log, 1.451201937, 0.009258527832, 0.2562836224, 0.002503233393, -12.78173717)]
    [InlineData(ResponseFamily.Poisson, Link.Identity, 3.003528164, 0.09247412243, 1.208862866, 0.02417104006, -11.8719743)]
    [InlineData(
        ResponseFamily.NegativeBinomial,
        Link.Log,
        1.375493683,
        0.01034778504,
        0.4350386778,
        0.005153712917,
        -15.60101387
    )]
    [InlineData(
        ResponseFamily.Normal,
        Link.Log,
        1.55094463211,
        0.00821981699912,
        0.211066020705,
        0.00177647826098,
        -11.7135046241
    )]
    public void Every_family_and_link_agrees_with_glm(
        ResponseFamily family,
        Link link,
        double e0,
        double delta,
        double e0Error,
        double deltaError,
        double logLikelihood
    )
    {
        var line = new StudyDefinition
        {
            Curve = "linear",
            Family = family,
            Link = link,
            Dispersion = family == ResponseFamily.NegativeBinomial ? 3 : null,
        };
        var fit = (
            family == ResponseFamily.Binomial
                ? Trials.Fit(line, Trials.Totals(Counts))
                : Trials.Fit(line, [.. Trials.Doses.Zip(Counts, (dose, count) => (dose, (double)count))]).Ok()
        ).Candidates[0];
        Expect.Close(e0, fit.Parameter("e0").Value, 1e-6);
        Expect.Close(delta, fit.Parameter("delta").Value, 1e-6);
        Expect.Close(e0Error, fit.Parameter("e0").StandardError.Present(), 1e-6);
        Expect.Close(deltaError, fit.Parameter("delta").StandardError.Present(), 1e-6);
        Assert.Equal(logLikelihood, fit.LogLikelihood, 1e-7);
        Assert.Equal((family == ResponseFamily.Normal ? 6 : 4) - (2 * logLikelihood), fit.Aic, 1e-6);
    }

    /// <summary>With 3,000 distinct doses, the starts come from binned data and the sums take another path.</summary>
    [Theory]
    [InlineData(12)]
    [InlineData(3_000)]
    [Trait("Requirement", "R21")]
    public void A_straight_line_has_the_textbook_errors_and_interval(int n)
    {
        var rows = Trials.Rows(x => 1 + (0.01 * x), 2, doses: [.. Enumerable.Range(0, n).Select(i => (double)i)], each: 1);
        var fit = Trials.Fit(new() { Curve = "linear", Target = new Prediction(3) }, rows).Ok();
        var (x, y) = (rows.Average(row => row.Dose), rows.Average(row => row.Response));
        var spread = rows.Sum(row => Math.Pow(row.Dose - x, 2));
        var slope = rows.Sum(row => (row.Dose - x) * (row.Response - y)) / spread;
        var variance = rows.Sum(row => Math.Pow(row.Response - y - (slope * (row.Dose - x)), 2)) / (n - 2);
        var half = StudentT.InvCDF(0, 1, n - 2, 0.975) * Math.Sqrt(variance * ((1.0 / n) + (Math.Pow(3 - x, 2) / spread)));
        Expect.Close(slope, fit.Candidates[0].Parameter("delta").Value, 1e-9);
        Expect.Close(variance, fit.Candidates[0].ResidualVariance.Present(), 1e-9);
        Expect.Close(Math.Sqrt(variance / spread), fit.Candidates[0].Parameter("delta").StandardError.Present(), 1e-9);
        Expect.Close(y + (slope * (3 - x)) + half, fit.Estimates[0].Interval.Present().High, 1e-8);
        Expect.Close(2 * half, fit.Estimates[0].Interval.Present().Width, 1e-8);
    }

    /// <summary>At two doses the model is saturated, so each group has its own mean and its own variance.</summary>
    [Fact]
    public void A_variance_formula_has_its_closed_form_at_two_doses()
    {
        var rows = Trials
            .Rows(_ => 0, 1, doses: [0, 1])
            .Select(row => (row.Dose, Response: 10 + (30 * row.Dose) + (row.Response * (1 + (3 * row.Dose)))))
            .ToArray();
        var fit = Trials.Fit(new() { Curve = "linear", VarianceFormula = "s * mean^p" }, rows).Ok().Candidates[0];
        var (low, high) = (rows[..10].Select(row => row.Response).ToArray(), rows[10..].Select(row => row.Response).ToArray());
        Expect.Close(high.Mean() - low.Mean(), fit.Parameter("delta").Value, 1e-7);
        Expect.Close(
            Math.Log(high.PopulationVariance() / low.PopulationVariance(), high.Mean() / low.Mean()),
            fit.Parameter("p").Value,
            1e-6
        );
        Expect.Close(Math.Sqrt(low.PopulationVariance() / 10), fit.Parameter("e0").StandardError.Present(), 1e-6);
        Expect.Close(
            new[] { low, high }.Sum(group => group.Sum(y => Normal.PDFLn(group.Mean(), group.PopulationStandardDeviation(), y))),
            fit.LogLikelihood,
            1e-9
        );
    }

    [Theory]
    [InlineData(ResponseFamily.Normal, null)]
    [InlineData(ResponseFamily.Normal, "exp(a + b * x)")]
    [InlineData(ResponseFamily.Binomial, null)]
    [InlineData(ResponseFamily.Poisson, null)]
    public void Rows_and_group_summaries_give_the_same_fit(ResponseFamily family, string? variance)
    {
        var definition = Trials.Sigmoid with { Family = family, VarianceFormula = variance };
        var rows = Trials
            .Rows(Trials.Emax, 0.8, each: 30)
            .Select(row =>
                (
                    row.Dose,
                    Response: family == ResponseFamily.Normal ? row.Response
                    : family == ResponseFamily.Binomial ? (row.Response > 2 ? 1 : 0)
                    : Math.Round(Math.Abs(row.Response))
                )
            )
            .ToArray();
        var fromRows = Trials.Fit(definition, rows).Ok();
        var fromGroups = Trials.Fit(
            definition,
            rows.GroupBy(row => row.Dose, row => row.Response)
                .Select(group => new GroupSummary(group.Key, 30, group.Mean(), group.StandardDeviation()))
        );

        // Summaries of counts cannot give the term Σ log y!.
        var constant =
            family == ResponseFamily.Poisson
                ? rows.Sum(row => MathNet.Numerics.SpecialFunctions.FactorialLn((int)row.Response))
                : 0;
        for (var s = 0; s < 2; s++)
            Assert.Equal(fromRows.Candidates[s].LogLikelihood + constant, fromGroups.Candidates[s].LogLikelihood, 1e-8);
        for (var e = 0; e < 3; e++)
        {
            Expect.Close(fromRows.Estimates[e].Value, fromGroups.Estimates[e].Value, 1e-6);
            Expect.Close(fromRows.Estimates[e].StandardError.Present(), fromGroups.Estimates[e].StandardError.Present(), 1e-5);
        }
    }

    [Fact]
    [Trait("Requirement", "R21")]
    public void The_three_estimators_and_their_errors_follow_their_definitions()
    {
        var definition = Trials.Sigmoid with { Candidates = [new("Emax", [], 0.3), new("sigmoid", ["h"], 0.7)] };
        var fit = Trials.Fit(definition, Trials.Rows(x => 1 / (1 + Math.Pow(30 / x, 1.5)), 0.2)).Ok();
        var candidates = fit.Candidates.ToArray();
        var share = 1 / (1 + Math.Exp((candidates[0].Aic - candidates[1].Aic) / 2));
        Assert.InRange(share, 0.05, 0.95);
        Expect.Close(share, candidates[0].AicWeight, 1e-12);
        double[] smooth = [share, 1 - share];
        foreach (
            var (estimate, weights) in fit
                .Estimates.ToArray()
                .Zip<AveragedEstimate, double[]>([
                    [0.3, 0.7],
                    smooth,
                    smooth,
                ])
        )
        {
            var value =
                estimate.Estimator == Estimator.AicSelection
                    ? candidates.MinBy(one => one.Aic)!.Estimate.Present()
                    : candidates.Zip(weights, (one, weight) => weight * one.Estimate.Present()).Sum();
            var error = candidates
                .Zip(weights, (one, weight) => weight * double.Hypot(one.StandardError.Present(), one.Estimate.Present() - value))
                .Sum();
            Expect.Close(value, estimate.Value, 1e-12);
            Expect.Close(error, estimate.StandardError.Present(), 1e-12);
        }
    }
}
