using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Simd;
using static Pure.OptimalDesign.Numerics.Simd.LaneMath;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>Finds the doses at which the equation of a first crossing reads a batch of curves. It serves one thread.</summary>
internal sealed class CrossingPlaces(TargetTapes tapes, TargetRecipe.Crossing crossing, Trend trend = Trend.TowardsLevel)
{
    /// <summary>The steps of a scan. Each further scan spans two steps of the one before, so three leave 1/1000 of the way.</summary>
    private const int Steps = 16,
        Scans = 3;

    private readonly Interval range = tapes.Function.Range;
    private readonly TapeRunner curve = new(tapes.Summand, Batch.Vectors);
    private readonly Lanes[] baseline = Batch.Row(),
        direction = Batch.Row(),
        peak = Batch.Row(),
        furthest = Batch.Row(),
        end = Batch.Row();

    /// <summary>The stretch that is scanned, and the largest departure so far.</summary>
    private readonly Lanes[] from = Batch.Row(),
        to = Batch.Row(),
        height = Batch.Row();

    /// <summary>Whether the doses depend on the parameters.</summary>
    public bool CanMove => !tapes.Function.Model.IsMonotone;

    /// <summary>1 or −1, as the level lies above or below f(a) in a lane; NaN for neither.</summary>
    public double DirectionAt(int lane) => direction.At(lane);

    /// <summary>Sets the doses of the hypotheses of these trials, whose parameters are in the lanes.</summary>
    public void Find(Lanes[][] parameters, ReadOnlySpan<int> trials, Hypotheses hypotheses)
    {
        curve.Bind(parameters, 0, Vectors(trials.Length));
        curve.RunAtDose(range.Low);
        curve.Output(0).CopyTo(baseline);
        Array.Fill(end, new Lanes(range.High));
        if (crossing.OfPeak != 0)
            Scan(peak, isDirected: false);
        SetDirection();

        for (var lane = 0; lane < trials.Length; lane++)
            end.At(lane) = hypotheses.Values[trials[lane]];
        if (CanMove)
            Scan(furthest, isDirected: true);
        for (var lane = 0; lane < trials.Length; lane++)
        {
            hypotheses.Furthest[trials[lane]] = CanMove ? furthest.At(lane) : end.At(lane);
            hypotheses.Peaks[trials[lane]] = peak.At(lane);
        }
    }

    private void SetDirection()
    {
        if (trend is Trend.Rising or Trend.Falling)
        {
            Array.Fill(direction, trend == Trend.Rising ? Lanes.One : -Lanes.One);
            return;
        }

        (crossing.OfPeak == 0 ? end : peak).CopyTo(curve.Doses);
        curve.RunAtOwnDoses();
        var ofEnd = crossing.OfTop + crossing.OfPeak;
        for (var v = 0; v < curve.Vectors; v++)
        {
            // A term without weight is left out, since the curve may be infinite there.
            var effect = new Lanes(crossing.Constant);
            effect += crossing.OfBaseline == 1 ? Lanes.Zero : (crossing.OfBaseline - 1) * baseline[v];
            effect += ofEnd == 0 ? Lanes.Zero : ofEnd * curve[0, v];
            var isReal = Vector.GreaterThan(Vector.Abs(effect), Lanes.Zero);
            direction[v] = Where(isReal, Vector.CopySign(Lanes.One, effect), new Lanes(double.NaN));
        }
    }

    /// <summary>The dose up to the end at which the curve departs most from f(a); the end itself if it never departs that way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(Lanes[] best, bool isDirected)
    {
        end.CopyTo(best, 0);
        end.CopyTo(to, 0);
        Array.Fill(from, new Lanes(range.Low));
        Array.Clear(height);
        for (var scan = 0; scan < Scans; scan++)
        {
            for (var step = 0; step < Steps; step++)
            {
                for (var v = 0; v < curve.Vectors; v++)
                    curve.Doses[v] = to[v] - ((to[v] - from[v]) * ((double)step / Steps));
                curve.RunAtOwnDoses();
                for (var v = 0; v < curve.Vectors; v++)
                {
                    var effect = curve[0, v] - baseline[v];
                    var departure = isDirected ? direction[v] * effect : Vector.Abs(effect);
                    var isFurther = Vector.GreaterThan(departure, height[v]);
                    height[v] = Where(isFurther, departure, height[v]);
                    best[v] = Where(isFurther, curve.Doses[v], best[v]);
                }
            }

            for (var v = 0; v < curve.Vectors; v++)
            {
                var stride = (to[v] - from[v]) / Steps;
                from[v] = Vector.Max(best[v] - stride, new Lanes(range.Low));
                to[v] = Vector.Min(best[v] + stride, end[v]);
            }
        }
    }
}
