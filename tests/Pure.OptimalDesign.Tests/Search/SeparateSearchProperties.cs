using System.Collections.Concurrent;
using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Generators;

namespace Pure.OptimalDesign.Tests.Search;

/// <summary>The search among the jumps that separate curves give.</summary>
[Trait("Requirement", "R95")]
public sealed class SeparateSearchProperties
{
    private static readonly string[] Curves =
    [
        "emax e0 = 1, emax = 4, ed50 = 25",
        "exponential e0 = 1, e1 = 0.76, delta = 50",
        "linear e0 = 1, delta = 0.04",
        "quadratic e0 = 1, b1 = 0.1, b2 = -0.0008",
        "sigmoid-emax e0 = 1, emax = 3.3, ed50 = 30, h = 2.5",
        "logistic e0 = 1, emax = 3, ed50 = 40, delta = 9",
    ];

    /// <summary>Most of these optima are singular. The designs that stand for them are within 0.1% of the infimum.</summary>
    [Seeded(24)]
    public Property One_separate_curve_gives_what_the_same_curve_gives_as_the_model() =>
        Prop.ForAll(
            Gen.Elements(Curves).ToArbitrary(),
            Gen.Elements("'target-dose', delta = 0.6", "'target-dose', delta = 1.5", "'effect', at = 33", "'auc'").ToArbitrary(),
            Gen.Elements("range = [0, 80]", "levels = [0, 5, 15, 30, 55, 80]").ToArbitrary(),
            (curve, target, doses) =>
            {
                var (name, prior) = (curve.Split(' ', 2)[0], curve.Split(' ', 2)[1]);
                var head = $"n = 200\nmodel.variance = 4\ndoses.{doses}\ntarget = {{ kind = {target} }}\n";
                var nested = StudyFile.Parse($"{head}model.curve = '{name}'\nprior = {{ {prior} }}").Ok().Optimized();
                var separate = StudyFile
                    .Parse($"{head}curves.one = {{ curve = '{name}', prior = {{ {prior} }} }}")
                    .Ok()
                    .Optimized();
                Expect.Close(nested.Criterion.Value, separate.Criterion.Value, 1e-3);
                Assert.True(separate.IsSuccess);
            }
        );

    /// <summary>The listed design is the optimum of another n, which no start of the search has.</summary>
    [Theory]
    [InlineData("04", 60)]
    [InlineData("06", 900)]
    [InlineData("08", 2_000)]
    public void No_listed_design_that_keeps_the_constraints_beats_the_optimum(string protocol, int otherSize)
    {
        var study = Protocol(protocol);
        var rival = study.Changed(d => d with { SampleSize = otherSize }).Optimized().Design;
        var own = study.Optimized().Counts.ToShares();
        var result = study.Changed(d => d with { Designs = [new("other", rival), new("rounded", own)] }).Optimized();
        Assert.All(result.Comparisons.ToArray(), listed => Assert.InRange(listed.Efficiency.Present(), 0, 1 + 1e-6));
    }

    [Theory]
    [InlineData("00")]
    [InlineData("13")]
    [InlineData("20")]
    [InlineData("23")]
    public void An_optimum_on_a_jump_has_no_vanishing_share_and_loses_little_by_rounding(string protocol)
    {
        var result = Protocol(protocol)
            .Changed(d => d with { DoseLevels = null, DoseRange = new(0, d.DoseLevels![^1]), Test = null })
            .Optimized();
        Assert.Equal(StopReason.OnJump, result.StopReason);
        Assert.InRange(result.Design.Weights.ToArray().Min(), 1e-3, 1);
        Assert.InRange(result.RoundingEfficiency, 0.99, 1.01);
        Expect.Verifies(ResultFile.ToJson(result));
    }

    [Fact]
    public void The_size_of_the_optimal_design_is_one_at_which_optimize_has_the_power_and_it_reports_its_progress()
    {
        var study = Protocol("06").Changed(d => d with { Test = d.Test! with { Power = 0.8 } });
        var progress = new Recorder();
        var sizes = ModelAveraging.Size(study, options: new() { Progress = progress }).Ok();
        var n = sizes.Designs.ToArray()[^1].Counts.Present().Total;
        double PowerAt(int size) => study.Changed(d => d with { SampleSize = size }).Optimized().Power.Present().Min;
        Assert.InRange(0.8, PowerAt(n - 1), PowerAt(n));

        Assert.Equal("Sizing the listed designs", progress.Reports.First().Stage);
        double[] done =
        [
            .. progress.Reports.Where(report => report.Stage == "Sizing the optimal design").Select(report => report.Done),
        ];
        Assert.InRange(done.Distinct().Count(), 5, int.MaxValue);
        Assert.All(done, share => Assert.InRange(share, 0, 1));
    }

    private static Study Protocol(string name) => StudyFile.Load(Repository.PathOf("tests", "protocols", $"{name}.toml")).Ok();

    private sealed class Recorder : IProgress<(string Stage, double Done)>
    {
        public ConcurrentQueue<(string Stage, double Done)> Reports { get; } = [];

        public void Report((string Stage, double Done) value) => Reports.Enqueue(value);
    }
}
