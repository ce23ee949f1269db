using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Numerics.LaneMath;

namespace Pure.OptimalDesign.Kernels;

/// <summary>The target and its gradient for a batch of parameter values. A lane in which it does not exist is NaN.</summary>
internal sealed class TargetKernel
{
    private readonly Target target;
    private readonly double[] grid;
    private readonly Quadrature rule;
    private readonly TapeRunner curve,
        curveAndSlope,
        parts;
    private readonly Lanes[] baseline = Row(),
        effect = Row(),
        below = Row(),
        above = Row(),
        gapBelow = Row(),
        gapAbove = Row();

    /// <param name="study">A study with a target and doses.</param>
    /// <param name="tapes">Its tapes.</param>
    /// <param name="fineness">From 0 upwards; each step doubles the panels of an area.</param>
    public TargetKernel(Study study, StudyTapes tapes, int fineness)
    {
        var range = study.Space.Range;
        (target, grid) = (study.Definition.Target!, Estimand.CrossingGrid(study));
        (curve, curveAndSlope, parts) = (
            new(tapes.Curve, StudyTapes.Width),
            new(tapes.CurveAndSlope, StudyTapes.Width),
            new(tapes.TargetParts, StudyTapes.Width)
        );
        Gradient = new Lanes[tapes.Order][];
        for (var j = 0; j < Gradient.Length; j++)
            Gradient[j] = Row();

        // The weighted sum of the curve that is the target, or, for a dose, the level that the curve must reach.
        rule = target switch
        {
            EffectiveDose ed => new([range.Low, range.High], [1 - ed.Alpha, ed.Alpha]),
            AreaUnderCurve area => Quadrature
                .Legendre(fineness == 0 ? 6 : 8)
                .OnPanels(
                    Quadrature.Graded((area.Over ?? range).Low, (area.Over ?? range).High, 16 << fineness, 10 + (20 * fineness))
                ),
            Prediction prediction => new([prediction.At], [1]),
            Effect change => new([change.At, range.Low], [1, -1]),
            _ => new([range.Low], [1]),
        };
    }

    public Lanes[] Values { get; } = Row();

    /// <summary>A row for each parameter.</summary>
    public Lanes[][] Gradient { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Lanes[][] columns, int first, int vectors, bool withGradient)
    {
        var summed = withGradient || target is TargetFormula ? parts : curve;
        summed.Bind(columns, first, vectors);
        for (var row = 0; row <= (withGradient ? Gradient.Length : 0); row++)
            Array.Clear(row == 0 ? Values : Gradient[row - 1]);
        for (var node = 0; node < rule.Nodes.Length && (withGradient || !target.IsDose); node++)
        {
            summed.RunAt(rule.Nodes[node]);
            for (var row = 0; row <= (withGradient ? Gradient.Length : 0); row++)
            {
                var (sum, weight) = (row == 0 ? Values : Gradient[row - 1], rule.Weights[node]);
                for (var v = 0; v < vectors; v++)
                    sum[v] += weight * summed[row, v];
            }
        }

        if (!target.IsDose)
            return;
        curve.Bind(columns, first, vectors);
        curveAndSlope.Bind(columns, first, vectors);
        Bracket(vectors);
        Solve(vectors);
        if (!withGradient)
            return;

        // Implicit differentiation of η(x) = level.
        Values.CopyTo(parts.Doses);
        parts.RunAtOwnDoses();
        for (var j = 0; j < Gradient.Length; j++)
        {
            for (var v = 0; v < vectors; v++)
                Gradient[j][v] = (Gradient[j][v] - parts[1 + j, v]) / parts[1 + Gradient.Length, v];
        }
    }

    private static Lanes[] Row() => new Lanes[StudyTapes.Width];

    /// <summary>Finds the first step of the grid over which the effect is reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bracket(int vectors)
    {
        curve.RunAt(grid[0]);
        curve.Output(0).CopyTo(baseline);
        curve.RunAt(grid[^1]);
        for (var v = 0; v < vectors; v++)
        {
            var wanted = target is EffectiveDose ed
                ? ed.Alpha * (curve[0, v] - baseline[v])
                : new Lanes(((TargetDose)target).Delta);
            effect[v] = Where(
                Vector.GreaterThan(Vector.Abs(wanted), 1e-13 * Vector.Abs(baseline[v])),
                wanted,
                new Lanes(double.NaN)
            );
            (below[v], gapBelow[v], above[v], gapAbove[v]) = (new Lanes(grid[0]), -Lanes.One, new Lanes(double.NaN), -Lanes.One);
        }

        var searching = true;
        for (var i = 1; i < grid.Length && searching; i++)
        {
            curve.RunAt(grid[i]);
            searching = false;
            for (var v = 0; v < vectors; v++)
            {
                var gap = ((curve[0, v] - baseline[v]) / effect[v]) - Lanes.One;
                var open = Vector.LessThan(gapAbove[v], Lanes.Zero);
                var reached = open & Vector.GreaterThanOrEqual(gap, Lanes.Zero);
                (above[v], gapAbove[v]) = (Where(reached, new Lanes(grid[i]), above[v]), Where(reached, gap, gapAbove[v]));
                open &= ~reached;
                (below[v], gapBelow[v]) = (Where(open, new Lanes(grid[i]), below[v]), Where(open, gap, gapBelow[v]));
                searching |= open != Vector<long>.Zero;
            }
        }
    }

    /// <summary>Newton's method, with bisection wherever it would leave the bracket. A lane that has converged is left alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(int vectors)
    {
        for (var v = 0; v < vectors; v++)
            Values[v] = below[v] + ((above[v] - below[v]) * gapBelow[v] / (gapBelow[v] - gapAbove[v]));
        var searching = true;
        for (var iteration = 0; iteration < 200 && searching; iteration++)
        {
            Values.CopyTo(curveAndSlope.Doses);
            curveAndSlope.RunAtOwnDoses();
            searching = false;
            for (var v = 0; v < vectors; v++)
            {
                var (x, open) = (Values[v], Vector.LessThan(below[v], above[v]));
                var excess = curveAndSlope[0, v] - baseline[v] - effect[v];
                var reached = Vector.GreaterThanOrEqual(excess / effect[v], Lanes.Zero);
                var (low, high) = (Where(reached, below[v], x), Where(reached, x, above[v]));
                var newton = x - (excess / curveAndSlope[1, v]);
                var inside = Vector.GreaterThanOrEqual(newton, low) & Vector.LessThanOrEqual(newton, high);
                var next = Where(inside, newton, (low + high) * 0.5);
                var tolerance = Where(inside, new Lanes(1e-8), new Lanes(1e-14)) * (x - new Lanes(grid[0]));
                var goesOn = open & Vector.GreaterThan(Vector.Abs(next - x), tolerance);
                Values[v] = Where(open, next, x);
                (below[v], above[v]) = (Where(goesOn, low, Values[v]), Where(goesOn, high, Values[v]));
                searching |= goesOn != Vector<long>.Zero;
            }
        }
    }
}
