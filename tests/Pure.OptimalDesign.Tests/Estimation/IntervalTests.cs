using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Tests.Reports.Samples;

namespace Pure.OptimalDesign.Tests.Estimation;

[Trait("Requirement", "R42")]
public sealed class IntervalTests
{
    private static readonly double[] Doses = [0, 12.5, 25, 50, 100];

    /// <summary>The slope is 2 with standard error √2, on 2 degrees of freedom.</summary>
    [Fact]
    public void A_linear_target_gets_the_exact_t_interval()
    {
        var limits = Fit(Parse(Line), [0, 0, 1, 1], [0, 2, 2, 4]).Intervals[0].Limits;
        var half = StudentT.InvCDF(0, 1, 2, 0.975) * Math.Sqrt(2);
        Expect.Close(2 - half, limits.Low, 1e-5);
        Expect.Close(2 + half, limits.High, 1e-5);
    }

    [Theory]
    [InlineData("kind = \"target-dose\", delta = 0.3", "emax")]
    [InlineData("kind = \"ed\", alpha = 0.5", "emax")]
    [InlineData("kind = \"response-dose\", level = 1.6", "emax")]
    [InlineData("kind = \"auc\"", "emax")]
    [InlineData("kind = \"effect\", at = 30", "emax")]
    [InlineData("kind = \"formula\", formula = \"ed50\"", "emax")]
    [InlineData("kind = \"ed\", alpha = 0.5, of = \"peak\"", "quadratic")]
    [InlineData("kind = \"target-dose\", delta = 0.3", "quadratic")]
    public void The_limits_are_the_extremes_of_the_target_over_the_likelihood_region(string target, string curve)
    {
        double[] means = [1.25, 1.5, 1.68, 1.8, 1.79];
        var study = Parse($"model.curve = \"{curve}\"\ndoses.range = [0, 100]\ntarget = {{ {target} }}");
        var fit = FitMeans(study, means);
        var best = fit.Candidates[0];
        var centre = best.Curve.Values;
        double Squares(double[] values) =>
            Doses
                .Select((dose, i) => 90 * Math.Pow(means[i] - new ModelCurve(study.Model, values).MeanAt(new Arm(dose)), 2))
                .Sum() + (5 * 89 * 0.09);
        var edge = Squares(centre) * (1 + (Math.Pow(StudentT.InvCDF(0, 1, 447, 0.975), 2) / 447));

        // A random walk along the region's edge, which keeps whatever moves the target outwards.
        double Extreme(int side)
        {
            var random = new Random(1);
            var direction = new double[3];
            var extreme = double.NegativeInfinity;
            for (var step = 0; step < 1_500; step++)
            {
                var spread = Math.Pow(0.995, step);
                double[] tried =
                [
                    .. direction.Select(
                        (entry, j) => entry + (spread * Normal.Sample(random, 0, best.Parameters[j].StandardError.Present()))
                    ),
                ];
                double[] At(double length) => [.. centre.Select((value, j) => value + (length * tried[j]))];
                if (!Bisection.TryFindRoot(length => Squares(At(length)) - edge, 0, 2, 1e-9, 60, out var root))
                    continue;
                var value = side * Estimand.Value(study, At(root)).Ok();
                if (value <= extreme)
                    continue;
                extreme = value;
                direction = Array.ConvertAll(tried, entry => root * entry);
            }

            return side * extreme;
        }

        Expect.Close(Extreme(-1), fit.Intervals[0].Limits.Low, 1e-3);
        Expect.Close(Extreme(1), fit.Intervals[0].Limits.High, 1e-3);
    }

    /// <summary>The limits of one proportion solve 2 (ℓ(p̂) − ℓ(p)) = 1.96², also where nobody has responded.</summary>
    [Theory]
    [InlineData(0.1)]
    [InlineData(0)]
    public void A_probability_gets_its_likelihood_ratio_limit(double share)
    {
        var study = Parse(
            "model = { curve = \"linear\", family = \"binomial\" }\ntarget = { kind = \"prediction\", at = 0, scale = \"response\" }"
        );
        var data = Observations.FromGroups(study.Model, [new(0, 20, share), new(1, 20, 0.5)]).Ok();
        var high = ModelAveraging.Fit(study, data).Ok().Intervals[0].Limits.High;
        var responders = (int)(20 * share);
        var deviance = 2 * (Binomial.PMFLn(share, 20, responders) - Binomial.PMFLn(high, 20, responders));
        Expect.Close(3.841459, deviance, 1e-4);
    }

    [Fact]
    public void An_interval_exists_without_an_estimate_and_says_which_side_is_open()
    {
        var fit = FitMeans(
            Parse("model.curve = \"linear\"\ntarget = { kind = \"target-dose\", delta = 0.1 }"),
            [0, 0.01, 0.02, 0.04, 0.08]
        );
        var interval = fit.Intervals[0];
        Assert.Equal(0, fit.Estimates.Count);
        Assert.Equal((false, true, 100), (interval.IsOpenBelow, interval.IsOpenAbove, interval.Limits.High));
        Assert.InRange(interval.Limits.Low, 55, 70);
        Assert.Contains("not reached within the range", Flat(Report.Text(fit)));
    }

