using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics.Simd;
using static Pure.OptimalDesign.Numerics.Simd.LaneMath;

namespace Pure.OptimalDesign.Kernels;

/// <summary>The height of the curve where it is furthest from f(a). Its summand is the curve.</summary>
internal sealed class PeakKernel(TargetTapes tapes, int steps = DoseScan.FineSteps) : TargetKernel(tapes)
{
    /// <summary>These leave 1e-12 of a step of the grid, which is the error at a corner; at a smooth peak it is squared.</summary>
    private const int Halvings = 40;

    private readonly double[] grid = DoseScan.CrossingGrid(tapes.Function, steps);
    private readonly TapeRunner curveAndSlope = new(tapes.CurveAndSlope, Batch.Vectors);

    /// <summary>f(a), and the largest departure from it on the grid, with its sign.</summary>
    private readonly Lanes[] baseline = Batch.Row(),
        departure = Batch.Row();

    /// <summary>The ends of the bracket around the peak.</summary>
    private readonly Lanes[] before = Batch.Row(),
        after = Batch.Row();

    /// <summary>The dose at which the bracket is cut next, and the slope at its upper end.</summary>
    private readonly Lanes[] cut = Batch.Row(),
        slopeAfter = Batch.Row();

    /// <summary>Where the peaks are.</summary>
    public Lanes[] Doses => after;

    public override void Run(Lanes[][] columns, int first, int vectors, bool withGradient)
    {
        Summand.Bind(columns, first, vectors);
        curveAndSlope.Bind(columns, first, vectors);
        SummandAndDerivatives.Bind(columns, first, vectors);
        Scan(vectors);
        Narrow(vectors);
        TakeUpperEnd();
        if (withGradient)
            MixInLowerEnd(vectors);
    }

    /// <summary>Brackets the furthest dose of the grid by its neighbours, and makes it the first cut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(int vectors)
    {
        Summand.RunAtDose(grid[0]);
        Summand.Output(0).CopyTo(baseline);
        Array.Clear(departure);
        Array.Fill(before, new Lanes(grid[0]));
        Array.Fill(cut, new Lanes(grid[0]));
        Array.Fill(after, new Lanes(grid[0]));
        for (var i = 1; i < grid.Length; i++)
        {
            Summand.RunAtDose(grid[i]);
            for (var v = 0; v < vectors; v++)
            {
                var effect = Summand[0, v] - baseline[v];
                var isFurther = Vector.GreaterThan(Vector.Abs(effect), Vector.Abs(departure[v]));
                departure[v] = Where(isFurther, effect, departure[v]);
                before[v] = Where(isFurther, new Lanes(grid[i - 1]), before[v]);
                cut[v] = Where(isFurther, new Lanes(grid[i]), cut[v]);
                after[v] = Where(isFurther, new Lanes(grid[Math.Min(i + 1, grid.Length - 1)]), after[v]);
            }
        }
    }

    /// <summary>Bisection on the sign of the slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Narrow(int vectors)
    {
        for (var halving = 0; halving <= Halvings; halving++)
        {
            cut.CopyTo(curveAndSlope.Doses);
            curveAndSlope.RunAtOwnDoses();
            for (var v = 0; v < vectors; v++)
            {
                var isDeparting = Vector.GreaterThan(curveAndSlope[1, v] * departure[v], Lanes.Zero);
                before[v] = Where(isDeparting, cut[v], before[v]);
                after[v] = Where(isDeparting, after[v], cut[v]);
                cut[v] = (before[v] + after[v]) * 0.5;
            }
        }
    }

    private void TakeUpperEnd()
    {
        var runner = SummandAndDerivatives;
        after.CopyTo(runner.Doses);
        runner.RunAtOwnDoses();
        runner.Output(0).CopyTo(Values);
        for (var j = 0; j < Gradient.Length; j++)
            runner.Output(1 + j).CopyTo(Gradient[j]);
        runner.Output(1 + Gradient.Length).CopyTo(slopeAfter);
    }

    /// <summary>The gradient of a peak's height is that of the mixture of its two sides whose slope is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MixInLowerEnd(int vectors)
    {
        var runner = SummandAndDerivatives;
        before.CopyTo(runner.Doses);
        runner.RunAtOwnDoses();
        for (var v = 0; v < vectors; v++)
        {
            var slopeBefore = runner[1 + Gradient.Length, v];
            var isTurning = Vector.LessThan(slopeBefore * slopeAfter[v], Lanes.Zero);
            var share = Where(isTurning, slopeAfter[v] / (slopeAfter[v] - slopeBefore), Lanes.Zero);
            for (var j = 0; j < Gradient.Length; j++)
                Gradient[j][v] += share * (runner[1 + j, v] - Gradient[j][v]);
        }
    }
}
