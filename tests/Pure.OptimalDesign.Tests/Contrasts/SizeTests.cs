using System.Text.Json.Nodes;
using NJsonSchema;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Verification.Cases;
using static Pure.OptimalDesign.Tests.Contrasts.TestStudies;

namespace Pure.OptimalDesign.Tests.Contrasts;

[Trait("Requirement", "R64")]
public sealed class SizeTests
{
    [Theory]
    [InlineData(Normal, PowerOver.Min)]
    [InlineData(Binary, PowerOver.Mean)]
    public void The_size_has_the_power_in_evaluate_and_optimize_and_one_subject_less_has_not(string model, PowerOver over)
    {
        var study = Emax(model).Wanting(0.8, over).Changed(d => d with { SampleSize = null });
        var sizes = ModelAveraging.Size(study).Ok().Designs.ToArray().Select(design => design.Counts.Present().Total).ToArray();
        Study At(int n) => study.Changed(d => d with { SampleSize = n });
        var test = study.Definition.Test!;
        Assert.True(At(sizes[0]).ListedPower().Meets(test));
        Assert.False(At(sizes[0] - 1).ListedPower().Meets(test));
        Assert.True(At(sizes[1]).Optimized().Power.Present().Meets(test));
        Assert.False(At(sizes[1] - 1).Optimized().Power.Present().Meets(test));
    }

    /// <summary>Half the weight is on a flat line, so the mean squared error is (0.4 / 2)² + 1.25 / n.</summary>
    [Fact]
    public void Bias_sets_a_floor_under_the_precision_and_simulation_confirms_a_size_above_it()
    {
        var study = Study.Create(ReferenceStudies.OptionalSlope(0.4)).Ok();
        var above = ModelAveraging.Size(study, new() { Rmse = 0.25 }).Ok().Designs[0];
        Assert.InRange(above.Counts.Present().Total, 55, 56);
        Assert.Equal(0.25, above.Simulated.Present().Rmse, 0.005);
        var below = ModelAveraging.Size(study, new() { Rmse = 0.19 }).Ok().Designs[0];
        Assert.True(below.Counts.IsNone);
        Assert.Contains("bias alone gives a root mean squared error of 0.2,", below.Fault.Present(), StringComparison.Ordinal);
    }

    /// <summary>Theory goes by the prior's effect, and the trials by truths whose effect is smaller.</summary>
    [Fact]
    public void A_size_that_simulation_does_not_confirm_gets_a_larger_one()
    {
        var study = Emax(Normal, effect: 3).WithPrior("emax", Pure.OptimalDesign.Models.Marginal.Point(6));
        var result = ModelAveraging.Size(study, new() { Rmse = 0.2 }).Ok();
        var design = result.Designs[0];
        Assert.False(design.Simulated.Present().IsConfirmed);
        Assert.InRange((double)design.Simulated.Present().Enough.Present().Total / design.Counts.Present().Total, 2, 20);
        Assert.Contains("Simulation does not confirm", string.Concat(result.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_large_sample_power_that_rare_events_do_not_have_gets_a_warning()
    {
        var warnings = ModelAveraging.Size(Emax(Poisson, baseline: -3, effect: 4).Wanting(0.6)).Ok().Warnings.ToArray();
        Assert.Contains(warnings, warning => warning.Contains("large-sample power", StringComparison.Ordinal));
    }

    /// <summary>The sizes are those at which DoseFinding's powMCT reaches 90%.</summary>
    [Fact, Trait("Requirement", "R30")]
    public async Task The_command_gives_sizes_with_dropout_that_follow_the_schema_and_verify()
    {
        var schema = await JsonSchema.FromFileAsync(Repository.PathOf("specs", "schemas", "result.schema.json"));
        var ran = Sandbox.Run("size", Examples.PathOf("trial"), "--dropout", "0.2", "--json");
        var designs = ran.Json["designs"]!.AsArray();
        Assert.Equal(["balanced", "heavy-ends", "optimal"], designs.Select(design => (string)design!["name"]!));
        Assert.Equal(461, (int)designs[0]!["n"]!);
        Assert.Equal(394, (int)designs[1]!["n"]!);
        Assert.All(designs, design => Assert.Equal(Math.Ceiling(1.25 * (int)design!["n"]!), (int)design["n_randomised"]!));
        Assert.Empty(schema.Validate(ran.Output));
        Assert.Empty(schema.Validate(Sandbox.Run("simulate", Examples.PathOf("trial"), "--runs", "5", "--json").Output));
        Assert.Empty(
            schema.Validate(
                Sandbox
                    .Run("fit", Examples.PathOf("trial"), Repository.PathOf("specs", "examples", "trial-data.csv"), "--json")
                    .Output
            )
        );

        var forged = JsonNode.Parse(ran.Output)!;
        forged["designs"]![1]!["n"] = 300;
        Assert.Equal(
            "designs[1].n",
            Assert.Single(ResultFile.Verify(forged.ToJsonString()).Ok().ToArray(), check => !check.Passed).Name
        );
    }

    [Theory]
    [InlineData("ed", "--dropout", "0.1", "test.power: is missing")]
    [InlineData("trial", "--dropout", "15", "a share from 0")]
    [InlineData("trial", "--rmse", "0,5", "must be a number")]
    [InlineData("trial", "--rmse", "NaN", "a positive number")]
    [InlineData("d-optimal", "--rmse", "1", "not supported")]
    public void Bad_input_is_named(string example, string option, string value, string message)
    {
        var ran = Sandbox.Run("size", Examples.PathOf(example), option, value);
        Assert.Equal(2, ran.ExitCode);
        Assert.Contains(message, ran.Messages, StringComparison.Ordinal);
    }

    [Fact, Trait("Requirement", "R66")]
    public void The_page_has_a_plot_and_the_protocol_in_which_labels_stay_text()
    {
        var study = Emax(Normal).Wanting(0.8).Changed(d => d with { Labels = new() { Subjects = "<b>mice" } });
        var page = Report.Html(ModelAveraging.Size(study, new() { Dropout = 0.1 }).Ok(), null).Ok();
        Assert.Contains("<svg", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<b>mice", page, StringComparison.Ordinal);
        Assert.Matches(@"<p>[^<]*standard deviation of 1\.[^<]*level 0\.05[^<]*power of 80%[^<]*dropout of 10%[^<]*</p>", page);
    }
}
