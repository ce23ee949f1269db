using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;

namespace Pure.OptimalDesign.Numerics.Integration;

/// <summary>The nodes and weights of a rule of integration in one dimension.</summary>
internal sealed record Quadrature(double[] Nodes, double[] Weights)
{
    /// <summary>The Gauss rule for the uniform distribution on [0, 1].</summary>
    public static Quadrature Legendre(int order)
    {
        if (order == 1)
            return new([0.5], [1]);
        var rule = new GaussLegendreRule(0, 1, order);
        return new(rule.Abscissas, rule.Weights);
    }

    /// <summary>The Gauss rule for the standard normal distribution, by Golub and Welsch (1969).</summary>
    public static Quadrature Hermite(int order)
    {
        var jacobi = Matrix<double>.Build.Dense(order, order, (i, j) => Math.Abs(i - j) == 1 ? Math.Sqrt(Math.Max(i, j)) : 0);
        var roots = jacobi.Evd(Symmetricity.Symmetric).EigenValues.Select(root => root.Real).ToArray();
        double[] nodes = [.. roots.Select((root, i) => (root - roots[order - 1 - i]) / 2)];
        return new(nodes, [.. nodes.Select(node => ChristoffelWeight(node, order))]);
    }

    /// <summary>This rule for [0, 1], repeated between each pair of neighbouring edges.</summary>
    public Quadrature OnPanels(double[] edges)
    {
        var nodes = new double[(edges.Length - 1) * Nodes.Length];
        var weights = new double[nodes.Length];
        for (var i = 0; i < nodes.Length; i++)
        {
            var (panel, node) = Math.DivRem(i, Nodes.Length);
            var width = edges[panel + 1] - edges[panel];
            nodes[i] = edges[panel] + (width * Nodes[node]);
            weights[i] = width * Weights[node];
        }

        return new(nodes, weights);
    }

    /// <summary>The eigenvectors would give the far weights with no correct digit; the recurrence gives them all.</summary>
    private static double ChristoffelWeight(double node, int order)
    {
        var previous = 0.0;
        var current = 1.0;
        var sum = 0.0;
        for (var k = 0; k < order; k++)
        {
            sum += current * current;
            (previous, current) = (current, ((node * current) - (Math.Sqrt(k) * previous)) / Math.Sqrt(k + 1));
        }

        return 1 / sum;
    }
}
