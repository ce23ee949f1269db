using System.Text.Json.Nodes;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Tests.Reports.Samples;

namespace Pure.OptimalDesign.Tests.Search;

[Trait("Requirement", "R55")]
public sealed class SeparateCurveTests
{
    private static readonly string Data = Repository.PathOf("specs", "examples", "curves-data.csv");

    [Theory]
    [InlineData("separate-ed", StopReason.ConditionMet)]
    [InlineData("separate-binary", StopReason.ConditionMet)]
    [InlineData("separate-tablets", StopReason.OnJump)]
    public void The_criterion_and_the_optimum_are_those_of_an_independent_implementation(string name, StopReason reason)
    {
        var expected = Repository.Expected(name);
        var result = Examples.Reference(name).Optimized();
        Assert.All(
            result.Comparisons.ToArray(),
            design =>
            {
                var own = expected["designs"]![design.Name]!;
                Expect.Close((double)own["bias2"]!, design.Criterion.Present().Bias2.Present(), 1e-7);
                Expect.Close((double)own["variance"]!, design.Criterion.Present().Variance.Present(), 1e-7);
            }
        );
        Assert.InRange(
            result.Criterion.Value / (double)expected["optimum"]!["value"]!,
            reason == StopReason.OnJump ? 0.97 : 1 - 1e-6,
            1 + 1e-6
        );
        Assert.Equal(reason, result.StopReason);
    }

    [Fact]
    [Trait("Requirement", "R31")]
    public void An_optimum_on_a_jump_says_so_exits_with_0_and_verifies()
    {
        var run = Sandbox.Run("optimize", Repository.ReferenceStudy("separate-tablets"), "--json", "--no-check");
        Assert.Equal("on-jump", (string?)run.Json["stop_reason"]);
        Expect.Verifies(run.Output);
        Assert.Contains("lies on a jump", Flat(Report.Text(Examples.Reference("separate-tablets").Optimized())));
    }

    [Fact]
    [Trait("Requirement", "R56")]
    public void The_D_optimal_design_for_several_curves_is_DoseFindings_and_is_proved()
    {
        var result = Examples.Reference("several-d").Optimized();
        var expected = Repository
            .Expected("several-d")
            .AsObject()
            .Where(entry => entry.Key.StartsWith("design.weights.", StringComparison.Ordinal));
        Assert.True(result.Condition.ProvesOptimality);
        Assert.Equal(
            expected.Select(entry => (double)entry.Value!),
            result.Design.Weights.ToArray(),
            (a, b) => Math.Abs(a - b) < 1e-3
        );
    }

    [Theory]
    [Trait("Requirement", "R57")]
    [InlineData("curve = 'quadratic', prior.b2 = -0.25", 2, -3)]
    [InlineData("curve = 'logistic', prior = { ed50 = 1, delta = 0.5 }", 3, 0.5)]
    [InlineData("curve = 'log-linear', prior = {}", 3, -0.5)]
    [InlineData("curve = 'c + k * sqrt(x)', prior = { c = 7, k = -2 }", 3, 1)]
    public void An_effect_sets_the_placebo_response_and_the_largest_departure(string curve, double peak, double max)
    {
        var study = Parse(
            $"n = 9\nmodel.variance = 1\ndoses.range = [0, 3]\ncriterion.kind = 'd'\neffect = {{ placebo = 1.5, max = {Words.Number(max)} }}\ncurves.own = {{ {curve} }}"
        );
        var truth = new ModelCurve(study.Model, study.Optimized().Prior.Atoms[0].Parameters.ToArray());
        Assert.Equal(1.5, truth.MeanAt(new Arm(0)), 1e-10);
        Assert.Equal(1.5 + max, truth.MeanAt(new Arm(peak)), 1e-10);
    }

    /// <summary>The posterior odds of two single curves are their likelihood ratio, exp(−½ Σ n (ȳ − m)² / σ²).</summary>
    [Fact]
    [Trait("Requirement", "R24")]
    public void Data_update_the_probabilities_of_the_curves()
    {
        var study = Parse(
            """
            n = 50
            model.variance = 4
            doses.range = [0, 2]
            target = { kind = "effect", at = 1.5 }
            curves.line = { curve = "linear", probability = 0.75, prior = { e0 = 0, delta = 2 } }
            curves.bend = { curve = "quadratic", probability = 0.25, prior = { e0 = 0, b1 = 0, b2 = 1 } }
            """
        );
        var data = Observations.FromGroups(study.Model, [new(0, 8, 0, 2), new(1, 8, 1, 2), new(2, 8, 4, 2)]).Ok();
        var saved = JsonNode.Parse(ResultFile.ToJson(ModelAveraging.OptimizeNextStage(study, data).Ok()))!;
        Expect.Close(1 / (1 + (3 * Math.Exp(-1))), (double)saved["curve_probabilities"]!["bend"]!, 1e-10);
        Expect.Verifies(saved.ToJsonString());
        saved["curve_probabilities"]!["bend"] = 0.25;
        Assert.Contains(ResultFile.Verify(saved.ToJsonString()).Ok().ToArray(), check => !check.Passed);
    }

