using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Search.Global;

namespace Pure.OptimalDesign.Tests.Search;

[Trait("Requirement", "R08")]
public sealed class GlobalSearchTests
{
    [Theory]
    [InlineData(1e9, 1)]
    [InlineData(1e-9, 1)]
    [InlineData(1, 1e6)]
    [InlineData(1e-9, 1e-6)]
    [Trait("Requirement", "R11")]
    public void Units_rescale_the_answer_and_nothing_else(double dose, double response)
    {
        var study = Examples.Reference("paper-a");
        var scaled = study
            .Changed(d =>
                d with
                {
                    DoseRange = new(0, 8 * dose),
                    Variance = 4.5 * response * response,
                    Optional = [new("e0", 0, Marginal.Point(0.1 * response)), d.Optional[1]],
                    Designs = [],
                }
            )
            .WithPrior("ed50", Marginal.Discrete([0.79 * dose, 1.79 * dose, 2.79 * dose]))
            .WithPrior("emax", Marginal.Point(1.81 * response));
        var (before, after) = (study.Optimized(), scaled.Optimized());
        Expect.Close(before.Criterion.Value * dose * dose, after.Criterion.Value, 1e-9);
        Assert.Equal(
            before.Design.Doses.ToArray(),
            after.Design.Doses.ToArray().Select(x => x / dose),
            (a, b) => Math.Abs(a - b) < 1e-6
        );
        Assert.Equal(before.Counts.Counts.ToArray(), after.Counts.Counts.ToArray());
    }

    [Theory]
    [InlineData(0.5, 0, 150)]
    [InlineData(0.7, 0.01, 150)]
    [InlineData(10, 0, 150)]
    [InlineData(10, 0.5, 150)]
    [InlineData(2, 0, 10_000_000)]
    public void Hard_studies_meet_the_condition_and_no_further_start_does_better(double hill, double low, int n)
    {
        var study = Examples
            .Reference("paper-a")
            .Changed(d => d with { DoseRange = new(low, 8), SampleSize = n, Designs = [] })
            .WithPrior("h", Marginal.Point(hill));
        var result = study.Optimized();
        Assert.Equal(StopReason.ConditionMet, result.StopReason);
        Expect.Verifies(ResultFile.ToJson(result));
        var longer = Exploration.Run(CompiledObjective.Of(result.Plan.Objective, new()).Ok(), new(), leastRounds: 12);
        Assert.InRange(result.Criterion.Value, 0, Math.Exp(longer[0].LogValue + 1e-4));
    }

    [Theory]
    [InlineData("ed")]
    [InlineData("nested-binary")]
    [InlineData("maximin")]
    [InlineData("aic")]
    [Trait("Requirement", "R26")]
    public void The_result_has_the_same_bytes_on_any_number_of_threads(string example) =>
        Assert.Equal(
            ResultFile.ToJson(ModelAveraging.Optimize(Examples.Load(example), new() { Threads = 1 }).Ok()),
            ResultFile.ToJson(ModelAveraging.Optimize(Examples.Load(example), new() { Threads = 5 }).Ok())
        );

    [Fact]
    [Trait("Requirement", "R26")]
    public void Calls_from_many_threads_give_the_serial_results()
    {
        var studies = Array.ConvertAll(["ed", "auc", "enzyme", "singular"], Examples.Load);
        var serial = Array.ConvertAll(studies, study => ResultFile.ToJson(study.Optimized()));
        var parallel = Enumerable
            .Range(0, 24)
            .AsParallel()
            .AsOrdered()
            .WithDegreeOfParallelism(8)
            .Select(i => ResultFile.ToJson(studies[i % 4].Optimized()));
        Assert.Equal(Enumerable.Range(0, 24).Select(i => serial[i % 4]), parallel);
    }

    [Fact]
    [Trait("Requirement", "R26")]
    public void A_search_that_is_cancelled_midway_returns_that_as_a_value()
    {
        using var source = new CancellationTokenSource();
        var result = ModelAveraging.Optimize(
            Examples.Load("ed"),
            new() { Cancellation = source.Token, Progress = new Canceller(source) }
        );
        Assert.Equal(Errors.CancelledCode, ((Error)result).Code);
    }

    private sealed class Canceller(CancellationTokenSource source) : IProgress<(string Stage, double Done)>
    {
        public void Report((string Stage, double Done) value) => source.Cancel();
    }
}
