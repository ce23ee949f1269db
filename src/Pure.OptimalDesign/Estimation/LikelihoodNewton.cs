using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using static Pure.OptimalDesign.Numerics.LaneMath;

namespace Pure.OptimalDesign.Estimation;

/// <summary>
/// Bounded maximum likelihood by a damped Newton method with the exact Hessian, one start to a lane. A lane that finishes
/// takes the next start, so slow fits do not hold up the others.
/// </summary>
internal sealed class LikelihoodNewton
{
    private readonly CandidateModel model;
    private readonly TrialData data;
    private readonly FitEffort effort;
    private readonly GroupSums sums;
    private readonly int m;

    /// <summary>The accepted point; and the loss there, its gradient and its Hessian.</summary>
    private readonly Lanes[][] theta,
        state;
    private readonly Lanes[] damping,
        length,
        within,
        steps,
        slack,
        finished;

    /// <summary>Every row that belongs to a lane.</summary>
    private readonly Lanes[][] rows;
    private readonly int[] trials = new int[StudyTapes.Batch];

    /// <summary>The workspace of one step.</summary>
    private readonly Lanes[] factor,
        reciprocals,
        step,
        scaled;
    private readonly Vector<long>[] isHeld;

    public LikelihoodNewton(CandidateModel model, TrialData data, FitEffort effort)
    {
        (this.model, this.data, this.effort, m) = (model, data, effort, model.Free.Length);
        sums = new(model.Loss, data) { Ceiling = model.Model.Family == ResponseFamily.Binomial ? 1 : double.PositiveInfinity };
        (theta, state) = (GroupSums.Rows(m), GroupSums.Rows(sums.Totals.Length));
        var own = GroupSums.Rows(6);
        (damping, length, within, steps, slack, finished) = (own[0], own[1], own[2], own[3], own[4], own[5]);
        rows = [.. theta, .. state, .. own];
        (factor, reciprocals, step, scaled, isHeld) = (
            new Lanes[Triangle(m)],
            new Lanes[m],
            new Lanes[m],
            new Lanes[m],
            new Vector<long>[m]
        );
        for (var j = 0; j < model.Start.Length; j++)
            Array.Fill(sums.Parameters[j], new Lanes(model.Start[j]));
    }

    /// <summary>Polishes every start, and keeps each trial's best. For the inset, see <see cref="GroupSums.Inset"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Starts starts, Fits fits, double inset, CancellationToken cancellation)
    {
        sums.Inset = inset;
        var (active, next) = (0, 0);
        while (active > 0 || next < starts.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            for (; active < trials.Length && next < starts.Count; active++)
                Load(active, starts, next++);
            for (var v = 0; v < Vectors(active); v++)
                Propose(v);
            sums.Run(active);
            for (var v = 0; v < Vectors(active); v++)
                Judge(v);
            for (var lane = active - 1; lane >= 0; lane--)
            {
                if (finished.At(lane) == 0)
                    continue;
                Keep(lane, fits);
                if (next < starts.Count)
                    Load(lane, starts, next++);
                else if (lane < --active)
                    Move(active, lane);
            }
        }
    }

