using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Local;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>The prior under which a maximin design meets the condition of Theorem 3.2.</summary>
internal static class LeastFavourablePrior
{
    /// <summary>A smaller share is what the smoothing leaves on an atom that is not among the worst.</summary>
    private const double LeastShare = 1e-9;

    /// <summary>The prior that gives the atoms these shares in the gradient.</summary>
    public static double[] OfShares(PriorMean mean, double[] shares, ReadOnlySpan<double> localValues)
    {
        var weights = new double[shares.Length];
        for (var j = 0; j < weights.Length; j++)
            weights[j] = shares[j] < LeastShare ? 0 : shares[j] / mean.Leverage(localValues[j]);
        return Shares.Rescale(weights);
    }

    /// <summary>
    /// Of the priors on a design's worst atoms, the one under which it is closest to stationary. Null if the rule has no
    /// worst atoms, or the design cannot fit the candidates.
    /// </summary>
    public static double[]? OfDesign(CompiledObjective compiled, ApproximateDesign design, RunOptions options)
    {
        var optima = compiled.Objective.Rule.AtomOptima;
        if (optima.Length == 0 || compiled.Kernel(options).Evaluate(design) is not { IsFinite: true } kernelValues)
            return null;
        double[] values = [.. kernelValues.LocalValues];
        var threshold = kernelValues.TrueLogValue - compiled.Criterion.ConditionTolerance;
        int[] worst = [.. Enumerable.Range(0, values.Length).Where(j => Math.Log(values[j] / optima[j].Value) > threshold)];

        var at = Support.Of(design);
        var coordinates = new Coordinates(
            compiled,
            at,
            descent: new double[(1 + compiled.Grid.Axes.Length) * at.Count],
            at.Heaviest(compiled.Space)
        );
        var gradients = Array.ConvertAll(
            worst,
            j => coordinates.Gradient(Iterate.At(compiled.AtAtom(j, options).Kernel(options), at))
        );

        // The mixture of gradients with the least norm. Adding 1 to every product moves no minimum, and gives the matrix a scale.
        double[] products = [.. gradients.SelectMany(a => gradients.Select(b => Algebra.Dot(a, b) + 1))];
        var mixture = Simplex.Minimize(products, worst.Length);
        var shares = new double[values.Length];
        for (var k = 0; k < worst.Length; k++)
            shares[worst[k]] = mixture[k];
        return OfShares(compiled.Criterion.Mean, shares, values);
    }
}
