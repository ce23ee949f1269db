using System.Globalization;
using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Simulation;

[Trait("Requirement", "R25")]
public sealed class RefinerTests
{
    [Fact]
    public void The_gain_on_the_papers_first_problem_is_confirmed_by_a_separate_simulation()
    {
        var study = Examples.Reference("paper-a").Changed(d => d with { Runs = 400 });
        var result = ModelAveraging.Refine(study).Ok();
        var cells = ModelAveraging
            .Simulate(
                study.Changed(d =>
                    d with
                    {
                        Runs = 4_000,
                        Seed = 99,
                        Designs = [d.Designs[0], new("refined", result.Design.ToShares())],
                    }
                )
            )
            .Ok()
            .Cells.ToArray();
        double Mse(string design) =>
            cells.Where(cell => cell.Design == design && cell.Estimator == Estimator.Fixed).Average(cell => cell.Mse.Present());
        Assert.True(result.IsImproved);
        Assert.InRange(1 - (Mse("refined") / Mse("printed")), 0.04, 0.3);
        Assert.Equal(result.Gain, 1 - (Mse("refined") / Mse("printed")), 0.04);
    }

    [Fact]
    [Trait("Requirement", "R14")]
    [Trait("Requirement", "R31")]
    public void The_tuned_design_keeps_the_constraints_and_verifies()
    {
        var study = Examples.Reference("tablets").Changed(d => d with { MaxPoints = 5, Runs = 40 });
        var result = ModelAveraging.Refine(study).Ok();
        Assert.Empty(study.Space.Violations(result.Tuned.ToShares()));
        Assert.Equal(150, result.Tuned.Total);
        Expect.Verifies(ResultFile.ToJson(result));
    }

    [Theory]
    [InlineData("00")]
    [InlineData("19")]
    [InlineData("benchmark-dose")]
    public void The_design_is_no_worse_than_the_plain_one_and_can_be_run(string name)
    {
        var result = ModelAveraging
            .Refine(Samples.Parse(FiniteSampleTests.Ordinary(name)).Changed(d => d with { Runs = 40 }))
            .Ok();
        var doses = result.Design.Doses.ToArray();
        Assert.InRange(result.TunedMse, 0, result.Plain!.Mse);
        Assert.All(result.Design.Counts.ToArray(), count => Assert.InRange(count, 3, int.MaxValue));
        Assert.All(doses, dose => Assert.Equal(double.Parse(Words.Number(dose, 3), CultureInfo.InvariantCulture), dose));
        Assert.All(doses[1..], (dose, below) => Assert.True(dose > 1.1 * doses[below]));
    }

    [Fact]
    [Trait("Requirement", "R31")]
    public void The_step_and_the_least_arm_are_kept_and_the_ratio_is_verified()
    {
        var study = Examples.Parsed(
            "ed",
            "range = [0, 8]",
            "range = [0, 8]\nstep = 0.3\nmin_subjects = 25",
            "runs = 1000",
            "runs = 30"
        );
        var result = ModelAveraging.Refine(study).Ok();
        Assert.All(result.Design.Doses.ToArray(), dose => Assert.Equal(Math.Round(dose / 0.3), dose / 0.3, 1e-9));
        Assert.All(result.Design.Counts.ToArray(), count => Assert.InRange(count, 25, 150));

        var saved = JsonNode.Parse(ResultFile.ToJson(result))!;
        Expect.Verifies(saved.ToJsonString());
        saved["randomisation"]!["cost"] = 0.5;
        Assert.Contains(ResultFile.Verify(saved.ToJsonString()).Ok().ToArray(), check => !check.Passed);
    }

    /// <summary>A line on [−1, 1] is best predicted at 2 from a quarter at −1 and three quarters at 1.</summary>
    [Fact]
    public void The_page_offers_the_ratio_of_small_whole_numbers()
    {
        var study = Samples.Parse(
            """
            n = 20
            model = { curve = "linear", variance = 1 }
            doses = { range = [-1, 1] }
            target = { kind = "prediction", at = 2 }
            prior = { e0 = 0, delta = 1 }
            simulation = { runs = 100 }
            """
        );
        var result = ModelAveraging.Refine(study).Ok();
        Assert.Equal([1, 3], result.Randomisation.Present().Ratio.ToArray());
        Assert.Contains(
            "Randomising 1:3, in blocks of 4, gives these very numbers.",
            Samples.Body(Report.Html(result, null).Ok()).Value
        );
    }

    [Theory]
    [InlineData("step = 0", "doses.step: must be a positive number")]
    [InlineData("min_subjects = 0", "doses.min_subjects")]
    [InlineData("step = 3\nmin_weight = [{ dose = 8, weight = 0.1 }]", "no multiple of 3")]
    public void Rules_that_no_design_could_keep_are_refused(string rule, string message) =>
        Assert.Contains(message, StudyFile.Parse(Examples.Edited("ed", "range = [0, 8]", $"range = [0, 8]\n{rule}")).Messages());

    [Fact]
    public void Arms_too_large_to_fit_the_curve_are_refused() =>
        Assert.Contains(
            "min_subjects",
            ModelAveraging.Refine(Examples.Parsed("ed", "range = [0, 8]", "range = [0, 8]\nmin_subjects = 60")).Messages()
        );

    /// <summary>For a straight line the asymptotic optimum, half at each end, is exact at every n.</summary>
    [Fact]
    public void The_start_is_returned_where_there_is_nothing_to_gain()
    {
        var study = StudyFile
            .Parse(
                """
                n = 20
                model = { curve = "linear", variance = 1 }
                doses = { range = [0, 1] }
                target = { kind = "formula", formula = "delta" }
                prior = { e0 = 0, delta = 1 }
                simulation = { runs = 100 }
                """
            )
            .Ok();
        Refinement result = ModelAveraging.Refine(study).Ok();
        Assert.False(result.IsImproved);
        Assert.Equal([10, 10], result.Design.Counts.ToArray());
    }

    [Theory]
    [InlineData("d-optimal", "kind = \"d\" is not supported")]
    [InlineData("maximin", "\"maximin\" is not supported")]
    public void Other_criteria_are_refused_by_name(string example, string message) =>
        Assert.Contains(message, ModelAveraging.Refine(Examples.Load(example)).Messages(), StringComparison.Ordinal);
}