    [Fact]
    [Trait("Requirement", "R13")]
    public void A_continuous_prior_is_integrated_as_a_large_rule_would()
    {
        double ValueWith(string nodes) =>
            ModelAveraging
                .Evaluate(Examples.Parsed("three-curves", "{ values = [10, 40] }", $"{{ uniform = [20, 40]{nodes} }}"))
                .Ok()
                .Designs[0]
                .Criterion.Present()
                .Value;
        Expect.Close(ValueWith(", nodes = 40"), ValueWith(""), 1e-4);
    }

    [Theory]
    [Trait("Requirement", "R31")]
    [InlineData("optimize", "")]
    [InlineData("optimize", "criterion.over_prior = 'maximin'")]
    [InlineData("evaluate", "")]
    [InlineData("fit", "criterion.estimator = 'aic-selection'")]
    [InlineData("simulate", "criterion.estimator = 'smooth-aic'\nsimulation.runs = 50")]
    [InlineData(
        "simulate",
        "simulation = { runs = 50, truths = [{ curve = 'emax', e0 = 0, eMax = 0, ed50 = 9 }, { curve = 'quadratic', e0 = 0, b1 = 0.02, b2 = -1e-4 }] }"
    )]
    [InlineData("refine", "criterion.estimator = 'smooth-aic'\nsimulation.runs = 10")]
    public void Every_command_gives_a_page_and_a_result_that_verifies(string command, string keys)
    {
        using var sandbox = new Sandbox();
        var study = sandbox.Write("study.toml", $"{keys}\n{Sandbox.Run("init").Output}");
        var run = Sandbox.Run([
            command,
            study,
            .. command == "fit" ? [Data] : Array.Empty<string>(),
            "--json",
            "--report",
            sandbox.PathOf("page.html"),
        ]);
        Assert.Equal(0, run.ExitCode);
        Expect.Verifies(run.Output);
        Assert.NotEmpty(Body(File.ReadAllText(sandbox.PathOf("page.html"))).All("svg"));
    }

    [Fact]
    public void A_designs_page_draws_the_shapes_that_were_entered()
    {
        var drawn = Body(Report.Html(Examples.Load("three-curves").Optimized(), null).Ok())
            .All("text")
            .Select(text => text.Value)
            .ToArray();
        Assert.All(
            ["emax (ed50 = 10)", "emax (ed50 = 40)", "quadratic", "exponential (delta = 120)"],
            shape => Assert.Contains(shape, drawn)
        );
    }

    [Fact]
    public void A_curves_draws_may_be_in_a_file()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("draws.csv", "ed50\n10\n40\n");
        var study = StudyFile
            .Load(
                sandbox.Write(
                    "study.toml",
                    Examples.Edited("three-curves", "ed50 = { values = [10, 40] }", "draws = 'draws.csv'")
                )
            )
            .Ok();
        Expect.Close(Examples.Load("three-curves").Optimized().Criterion.Value, study.Optimized().Criterion.Value, 1e-9);
    }

    [Theory]
    [Trait("Requirement", "R27")]
    [InlineData("[model]", "[model]\ncurve = 'emax'", "model.curve: is not supported beside [curves]")]
    [InlineData("variance = 0.5", "variance = 's * mean'", "model.variance: is not supported beside [curves]")]
    [InlineData("prior = {", "weight = 0\nprior = {", "no curve is fitted: each of \"emax\"")]
    [InlineData("prior = {", "# {", "no curve can be the truth: give a prior to one of \"emax\"")]
    [InlineData(
        "b2 = -0.004",
        "b1 = 0, b2 = 0",
        "the curve \"quadratic\" with e0 = 0, b1 = 0, b2 = 0 cannot be scaled to [effect]: it is flat"
    )]
    [InlineData("min_weight =", "max_points = 2\nmin_weight =", "2 is too few: the curve \"emax\" has 3 parameters")]
    [InlineData("b2 = -0.004", "b3 = 1", "curves.quadratic.prior.b3: \"b3\" is not a parameter")]
    [InlineData("{ delta = 120 }", "{}", "curves.exponential.prior.delta: is missing")]
    [InlineData("curve = \"emax\"", "curve = 'emx'", "curves.emax.curve: \"emx\" is neither")]
    [InlineData("curve = \"emax\"", "curve = 'emax'\nweight = 0.5", "curves.quadratic.weight: is missing")]
    [InlineData("n = 300", "n = 300\nsimulation.truths = [{ curve = 'emx' }]", "there is no curve \"emx\"")]
    [InlineData(
        "n = 300",
        "n = 300\ncriterion.estimator = 'smooth-aic'",
        "has no large-sample criterion for separate curves; \"puredesign refine\""
    )]
    public void Bad_input_names_the_curve(string before, string after, string message)
    {
        using var sandbox = new Sandbox();
        var run = Sandbox.Run("optimize", sandbox.Write("study.toml", Examples.Edited("three-curves", before, after)));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, Flat(run.Messages));
    }

    [Fact]
    [Trait("Requirement", "R27")]
    public void Too_many_curves_are_refused() =>
        Assert.Contains(
            "33 curves; the limit is 32",
            StudyFile.Parse(string.Concat(Enumerable.Range(0, 33).Select(i => $"curves.c{i}.curve = 'emax'\n"))).Messages()
        );
}
