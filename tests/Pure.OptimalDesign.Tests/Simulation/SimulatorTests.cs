using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Simulation;

[Trait("Requirement", "R22")]
public sealed class SimulatorTests
{
    private const int Large = 100_000_000;

    /// <summary>With δ fixed the deviation shrinks like 1/√N, and the limit theory becomes exact.</summary>
    [Theory]
    [InlineData("normal")]
    [InlineData("binomial")]
    [InlineData("probit")]
    [InlineData("poisson")]
    [InlineData("negative-binomial")]
    [InlineData("variance formula")]
    [Trait("Requirement", "R17")]
    public void At_a_large_n_the_simulated_error_and_bias_are_those_of_the_theory(string response)
    {
        var study = LocalAlternative(response, response == "normal" ? Large : 2_000_000);
        foreach (var cell in ModelAveraging.Simulate(study).Ok().Cells.ToArray())
        {
            var (mse, biasError) = (cell.Mse.Present(), Math.Sqrt(cell.Mse.Present() / study.Definition.Runs));
            Assert.Equal(cell.PredictedMse.Present(), mse, (4 * cell.MseStandardError.Present()) + (0.01 * mse));
            Assert.Equal(cell.PredictedBias.Present(), cell.Bias.Present(), 4.5 * biasError);
            Assert.True(
                cell.Estimator != Estimator.Fixed || Math.Abs(cell.PredictedBias.Present()) > 8 * biasError,
                "The bias is too small to be tested."
            );
            Assert.Equal(0, cell.Incomplete);
        }
    }

    [Fact]
    public void The_gap_to_the_theory_closes_as_n_grows()
    {
        double Gap(int n) =>
            ModelAveraging.Simulate(LocalAlternative("normal", n)).Ok().Cells[0] is var cell
                ? Math.Abs((cell.Mse.Present() / cell.PredictedMse.Present()) - 1)
                : 0;
        Assert.True(Gap(150) > 0.2);
        Assert.True(Gap(Large) < 0.05);
    }

    [Fact]
    [Trait("Requirement", "R21")]
    public void With_one_right_model_the_intervals_cover_95_percent()
    {
        var study = LocalAlternative("normal", Large).Changed(d => d with { Candidates = [new("wide", ["e0", "h"], 1)] });
        Assert.All(
            ModelAveraging.Simulate(study, new() { MeasureCoverage = true }).Ok().Cells.ToArray(),
            cell => Assert.InRange(cell.Coverage.Present(), 0.94, 0.96)
        );
    }

    [Fact]
    [Trait("Requirement", "R26")]
    public void The_same_seed_gives_the_same_bytes_on_any_number_of_threads_and_another_seed_does_not()
    {
        string Run(int threads, long seed) =>
            string.Join(
                ' ',
                ModelAveraging
                    .Simulate(Examples.Load("ed").Changed(d => d with { Seed = seed }), null, new() { Threads = threads })
                    .Ok()
                    .Cells.ToArray()
                    .Select(cell => BitConverter.DoubleToInt64Bits(cell.Mse.Present()))
            );
        Assert.Equal(Run(1, 5), Run(3, 5));
        Assert.NotEqual(Run(1, 5), Run(1, 6));
    }

    [Fact]
    [Trait("Requirement", "R26")]
    public void A_trial_does_not_depend_on_the_trials_run_beside_it()
    {
        var study = Examples.Load("ed");
        var runner = new TrialRunner(
            TrialSetting.Of(study, Truths.Of(new Planner(CompiledStudy.Of(study), null, new()), []).Ok()),
            study.Definition.Designs[0].Design.Round(150).Ok(),
            intervals: null
        );
        double[] Errors(int first, int trials) =>
            runner.Run(new TrialRange(0, first, trials), [Analysis.For(Estimator.SmoothAic, [])], CancellationToken.None).Errors[
                0
            ];
        Assert.Equal(Errors(768, 256)[..232], Errors(768, 232));
        Assert.Equal(Errors(0, 256)[37..50], Errors(37, 13));
    }

