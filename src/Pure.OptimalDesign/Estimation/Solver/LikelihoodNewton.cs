using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Numerics.Simd;
using static Pure.OptimalDesign.Numerics.Simd.LaneMath;

namespace Pure.OptimalDesign.Estimation.Solver;

/// <summary>
/// Bounded maximum likelihood by a damped Newton method with the exact Hessian, one start to a lane. A lane that finishes
/// takes the next start, so slow fits do not hold up the others.
/// </summary>
internal sealed class LikelihoodNewton
{
    /// <summary>A step that meets a bound overshoots it by this factor, so that it ends on the bound and not a hair before.</summary>
    private const double Overshoot = 1 + 1e-12;

    /// <summary>Under more damping, a small gain shows the damping and not a maximum.</summary>
    private const double LightDamping = 1e-4;

    /// <summary>A rejected step raises the damping tenfold, to at least this; an accepted one lowers it tenfold.</summary>
    private const double FirstDamping = 1e-7;

    /// <summary>A rejected step shrinks by this factor, and an accepted one doubles. Below the least length, no step helps.</summary>
    private const double Shrinkage = 0.4,
        LeastLength = 1e-7;

    /// <summary>The relative rounding in a loss and in its Hessian.</summary>
    private const double Rounding = 1e-14;

    /// <summary>The reciprocal of a smaller pivot would overflow; its parameter has no effect, and stays.</summary>
    private const double LeastPivot = 1e-290;

    private readonly CompiledCandidate model;
    private readonly Likelihood likelihood;
    private readonly FitEffort effort;
    private readonly ILaneSums sums;

    /// <summary>The number of free parameters.</summary>
    private readonly int m;

    /// <summary>The accepted point.</summary>
    private readonly Lanes[][] theta;

    /// <summary>The loss there, its gradient and its Hessian.</summary>
    private readonly Lanes[][] state;

    /// <summary>The share of its diagonal that is added to the Hessian.</summary>
    private readonly Lanes[] damping = Batch.Row();

    /// <summary>The share of the Newton step that is tried.</summary>
    private readonly Lanes[] length = Batch.Row();

    /// <summary>See <see cref="TrialData.Within"/>.</summary>
    private readonly Lanes[] within = Batch.Row();

    /// <summary>The steps so far.</summary>
    private readonly Lanes[] steps = Batch.Row();

    /// <summary>How far the loss may rise, by rounding, in a step that is the last; 0 in any other.</summary>
    private readonly Lanes[] slack = Batch.Row();

    /// <summary>1 in a lane whose fit is over.</summary>
    private readonly Lanes[] finished = Batch.Row();

    /// <summary>The lanes whose last step is taken.</summary>
    private readonly Vector<long>[] accepted = new Vector<long>[Batch.Vectors];

    /// <summary>Every row that belongs to a lane.</summary>
    private readonly Lanes[][] rows;
    private readonly int[] trials = new int[Batch.Size];

    /// <summary>The workspace of one step: L, 1/D and a row of LD from the Hessian's LDLᵀ, and the step itself.</summary>
    private readonly Lanes[] factor,
        reciprocals,
        scaled,
        step;
    private readonly Vector<long>[] isHeld;

    /// <summary>It minimises the candidate's loss, on request with its kinks rounded; see <see cref="RoundKinks"/>.</summary>
    public LikelihoodNewton(CompiledCandidate model, Likelihood likelihood, FitEffort effort, bool roundsKinks = false)
    {
        this.model = model;
        this.likelihood = likelihood;
        this.effort = effort;
        m = model.Free.Length;
        sums = likelihood.LossOf(model, roundsKinks);
        theta = Batch.Rows(m);
        state = Batch.Rows(sums.Totals.Length);
        rows = [.. theta, .. state, damping, length, within, steps, slack, finished];
        factor = new Lanes[Triangle(m)];
        reciprocals = new Lanes[m];
        scaled = new Lanes[m];
        step = new Lanes[m];
        isHeld = new Vector<long>[m];
        for (var j = 0; j < model.Model.Order; j++)
            Array.Fill(sums.Parameters[j], new Lanes(model.Source.Start[j]));
    }

    public ILossTerm? Penalty { get; init; }

    /// <summary>Sets the further parameter of <see cref="CompiledCandidate.RoundedLoss"/>.</summary>
    public void RoundKinks(double rounding) => Array.Fill(sums.Parameters[model.Model.Order], new Lanes(rounding));

