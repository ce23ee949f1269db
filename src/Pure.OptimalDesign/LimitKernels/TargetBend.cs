using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Numerics.Simd;
using static Pure.OptimalDesign.Numerics.Simd.LaneMath;

namespace Pure.OptimalDesign.LimitKernels;

/// <summary>
/// ∂c/∂θ a: how the target's gradient changes along a direction. It follows from differentiating the target's
/// <see cref="TargetEquation"/> along a, and then in θ. It serves one thread.
/// </summary>
internal sealed class TargetBend(LimitCandidate candidate)
{
    private readonly int p = candidate.Order;
    private readonly TapeRunner runner = new(candidate.Bend, Batch.Vectors);
    private readonly PeakKernel? peak = Array.Exists(candidate.Equation.Terms, term => term.Place == Place.Peak)
        ? new(candidate.Compiled.Target!)
        : null;

    /// <summary>The slope of the equation in the target's value.</summary>
    private readonly Lanes[] slope = Batch.Row();

    /// <summary>The rate at which the dose of a term moves.</summary>
    private Span<Lanes> Rate => runner.Datum(GroupTerms.Count);

    /// <param name="columns">θ and the directions.</param>
    /// <param name="targets">μ_s.</param>
    /// <param name="c">Its gradient.</param>
    /// <param name="vectors">The vectors in use.</param>
    /// <param name="result">Receives a row for each parameter.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Lanes[][] columns, Lanes[] targets, Lanes[][] c, int vectors, Lanes[][] result)
    {
        runner.Bind(columns, first: 0, vectors);
        Array.Fill(slope, new Lanes(candidate.Equation.OfValue));
        foreach (var row in result)
            Array.Clear(row);
        foreach (var term in candidate.Equation.Terms)
        {
            Rate.Clear();
            if (term.Place == Place.Fixed)
                runner.RunAtDose(term.Dose);
            else if (term.Place == Place.Peak)
                RunAtPeak(columns, vectors);
            else
                RunAtTarget(columns, targets, c, result);
            for (var j = 0; j < p; j++)
            {
                for (var v = 0; v < vectors; v++)
                    result[j][v] -= term.InNumerator * runner[j, v];
            }
        }

        for (var j = 0; j < p; j++)
        {
            for (var v = 0; v < vectors; v++)
                result[j][v] /= slope[v];
        }
    }

    /// <summary>The target moves at the rate cᵀa, and with each parameter by its entry of c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunAtTarget(Lanes[][] columns, Lanes[] targets, Lanes[][] c, Lanes[][] result)
    {
        for (var j = 0; j < p; j++)
        {
            for (var v = 0; v < runner.Vectors; v++)
                Rate[v] += c[j][v] * columns[(LimitCandidate.A * p) + j][v];
        }

        targets.CopyTo(runner.Doses);
        runner.RunAtOwnDoses();
        runner.Output(p + 1).CopyTo(slope);
        for (var j = 0; j < p; j++)
        {
            for (var v = 0; v < runner.Vectors; v++)
                result[j][v] -= c[j][v] * runner[p, v];
        }
    }

    /// <summary>A smooth peak within the range moves at the rate that keeps its slope at 0.</summary>
    private void RunAtPeak(Lanes[][] columns, int vectors)
    {
        peak!.Run(columns[..p], first: 0, vectors, withGradient: false);
        peak.Doses.CopyTo(runner.Doses);
        runner.RunAtOwnDoses();
        var top = new Lanes(candidate.Compiled.Target!.Function.Range.High);
        for (var v = 0; v < vectors; v++)
        {
            var rate = -runner[p, v] / runner[p + 2, v];
            Rate[v] = Where(Vector.LessThan(peak.Doses[v], top) & IsFinite(rate), rate, Lanes.Zero);
        }

        runner.RunAtOwnDoses();
    }
}
