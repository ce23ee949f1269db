using System.Text.Json.Nodes;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation;

namespace Pure.OptimalDesign.Tests.Verification;

/// <summary>The results in Reference/arm64 were made on ARM64. CI runs these tests on x64, with and without AVX2.</summary>
[Trait("Requirement", "R74")]
public sealed class OtherProcessorTests
{
    private static readonly string Folder = Repository.PathOf("tests", "Pure.OptimalDesign.Tests", "Reference", "arm64");

    public static TheoryData<string> Samples => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path)).Order()];

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_result_from_another_processor_verifies(string sample) => Assert.Empty(Failed(Saved(sample)));

    [Fact]
    public void A_figure_that_is_changed_in_its_fifth_digit_still_fails()
    {
        var result = Saved("simulate-counts.json");
        result["cells"]![1]!["mse"] = 1.00001 * (double)result["cells"]![1]!["mse"]!;
        Assert.Equal(["cells[1].mse"], Failed(result));
    }

    /// <summary>The first truth is the narrow model, under which smooth AIC weights have no bias. The second has one.</summary>
    [Fact]
    public void A_predicted_bias_that_cancels_is_zero_and_may_be_saved_as_rounding()
    {
        var study = StudyFile.Load(Repository.PathOf("tests", "coverage", "benchmark-dose.toml")).Ok();
        var json = ResultFile.ToJson(ModelAveraging.Simulate(study.Changed(d => d with { Runs = 2 })).Ok());
        double BiasOf(int cell) => (double)JsonNode.Parse(json)!["cells"]![cell]!["predicted_bias"]!;
        int FailuresWith(int cell, double bias)
        {
            var result = JsonNode.Parse(json)!;
            result["cells"]![cell]!["predicted_bias"] = bias;
            return Failed(result).Length;
        }

        Assert.Equal(0, BiasOf(1));
        Assert.Equal((0, 1), (FailuresWith(1, -6e-18), FailuresWith(1, 1e-8)));
        Assert.Equal((0, 1), (FailuresWith(4, 1.000_000_1 * BiasOf(4)), FailuresWith(4, 1.000_01 * BiasOf(4))));
    }

    [Fact]
    public void Trials_on_an_optimum_with_other_last_digits_verify()
    {
        var (stated, result) = SimulatedOnMovedOptimum(factor: 1 + 1e-6);
        Assert.Equal(stated.Doses.ToArray(), result.Cells[^1].Counts.Doses.ToArray());
        Assert.Empty(Failed(JsonNode.Parse(ResultFile.ToJson(result))!));
    }

    [Fact]
    public void A_design_that_is_not_the_optimum_cannot_take_its_place()
    {
        var (stated, result) = SimulatedOnMovedOptimum(factor: 1.01);
        Expect.Close(stated.Doses[1] / 1.01, result.Cells[^1].Counts.Doses[1], 1e-12);
    }

    private static (ExactDesign Stated, SimulationResult Result) SimulatedOnMovedOptimum(double factor)
    {
        var study = Examples.Load("ed").Changed(definition => definition with { Runs = 20, Designs = [] });
        var optimum = study.Optimized().Counts;
        var doses = optimum.Doses.ToArray();
        doses[1] *= factor;
        var stated = new ExactDesign(Arm.At(doses), optimum.Counts.ToArray());
        var request = new SimulationRequest { IncludeOptimal = true, Stated = new StatedOptimum(stated) };
        return (stated, ModelAveraging.Simulate(study, request).Ok());
    }

    private static JsonNode Saved(string sample) => JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, sample)))!;

    private static string[] Failed(JsonNode result) =>
        [.. ResultFile.Verify(result.ToJsonString()).Ok().ToArray().Where(check => !check.Passed).Select(check => check.Name)];
}