    /// <summary>Polishes every start, and keeps each trial's best. For the barrier, see <see cref="GroupSums.Run"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Starts starts, Fits fits, double barrier, CancellationToken cancellation)
    {
        var active = 0;
        var next = 0;
        while (active > 0 || next < starts.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            for (; active < trials.Length && next < starts.Count; active++)
                Load(active, starts, next++);
            for (var v = 0; v < Vectors(active); v++)
                Propose(v);
            sums.Run(active, barrier);
            Penalty?.AddTo(sums.Totals, sums.Parameters, trials.AsSpan(0, active));
            Judge(Vectors(active));
            for (var lane = active - 1; lane >= 0; lane--)
            {
                if (finished.At(lane) == 0)
                    continue;
                Keep(lane, fits);
                if (next < starts.Count)
                {
                    Load(lane, starts, next++);
                    continue;
                }

                active--;
                if (lane < active)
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
        trials[lane] = starts.TrialOf(start);
        sums.Assign(lane, trials[lane]);
        state[0].At(lane) = double.PositiveInfinity;
        length.At(lane) = 1;
        within.At(lane) = likelihood.Data.Within(trials[lane]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int from, int to)
    {
        foreach (var row in rows)
            row.At(to) = row.At(from);
        trials[to] = trials[from];
        sums.Assign(to, trials[to]);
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
        fits.Loss[trial] = state[0].At(lane);
        fits.Converged[trial] = steps.At(lane) < effort.Iterations;
        var start = model.Source.Start;
        for (var j = 0; j < start.Length; j++)
            fits.Parameters[j].At(trial) = start[j];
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
            gain = Solve(v);
            isBlocked = Vector<long>.Zero;
            for (var i = 0; i < m; i++)
            {
                var isOutward = Outward(i, v, step[i]) & ~isHeld[i];
                isHeld[i] |= isOutward;
                isBlocked |= isOutward;
            }
        } while (isBlocked != Vector<long>.Zero);

        var reach = length[v];
        for (var i = 0; i < m; i++)
        {
            var bound = Where(Vector.GreaterThan(step[i], Lanes.Zero), new Lanes(model.High[i]), new Lanes(model.Low[i]));
            var room = bound - theta[i][v];
            reach = Where(Vector.GreaterThan(Vector.Abs(step[i]) * reach, Vector.Abs(room)), room / step[i] * Overshoot, reach);
        }

        var parameters = sums.Parameters;
        for (var i = 0; i < m; i++)
            parameters[model.Free[i]][v] = Lesser(
                Greater(theta[i][v] + (reach * step[i]), new Lanes(model.Low[i])),
                new Lanes(model.High[i])
            );

        var tolerance = effort.Tolerance * likelihood.Unit(state[0][v], within[v]);
        var isLast =
            Vector.LessThan(gain, tolerance)
            & Vector.GreaterThan(steps[v], Lanes.Zero)
            & Vector.LessThan(damping[v], new Lanes(LightDamping));
        slack[v] = Where(isLast, Lesser(tolerance, Rounding * Vector.Abs(state[0][v])) + new Lanes(double.Epsilon), Lanes.Zero);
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
            var pivot =
                Vector.Abs(diagonal - Dot(row[..i], scaled)) + ((damping[v] + new Lanes(Rounding)) * Vector.Abs(diagonal));
            reciprocals[i] = Where(~isHeld[i] & Vector.GreaterThan(pivot, new Lanes(LeastPivot)), Lanes.One / pivot, Lanes.Zero);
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

    /// <summary>Takes the steps that lower the loss and have finite derivatives. It goes row by row, which is the order of the memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Judge(int vectors)
    {
        var totals = sums.Totals;
        var parameters = sums.Parameters;
        for (var v = 0; v < vectors; v++)
        {
            var total = Lanes.Zero;
            foreach (var row in totals)
                total += row[v];
            accepted[v] = Vector.LessThan(totals[0][v], state[0][v] + slack[v]) & IsFinite(total);
        }

        for (var k = 0; k < m; k++)
            Accept(parameters[model.Free[k]], theta[k].AsSpan(0, vectors));
        for (var row = 0; row < state.Length; row++)
            Accept(totals[row], state[row].AsSpan(0, vectors));
        for (var v = 0; v < vectors; v++)
            Adapt(v);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Accept(ReadOnlySpan<Lanes> tried, Span<Lanes> kept)
    {
        var accepts = accepted;
        for (var v = 0; v < kept.Length; v++)
            kept[v] = Where(accepts[v], tried[v], kept[v]);
    }

    /// <summary>Sets the length and the damping of the next step, or ends the fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Adapt(int v)
    {
        var accepts = accepted[v];
        length[v] = Where(accepts, Lesser(2 * length[v], Lanes.One), Shrinkage * length[v]);
        damping[v] = Where(accepts, 0.1 * damping[v], Greater(10 * damping[v], new Lanes(FirstDamping)));
        steps[v] += Lanes.One;
        var ends =
            Vector.GreaterThan(slack[v], Lanes.Zero)
            | Vector.LessThan(length[v], new Lanes(LeastLength))
            | ~IsFinite(state[0][v])
            | Vector.GreaterThanOrEqual(steps[v], new Lanes(effort.Iterations));
        finished[v] = Where(ends, Lanes.One, Lanes.Zero);
    }
}
