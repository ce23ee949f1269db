using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Tests.Reports;
using Seed = FsCheck.DoNotSize<int>;

namespace Pure.OptimalDesign.Tests.Estimation;

[Trait("Requirement", "R81")]
public sealed class TemperedWeightTests
{
    private const int Candidates = 5;

    private static readonly string Data = Repository.PathOf("specs", "examples", "curves-data.csv");

    [Seeded(100)]
    public void Without_tempering_the_weights_are_fixed(Seed seed)
    {
        var (trial, weights) = Drawn(seed);
        Assert.Equal(Analysis.For(Estimator.Fixed, weights).Average(trial), Tempered(weights, 0).Average(trial), 1e-12);
    }

    [Seeded(100)]
    public void Equal_weights_in_full_tempering_are_the_smooth_AIC_weights(Seed seed)
    {
        var (trial, _) = Drawn(seed);
        Assert.Equal(
            Analysis.For(Estimator.SmoothAic, []).Average(trial),
            Tempered(Shares.Equal(Candidates), 1).Average(trial),
            1e-12
        );
    }

    [Seeded(100)]
    public void Extreme_tempering_selects_the_best_candidate_that_has_a_weight(Seed seed)
    {
        var (trial, weights) = Drawn(seed);
        var best = Enumerable.Range(0, Candidates).Where(s => weights[s] > 0).MaxBy(s => trial.Scores[s]);
        Assert.Equal(trial.Estimates[best], Tempered(weights, 1e300).Average(trial), 1e-12);
    }

    [Fact]
    [Trait("Requirement", "R31")]
    public void A_fit_weighs_its_candidates_by_their_printed_AICs_and_verifies()
    {
        using var sandbox = new Sandbox();
        var fit = Sandbox.Run("fit", sandbox.Write("study.json", StudyFile.ToJson(Curves(0.3))), Data, "--json");
        var candidates = fit.Json["candidates"]!.AsArray().Where(one => one!["estimate"] is not null).ToArray();
        var least = candidates.Min(one => (double)one!["aic"]!);
        var weights = Shares.Rescale(
            candidates.Select(one => (double)one!["weight"]! * Math.Exp(-0.3 * ((double)one["aic"]! - least) / 2))
        );
        Assert.All(candidates, (one, s) => Assert.Equal(weights[s], (double)one!["tempered_weight"]!, 1e-10));
        Expect.Close(
            candidates.Select((one, s) => weights[s] * (double)one!["estimate"]!).Sum(),
            (double)fit.Json["estimates"]!["tempered"]!,
            1e-10
        );
        Expect.Verifies(fit.Output);
    }

    [Fact]
    public void A_fit_leads_with_the_tempered_estimate_and_warns_only_if_that_leans_on_a_rejected_curve()
    {
        string Printed(double tempering) =>
            Samples.Flat(
                Report.Text(
                    Samples.Fit(
                        Curves(tempering),
                        [0, 0, 10, 10, 50, 50, 100, 100, 150, 150],
                        [0, 0.02, 0.6, 0.62, 0.75, 0.77, 0.8, 0.78, 0.8, 0.82]
                    )
                )
            );
        Assert.Contains("The tempered weights lean on what the data reject", Printed(0.01), StringComparison.Ordinal);
        Assert.DoesNotContain("lean on what the data reject", Printed(1), StringComparison.Ordinal);
        Assert.Contains("by tempered weights", Printed(1), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, Estimator.Fixed)]
    [InlineData(1, Estimator.SmoothAic)]
    public void A_simulation_has_them_beside_the_others_and_holds_both_ends(double tempering, Estimator same)
    {
        var study = Examples
            .Load("ed")
            .Changed(d => d with { Candidates = [], Estimator = Estimator.Tempered, Tempering = tempering, Runs = 50 });
        var ranking = ModelAveraging
            .Simulate(study)
            .Ok()
            .Ranking.ToArray()
            .Where(score => score.Name == study.Designs[0].Name)
            .ToArray();
        Assert.Equal(4, ranking.Length);
        Expect.Close(
            ranking.Single(score => score.Estimator == same).Mse,
            ranking.Single(score => score.Estimator == Estimator.Tempered).Mse,
            1e-10
        );
    }

    [Fact]
    public void A_refinement_is_tuned_for_them_and_verifies()
    {
        var result = ModelAveraging.Refine(Curves(0.5).Changed(d => d with { Runs = 5 })).Ok();
        Assert.Equal(Estimator.Tempered, result.Designs[0].Estimator);
        Expect.Verifies(ResultFile.ToJson(result));
    }

    /// <summary>Under this truth the straight line and the parabola are slightly wrong, and the AIC's penalty would favour them.</summary>
    [Fact]
    public void Their_interval_covers_more_often_than_one_with_the_AICs_penalty()
    {
        var plain = Samples
            .Parse(File.ReadAllText(Repository.PathOf("tests", "protocols", "17.toml")))
            .Changed(d => d with { Test = null, Runs = 600 });
        double Lowest(Study study) =>
            ModelAveraging
                .Simulate(study, new() { MeasureCoverage = true })
                .Ok()
                .Cells.ToArray()
                .Where(cell => cell.Estimator == Estimator.SmoothAic)
                .Min(cell => cell.Coverage.Present());
        Assert.InRange(
            Lowest(plain.Changed(d => d with { Estimator = Estimator.Tempered, Tempering = 0.5 })),
            Lowest(plain) + 0.01,
            1
        );
    }

    [Theory]
    [InlineData("estimator = 'tempered'", "criterion.tempering: is missing")]
    [InlineData("tempering = 0.5", "criterion.tempering: has no effect")]
    [InlineData("estimator = 'tempered'\ntempering = -0.1", "criterion.tempering: must be a number from 0 upwards")]
    public void A_tempering_that_is_missing_idle_or_negative_is_refused(string keys, string message) =>
        Assert.Contains(message, StudyFile.Parse($"{Samples.Line}[criterion]\n{keys}").Messages(), StringComparison.Ordinal);

    [Fact]
    public void They_have_no_large_sample_optimum() =>
        Assert.Contains(
            "\"tempered\" has no large-sample criterion",
            ModelAveraging.Optimize(Curves(0.5)).Messages(),
            StringComparison.Ordinal
        );

    private static Study Curves(double tempering) =>
        Examples
            .Load("three-curves")
            .Changed(d =>
                d with
                {
                    Curves = [.. d.Curves.Zip([0.5, 0.3, 0.2], (curve, weight) => curve with { Weight = weight })],
                    Estimator = Estimator.Tempered,
                    Tempering = tempering,
                }
            );

    private static Analysis Tempered(double[] weights, double tempering) => Analysis.For(Estimator.Tempered, weights, tempering);

    /// <summary>One candidate has no estimate and one no weight, and the AICs may be thousands apart.</summary>
    private static (TrialEstimates Trial, double[] Weights) Drawn(Seed seed)
    {
        var random = new RandomStream(seed.Item, 0, 0);
        var trial = new TrialEstimates(Candidates);
        var spread = Math.Pow(10, (5 * random.NextDouble()) - 1);
        var (failed, idle) = (random.Next(Candidates), random.Next(Candidates));
        for (var s = 0; s < Candidates; s++)
        {
            trial.Estimates[s] = s == failed ? double.NaN : random.NextNormal();
            trial.Scores[s] = s == failed ? double.NegativeInfinity : (spread * random.NextNormal()) - 5_000;
        }

        return (trial, Shares.Rescale(Enumerable.Range(0, Candidates).Select(s => s == idle ? 0 : random.NextDouble())));
    }
}
