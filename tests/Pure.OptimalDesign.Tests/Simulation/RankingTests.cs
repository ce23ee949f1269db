using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;
using static Pure.OptimalDesign.Tests.Reports.Samples;

namespace Pure.OptimalDesign.Tests.Simulation;

[Trait("Requirement", "R40")]
public sealed class RankingTests
{
    /// <summary>The dose lies near the top, so many fitted lines never reach the effect.</summary>
    private const string OftenNoEstimate = """
        n = 40
        model = { curve = "linear", variance = 1 }
        doses = { range = [0, 8] }
        target = { kind = "target-dose", delta = 1 }
        prior = { e0 = 0, delta = 0.2 }
        simulation = { runs = 2000 }
        designs.equal = { doses = [0, 1, 2, 4, 8] }
        designs.ends = { doses = [0, 8] }
        designs.narrow = { doses = [0, 0.5] }
        """;

    [Fact]
    public void A_trial_with_no_estimate_costs_ten_times_the_plain_designs_error()
    {
        var result = ModelAveraging.Simulate(Parse(OftenNoEstimate)).Ok();
        SimulationCell Cell(string design) => result.Cells.ToArray().First(cell => cell.Design == design);
        var cost = 10 * Cell("equal").Mse.Present();
        Assert.All(
            result.Ranking.ToArray(),
            score =>
            {
                var failed = Cell(score.Name).Failed / 2000.0;
                Assert.InRange(failed, 0.02, 0.6);
                Expect.Close(((1 - failed) * Cell(score.Name).Mse.Present()) + (failed * cost), score.Mse, 1e-10);
            }
        );
        Assert.Equal("ends", result.Ranking[0].Name);
    }

    [Theory]
    [InlineData("range = [0, 8]", "0, 1, 2, 4, 8", "8, 8, 8, 8, 8")]
    [InlineData("range = [0, 8], max_points = 3", "0, 4, 8", "14, 13, 13")]
    [InlineData("range = [0, 8], min_weight = [{ dose = 0, weight = 0.5 }]", "0, 1, 2, 4, 8", "20, 5, 5, 5, 5")]
    [InlineData("range = [0, 8], min_subjects = 10", "0, 2, 4, 8", "10, 10, 10, 10")]
    [InlineData("levels = [0, 0.5, 1.1, 2.2, 3, 4.4, 8]", "0, 1.1, 2.2, 4.4, 8", "8, 8, 8, 8, 8")]
    public void The_plain_design_keeps_the_constraints(string space, string doses, string counts)
    {
        var plain = PlainOf(OftenNoEstimate.Replace("range = [0, 8]", space, StringComparison.Ordinal));
        Assert.Equal(doses, Words.List(plain.Doses.ToArray().Select(dose => Words.Number(dose))));
        Assert.Equal(counts, string.Join(", ", plain.Counts.ToArray()));
    }

    [Fact]
    public void The_plain_design_is_a_dilution_series_where_the_curve_rises_early()
    {
        var doses = PlainOf(
            """
            n = 48
            model = { curve = "emax", variance = 1 }
            doses = { range = [0, 10000] }
            target = { kind = "ed", alpha = 0.5 }
            prior = { e0 = 0, emax = 10, ed50 = 10 }
            """
        )
            .Doses.ToArray();
        Assert.Equal(8, doses.Length);
        Assert.InRange(doses[1], 0.5, 2);
        Assert.All(Enumerable.Range(2, 6), i => Assert.InRange(doses[i] / doses[i - 1], 4, 5.5));
    }

    private static ExactDesign PlainOf(string text)
    {
        Study study = Parse(text);
        return PlainDesign.Of(TrialSetting.Of(study, Truths.Of(new Planner(CompiledStudy.Of(study), null, new()), []).Ok()))!;
    }
}
