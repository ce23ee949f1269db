using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Simulation;

[Trait("Requirement", "R25")]
public sealed class RefinerTests
{
    [Fact]
    public void The_gain_on_the_papers_first_problem_is_confirmed_by_a_separate_simulation()
    {
        var study = Examples.Reference("paper-a").Changed(d => d with { Runs = 100 });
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
        Assert.All(ResultFile.Verify(ResultFile.ToJson(result)).Ok().ToArray(), check => Assert.True(check.Passed, check.Name));
    }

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
