using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Generators;

namespace Pure.OptimalDesign.Tests.Kernels;

[Trait("Requirement", "R07")]
public class KernelProperties
{
    [Seeded(120)]
    public Property The_kernel_for_fixed_weights_equals_Theory() => OnFewAtoms(Estimator.Fixed);

    [Seeded(40)]
    public Property The_kernel_for_D_optimality_equals_Theory() => OnFewAtoms(null);

    [Seeded(40), Trait("Requirement", "R17")]
    public Property The_kernel_for_smooth_AIC_weights_equals_Theory() => OnFewAtoms(Estimator.SmoothAic);

    [Seeded(40), Trait("Requirement", "R17")]
    public Property The_kernel_for_AIC_selection_equals_Theory() => OnFewAtoms(Estimator.AicSelection);

    [Seeded(40), Trait("Requirement", "R18")]
    public Property The_kernel_for_optimal_weights_equals_Theory() => OnFewAtoms(Estimator.OptimalWeights);

    [Seeded(20), Trait("Requirement", "R17"), Trait("Requirement", "R18")]
    public Property Every_kernel_equals_Theory_on_several_batches_of_atoms() => OnEachCriterion(PriorSizes.SeveralBatches);

    [Seeded(15), Trait("Requirement", "R17"), Trait("Requirement", "R18")]
    public Property Every_kernel_equals_Theory_on_several_blocks_of_atoms() => OnEachCriterion(PriorSizes.SeveralBlocks);

    /// <summary>Beyond 64 blocks, a kernel keeps no matrices between a value and its derivatives, and computes them again.</summary>
    [Seeded(1)]
    public Property The_kernel_equals_Theory_on_a_prior_too_large_to_keep() =>
        EqualsTheory(AnyScenario.Of(new(Estimator.Fixed) { Atoms = Gen.Constant((64 * Internals.AtomsPerBlock) + 1) }));

    private static Property OnFewAtoms(Estimator? criterion) => EqualsTheory(AnyScenario.Of(new(criterion) { Allocates = true }));

    private static Property OnEachCriterion(Gen<int> atoms) =>
        EqualsTheory(
            AnyScenario.OfEachCriterion(ScenarioKind.EveryCriterion with { Atoms = atoms, Allocates = true, HasRivals = true })
        );

    private static Property EqualsTheory(Arbitrary<Scenario> scenarios) =>
        Prop.ForAll(
            scenarios,
            Stencil.Centre,
            (scenario, dose) =>
            {
                var stencil = new Stencil(scenario, dose);
                var theory = scenario.Assess(stencil.Doses);
                var kernel = scenario.MeanKernel();
                Expect.Close(theory.Value, kernel.Value(scenario.Design), 1e-9);
                stencil.Compare(theory.Descent, kernel);
            }
        );
}
