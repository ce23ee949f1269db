using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Search;

/// <summary>A positive definite model of the Hessian: differences of the exact gradient, then kept current by BFGS updates.</summary>
internal sealed class Curvature
{
    private readonly double[] hessian,
        factor;
    private readonly int order;

    /// <param name="kernel">The criterion, or a cheap stand-in for it.</param>
    /// <param name="coordinates">The variables.</param>
    /// <param name="at">The design.</param>
    /// <param name="gradient">The kernel's gradient there, for one-sided differences; null for central ones.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Curvature(DesignKernel kernel, Coordinates coordinates, Support at, double[]? gradient)
    {
        order = coordinates.Count;
        (hessian, factor) = (new double[order * order], new double[order * order]);
        for (var k = 0; k < order; k++)
        {
            var step = (gradient is null ? 1e-5 : 1e-6) * coordinates.Scale(at, k);
            var (back, ahead) =
                coordinates.IsAtTop(at, k) ? (-step, 0)
                : gradient is null ? (-step, step)
                : (0, step);
            var from = back == 0 ? gradient! : GradientAt(kernel, coordinates, at, k, back);
            var to = ahead == 0 && gradient is not null ? gradient : GradientAt(kernel, coordinates, at, k, ahead);
            for (var i = 0; i < order; i++)
            {
                var half = (to[i] - from[i]) / (ahead - back) / 2;
                hessian[(i * order) + k] += double.IsFinite(half) ? half : 0;
                hessian[(k * order) + i] += double.IsFinite(half) ? half : 0;
            }
        }

        // Far from a minimum the criterion is not convex: lift the diagonal until it is, and as much again.
        var lift = 0.0;
        while (lift < 1e30 && !Factor(lift, null))
            lift = lift == 0 ? 1e-9 : lift * 5;
        for (var k = 0; k < order; k++)
            hessian[(k * order) + k] += 2 * lift * Diagonal(k);
    }

    /// <summary>
    /// The Newton step, damped by <paramref name="caution"/> times the gradient's own size. That keeps a variable with little
    /// curvature from leaping, and vanishes at the minimum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Step(double[] gradient, double caution)
    {
        var (damping, step) = (new double[order], new double[order]);
        for (var k = 0; k < order; k++)
            (damping[k], step[k]) = (caution * Math.Abs(gradient[k]), -gradient[k]);
        if (Factor(1e-13, damping))
            Cholesky.Solve(factor, step);
        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(double[] step, double length, double[] before, double[] after)
    {
        var image = new double[order];
        var (predicted, seen) = (0.0, 0.0);
        for (var i = 0; i < order; i++)
        {
            for (var k = 0; k < order; k++)
                image[i] += hessian[(i * order) + k] * step[k] * length;
            predicted += image[i] * step[i] * length;
            seen += (after[i] - before[i]) * step[i] * length;
        }

        for (var i = 0; i < order && seen > 0.05 * predicted && predicted > 0; i++)
        {
            for (var k = 0; k < order; k++)
                hessian[(i * order) + k] +=
                    ((after[i] - before[i]) * (after[k] - before[k]) / seen) - (image[i] * image[k] / predicted);
        }
    }

    private static double[] GradientAt(DesignKernel kernel, Coordinates coordinates, Support at, int variable, double change)
    {
        var direction = new double[coordinates.Count];
        direction[variable] = 1;
        var moved = coordinates.Moved(at, direction, change, withinBounds: false);
        kernel.LogValue(moved.Doses, moved.Weights);
        return coordinates.Gradient(moved, kernel.DescentAndSlopes(moved.Doses));
    }

    private double Diagonal(int k) => Math.Abs(hessian[(k * order) + k]) + 1e-9;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Factor(double lift, double[]? damping)
    {
        hessian.CopyTo(factor, 0);
        for (var k = 0; k < order; k++)
            factor[(k * order) + k] += (lift * Diagonal(k)) + (damping?[k] ?? 0);
        return Cholesky.Factor(factor, order);
    }
}
