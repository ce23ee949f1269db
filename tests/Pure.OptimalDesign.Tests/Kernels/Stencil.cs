using FsCheck;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Kernels;

/// <summary>Where descent curves are compared: on the design, at the low end, and close around one more dose.</summary>
internal sealed class Stencil(Scenario scenario, double dose)
{
    /// <summary>Short enough for a five-point difference to give a slope, long enough for rounding not to spoil it.</summary>
    private const double Step = 2e-4;

    /// <summary>A dose well inside every range.</summary>
    public static Arbitrary<double> Centre => Any.Number(0.3, 3.9, simplest: 1);

    public double[] Doses { get; } =
    [.. scenario.Design.Doses, scenario.Range.Low, dose - (2 * Step), dose - Step, dose + Step, dose + (2 * Step), dose];

    /// <summary>The kernel has this descent curve on <see cref="Doses"/>, and its slope at the last of them.</summary>
    public void Compare(double[] descent, Internals.Kernel kernel)
    {
        var expected = Centred(descent);
        var size = 1 + expected.Max(Math.Abs);
        var slope = ((8 * (expected[^3] - expected[^4])) - (expected[^2] - expected[^5])) / (12 * Step);
        var both = kernel.DescentAndSlopes(scenario.Design, Doses);
        Near.All(expected, Centred(kernel.Descent(scenario.Design, Doses)), 1e-7 * size);
        Near.All(expected, Centred(both[..Doses.Length]), 1e-7 * size);
        Assert.Equal(slope, both[^1], 1e-6 * size);
    }

    /// <summary>A descent curve is defined up to a constant.</summary>
    private static double[] Centred(double[] curve) => [.. curve.Select(value => value - curve[0])];
}
