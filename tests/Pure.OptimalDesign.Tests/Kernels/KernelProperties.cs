using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Kernels;

[Trait("Requirement", "R07")]
public class KernelProperties
{
    [Seeded(120)]
    public void The_kernel_for_fixed_weights_equals_Theory(Random random) => Compare(random, Estimator.Fixed);

    [Seeded(40)]
    public void The_kernel_for_D_optimality_equals_Theory(Random random) => Compare(random, null);

    [Seeded(40), Trait("Requirement", "R17")]
    public void The_kernel_for_smooth_AIC_weights_equals_Theory(Random random) => Compare(random, Estimator.SmoothAic);

    [Seeded(40), Trait("Requirement", "R17")]
    public void The_kernel_for_AIC_selection_equals_Theory(Random random) => Compare(random, Estimator.AicSelection);

    [Seeded(40), Trait("Requirement", "R18")]
    public void The_kernel_for_optimal_weights_equals_Theory(Random random) => Compare(random, Estimator.OptimalWeights);

    private static void Compare(Random random, Estimator? estimator)
    {
        const double Step = 2e-4;
        var (study, prior, design) = Scenario.Draw(random, estimator, allocates: true);
        var dose = random.Between(0.3, 3.9);
        double[] doses =
        [
            .. design.Doses,
            study.Space.Range.Low,
            dose - (2 * Step),
            dose - Step,
            dose + Step,
            dose + (2 * Step),
            dose,
        ];
        var theory = Assessment.Of(study, prior, design, doses, Line.Serial).Ok();
        var kernel = DesignProblem.Create(study, prior, Line.Serial).Ok().Kernel(Line.Serial);
        Expect.Close(theory.Criterion.Value, kernel.Value(design), 1e-9);

        // A descent curve is defined up to a constant.
        static double[] Centred(double[] curve) => [.. curve.Select(value => value - curve[0])];
        var (expected, both) = (Centred(theory.Descent), kernel.DescentAndSlopes(doses));
        var size = 1 + expected.Max(Math.Abs);
        Near.All(expected, Centred(kernel.Descent(doses)), 1e-7 * size);
        Near.All(expected, Centred(both[..doses.Length]), 1e-7 * size);
        Assert.Equal(((8 * (expected[^3] - expected[^4])) - (expected[^2] - expected[^5])) / (12 * Step), both[^1], 1e-6 * size);
    }
}
