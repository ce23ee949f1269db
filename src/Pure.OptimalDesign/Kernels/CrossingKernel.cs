using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Integration;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Numerics.Simd.LaneMath;

namespace Pure.OptimalDesign.Kernels;

/// <summary>A target that is the first dose at which the curve reaches a level. Its summand is the curve.</summary>
/// <param name="tapes">The target.</param>
/// <param name="crossing">Its level.</param>
/// <param name="looksBetweenDoses">Whether to ask <see cref="CurveScan"/> for a crossing that the grid has stepped over.</param>
/// <param name="steps">See <see cref="DoseScan.CrossingGrid"/>.</param>
internal sealed class CrossingKernel(
    TargetTapes tapes,
    TargetRecipe.Crossing crossing,
    bool looksBetweenDoses,
    int steps = DoseScan.FineSteps
) : TargetKernel(tapes)
{
    /// <summary>Bisection alone would take about this many steps to a root next to the low end.</summary>
    private const int MostIterations = 200;

    /// <summary>A Newton step this small, relative to the distance from the low end, leaves about its square as the error.</summary>
    private const double NewtonTolerance = 1e-8;

    /// <summary>A step of bisection is itself the error.</summary>
    private const double BisectionTolerance = 1e-14;

    /// <summary>A crossing this close to a root, relative to the distance from the low end, is that root.</summary>
    private const double SameRoot = 1e-7;

    private readonly TargetFunction function = tapes.Function;
    private readonly double[] grid = DoseScan.CrossingGrid(tapes.Function, steps);
    private readonly TapeRunner curveAndSlope = new(tapes.CurveAndSlope, Batch.Vectors);

    private readonly Quadrature ends = crossing.Ends(tapes.Function.Range);

    /// <summary>Null unless the level depends on the peak.</summary>
    private readonly PeakKernel? peak = crossing.OfPeak == 0 ? null : new(tapes, steps);

    /// <summary>The level, and 1 or −1 as it lies above or below f(a); NaN where there is no way to go.</summary>
    private readonly Lanes[] level = Batch.Row(),
        direction = Batch.Row();

    /// <summary>The ends of the bracket around the root.</summary>
    private readonly Lanes[] below = Batch.Row(),
        above = Batch.Row();

    /// <summary>At those ends, how far the curve has gone beyond the level.</summary>
    private readonly Lanes[] gapBelow = Batch.Row(),
        gapAbove = Batch.Row();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(Lanes[][] columns, int first, int vectors, bool withGradient)
    {
        Sum(ends, columns, first, vectors, withGradient);
        peak?.Run(columns, first, vectors, withGradient);
        Summand.Bind(columns, first, vectors);
        curveAndSlope.Bind(columns, first, vectors);
        SetLevel(vectors, withGradient);
        Bracket(vectors);
        Solve(vectors);
        if (looksBetweenDoses && BracketSkipped(columns, first, vectors))
            Solve(vectors);
        if (withGradient)
            Differentiate(vectors);
    }

    /// <summary>Completes the level and its gradient, of which the values and the gradient hold the ends' terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetLevel(int vectors, bool withGradient)
    {
        Summand.RunAtDose(grid[0]);
        for (var v = 0; v < vectors; v++)
        {
            level[v] = Values[v] + new Lanes(crossing.Constant) + (peak is null ? Lanes.Zero : crossing.OfPeak * peak.Values[v]);
            for (var j = 0; peak is not null && withGradient && j < Gradient.Length; j++)
                Gradient[j][v] += crossing.OfPeak * peak.Gradient[j][v];

            var effect = level[v] - Summand[0, v];
            var size = Vector.Min(Vector.Abs(Summand[0, v]), Vector.Abs(level[v]));
            var isReal = Vector.GreaterThan(Vector.Abs(effect), TargetRecipe.Crossing.LeastEffect * size);
            direction[v] = Where(isReal, Vector.CopySign(Lanes.One, effect), new Lanes(double.NaN));
            gapBelow[v] = -direction[v] * effect;
        }
    }

    /// <summary>Finds the first step of the grid over which the level is reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bracket(int vectors)
    {
        Array.Fill(below, new Lanes(grid[0]));
        Array.Fill(above, new Lanes(double.NaN));
        Array.Fill(gapAbove, -Lanes.One);
        var isSearching = true;
        for (var i = 1; i < grid.Length && isSearching; i++)
        {
            var slack = i == grid.Length - 1 ? TargetRecipe.Crossing.Slack : 0;
            Summand.RunAtDose(grid[i]);
            isSearching = false;
            for (var v = 0; v < vectors; v++)
            {
                var dose = new Lanes(grid[i]);
                var height = Summand[0, v];

                // A level just under the peak may be passed only between two doses of the grid.
                if (peak is not null)
                {
                    height = Where(Vector.GreaterThan(dose, peak.Doses[v]), peak.Values[v], height);
                    dose = Vector.Min(dose, peak.Doses[v]);
                }

                var gap = direction[v] * (height - level[v]);
                var wasOpen = Vector.LessThan(gapAbove[v], Lanes.Zero);
                var isReached = wasOpen & Vector.GreaterThanOrEqual(gap, -slack * Vector.Abs(level[v]));
                var isOpen = wasOpen & ~isReached;
                above[v] = Where(isReached, dose, above[v]);
                gapAbove[v] = Where(isReached, Vector.Abs(gap), gapAbove[v]);
                below[v] = Where(isOpen, dose, below[v]);
                gapBelow[v] = Where(isOpen, gap, gapBelow[v]);
                isSearching |= isOpen != Vector<long>.Zero;
            }
        }
    }

    /// <summary>Brackets any earlier crossings, and says whether there were some. Other roots stand, so the grid still checks Theory.</summary>
    private bool BracketSkipped(Lanes[][] columns, int first, int vectors)
    {
        var hasSkipped = false;
        var values = new double[Gradient.Length];
        for (var lane = 0; lane < vectors * Lanes.Count; lane++)
        {
            for (var j = 0; j < values.Length; j++)
                values[j] = columns[j].At((first * Lanes.Count) + lane);
            var sought = level.At(lane);
            var sign = direction.At(lane);
            var scan = new CurveScan(function, values);
            var root = Values.At(lane);
            var upTo = double.IsNaN(root) ? grid[^1] : root - (SameRoot * (root - grid[0]));
            if (double.IsNaN(sign) || scan.FirstToReach(sought, sign, upTo) is not { } stretch)
                continue;
            hasSkipped = true;
            below.At(lane) = stretch.Low;
            above.At(lane) = stretch.High;
            gapBelow.At(lane) = sign * (scan.Height(stretch.Low) - sought);
            gapAbove.At(lane) = Math.Abs(scan.Height(stretch.High) - sought);
        }

        return hasSkipped;
    }

    /// <summary>Newton's method, with bisection wherever it would leave the bracket. A lane that has converged is left alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(int vectors)
    {
        var roots = Values;
        for (var v = 0; v < vectors; v++)
        {
            // The chord is of no use where the curve is infinite at an end of the bracket.
            var span = gapBelow[v] - gapAbove[v];
            var share = Where(IsFinite(span), gapBelow[v] / span, new Lanes(0.5));
            roots[v] = below[v] + ((above[v] - below[v]) * share);
        }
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
                var excess = curveAndSlope[0, v] - level[v];
                var isReached = Vector.GreaterThanOrEqual(excess * direction[v], Lanes.Zero);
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

    /// <summary>Implicit differentiation of f(x) = level, where the gradient so far is the level's.</summary>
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
