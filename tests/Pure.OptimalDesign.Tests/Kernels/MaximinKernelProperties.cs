using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Kernels;

/// <summary>
/// The kernel takes each atom's optimum as given, so the optima are made from drawn efficiencies, with no search.
/// </summary>
[Trait("Requirement", "R07"), Trait("Requirement", "R19")]
public class MaximinKernelProperties
{
    /// <summary>A round triples the sharpness, so about four tell apart efficiencies that differ by 1%.</summary>
    private const int MostRounds = 8;

    /// <summary>Maximin with optimal weights is refused.</summary>
    private static readonly Estimator?[] Criteria = [Estimator.Fixed, null, Estimator.SmoothAic, Estimator.AicSelection];

    [Seeded(60)]
    public Property The_maximin_kernel_equals_Theory() => EachEqualsTheory(PriorSizes.Few);

    [Seeded(4)]
    public Property The_maximin_kernel_equals_Theory_on_several_batches_of_atoms() => EachEqualsTheory(PriorSizes.SeveralBatches);

    [Seeded(4)]
    public Property The_maximin_kernel_equals_Theory_on_several_blocks_of_atoms() => EachEqualsTheory(PriorSizes.SeveralBlocks);

    /// <summary>This ties the atoms' shares to the smoothed value, whatever the sharpness.</summary>
    [Seeded(60)]
    public Property The_descent_of_the_maximin_kernel_is_the_rate_at_which_its_smoothed_value_falls() =>
        Prop.ForAll(
            AnyScenario.Of(new(Estimator.Fixed, null) { Atoms = PriorSizes.Mixed, Allocates = true }),
            Efficiencies.Arbitrary,
            AnyScenario.Dose,
            (scenario, efficiencies, dose) =>
            {
                double[] doses = [.. scenario.Design.Doses, dose];
                var locals = Array.ConvertAll(scenario.Locals, local => local.Assess(doses));
                var kernel = scenario.MaximinKernel(Optima(locals, efficiencies));
                var rate = scenario.Rate(kernel.Descent(scenario.Design, doses));

                // The steepest atom sets the step, since the shares move with it.
                var size = 1 + locals.Max(local => Math.Abs(scenario.Rate(local.Descent)));
                var slope = Near.ForwardSlope(share => kernel.LogValue(scenario.Towards(dose, share).Design), 1e-4 / size);
                Assert.Equal(-slope, rate, 1e-5 * size);
            }
        );

    private static Property EachEqualsTheory(Gen<int> atoms) =>
        Prop.ForAll(
            AnyScenario.OfEachCriterion(
                new(Criteria)
                {
                    Atoms = atoms,
                    Allocates = true,
                    HasRivals = true,
                }
            ),
            Efficiencies.Arbitrary,
            Stencil.Centre,
            Compare
        );

    /// <summary>
    /// At every sharpness the value is that of the worst atom, and the descent is Theory's, averaged with the kernel's shares. In
    /// the end the worst atom has them all.
    /// </summary>
    private static void Compare(Scenario scenario, Efficiencies efficiencies, double dose)
    {
        var stencil = new Stencil(scenario, dose);
        var locals = Array.ConvertAll(scenario.Locals, local => local.Assess(stencil.Doses));
        var worst = efficiencies.WorstAtom(locals.Length);
        var kernel = scenario.MaximinKernel(Optima(locals, efficiencies));
        var rounds = 0;
        do
        {
            Assert.InRange(rounds, 0, MostRounds);
            Expect.Close(1 / efficiencies.At(worst, locals.Length), kernel.Value(scenario.Design), 1e-9);
            var shares = kernel.Shares(scenario.Design);
            Assert.Equal(1, shares.Sum(), 1e-12);
            Assert.Equal(shares.Max(), shares[worst]);
            double Mean(int dose) => locals.Select((local, j) => shares[j] * local.Descent[dose]).Sum();
            stencil.Compare([.. Enumerable.Range(0, stencil.Doses.Length).Select(Mean)], kernel);
            rounds++;
        } while (kernel.Sharpen(scenario.Design));
        Assert.Equal(1, kernel.Shares(scenario.Design)[worst], 1e-6);
    }

    private static double[] Optima((double Value, double[] Descent)[] locals, Efficiencies efficiencies) =>
        [.. locals.Select((local, j) => local.Value * efficiencies.At(j, locals.Length))];
}
