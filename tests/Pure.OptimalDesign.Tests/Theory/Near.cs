namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>Comparisons of lists of numbers, some of which may be zero.</summary>
internal static class Near
{
    /// <summary>The normal deviate of a 95% interval.</summary>
    public const double Z = 1.959963984540054;

    /// <summary>Each entry is within an absolute tolerance of the expected one.</summary>
    public static void All(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-11)
    {
        double[] wanted = [.. expected],
            found = [.. actual];
        Assert.Equal(wanted.Length, found.Length);
        for (var i = 0; i < wanted.Length; i++)
            Assert.True(Math.Abs(wanted[i] - found[i]) <= tolerance, $"Entry {i} is {found[i]}, not {wanted[i]} ± {tolerance}.");
    }

    /// <summary>The slope at 0 from values on one side, exact for a quartic.</summary>
    public static double ForwardSlope(Func<double, double> f, double step) =>
        ((-25 * f(0)) + (48 * f(step)) - (36 * f(2 * step)) + (16 * f(3 * step)) - (3 * f(4 * step))) / (12 * step);

    /// <summary>The slope at 0 from values on both sides, exact for a quartic.</summary>
    public static double Slope(Func<double, double> f, double step) =>
        ((8 * (f(step) - f(-step))) - (f(2 * step) - f(-2 * step))) / (12 * step);
}
