using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Search.Local;

/// <summary>Where a curvature comes from, from the cheapest to the safest. Each is tried when the one before has failed.</summary>
internal enum CurvatureSource
{
    /// <summary>One-sided differences of a cheap stand-in's gradient.</summary>
    Sketch,

    /// <summary>One-sided differences of the criterion's own gradient.</summary>
    OneSided,
    Central,

    /// <summary>Central differences, with a step that is damped almost to steepest descent.</summary>
    Damped,
}

/// <summary>A positive definite model of the Hessian: differences of the exact gradient, then kept current by BFGS updates.</summary>
internal sealed class Curvature
{
    /// <summary>Relative steps that balance the error of the difference against the rounding in the gradient.</summary>
    private const double OneSidedStep = 1e-6,
        CentralStep = 1e-5;

    /// <summary>The lift of the diagonal starts at the noise of the differences, and grows by a factor until it is hopeless.</summary>
    private const double FirstLift = 1e-9,
        LiftGrowth = 5,
        MostLift = 1e30;

    /// <summary>Keeps the updated matrix positive definite against rounding.</summary>
    private const double RoundingLift = 1e-13;

    /// <summary>A variable with no curvature is scaled as if it had this much.</summary>
    private const double LeastDiagonal = 1e-9;

    /// <summary>An update is skipped if the step saw less than this share of the predicted curvature, as in a concave stretch.</summary>
    private const double LeastSeen = 0.05;

    private readonly int order;
    private readonly double[] hessian;
    private readonly double[] factor;

    /// <param name="coordinates">The variables.</param>
    /// <param name="at">The design, under the criterion or a cheap stand-in for it.</param>
    /// <param name="gradient">That kernel's gradient there, for one-sided differences; null for central ones.</param>
    public Curvature(Coordinates coordinates, Iterate at, double[]? gradient)
    {
        Coordinates = coordinates;
        order = coordinates.Count;
        hessian = new double[order * order];
        factor = new double[order * order];
        for (var k = 0; k < order; k++)
            AddDifferences(at, k, gradient);

        // Far from a minimum the criterion is not convex: lift the diagonal until it is, and as much again.
        var lift = 0.0;
        while (lift < MostLift && !Factor(lift, damping: null))
            lift = lift == 0 ? FirstLift : lift * LiftGrowth;
        for (var k = 0; k < order; k++)
            hessian[(k * order) + k] += 2 * lift * Diagonal(k);
    }

    public Coordinates Coordinates { get; }

    /// <summary>The steps since the differences were taken.</summary>
    public int Age { get; private set; }

    public bool IsFresh => Age == 0;

    /// <summary>
    /// The Newton step, damped by <paramref name="caution"/> times the gradient's own size. That keeps a variable with little
    /// curvature from leaping, and vanishes at the minimum.
    /// </summary>
    public double[] Step(double[] gradient, double caution)
    {
        var damping = new double[order];
        var step = new double[order];
        for (var k = 0; k < order; k++)
        {
            damping[k] = caution * Math.Abs(gradient[k]);
            step[k] = -gradient[k];
        }

        if (Factor(RoundingLift, damping))
            Cholesky.Solve(factor, step);
        return step;
    }

    /// <summary>The BFGS update, from the gradients before and after a step.</summary>
    public void Update(double[] step, double length, double[] before, double[] after)
    {
        Age++;
        var image = new double[order];
        var predicted = 0.0;
        var seen = 0.0;
        for (var i = 0; i < order; i++)
        {
            for (var k = 0; k < order; k++)
                image[i] += hessian[(i * order) + k] * step[k] * length;
            predicted += image[i] * step[i] * length;
            seen += (after[i] - before[i]) * step[i] * length;
        }

        if (!(predicted > 0 && seen > LeastSeen * predicted))
            return;
        for (var i = 0; i < order; i++)
        {
            for (var k = 0; k < order; k++)
                hessian[(i * order) + k] +=
                    ((after[i] - before[i]) * (after[k] - before[k]) / seen) - (image[i] * image[k] / predicted);
        }
    }

    /// <summary>Half of each difference goes to the variable's row and half to its column, which makes the matrix symmetric.</summary>
    private void AddDifferences(Iterate at, int variable, double[]? gradient)
    {
        var isCentral = gradient is null;
        var isAtTop = Coordinates.IsAtTop(at.Support, variable);
        var step = (isCentral ? CentralStep : OneSidedStep) * Coordinates.Scale(at.Support, variable);
        var back = isCentral || isAtTop ? -step : 0;
        var ahead = isAtTop ? 0 : step;
        var from = back == 0 && gradient is not null ? gradient : GradientAt(at, variable, back);
        var to = ahead == 0 && gradient is not null ? gradient : GradientAt(at, variable, ahead);
        for (var i = 0; i < order; i++)
        {
            var half = (to[i] - from[i]) / (ahead - back) / 2;
            if (!double.IsFinite(half))
                continue;
            hessian[(i * order) + variable] += half;
            hessian[(variable * order) + i] += half;
        }
    }

    private double[] GradientAt(Iterate at, int variable, double change)
    {
        var direction = new double[order];
        direction[variable] = 1;
        return Coordinates.Gradient(at.Quickly.MovedTo(Coordinates.Moved(at.Support, direction, change, withinBounds: false)));
    }

    private double Diagonal(int k) => Math.Abs(hessian[(k * order) + k]) + LeastDiagonal;

    private bool Factor(double lift, double[]? damping)
    {
        hessian.CopyTo(factor, 0);
        for (var k = 0; k < order; k++)
            factor[(k * order) + k] += (lift * Diagonal(k)) + (damping?[k] ?? 0);
        return Cholesky.Factor(factor, order);
    }
}