    [Fact]
    public void Data_without_an_effect_do_not_bound_an_ED()
    {
        var interval = FitMeans(
            Parse("model.curve = \"emax\"\ntarget = { kind = \"ed\", alpha = 0.5 }"),
            [0, 0.02, -0.01, 0.03, 0.01]
        ).Intervals[0];
        Assert.Equal((true, true, new Interval(0, 100)), (interval.IsOpenBelow, interval.IsOpenAbove, interval.Limits));
    }

    /// <summary>With ed50 at its bound of 150, an Emax curve has its ED50 at 37.5, and the data would take it further.</summary>
    [Fact]
    public void A_side_that_only_the_bounds_close_is_open()
    {
        var interval = FitMeans(
            Parse("model.curve = \"emax\"\ntarget = { kind = \"ed\", alpha = 0.5 }"),
            [0, 0.1, 0.19, 0.35, 0.55]
        ).Intervals[0];
        Assert.Equal((false, true), (interval.IsOpenBelow, interval.IsOpenAbove));
    }

    /// <summary>Every dose between the two groups fits them perfectly, however steep the fitted line happens to be.</summary>
    [Fact]
    public void Separated_groups_leave_the_whole_gap_between_them()
    {
        var study = Parse(
            "model = { curve = \"linear\", family = \"binomial\" }\ntarget = { kind = \"response-dose\", level = 0.5 }"
        );
        var data = Observations.FromGroups(study.Model, [new(0, 20, 0), new(10, 20, 0), new(20, 20, 1), new(30, 20, 1)]).Ok();
        var limits = ModelAveraging.Fit(study, data).Ok().Intervals[0].Limits;
        Assert.Equal(10, limits.Low, 1e-3);
        Assert.Equal(20, limits.High, 1e-3);
    }

    /// <summary>For one hit with a known background of 0, the BMD is b × −log 0.9, and the likelihood has that one parameter.</summary>
    [Fact]
    public void A_benchmark_dose_gets_its_one_sided_lower_limit()
    {
        var study = Parse(
            """
            model = { curve = "1 - exp(-x / b)", family = "binomial", link = "identity" }
            doses.range = [0, 100]
            target = { kind = "benchmark-dose", extra_risk = 0.1 }
            bounds.b = [1, 5000]
            """
        );
        var fit = Trials.Fit(study, [new(50, 50, 0.4)]);
        var risk = 1 - Math.Pow(0.9, 50 / fit.LowerLimit.Present());
        Expect.Close(1.644854 * 1.644854, 2 * (Binomial.PMFLn(0.4, 50, 20) - Binomial.PMFLn(risk, 50, 20)), 1e-4);
        Assert.InRange(risk, 0.4, 1);
        Assert.Contains("BMDL", Report.Text(fit));
    }

    [Theory]
    [InlineData("benchmark-dose")]
    [InlineData("copd")]
    [InlineData("emax")]
    [InlineData("migraine")]
    public void Every_cell_of_the_coverage_studies_holds_its_level(string name)
    {
        var result = Sandbox.Run("simulate", CoverageStudy(name), "--coverage", "--runs", "3000", "--json").Json;
        Assert.All(result["cells"]!.AsArray(), cell => Assert.InRange((double)cell!["coverage"]!, 0.925, 0.975));
        Assert.All(result["cells"]!.AsArray(), cell => Assert.True((double)cell!["width"]! > 0));
        Assert.DoesNotContain("falls short", result["warnings"]!.ToJsonString());
    }

    [Fact]
    [Trait("Requirement", "R31")]
    public void The_symmetric_interval_is_there_on_request_and_its_shortfall_is_warned_of()
    {
        var json = Sandbox
            .Run("simulate", CoverageStudy("copd"), "--coverage", "--interval", "buckland", "--runs", "500", "--json")
            .Output;
        Assert.Contains("falls short", json);
        Expect.Verifies(json);
        Assert.Contains(
            ResultFile.Verify(json.Replace("\"buckland\"", "\"tail-area\"", StringComparison.Ordinal)).Ok().ToArray(),
            check => !check.Passed
        );
        Assert.Contains(
            "did you mean \"buckland\"",
            Sandbox.Run("simulate", CoverageStudy("copd"), "--interval", "bukland").Messages
        );
    }

    private static string CoverageStudy(string name) => Repository.PathOf("tests", "coverage", $"{name}.toml");

    private static ModelFit FitMeans(Study study, double[] means) =>
        Trials.Fit(study, Doses.Select((dose, i) => new GroupSummary(dose, 90, means[i], 0.3)));
}
