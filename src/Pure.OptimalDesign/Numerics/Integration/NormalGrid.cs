namespace Pure.OptimalDesign.Numerics.Integration;

/// <summary>
/// The trapezoidal rule for the standard normal distribution, on a body-centred grid inside a ball. For an integrand with
/// poles off the real axis, such as smooth AIC weights, it converges faster than Gauss-Hermite rules do.
/// </summary>
internal static class NormalGrid
{
    public static (double[] Node, double Weight)[] Of(int dimensions, double step, double radius)
    {
        var nodes = Cubic(dimensions, step, 0, radius * radius).Concat(Cubic(dimensions, step, 0.5, radius * radius)).ToArray();
        double[] weights = [.. nodes.Select(node => Math.Exp(-node.Sum(z => z * z) / 2))];
        var total = weights.Sum();

        // The ball leaves out a little of the variance; stretching it back makes every quadratic exact.
        var stretch = Math.Sqrt(total / nodes.Select((node, i) => weights[i] * node[0] * node[0]).Sum());
        return [.. nodes.Select((node, i) => (Array.ConvertAll(node, z => z * stretch), weights[i] / total))];
    }

    private static IEnumerable<double[]> Cubic(int dimensions, double step, double offset, double room)
    {
        if (dimensions == 0)
            return
            [
                [],
            ];
        var reach = (int)(Math.Sqrt(room) / step) + 1;
        return Enumerable
            .Range(-reach, (2 * reach) + 1)
            .Select(i => (i + offset) * step)
            .Where(z => z * z <= room)
            .SelectMany(z => Cubic(dimensions - 1, step, offset, room - (z * z)).Select(rest => (double[])[z, .. rest]));
    }
}
