using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Generators;

public class GeneratorTests
{
    /// <summary>The filter for conditioning could starve a kind of study, and every property would pass without it.</summary>
    [Fact]
    public void Scenarios_reach_every_curve_response_target_and_criterion()
    {
        var kind = ScenarioKind.EveryCriterion with { Allocates = true };
        var scenarios = AnyScenario.Of(kind).Generator.Sample(400, new Rnd(2018, 7), 1);
        var studies = Array.ConvertAll(scenarios, scenario => scenario.Study.Definition);
        int Kinds<T>(Func<StudyDefinition, T> aspect) => studies.Select(aspect).Distinct().Count();
        var targets = typeof(Prediction).Assembly.GetTypes().Where(type => type.BaseType == typeof(Prediction).BaseType);
        Assert.Empty(Internals.CurveNames.Except(studies.Select(d => d.Curve)));
        Assert.Contains(scenarios, scenario => scenario.Draft!.Ripple is not null);
        Assert.Equal(ScenarioKind.EveryResponse.Length, Kinds(d => (d.Family, d.Link)));
        Assert.Equal(Enum.GetValues<ResponseFamily>().Length, Kinds(d => d.Family));
        Assert.Equal(3, Kinds(d => d.Factors.Count));
        Assert.Equal(targets.Count(type => type != typeof(ComparatorDose)), Kinds(d => d.Target!.GetType()));
        Assert.Contains(studies, d => d.Target is EffectiveDose { RelativeTo: FullEffect.Peak, Scale: TargetScale.Response });
        Assert.Contains(studies, d => d is { Target: EffectiveDose { RelativeTo: FullEffect.Peak }, Curve: "beta" });
        Assert.Equal(ScenarioKind.WithTheory.Length, Kinds(d => d.Estimator));
        Assert.Equal(Enum.GetValues<CriterionKind>().Length, Kinds(d => d.Criterion));
        Assert.Equal(AnyStudy.MostOptional + 1, Kinds(d => d.Optional.Count));
        Assert.Equal(2, Kinds(d => d.VarianceFormula is null));
        Assert.Equal(2, Kinds(d => d.Allocated is null));
    }

    [Fact]
    public void Criteria_that_take_turns_are_all_reached_in_as_many_cases()
    {
        var criteria = ScenarioKind.EveryCriterion.Criteria.ToHashSet();
        var seeded = new SeededAttribute(criteria.Count, setting: null);
        var reached = new System.Collections.Generic.HashSet<Estimator?>();
        var config = Config
            .QuickThrowOnFailure.WithReplay(2018, 7)
            .WithQuietOnSuccess(true)
            .WithMaxTest(seeded.MaxTest)
            .WithStartSize(seeded.StartSize)
            .WithEndSize(seeded.EndSize);
        var scenarios = AnyScenario.OfEachCriterion(ScenarioKind.EveryCriterion);
        Prop.ForAll(scenarios, scenario => reached.Add(scenario.Draft!.Criterion)).Check(config);
        Assert.Equal(criteria, reached);
    }

    [Theory]
    [InlineData(Internals.AtomsPerBlock, 1)]
    [InlineData(Internals.AtomsPerBlock + 1, 2)]
    public void The_sizes_of_priors_follow_the_blocks_of_the_kernels(int atoms, int blocks)
    {
        var kind = ScenarioKind.FixedWeights with { Atoms = Gen.Constant(atoms) };
        Assert.Equal(blocks, AnyScenario.Of(kind).Generator.Sample(1, new Rnd(2018, 7), 1)[0].Blocks());
    }

    [Seeded(30)]
    public Property A_printed_scenario_is_a_study_file_with_the_same_criterion() =>
        Prop.ForAll(
            AnyScenario.Of(new(Estimator.Fixed, null) { Allocates = true }),
            drawn =>
            {
                var draws = drawn.Prior.Atoms.ToArray().Select(atom => new PriorAtom(atom.Parameters, drawn.Atom.Deviation, 1));
                var scenario = drawn with { Prior = AnyPrior.Of([.. draws]) };
                var study = StudyFile.Parse(scenario.ToString()).Ok();
                var read = ModelAveraging.Evaluate(study).Ok();
                Expect.Close(scenario.Value, Bayesian.Criterion(study, read.Prior, read.Designs[0].Design).Ok().Value, 1e-12);
            }
        );

    [Theory]
    [InlineData(null, 40, "(2018,7)")]
    [InlineData("", 40, "(2018,7)")]
    [InlineData("25", 1_000, null)]
    [InlineData("(12,35,4)", 40, "(12,35,4)")]
    public void The_switch_asks_for_fresh_cases_or_for_a_replay(string? setting, int cases, string? seed)
    {
        var attribute = new SeededAttribute(40, setting);
        Assert.Equal(cases, attribute.MaxTest);
        Assert.Equal(seed, attribute.Replay);
    }
}
