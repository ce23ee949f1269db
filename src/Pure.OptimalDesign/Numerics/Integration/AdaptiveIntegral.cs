namespace Pure.OptimalDesign.Numerics.Integration;

/// <summary>The integral of a vector-valued function, to about 1e-11 of the integral of each component's size.</summary>
internal static class AdaptiveIntegral
{
    private const double Tolerance = 1e-11;
    private const int MostPanels = 4_000;
    private static readonly Quadrature Rule = Quadrature.Legendre(10);

    /// <summary>Halves each panel until its halves agree with it. Every component is NaN if that never happens.</summary>
    public static double[] Of(Func<double, double[]> integrand, double[] edges)
    {
        var open = new Stack<(double Low, double High, double[] Value)>();
        for (var i = 1; i < edges.Length; i++)
            open.Push((edges[i - 1], edges[i], Panel(integrand, edges[i - 1], edges[i])));
        var components = Enumerable.Range(0, open.Peek().Value.Length).ToArray();
        double[] size = [.. components.Select(c => open.Sum(panel => Math.Abs(panel.Value[c])))];
        var total = new double[size.Length];
        for (var panels = 0; open.TryPop(out var panel); panels++)
        {
            var middle = (panel.Low + panel.High) / 2;
            var left = Panel(integrand, panel.Low, middle);
            var right = Panel(integrand, middle, panel.High);
            if (panels > MostPanels || !left.Concat(right).All(double.IsFinite))
                return [.. total.Select(_ => double.NaN)];
            foreach (var c in components)
                size[c] = Math.Max(size[c], Math.Abs(left[c]) + Math.Abs(right[c]));
            if (components.All(c => Math.Abs(left[c] + right[c] - panel.Value[c]) <= Tolerance * size[c]))
            {
                foreach (var c in components)
                    total[c] += left[c] + right[c];
            }
            else
            {
                open.Push((panel.Low, middle, left));
                open.Push((middle, panel.High, right));
            }
        }

        return total;
    }

    private static double[] Panel(Func<double, double[]> integrand, double low, double high)
    {
        double[]? sum = null;
        for (var i = 0; i < Rule.Nodes.Length; i++)
        {
            var value = integrand(low + ((high - low) * Rule.Nodes[i]));
            sum ??= new double[value.Length];
            for (var c = 0; c < sum.Length; c++)
                sum[c] += (high - low) * Rule.Weights[i] * value[c];
        }

        return sum!;
    }
}
