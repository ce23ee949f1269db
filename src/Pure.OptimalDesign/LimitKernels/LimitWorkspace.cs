using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Numerics.Simd.LaneMath;

namespace Pure.OptimalDesign.LimitKernels;

/// <summary>A whole trial as the kernel of separate curves takes it, with the truth at its doses for one batch of atoms.</summary>
/// <param name="Arms">Distinct, in increasing order.</param>
/// <param name="Shares">Positive.</param>
/// <param name="Means">For each dose, m at each atom.</param>
/// <param name="Atoms">The lanes in use.</param>
internal sealed record TrueDesign(Arm[] Arms, double[] Shares, Lanes[][] Means, int Atoms)
{
    public int Vectors => LaneMath.Vectors(Atoms);
}

/// <summary>One candidate at its limit, for a batch of atoms.</summary>
/// <param name="Columns">θ, b, a and z; see <see cref="LimitCandidate"/>.</param>
/// <param name="Weights">g_s, rescaled; 0 where the candidate has no target.</param>
internal sealed record LimitState(Lanes[][] Columns, Lanes[] Weights);

/// <summary>
/// One candidate's part in <see cref="SeparateCurveKernel"/>. Its steps are called in order for each design. It owns its
/// buffers, and serves one thread.
/// </summary>
internal sealed class LimitWorkspace(LimitCandidate candidate, double headroom)
{
    /// <summary>The panels of an area; see <see cref="TargetKernel.For"/>.</summary>
    public const int Fineness = 1;

    /// <summary>The steps in which a curve that can turn is scanned for a crossing, beside a design that was scanned in full.</summary>
    private const int QuickSteps = 8;

    private readonly int p = candidate.Order;
    private readonly ArmRunner loss = new(candidate.Compiled.Loss),
        influence = new(candidate.Influence),
        pull = new(candidate.Pull);

    private readonly TargetKernel fine = TargetKernel.For(candidate.Compiled.Target!, Fineness),
        quick = TargetKernel.For(candidate.Compiled.Target!, Fineness, QuickSteps);
    private readonly TargetBend bend = new(candidate);

    /// <summary>For each vector of atoms, A and then its inverse. A held parameter has a row of zeros in the inverse.</summary>
    private readonly Lanes[][] inverses = Batch.Rows(Batch.Vectors, candidate.Order * candidate.Order);

    /// <summary>c, or 0 where there is no target.</summary>
    private readonly Lanes[][] c = Batch.Rows(candidate.Order);

    private readonly Lanes[][] sum = Batch.Rows(candidate.Order);

    /// <summary>For each dose, the rows of k.</summary>
    private readonly List<Lanes[][]> influences = [];

    /// <summary>The targets of the current design; NaN where there is none.</summary>
    private Lanes[] targets = [];

    /// <summary>μ_s; 0 where there is none, and NaN where the design cannot fit the candidate.</summary>
    public Lanes[] Estimates { get; } = Batch.Row();

    /// <summary>Finds A⁻¹, the target and b = A⁻¹c at the fits. The weights are not yet rescaled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LimitState Begin(Fits fits, TrueDesign design, bool isQuick)
    {
        var target = isQuick ? quick : fine;
        var state = new LimitState(Batch.Rows(LimitCandidate.Blocks * p, design.Vectors), new Lanes[design.Vectors]);
        var theta = state.Columns[..p];
        for (var j = 0; j < p; j++)
            Load(fits.Parameters[j].AsSpan().Scalars()[..design.Atoms], theta[j]);
        SumInformation(theta, design);
        target.Run(theta, first: 0, design.Vectors, withGradient: true);
        targets = target.Values;
        for (var v = 0; v < design.Vectors; v++)
        {
            var hasTarget = IsFinite(target.Values[v]);
            for (var j = 0; j < p; j++)
                hasTarget &= IsFinite(target.Gradient[j][v]);
            for (var j = 0; j < p; j++)
                c[j][v] = Where(hasTarget, target.Gradient[j][v], Lanes.Zero);
            state.Weights[v] = Where(hasTarget, new Lanes(candidate.Compiled.Source.Candidate.Weight), Lanes.Zero);
            Estimates[v] = Where(
                InvertInformation(theta, v),
                Where(hasTarget, target.Values[v], Lanes.Zero),
                new Lanes(double.NaN)
            );
        }

        var hasTooFewDoses = candidate.Compiled.Source.OutnumbersDoses(design.Arms.Length);
        for (var atom = 0; atom < design.Atoms; atom++)
        {
            if (hasTooFewDoses || !fits.Converged[atom] || !double.IsFinite(fits.Loss[atom]))
                Estimates.At(atom) = double.NaN;
        }

        Solve(c, state, LimitCandidate.B);
        return state;
    }