    /// <summary>A new lane has an infinite loss and no gradient, so its first step only evaluates the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(int lane, Starts starts, int start)
    {
        foreach (var row in rows)
            row.At(lane) = 0;
        for (var k = 0; k < m; k++)
            theta[k].At(lane) = Math.Clamp(starts[start, model.Free[k]], model.Low[k], model.High[k]);
        sums.Assign(lane, trials[lane] = starts.TrialOf(start));
        (state[0].At(lane), length.At(lane), within.At(lane)) = (double.PositiveInfinity, 1, data.Within(trials[lane]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int from, int to)
    {
        foreach (var row in rows)
            row.At(to) = row.At(from);
        sums.Assign(to, trials[to] = trials[from]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int lane, Fits fits)
    {
        var trial = trials[lane];

        // On a plateau two starts tie. The parameters decide, since which one ends first depends on the other lanes.
        var order = state[0].At(lane).CompareTo(fits.Loss[trial]);
        for (var k = 0; k < m && order == 0 && double.IsFinite(fits.Loss[trial]); k++)
            order = theta[k].At(lane).CompareTo(fits.Parameters[model.Free[k]].At(trial));
        if (order >= 0)
            return;
        (fits.Loss[trial], fits.Converged[trial]) = (state[0].At(lane), steps.At(lane) < effort.Iterations);
        for (var j = 0; j < model.Start.Length; j++)
            fits.Parameters[j].At(trial) = model.Start[j];
        for (var k = 0; k < m; k++)
            fits.Parameters[model.Free[k]].At(trial) = theta[k].At(lane);
    }

    /// <summary>A parameter on a bound is held there if the gradient, or else the step, would take it through.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Propose(int v)
    {
        for (var i = 0; i < m; i++)
            isHeld[i] = Outward(i, v, -state[1 + i][v]);
        Lanes gain;
        Vector<long> isBlocked;
        do
        {
            (gain, isBlocked) = (Solve(v), Vector<long>.Zero);
            for (var i = 0; i < m; i++)
            {
                var isOutward = Outward(i, v, step[i]) & ~isHeld[i];
                (isHeld[i], isBlocked) = (isHeld[i] | isOutward, isBlocked | isOutward);
            }
        } while (isBlocked != Vector<long>.Zero);

        var reach = length[v];
        for (var i = 0; i < m; i++)
        {
            var bound = Where(Vector.GreaterThan(step[i], Lanes.Zero), new Lanes(model.High[i]), new Lanes(model.Low[i]));
            var room = bound - theta[i][v];
            reach = Where(Vector.GreaterThan(Vector.Abs(step[i]) * reach, Vector.Abs(room)), room / step[i] * (1 + 1e-12), reach);
        }

        for (var i = 0; i < m; i++)
            sums.Parameters[model.Free[i]][v] = Vector.MinNative(
                Vector.MaxNative(theta[i][v] + (reach * step[i]), new Lanes(model.Low[i])),
                new Lanes(model.High[i])
            );

        // With a constant variance the loss is in units of σ²; otherwise it is in units of log-likelihood.
        var tolerance =
            effort.Tolerance * (model.Model.HasConstantVariance ? ((2 * state[0][v]) + within[v]) / data.Subjects : Lanes.One);
        var isLast =
            Vector.LessThan(gain, tolerance)
            & Vector.GreaterThan(steps[v], Lanes.Zero)
            & Vector.LessThan(damping[v], new Lanes(1e-4));
        slack[v] = Where(
            isLast,
            Vector.MinNative(tolerance, 1e-14 * Vector.Abs(state[0][v])) + new Lanes(double.Epsilon),
            Lanes.Zero
        );
    }

    /// <summary>
    /// Solves for the step by LDLᵀ with each pivot made positive, which gives a descent wherever the loss is not convex.
    /// Returns twice the fall in the loss that the step promises.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Solve(int v)
    {
        var gain = Lanes.Zero;
        for (var i = 0; i < m; i++)
        {
            var row = factor.AsSpan(Triangle(i), i + 1);
            for (var k = 0; k < i; k++)
            {
                scaled[k] = state[1 + m + Triangle(i) + k][v] - Dot(factor.AsSpan(Triangle(k), k), scaled);
                row[k] = scaled[k] * reciprocals[k];
            }

            var diagonal = state[1 + m + Triangle(i) + i][v];
            var pivot = Vector.Abs(diagonal - Dot(row[..i], scaled)) + ((damping[v] + new Lanes(1e-14)) * Vector.Abs(diagonal));
            reciprocals[i] = Where(~isHeld[i] & Vector.GreaterThan(pivot, new Lanes(1e-290)), Lanes.One / pivot, Lanes.Zero);
            step[i] = -state[1 + i][v] - Dot(row[..i], step);
            gain += step[i] * step[i] * reciprocals[i];
        }

        for (var i = m - 1; i >= 0; i--)
        {
            step[i] *= reciprocals[i];
            for (var k = i + 1; k < m; k++)
                step[i] -= factor[Triangle(k) + i] * step[k];
        }

        return gain;
    }

    /// <summary>Whether a move of this sign would take a parameter through the bound on which it lies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<long> Outward(int k, int v, Lanes move) =>
        (Vector.LessThanOrEqual(theta[k][v], new Lanes(model.Low[k])) & Vector.LessThan(move, Lanes.Zero))
        | (Vector.GreaterThanOrEqual(theta[k][v], new Lanes(model.High[k])) & Vector.GreaterThan(move, Lanes.Zero));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Judge(int v)
    {
        var total = Lanes.Zero;
        foreach (var row in sums.Totals)
            total += row[v];
        var accepts = Vector.LessThan(sums.Totals[0][v], state[0][v] + slack[v]) & IsFinite(total);
        for (var k = 0; k < m; k++)
            theta[k][v] = Where(accepts, sums.Parameters[model.Free[k]][v], theta[k][v]);
        for (var row = 0; row < state.Length; row++)
            state[row][v] = Where(accepts, sums.Totals[row][v], state[row][v]);
        length[v] = Where(accepts, Vector.MinNative(2 * length[v], Lanes.One), 0.4 * length[v]);
        damping[v] = Where(accepts, 0.1 * damping[v], Vector.MaxNative(10 * damping[v], new Lanes(1e-7)));
        steps[v] += Lanes.One;
        var ends =
            Vector.GreaterThan(slack[v], Lanes.Zero)
            | Vector.LessThan(length[v], new Lanes(1e-7))
            | ~IsFinite(state[0][v])
            | Vector.GreaterThanOrEqual(steps[v], new Lanes(effort.Iterations));
        finished[v] = Where(ends, Lanes.One, Lanes.Zero);
    }
}
