using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using static Pure.OptimalDesign.Numerics.LaneMath;

namespace Pure.OptimalDesign.Kernels;

/// <summary>A target that is the first dose at which the curve reaches a level. Its summand is the curve.</summary>
internal sealed class CrossingKernel(TargetTapes tapes, TargetRecipe.Crossing crossing) : TargetKernel(tapes)
{
    /// <summary>Bisection alone would take about this many steps to a root next to the low end.</summary>
    private const int MostIterations = 200;

    /// <summary>A Newton step this small, relative to the distance from the low end, leaves about its square as the error.</summary>
    private const double NewtonTolerance = 1e-8;

    /// <summary>A step of bisection is itself the error.</summary>
    private const double BisectionTolerance = 1e-14;

    private readonly double[] grid = DoseScan.CrossingGrid(tapes.Function);
    private readonly TapeRunner curveAndSlope = new(tapes.CurveAndSlope, Batch.Vectors);

    /// <summary>The level as a weighted sum of the curve, less a constant.</summary>
    private readonly Quadrature level =
        crossing.ShareOfTop == 0
            ? new([tapes.Function.Range.Low], [1])
            : new([tapes.Function.Range.Low, tapes.Function.Range.High], [1 - crossing.ShareOfTop, crossing.ShareOfTop]);

    /// <summary>η(a), and the effect over it that is to be reached.</summary>
    private readonly Lanes[] baseline = Batch.Row(),
        effect = Batch.Row();

    /// <summary>The ends of the bracket around the root.</summary>
    private readonly Lanes[] below = Batch.Row(),
        above = Batch.Row();

    /// <summary>At those ends, the share of the effect that is reached, less 1.</summary>
    private readonly Lanes[] gapBelow = Batch.Row(),
        gapAbove = Batch.Row();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(Lanes[][] columns, int first, int vectors, bool withGradient)
    {
        if (withGradient)
            Sum(level, columns, first, vectors, withGradient: true);
        Summand.Bind(columns, first, vectors);
        curveAndSlope.Bind(columns, first, vectors);
        SetEffect(vectors);
        Bracket(vectors);
        Solve(vectors);
        if (withGradient)
            Differentiate(vectors);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetEffect(int vectors)
    {
        Summand.RunAt(grid[0]);
        Summand.Output(0).CopyTo(baseline);
        Summand.RunAt(grid[^1]);
        for (var v = 0; v < vectors; v++)
        {
            var wanted =
                crossing.ShareOfTop == 0 ? new Lanes(crossing.Effect) : crossing.ShareOfTop * (Summand[0, v] - baseline[v]);
            var isReal = Vector.GreaterThan(Vector.Abs(wanted), TargetRecipe.Crossing.LeastEffect * Vector.Abs(baseline[v]));
            effect[v] = Where(isReal, wanted, new Lanes(double.NaN));
        }
    }

    /// <summary>Finds the first step of the grid over which the effect is reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bracket(int vectors)
    {
        Array.Fill(below, new Lanes(grid[0]));
        Array.Fill(above, new Lanes(double.NaN));
        Array.Fill(gapBelow, -Lanes.One);
        Array.Fill(gapAbove, -Lanes.One);
        var isSearching = true;
        for (var i = 1; i < grid.Length && isSearching; i++)
        {
            var dose = new Lanes(grid[i]);
            Summand.RunAt(grid[i]);
            isSearching = false;
            for (var v = 0; v < vectors; v++)
            {
                var gap = ((Summand[0, v] - baseline[v]) / effect[v]) - Lanes.One;
                var wasOpen = Vector.LessThan(gapAbove[v], Lanes.Zero);
                var isReached = wasOpen & Vector.GreaterThanOrEqual(gap, Lanes.Zero);
                var isOpen = wasOpen & ~isReached;
                above[v] = Where(isReached, dose, above[v]);
                gapAbove[v] = Where(isReached, gap, gapAbove[v]);
                below[v] = Where(isOpen, dose, below[v]);
                gapBelow[v] = Where(isOpen, gap, gapBelow[v]);
                isSearching |= isOpen != Vector<long>.Zero;
            }
        }
    }

    /// <summary>Newton's method, with bisection wherever it would leave the bracket. A lane that has converged is left alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(int vectors)
    {
        var roots = Values;
        for (var v = 0; v < vectors; v++)
            roots[v] = below[v] + ((above[v] - below[v]) * gapBelow[v] / (gapBelow[v] - gapAbove[v]));
        var isSearching = true;
        for (var iteration = 0; iteration < MostIterations && isSearching; iteration++)
        {
            roots.CopyTo(curveAndSlope.Doses);
            curveAndSlope.RunAtOwnDoses();
            isSearching = false;
            for (var v = 0; v < vectors; v++)
            {
                var x = roots[v];
                var isOpen = Vector.LessThan(below[v], above[v]);
                var excess = curveAndSlope[0, v] - baseline[v] - effect[v];
                var isReached = Vector.GreaterThanOrEqual(excess / effect[v], Lanes.Zero);
                var low = Where(isReached, below[v], x);
                var high = Where(isReached, x, above[v]);
                var newton = x - (excess / curveAndSlope[1, v]);
                var isInside = Vector.GreaterThanOrEqual(newton, low) & Vector.LessThanOrEqual(newton, high);
                var next = Where(isInside, newton, (low + high) * 0.5);
                var tolerance =
                    Where(isInside, new Lanes(NewtonTolerance), new Lanes(BisectionTolerance)) * (x - new Lanes(grid[0]));
                var goesOn = isOpen & Vector.GreaterThan(Vector.Abs(next - x), tolerance);
                roots[v] = Where(isOpen, next, x);
                below[v] = Where(goesOn, low, roots[v]);
                above[v] = Where(goesOn, high, roots[v]);
                isSearching |= goesOn != Vector<long>.Zero;
            }
        }
    }

    /// <summary>Implicit differentiation of η(x) = level, where the gradient so far is the level's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Differentiate(int vectors)
    {
        var atRoot = SummandAndDerivatives;
        Values.CopyTo(atRoot.Doses);
        atRoot.RunAtOwnDoses();
        for (var j = 0; j < Gradient.Length; j++)
        {
            for (var v = 0; v < vectors; v++)
                Gradient[j][v] = (Gradient[j][v] - atRoot[1 + j, v]) / atRoot[1 + Gradient.Length, v];
        }
    }
}
