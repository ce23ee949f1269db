using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Models;

[Trait("Requirement", "R01")]
public class PriorTests
{
    [Fact]
    public void A_prior_copies_its_atoms_drops_those_without_weight_and_rescales_the_rest()
    {
        double[] values = [1, 2];
        var prior = Prior.Create([new(values, [], 0.402), new([3, 4], [], 0), new([5, 6], [], 0.603)]).Ok();
        values[0] = 9;
        Near.All([0.4, 0.6], prior.Weights);
        Assert.Equal([1, 5], prior.Atoms.ToArray().Select(atom => atom.Parameters[0]));
    }

    [Fact]
    public void A_bad_prior_cannot_exist()
    {
        Assert.Contains("from 1 to", Prior.Create([]).Messages());
        Assert.Contains("the same number", Prior.Create([new([1], [], 0.5), new([1, 2], [], 0.5)]).Messages());
        Assert.Contains("finite", Prior.Create([new([1], [double.NaN], 1)]).Messages());
        Assert.Contains("sum to 0.5", Prior.Create([new([1], [], 0.5)]).Messages());
    }

    [Fact]
    public void Without_a_list_the_candidates_are_all_subsets_with_equal_weights()
    {
        var set = CandidateSet.Create(["u", "v"], []).Ok();
        Assert.Equal(
            [
                [],
                [0],
                [1],
                [0, 1],
            ],
            Enumerable.Range(0, 4).Select(set.Subset)
        );
        Near.All([0.25, 0.25, 0.25, 0.25], set.Weights);
    }

    [Fact]
    public void A_bad_set_of_candidates_gets_all_its_problems_at_once() =>
        Assert.Equal(
            ["candidates[0].estimates", "candidates[1].name", "candidates.weight"],
            Problem
                .In((Error)CandidateSet.Create(["h"], [new("one", ["k"], 0.5), new("one", [], 0.4)]))
                .ToArray()
                .Select(problem => problem.Key)
        );

    [Fact, Trait("Requirement", "R13")]
    public void Gauss_rules_give_the_moments_of_independent_marginals()
    {
        var study = new StudyDefinition
        {
            Curve = "a + b * x + c * x^2 + d * x^3",
            Prior = new Dictionary<string, Marginal>
            {
                ["a"] = Marginal.Uniform(1, 4),
                ["b"] = Marginal.Normal(2, 0.5),
                ["c"] = Marginal.Lognormal(0.1, 0.3),
                ["d"] = Marginal.Discrete([1, 3], [0.25, 0.75]),
            },
        }.Build();
        var product = study.Prior;
        var atoms = product.Atoms(product.RuleWith(8)).Atoms.ToArray();
        var moment = atoms.Sum(atom =>
            atom.Weight * atom.Parameters.ToArray().Aggregate(1.0, (all, value) => all * value * value)
        );
        Expect.Close(7 * 4.25 * Math.Exp(0.2 + 0.18) * 7, moment, 1e-9);
    }
}
