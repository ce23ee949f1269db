using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>
/// A shrink that is not valid would trade a failure for another, and one that is not simpler could go on for ever.
/// </summary>
public class ShrinkerTests
{
    private static readonly ScenarioKind Everything = ScenarioKind.EveryCriterion with
    {
        Allocates = true,
        MayHaveFactors = false,
    };

    [Seeded(200)]
    public Property A_number_shrinks_within_its_range_to_fewer_digits() =>
        Walk(
            Any.Number(-0.24, 2.6, simplest: 1.25),
            value => [Complexity.Of(value, 1.25)],
            value => Assert.InRange(value, -0.24, 2.6)
        );

    [Seeded(200)]
    public Property A_whole_number_shrinks_within_its_range() =>
        Walk(Any.Whole(6, 29), value => [value], value => Assert.InRange(value, 6, 29));

    [Seeded(200)]
    public Property Weights_shrink_to_fewer_or_rounder_ones_that_are_positive_and_sum_to_one() =>
        Walk(
            Weights.Between(2, 12),
            weights => [weights.Items.Length, Complexity.OfWeights(weights.Items)],
            weights =>
            {
                Assert.InRange(weights.Items.Length, 2, 12);
                Assert.All(weights.Items, weight => Assert.True(weight > 0));
                Assert.Equal(1, weights.Items.Sum(), 1e-14);
            }
        );

    [Seeded(100)]
    public Property A_formula_shrinks_to_shorter_ones_that_can_be_read() =>
        Walk(
            SmoothFormula.UpToDepth(4, "x", "a"),
            formula => [formula.ToString().Length],
            formula => Study.Create(new() { Curve = $"a * x + {formula}" }).Ok()
        );

    [Seeded(100)]
    public Property Candidates_shrink_to_fewer_or_more_evenly_weighted_ones_that_make_a_set() =>
        Walk(
            Arb.From(AnyCandidates.Generate(["a", "b", "c"]), AnyCandidates.Shrink),
            candidates => [candidates.Length, Complexity.OfWeights(candidates.Select(one => one.Weight))],
            candidates => Assert.Equal(candidates.Length, CandidateSet.Create(["a", "b", "c"], candidates).Ok().Candidates.Count)
        );

    /// <summary>Valid means that it prints as a study file, and has a criterion with digits to spare.</summary>
    [Seeded(3)]
    public Property A_scenario_shrinks_to_simpler_ones_of_its_kind_that_Theory_accepts() =>
        Walk(
            AnyScenario.Of(Everything),
            scenario => Complexity.Of(scenario, Everything),
            scenario =>
            {
                Assert.Contains(scenario.Draft!.Criterion, Everything.Criteria);
                StudyFile.Parse(scenario.ToString()).Ok();
                var fixedWeights = scenario.With(d => d with { Estimator = Estimator.Fixed });
                Assert.InRange(fixedWeights.Criterion.Ok().Digits, 6, 15);
            }
        );

    [Fact]
    public void A_fault_in_every_scenario_shrinks_to_the_smallest_study()
    {
        var shrunk = Shrunk(Everything, _ => true);
        Assert.StartsWith(
            """
            format = 1
            n = 20
            model = { curve = "linear", family = "normal", link = "identity", variance = 1 }
            doses = { range = [0, 4] }
            target = { kind = "prediction", at = 4 }
            prior = { e0 = 0.25, delta = 0.05 }
            """,
            shrunk
        );
        var study = StudyFile.Parse(shrunk).Ok().Definition;
        Assert.Equal(Estimator.Fixed, study.Estimator);
        Assert.Equal([0.5, 0.5], study.Designs[0].Design.Weights.ToArray());
    }

    [Fact]
    public void A_fault_beyond_the_first_block_shrinks_to_a_block_of_typical_atoms_and_one_more()
    {
        const int Block = Internals.AtomsPerBlock;
        static bool Differs(Scenario scenario) =>
            scenario.Prior.Atoms.Skip(Block).Any(atom => atom.Parameters[0] != scenario.Atom.Parameters[0]);
        var shrunk = Shrunk(ScenarioKind.FixedWeights with { Atoms = Gen.Constant(2 * Block) }, Differs);
        Assert.Contains($"the first of {Block + 1} atoms", shrunk);
        Assert.Contains($"#   {Block} × new PriorAtom(", shrunk);
    }

    [Fact]
    public void A_fault_in_a_choice_between_candidates_keeps_two_of_them_and_one_optional_parameter()
    {
        var kind = new ScenarioKind(Estimator.Fixed, Estimator.SmoothAic);
        static bool Chooses(Scenario scenario) =>
            scenario.Study.Definition.Estimator == Estimator.SmoothAic && scenario.Study.Candidates.Candidates.Count > 1;
        var study = StudyFile.Parse(Shrunk(kind, Chooses)).Ok();
        Assert.Equal("linear", study.Definition.Curve);
        Assert.Single(study.Candidates.Optional.ToArray());
        Assert.Equal([0.5, 0.5], study.Candidates.Candidates.ToArray().Select(candidate => candidate.Weight));
    }

    /// <summary>What FsCheck prints as the shrunk case of a property that fails where told to.</summary>
    private static string Shrunk(ScenarioKind kind, Func<Scenario, bool> fails)
    {
        var property = Prop.ForAll(AnyScenario.Of(kind with { MayHaveFactors = false }), scenario => !fails(scenario));
        var failure = Record.Exception(() => property.Check(Config.QuickThrowOnFailure.WithReplay(2018, 7)));
        return failure.Message.ReplaceLineEndings("\n").Split("Shrunk:\n")[1].Split("\nwith exception:")[0];
    }

    /// <summary>Follows a random path of shrinks to its end. Each step is valid, and every shrink on offer is simpler.</summary>
    private static Property Walk<T>(Arbitrary<T> arbitrary, Func<T, int[]> complexity, Action<T> validate) =>
        Prop.ForAll(
            arbitrary.Generator.ToArbitrary(),
            Any.Whole(0, 1_000).Cycle(20),
            (start, turns) =>
            {
                var current = start;
                for (var step = 0; ; step++)
                {
                    validate(current);
                    var limit = complexity(current);
                    T[] shrinks = [.. arbitrary.Shrinker(current)];
                    Assert.All(shrinks, shrink => Assert.True(complexity(shrink).IsBelow(limit), $"No simpler than\n{current}"));
                    if (shrinks.Length == 0)
                        return;
                    current = shrinks[turns[step] % shrinks.Length];
                }
            }
        );
}
