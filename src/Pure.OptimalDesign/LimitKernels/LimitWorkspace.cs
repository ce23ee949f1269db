using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models.Families;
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

    private readonly int p = candidate.Order;
    private readonly TapeRunner loss = new(candidate.Compiled.Loss, Batch.Vectors),
        influence = new(candidate.Influence, Batch.Vectors),
        pull = new(candidate.Pull, Batch.Vectors);

    private readonly TargetKernel target = TargetKernel.For(candidate.Compiled.Target!, Fineness);
    private readonly TargetBend bend = new(candidate);

    /// <summary>For each vector of atoms, A and then its inverse. A held parameter has a row of zeros in the inverse.</summary>
    private readonly Lanes[][] inverses = Batch.Rows(Batch.Vectors, candidate.Order * candidate.Order);

    /// <summary>c, or 0 where there is no target.</summary>
    private readonly Lanes[][] c = Batch.Rows(candidate.Order);

    private readonly Lanes[][] sum = Batch.Rows(candidate.Order);

    /// <summary>For each dose, the rows of k.</summary>
    private readonly List<Lanes[][]> influences = [];

    /// <summary>μ_s; 0 where there is none, and NaN where the design cannot fit the candidate.</summary>
    public Lanes[] Estimates { get; } = Batch.Row();

    /// <summary>Starts a tape's batch from a candidate's columns, with groups of one response.</summary>
    public static void Bind(TapeRunner runner, Lanes[][] columns, int vectors)
    {
        runner.Bind(columns, first: 0, vectors);
        runner.Datum(0)[..vectors].Fill(Lanes.One);
    }

    /// <summary>Finds A⁻¹, the target and b = A⁻¹c at the fits. The weights are not yet rescaled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LimitState Begin(Fits fits, TrueDesign design)
    {
        var state = new LimitState(Batch.Rows(LimitCandidate.Blocks * p, design.Vectors), new Lanes[design.Vectors]);
        var theta = state.Columns[..p];
        for (var j = 0; j < p; j++)
            Load(fits.Parameters[j].AsSpan().Scalars()[..design.Atoms], theta[j]);
        SumInformation(theta, design);
        target.Run(theta, first: 0, design.Vectors, withGradient: true);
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

        for (var atom = 0; atom < design.Atoms; atom++)
        {
            if (!fits.Converged[atom] || !double.IsFinite(fits.Loss[atom]))
                Estimates.At(atom) = double.NaN;
        }

        Solve(c, state, LimitCandidate.B);
        return state;
    }

    /// <summary>Adds g_s bᵀk to φ at each dose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddInfluence(LimitState state, TrueDesign design, Lanes[][] phi)
    {
        Bind(influence, state.Columns, design.Vectors);
        for (var i = 0; i < design.Arms.Length; i++)
        {
            if (i == influences.Count)
                influences.Add(Batch.Rows(p));
            design.Means[i].CopyTo(influence.Datum(1));
            influence.RunAt(design.Arms[i]);
            for (var j = 0; j < p; j++)
            {
                influence.Output(j).CopyTo(influences[i][j]);
                for (var v = 0; v < design.Vectors; v++)
                    phi[i][v] += state.Weights[v] * state.Columns[(LimitCandidate.B * p) + j][v] * influence[j, v];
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
        bend.Run(state.Columns, target.Values, c, design.Vectors, sum);
        Bind(pull, state.Columns, design.Vectors);
        for (var i = 0; i < design.Arms.Length; i++)
        {
            design.Means[i].CopyTo(pull.Datum(1));
            psi[i].CopyTo(pull.Datum(GroupTerms.Count));
            pull.RunAt(design.Arms[i]);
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
        Bind(loss, theta, design.Vectors);
        for (var v = 0; v < design.Vectors; v++)
            Array.Clear(inverses[v]);
        for (var point = 0; point < design.Arms.Length; point++)
        {
            design.Means[point].CopyTo(loss.Datum(1));
            loss.RunAt(design.Arms[point]);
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
