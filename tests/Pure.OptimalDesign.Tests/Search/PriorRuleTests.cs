using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Search;

[Trait("Requirement", "R13")]
public sealed class PriorRuleTests
{
    private static Study Base => Examples.Reference("paper-a").Changed(d => d with { Designs = [d.Designs[0], d.Designs[2]] });

    [Theory]
    [InlineData("uniform", 0.5, 3)]
    [InlineData("normal", 1.8, 0.25)]
    [InlineData("lognormal", 0.5, 0.3)]
    public void The_default_rule_agrees_with_a_large_one(string kind, double first, double second)
    {
        Marginal Of(int? nodes) =>
            kind == "uniform" ? Marginal.Uniform(first, second, nodes)
            : kind == "normal" ? Marginal.Normal(first, second, nodes)
            : Marginal.Lognormal(first, second, nodes);
        Expect.Close(
            Value(Base.WithPrior("ed50", Of(kind == "uniform" ? 60 : 16))),
            Value(Base.WithPrior("ed50", Of(null))),
            1e-4
        );
    }

    /// <summary>Φ is quadratic in δ, so any distribution with the same mean and variance gives the same criterion.</summary>
    [Fact]
    public void A_distribution_on_the_deviation_enters_through_its_first_two_moments()
    {
        Study With(Marginal deviation) => Base.Changed(d => d with { Optional = [d.Optional[0], new("h", 1, deviation)] });
        Expect.Close(Value(With(Marginal.Discrete([-2, 4]))), Value(With(Marginal.Normal(1, 3))), 1e-12);
        Assert.True(Value(With(Marginal.Normal(1, 3))) > 1.001 * Value(With(Marginal.Point(1))));
    }

    [Fact]
    public void Joint_draws_on_a_grid_give_the_product_of_their_marginals()
    {
        var drawn = Base.Changed(d =>
            d with
            {
                Prior = new Dictionary<string, Marginal> { ["emax"] = Marginal.Point(1.81) },
                Draws = new Dictionary<string, IReadOnlyList<double>>
                {
                    ["h"] = [.. Enumerable.Range(0, 900).Select(i => 1.0 + (i % 3))],
                    ["ed50"] = [.. Enumerable.Range(0, 900).Select(i => 0.79 + (i / 3 % 3))],
                },
            }
        );
        Expect.Close(145.36231093699809, drawn.Optimized().Criterion.Value, 1e-9);
    }

    /// <summary>With J fixed, the criterion for the product of eight uniform parameters has a closed form.</summary>
    [Fact]
    public void Many_marginals_get_a_lattice_rule_whose_stated_error_is_honest()
    {
        var names = Enumerable.Range(0, 8).Select(j => $"b{j}").ToArray();
        var study = Study
            .Create(
                new StudyDefinition
                {
                    SampleSize = 100,
                    Curve = string.Join(" + ", names.Select((name, j) => $"{name} * cos({j} * x)")),
                    Variance = 1,
                    DoseRange = new(0, Math.PI),
                    Target = new TargetFormula($"exp({string.Join(" + ", names)})"),
                    Prior = names.ToDictionary(name => name, _ => Marginal.Uniform(0, 1)),
                    Designs =
                    [
                        new(
                            "spread",
                            Pure.OptimalDesign.Designs.ApproximateDesign.Create(
                                    Enumerable.Range(0, 8).Select(i => (i + 0.5) * Math.PI / 8)
                                )
                                .Ok()
                        ),
                    ],
                }
            )
            .Ok();
        var plan = Planner.For(study, Purpose.Design, new()).Ok().Own.Ok();
        var problem = CompiledObjective.Of(plan.Objective, new()).Ok();
        var error = Math.Abs(
            (problem.Kernel(new()).Value(study.Definition.Designs[0].Design) / (15 * Math.Pow((Math.Exp(2) - 1) / 2, 8))) - 1
        );
        Assert.InRange(plan.Integration.LatticePoints, 1_000, 20_000);
        Assert.InRange(error, 0, 2 * plan.Integration.Error!.Value);
        Assert.InRange(plan.Integration.Error.Value, 0, 5e-3);
    }

    [Fact]
    public void A_parameter_that_does_not_matter_costs_one_node() =>
        Assert.Equal(
            9,
            ModelAveraging
                .Evaluate(StudyFile.Parse(Examples.Edited("ed", "emax = 1.81\n", "emax = 1.81\ne0 = { normal = [0, 5] }\n")).Ok())
                .Ok()
                .Prior.Atoms.Count
        );

    /// <summary>The variance of an effective dose goes like 1 / emax², whose integral across 0 is infinite.</summary>
    [Fact]
    public void A_rule_that_does_not_converge_says_so()
    {
        var result = Base.WithPrior("emax", Marginal.Uniform(-0.2, 1)).Optimized();
        Assert.True(result.PriorError.Present() > 0.01);
        Assert.Contains("narrow the prior", result.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void The_far_tails_of_a_wide_prior_do_not_stop_the_search()
    {
        var result = Examples
            .Load("singular")
            .Changed(d => d with { Criterion = CriterionKind.D, DoseRange = new(0, 1_000) })
            .WithPrior("ed50", Marginal.Lognormal(3, 1.5))
            .Optimized();
        Assert.True(result.Condition.ProvesOptimality);
        Assert.InRange(result.PriorError.Present(), 0, 1e-4);
    }

    private static double Value(Study study) =>
        ModelAveraging.Evaluate(study).Ok().Designs.ToArray().Sum(design => design.Criterion.Present().Value);
}
