using FsCheck;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Generators;

namespace Pure.OptimalDesign.Tests.Search;

public sealed class OtherCriteriaTests
{
    [Seeded(10)]
    [Trait("Requirement", "R19")]
    public void Maximin_over_one_atom_is_the_local_optimum(DoNotSize<int> seed)
    {
        var local = RandomStudy(seed.Item, atoms: 1);
        var maximin = local.Changed(d => d with { OverPrior = OverPrior.Maximin }).Optimized();
        Expect.Close(local.Optimized().Criterion.Value, maximin.Criterion.Value, 1e-6);
        Assert.InRange(maximin.Maximin.Present().WorstEfficiency, 0.999, 1 + 1e-6);
    }

    [Seeded(10)]
    [Trait("Requirement", "R18")]
    public void The_optimum_with_optimal_weights_never_loses_to_that_with_the_given_ones(DoNotSize<int> seed)
    {
        var study = RandomStudy(seed.Item, atoms: 3);
        var chosen = study.Changed(d => d with { Estimator = Estimator.OptimalWeights }).Optimized();
        Assert.InRange(chosen.Criterion.Value, 0, study.Optimized().Criterion.Value);
        Expect.Close(1, chosen.Candidates.Weights.Sum(), 1e-12);
    }

    /// <summary>
    /// For Michaelis-Menten on [0, b] with K in [K₀, K₁], the standardised maximin
    /// D-optimal two-point design has b and (K₁√A₀ − K₀√A₁) / (√A₁ − √A₀), with A = K(K + b). It follows from equating the ends' efficiencies.
    /// </summary>
    [Fact]
    [Trait("Requirement", "R19")]
    public void Maximin_equates_the_efficiencies_at_the_ends_of_a_Michaelis_Menten_prior()
    {
        var result = Study
            .Create(
                new StudyDefinition
                {
                    SampleSize = 100,
                    Curve = "michaelis-menten",
                    Variance = 1,
                    DoseRange = new(0, 10),
                    Criterion = CriterionKind.D,
                    OverPrior = OverPrior.Maximin,
                    Prior = new Dictionary<string, Marginal>
                    {
                        ["emax"] = Marginal.Point(1),
                        ["ed50"] = Marginal.Discrete([1, 1.5, 2]),
                    },
                }
            )
            .Ok()
            .Optimized();
        var (a0, a1) = (Math.Sqrt(1 * 11), Math.Sqrt(2 * 12));
        Expect.Close(((2 * a0) - a1) / (a1 - a0), result.Design.Doses[0], 1e-6);
        Assert.Equal(0, result.Maximin.Present().LeastFavourablePrior[1]);
        Assert.True(result.Condition.ProvesOptimality);
    }

    [Fact]
    [Trait("Requirement", "R19")]
    public void The_maximin_design_beats_the_Bayesian_one_at_its_worst_and_holds_when_evaluated()
    {
        var (study, maximin) = (Examples.Load("maximin"), Examples.Load("maximin").Optimized());
        var designs = ModelAveraging
            .Evaluate(
                study.Changed(d =>
                    d with
                    {
                        Designs = [new("maximin", maximin.Design), new("mean", Examples.Load("ed").Optimized().Design)],
                    }
                )
            )
            .Ok()
            .Designs;
        Assert.True(designs[0].Condition.Present().Holds);
        Assert.False(designs[1].Condition.Present().Holds);
        Assert.True(designs[0].Maximin.Present().WorstEfficiency > 1.05 * designs[1].Maximin.Present().WorstEfficiency);
    }

    [Fact]
    [Trait("Requirement", "R17")]
    [Trait("Requirement", "R31")]
    public void Selection_among_three_optional_parameters_gives_a_design_that_verifies()
    {
        var result = Examples
            .Parsed("ed", "h = { fixed_at = 1,", "emax = { fixed_at = 1.81, deviation = 0.5 }\nh = { fixed_at = 1,")
            .Changed(d => d with { Estimator = Estimator.AicSelection, Designs = [] })
            .WithPrior("ed50", Marginal.Discrete([1, 2.5]))
            .WithPrior("h", Marginal.Point(2))
            .Optimized();
        Assert.True(result.IsSuccess);
        Expect.Verifies(ResultFile.ToJson(result));
    }

    private static Study RandomStudy(int seed, int atoms)
    {
        var random = new Random(seed);
        return Examples
            .Reference("paper-b")
            .Changed(d => d with { SampleSize = random.Next(100, 3_000), Designs = [] })
            .WithPrior("ed50", Marginal.Discrete(Enumerable.Range(0, atoms).Select(_ => 1 + (2 * random.NextDouble()))))
            .WithPrior("h", Marginal.Point(1 + (2 * random.NextDouble())));
    }
}