    [Fact]
    public void Trials_whose_curve_never_reaches_the_target_dose_are_counted()
    {
        var result = ModelAveraging.Simulate(Examples.Load("nested-binary").Changed(d => d with { SampleSize = 60 })).Ok();
        Assert.InRange(result.Cells[0].Failed, 20, result.Cells[0].Incomplete);
        Assert.Contains("had no estimate", result.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void The_optimal_design_runs_on_request_or_when_none_is_listed()
    {
        var study = Examples.Load("ed").Changed(d => d with { Runs = 10 });
        static string[] Designs(SimulationResult result) =>
            [.. result.Cells.ToArray().Select(cell => cell.Design).Distinct(StringComparer.Ordinal)];
        Assert.Equal(["five-doses", "nine-doses"], Designs(ModelAveraging.Simulate(study).Ok()));
        Assert.Equal(
            ["five-doses", "nine-doses", "optimal"],
            Designs(ModelAveraging.Simulate(study, new() { IncludeOptimal = true }).Ok())
        );
        Assert.Equal(["optimal"], Designs(ModelAveraging.Simulate(study.Changed(d => d with { Designs = [] })).Ok()));
    }

    [Fact]
    [Trait("Requirement", "R27")]
    public void A_truth_without_a_curve_is_refused() =>
        Assert.Contains(
            "simulation.truths[1]: at emax = 1.81, ed50 = -1",
            StudyFile
                .Parse(Examples.Edited("ed", "emax = 1.81, ed50 = 1.79", "emax = 1.81, ed50 = -1"))
                .Bind(study => ModelAveraging.Simulate(study))
                .Messages(),
            StringComparison.Ordinal
        );

    [Fact]
    public void Of_equally_good_fits_to_a_periodic_curve_the_one_at_the_prior_is_taken()
    {
        var study = StudyFile.Parse(
            """
            n = 200
            model = { curve = "m + a * cos(2 * pi * (x - phase) / 24)", variance = 1 }
            doses = { range = [0, 24] }
            target = { kind = "formula", formula = "phase" }
            prior = { m = 10, a = 3, phase = 8 }
            designs.even.doses = [0, 4, 8, 12, 16, 20]
            """
        );
        var cell = ModelAveraging.Simulate(study.Ok()).Ok().Cells[0];
        Assert.Equal(cell.PredictedMse.Present(), cell.Mse.Present(), 4 * cell.MseStandardError.Present());
    }

    private static Study LocalAlternative(string response, int n)
    {
        var isNormal = response is "normal" or "variance formula";
        var shrink = (response == "normal" ? 1 : 0.5) / Math.Sqrt(n);
        var truth = new Dictionary<string, double>
        {
            ["emax"] = 1.81,
            ["ed50"] = 1.79,
            ["e0"] = 9 * shrink,
            ["h"] = 1 + (2 * shrink),
        };
        if (response == "variance formula")
            (truth["base"], truth["growth"]) = (1, 0.3);
        return Examples
            .Reference("paper-a")
            .Changed(d =>
                d with
                {
                    SampleSize = n,
                    Family =
                        isNormal ? ResponseFamily.Normal
                        : response is "binomial" or "probit" ? ResponseFamily.Binomial
                        : response == "poisson" ? ResponseFamily.Poisson
                        : ResponseFamily.NegativeBinomial,
                    Link = response == "probit" ? Link.Probit : null,
                    Variance = response == "normal" ? 4.5 : null,
                    VarianceFormula = response == "variance formula" ? "base * exp(growth * mean)" : null,
                    Dispersion = response == "negative-binomial" ? 2 : null,
                    Designs = [d.Designs[0]],
                    Truths = [truth],
                    Runs = 8_000,
                }
            );
    }
}
