using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Numerics.Simd;
using static Pure.OptimalDesign.Numerics.Simd.LaneMath;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>
/// The term ρ/2 × max(0, v + λ/ρ)² of an augmented Lagrangian for the constraint v ≤ 0, where v = ±h (Nocedal and Wright 2006,
/// section 17.4). Each trial has its own sign, stiffness ρ and multiplier λ.
/// </summary>
internal sealed class Penalty(EquationKernel equation, int free, int capacity) : ILossTerm
{
    private readonly Lanes[] signs = Batch.Row(),
        stiffnesses = Batch.Row(),
        multipliers = Batch.Row();

    public double[] Signs { get; } = new double[capacity];

    public double[] Stiffnesses { get; } = new double[capacity];

    public double[] Multipliers { get; } = new double[capacity];

    /// <summary>Its slope in v, which is the next multiplier.</summary>
    public double Force(int trial, double violation) => Math.Max(0, Multipliers[trial] + (Stiffnesses[trial] * violation));

    /// <summary>Its value at a force.</summary>
    public double Cost(int trial, double force) => force * (force / Stiffnesses[trial]) / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Lanes[][] totals, Lanes[][] parameters, ReadOnlySpan<int> trials)
    {
        for (var lane = 0; lane < trials.Length; lane++)
        {
            signs.At(lane) = Signs[trials[lane]];
            stiffnesses.At(lane) = Stiffnesses[trials[lane]];
            multipliers.At(lane) = Multipliers[trials[lane]];
        }

        equation.Run(parameters, trials);
        var h = equation.Rows;
        for (var v = 0; v < Vectors(trials.Length); v++)
        {
            var force = Vector.Max(Lanes.Zero, multipliers[v] + (stiffnesses[v] * signs[v] * h[0][v]));
            var bend = Where(Vector.GreaterThan(force, Lanes.Zero), stiffnesses[v], Lanes.Zero);
            totals[0][v] += 0.5 * force * (force / stiffnesses[v]);
            for (var row = 1; row < totals.Length; row++)
                totals[row][v] += force * signs[v] * h[row][v];
            for (var i = 0; i < free; i++)
            {
                for (var k = 0; k <= i; k++)
                    totals[1 + free + Triangle(i) + k][v] += bend * h[1 + i][v] * h[1 + k][v];
            }
        }
    }
}