    /// <summary>Adds g_s bᵀk to φ at each dose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddInfluence(LimitState state, TrueDesign design, Lanes[][] phi)
    {
        influence.Begin(state.Columns, design.Arms, design.Means);
        for (var i = 0; i < design.Arms.Length; i++)
        {
            if (i == influences.Count)
                influences.Add(Batch.Rows(p));
            influence.MoveTo(i);
            for (var j = 0; j < p; j++)
            {
                for (var v = 0; v < design.Vectors; v++)
                {
                    influences[i][j][v] = influence[j, v];
                    phi[i][v] += state.Weights[v] * state.Columns[(LimitCandidate.B * p) + j][v] * influence[j, v];
                }
            }
        }
    }

    /// <summary>Finds a = A⁻¹ Σ ξ ψ k, and z = A⁻¹ (N × bias × c + ∂c/∂θ a + Σ ξ × <see cref="LimitCandidate.Pull"/>).</summary>
    /// <param name="state">The candidate's columns, which get a and z.</param>
    /// <param name="design">The design.</param>
    /// <param name="psi">V φ at each dose.</param>
    /// <param name="biasTimesN">N × bias.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(LimitState state, TrueDesign design, Lanes[][] psi, Lanes[] biasTimesN)
    {
        for (var j = 0; j < p; j++)
        {
            for (var v = 0; v < design.Vectors; v++)
            {
                sum[j][v] = Lanes.Zero;
                for (var i = 0; i < design.Arms.Length; i++)
                    sum[j][v] += design.Shares[i] * psi[i][v] * influences[i][j][v];
            }
        }

        Solve(sum, state, LimitCandidate.A);
        bend.Run(state.Columns, targets, c, design.Vectors, sum);
        pull.Begin(state.Columns, design.Arms, design.Means, psi);
        for (var i = 0; i < design.Arms.Length; i++)
        {
            pull.MoveTo(i);
            for (var j = 0; j < p; j++)
            {
                for (var v = 0; v < design.Vectors; v++)
                    sum[j][v] += design.Shares[i] * pull[j, v];
            }
        }

        for (var j = 0; j < p; j++)
        {
            for (var v = 0; v < design.Vectors; v++)
                sum[j][v] = Where(
                    Vector.GreaterThan(state.Weights[v], Lanes.Zero),
                    sum[j][v] + (biasTimesN[v] * c[j][v]),
                    Lanes.Zero
                );
        }

        Solve(sum, state, LimitCandidate.Z);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumInformation(Lanes[][] theta, TrueDesign design)
    {
        loss.Begin(theta, design.Arms, design.Means);
        for (var v = 0; v < design.Vectors; v++)
            Array.Clear(inverses[v]);
        for (var point = 0; point < design.Arms.Length; point++)
        {
            loss.MoveTo(point);
            for (var v = 0; v < design.Vectors; v++)
            {
                for (var i = 0; i < p; i++)
                {
                    for (var k = 0; k <= i; k++)
                        inverses[v][(i * p) + k] += design.Shares[point] * loss[1 + p + Triangle(i) + k, v];
                }
            }
        }
    }

    /// <summary>Inverts A among the parameters that are not held; returns the lanes in which it is regular.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<long> InvertInformation(Lanes[][] theta, int v)
    {
        var a = inverses[v];
        Span<Vector<long>> isHeld = stackalloc Vector<long>[p];
        Span<Lanes> diagonal = stackalloc Lanes[p];
        Span<Lanes> pivots = stackalloc Lanes[p];
        for (var i = 0; i < p; i++)
        {
            isHeld[i] =
                Vector.LessThanOrEqual(theta[i][v], new Lanes(candidate.Compiled.Low[i]))
                | Vector.GreaterThanOrEqual(theta[i][v], new Lanes(candidate.Compiled.High[i]));
            diagonal[i] = a[(i * p) + i] = Where(isHeld[i], Lanes.One, a[(i * p) + i]);
            for (var k = 0; k < i; k++)
                a[(k * p) + i] = a[(i * p) + k] = Where(isHeld[i] | isHeld[k], Lanes.Zero, a[(i * p) + k]);
        }

        Invert(a, p, pivots);
        var isRegular = Vector<long>.AllBitsSet;
        for (var i = 0; i < p; i++)
        {
            isRegular &= Vector.LessThan(a[(i * p) + i] * diagonal[i], new Lanes(Information.MostInflation / headroom));
            a[(i * p) + i] = Where(isHeld[i], Lanes.Zero, a[(i * p) + i]);
        }

        return isRegular;
    }

    /// <summary>Sets one of the directions to A⁻¹ times a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(Lanes[][] right, LimitState state, int direction)
    {
        for (var v = 0; v < state.Weights.Length; v++)
        {
            for (var i = 0; i < p; i++)
            {
                var entry = Lanes.Zero;
                for (var k = 0; k < p; k++)
                    entry += inverses[v][(i * p) + k] * right[k][v];
                state.Columns[(direction * p) + i][v] = entry;
            }
        }
    }
}
