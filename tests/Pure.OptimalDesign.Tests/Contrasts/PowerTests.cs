using System.Text.Json.Nodes;
using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;
using static Pure.OptimalDesign.Tests.Contrasts.TestStudies;

namespace Pure.OptimalDesign.Tests.Contrasts;

public sealed class PowerTests
{
    [Theory, Trait("Requirement", "R61")]
    [InlineData(Normal, 12)]
    [InlineData(Normal, 200)]
    [InlineData(Binary, 40)]
    [InlineData(Binary, 400)]
    [InlineData(Poisson, 200)]
    [InlineData(Uneven, 40)]
    public void The_simulated_level_is_at_most_the_nominal_one(string model, int n)
    {
        const int Runs = 20_000;
        var rate = Rates(Emax(model, n), Runs, truths: ..1)[0];
        var error = 3 * Math.Sqrt(0.05 * 0.95 / Runs);
        Assert.InRange(rate, model == Normal ? 0.05 - error : 0.005, 0.05 + error);
    }

    [Theory, Trait("Requirement", "R62"), Trait("Requirement", "R65")]
    [InlineData(Normal, 24, 0.02)]
    [InlineData(Binary, 400, 0.03)]
    [InlineData(Overdispersed, 200, 0.04)]
    public void The_power_is_the_simulated_rate_of_rejection(string model, int n, double tolerance)
    {
        var study = Emax(model, n, baseline: 0, effect: -0.9);
        Assert.All(
            study.ListedPower().Each.ToArray().Zip(Rates(study, 5_000, 1..)),
            pair => Assert.Equal(pair.Item1, pair.Item2, tolerance)
        );
    }

    [Fact, Trait("Requirement", "R62")]
    public void Allocated_subjects_are_tested_with_the_new_ones()
    {
        var later = Emax(Normal, 40).Changed(d => d with { Allocated = new(Arm.At([0, 1, 2, 4]), [5, 5, 5, 5]) });
        Assert.Equal(Emax(Normal, 60).ListedPower().Each.ToArray(), later.ListedPower().Each.ToArray());
    }

    [Fact, Trait("Requirement", "R62")]
    public void A_true_curve_that_the_family_cannot_have_is_refused() =>
        Assert.Contains(
            "test: the true curve \"truth 1\"",
            ModelAveraging.Size(Emax($"{Binary}\nlink = 'identity'", baseline: 0.2).Wanting(0.8)).Messages(),
            StringComparison.Ordinal
        );

    [Fact, Trait("Requirement", "R62")]
    public void Optimize_warns_of_too_little_power_and_verify_catches_a_false_one()
    {
        var result = Emax(Normal).Wanting(0.9).Optimized();
        Assert.Contains("less power than test.power", string.Concat(result.Warnings), StringComparison.Ordinal);
        Assert.DoesNotContain(
            "test.power",
            string.Concat(Emax(Normal).Wanting(0.3).Optimized().Warnings),
            StringComparison.Ordinal
        );

        var json = JsonNode.Parse(ResultFile.ToJson(result))!;
        json["power"]!["each"]![1] = 0.99;
        json["designs"]![0]!.AsObject().Remove("power");
        var failed = ResultFile.Verify(json.ToJsonString()).Ok().ToArray().Where(check => !check.Passed);
        Assert.Equal(["power.each[1]", "designs[0].power"], failed.Select(check => check.Name));
    }

    [Fact, Trait("Requirement", "R63"), Trait("Requirement", "R66")]
    public void Refine_keeps_a_power_that_the_optimum_and_equal_groups_lack()
    {
        var result = ModelAveraging.Refine(Emax(Normal, runs: 10).Wanting(0.8)).Ok();
        Assert.InRange(result.Power.Present().Min, 0.8, 1);
        Assert.All(result.Designs.ToArray().Skip(1), rival => Assert.InRange(rival.Power.Present().Min, 0, 0.8));
        Expect.Verifies(ResultFile.ToJson(result));
        Assert.Matches(
            @"For the protocol</h2>\s*<p>[^<]*keep the power[^<]*120 evaluable subjects[^<]*</p>",
            Report.Html(result, null).Ok()
        );
    }

    [Fact, Trait("Requirement", "R63")]
    public void Refine_says_when_no_design_has_the_power() =>
        Assert.Contains(
            "n = 40 is too small",
            ModelAveraging.Refine(Emax(Normal, 40).Wanting(0.9)).Messages(),
            StringComparison.Ordinal
        );

    [Fact, Trait("Requirement", "R65")]
    public void A_large_trial_always_rejects_and_picks_the_right_level_unless_the_truth_is_flat()
    {
        var cells = ModelAveraging.Simulate(Emax(Normal, 1_000_000)).Ok().Cells.ToArray();
        Assert.All(
            cells.Where(cell => cell.Truth > 0),
            cell => Assert.Equal((1, 1), (cell.Rejected.Present(), cell.RightLevel.Present()))
        );
        Assert.All(cells.Where(cell => cell.Truth == 0), cell => Assert.InRange(cell.Rejected.Present(), 0, 0.15));
        Assert.InRange(ModelAveraging.Simulate(Emax(Normal)).Ok().Cells[^1].RightLevel.Present(), 0.1, 0.8);
    }

    [Theory, Trait("Requirement", "R61")]
    [InlineData(Normal, 40)]
    [InlineData(Binary, 60)]
    [InlineData(Poisson, 40)]
    [InlineData(Uneven, 40)]
    public void The_shortcut_of_a_simulation_rejects_in_the_very_trials_that_have_a_significant_contrast(string model, int n)
    {
        var study = Emax(model, n);
        var design = study.Definition.Designs[0].Design.Round(n).Ok();
        var test = study.Planned();
        var (trialTest, data) = (new TrialTest(test, design), test.GroupsOf(design, trials: 1));
        var sampler = Truths
            .All(new Planner(CompiledStudy.Of(study), null, new()), [])
            .Ok()
            .Truths[1]
            .Sampler(data.Arms, data.Sizes);
        var outcomes = new System.Collections.Generic.HashSet<(bool Quick, bool Full)>();
        for (var trial = 0; trial < 2_000; trial++)
        {
            sampler.Draw(new(1, 0, trial), data.Means, data.Squares);
            outcomes.Add((trialTest.Rejects(data, trial: 0), trialTest.Significant(data, trial: 0).Any()));
        }

        Assert.Equal([(false, false), (true, true)], outcomes.Order());
    }

    private static double[] Rates(Study study, int runs, Range truths)
    {
        ExactDesign design = study.Definition.Designs[0].Design.Round(study.NewSubjects).Ok();
        var chosen = Truths.All(new Planner(CompiledStudy.Of(study), null, new()), []).Ok().Truths[truths];
        return Rejections.Rates(study.Planned(), design, chosen, runs, seed: 1, new());
    }
}
