using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Search;

[Trait("Requirement", "R14")]
public sealed class ConstraintTests
{
    [Fact]
    public void Under_a_cap_the_search_finds_the_best_subset_of_the_levels()
    {
        var study = Examples.Reference("tablets").Changed(d => d with { MaxPoints = 4, Designs = [] });
        double[] active = [0.5, 1, 2, 3, 4, 6, 8];
        var subsets = from a in active from b in active from c in active where a < b && b < c select new[] { 0, a, b, c };
        var best = subsets
            .Select(levels =>
                ModelAveraging.Optimize(study.Changed(d => d with { DoseLevels = levels, MaxPoints = null })).OrNull()
            )
            .Where(one => one?.Design.Doses.ToArray()[^1] == 8)
            .Min(one => one!.Criterion.Value);
        var result = study.Optimized();
        Expect.Close(best, result.Criterion.Value, 1e-9);
        Assert.True(result.Condition is { Holds: true, IsStationarity: true, ProvesOptimality: false });
    }

    [Fact]
    public void Under_a_cap_a_sharp_bend_at_the_low_end_is_not_taken_for_a_slope()
    {
        var result = Examples
            .Reference("paper-a")
            .Changed(d => d with { DoseRange = new(0.4, 8), MaxPoints = 4, Target = new EffectiveDose(0.9), Designs = [] })
            .WithPrior("e0", Marginal.Point(0))
            .Changed(d => d with { Optional = [new("h", 1, Marginal.Point(10))], Candidates = [] })
            .WithPrior("emax", Marginal.Point(3))
            .WithPrior("ed50", Marginal.Discrete([1.95, 0.64, 4.49]))
            .WithPrior("h", Marginal.Discrete([1, 5]))
            .Optimized();
        Assert.True(result.Condition.Holds);
        Assert.Equal(0.4, result.Design.Doses[0]);
        var inwards = ApproximateDesign.Create([0.4001, .. result.Design.Doses.ToArray()[1..]], result.Design.Weights).Ok();
        Assert.True(Bayesian.Criterion(result.Study, result.Prior, inwards).Ok().Value > result.Criterion.Value);
    }

    [Fact]
    public void A_cap_that_does_not_bind_changes_nothing()
    {
        var result = Examples.Reference("paper-a").Changed(d => d with { MaxPoints = 5 }).Optimized();
        Expect.Close(145.36231093699809, result.Criterion.Value, 1e-9);
        Assert.False(result.Condition.IsStationarity);
    }

    [Fact]
    [Trait("Requirement", "R10")]
    public void Counts_honour_floors_that_rounding_alone_would_miss()
    {
        var result = Examples
            .Reference("paper-a")
            .Changed(d => d with { SampleSize = 101, MinWeights = [new(0, 0.301), new(5, 0.101)] })
            .Optimized();
        Assert.True(result.Condition.Holds);
        Assert.Equal(31, result.Counts.Counts[0]);
        Assert.Equal(11, result.Counts.Counts[Array.IndexOf(result.Counts.Doses.ToArray(), 5)]);
    }

    [Fact]
    public void Floors_that_take_every_subject_are_the_design()
    {
        var result = Examples
            .Reference("med-emax")
            .Changed(d => d with { MinWeights = [new(0, 0.5), new(20, 0.3), new(100, 0.2)] })
            .Optimized();
        Assert.Equal([50, 30, 20], result.Counts.Counts.ToArray());
        Assert.True(result.Condition.Holds);
    }

    [Fact]
    [Trait("Requirement", "R10")]
    public void At_a_small_n_exchanging_subjects_beats_rounding_and_its_cost_is_reported()
    {
        var gains = Enumerable
            .Range(9, 12)
            .Select(n =>
            {
                var result = Examples.Reference("tablets").Changed(d => d with { SampleSize = n, MinWeights = [] }).Optimized();
                double Value(ExactDesign design) => Bayesian.Criterion(result.Study, result.Prior, design.ToShares()).Ok().Value;
                Expect.Close(result.Criterion.Value / Value(result.Counts), result.RoundingEfficiency, 1e-9);
                return Value(result.Design.Round(n).Ok()) / Value(result.Counts);
            })
            .ToArray();
        Assert.InRange(gains.Min(), 1, 1.01);
        Assert.True(gains.Max() > 1.0001);
    }

    /// <summary>A prediction inside the range is best made there, where its variance is σ² = 1.</summary>
    [Fact]
    [Trait("Requirement", "R16")]
    public void A_singular_optimum_gives_a_usable_neighbour()
    {
        var result = Examples.Load("singular").Optimized();
        Assert.Equal(StopReason.SingularOptimum, result.StopReason);
        Expect.Close(1, result.Infimum.Present(), 1e-5);
        Assert.InRange(result.Criterion.Value, 1, 1.001);
        Assert.Equal([1, 118, 1], result.Counts.Counts.ToArray());
    }

    /// <summary>An effect is best estimated from placebo and its own dose in equal shares, with variance 4σ².</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    [Trait("Requirement", "R16")]
    public void A_singular_optimum_under_a_prior_fits_every_candidate_at_every_atom(double dose)
    {
        var result = Examples
            .Reference("paper-a")
            .Changed(d => d with { Target = new Effect(dose), Candidates = [new("wide", ["e0", "h"], 1)] })
            .Optimized();
        Assert.Equal(StopReason.SingularOptimum, result.StopReason);
        Assert.InRange(result.Criterion.Value, 18, 18 * 1.001);
    }
}
