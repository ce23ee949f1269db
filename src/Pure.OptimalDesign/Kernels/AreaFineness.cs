using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Kernels;

/// <summary>Chooses how fine a rule an area needs under a prior.</summary>
internal static class AreaFineness
{
    /// <summary>512 panels; a curve that needs more is all but a step, and gains little from them.</summary>
    private const int Most = 5;

    /// <summary>Two digits below the 1e-8 to which the kernels are to agree with Theory.</summary>
    private const double Tolerance = 1e-10;

    /// <summary>Doubles the panels until the gradient stops changing on a sample of the atoms. Other targets ignore it.</summary>
    public static int For(TargetTapes tapes, Prior prior)
    {
        if (tapes.Function.Recipe is not TargetRecipe.Area)
            return 1;
        var sample = AtomColumns.Parameters(prior.Summary(Batch.Size));
        var gradient = Gradient(tapes, sample, fineness: 1);
        for (var fineness = 1; fineness < Most; fineness++)
        {
            var finer = Gradient(tapes, sample, fineness + 1);
            if (Enumerable.Zip(gradient, finer, Agree).All(agrees => agrees))
                return fineness;
            gradient = finer;
        }

        return Most;
    }

    private static double[][] Gradient(TargetTapes tapes, Lanes[][] sample, int fineness)
    {
        var kernel = TargetKernel.For(tapes, fineness);
        kernel.Run(sample, 0, sample[0].Length, withGradient: true);
        return Array.ConvertAll(kernel.Gradient, row => row.AsSpan().Scalars().ToArray());
    }

    private static bool Agree(double[] coarse, double[] fine) =>
        fine.Select((entry, i) => Math.Abs(entry - coarse[i])).Max() <= Tolerance * fine.Max(Math.Abs);
}
