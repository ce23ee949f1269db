using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>
/// One candidate's best fit among the curves whose target lies at m, or beyond m as seen from its own estimate: the profile
/// likelihood. It is found by the method of multipliers, for many trials at once. It owns its buffers, and serves one thread.
/// </summary>
internal sealed class ConstrainedFit
{
    /// <summary>At first, the free fit's violation costs this much log-likelihood: far more than any value inside an interval.</summary>
    private const double FirstCost = 50;

    /// <summary>Each round makes the penalty this much stiffer.</summary>
    private const double Stiffening = 100;

    /// <summary>By then, a violation of a millionth of the first one costs more than the first did.</summary>
    private const int MostRounds = 8;

    /// <summary>An h below this share of its constant, or of 1 in a ratio, is rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>The first barrier of <see cref="Fitter.Fit"/> that is used here; each round has a hundredth of the last.</summary>
    private const double FirstBarrier = 1e-2;

    /// <summary>In so many rounds the barrier is too high to be dropped at once, and the loss says nothing yet.</summary>
    private const int InexactRounds = 2;

    private readonly Fitter fitter;
    private readonly int s;
    private readonly TargetEquation equation;
    private readonly ProfileEffort effort;
    private readonly Hypotheses hypotheses;
    private readonly CrossingPlaces? places;
    private readonly EquationKernel kernel;
    private readonly Penalty penalty;
    private readonly Polisher polisher;
    private readonly Starts starts;
    private readonly Lanes[][] lanes;

    /// <summary>The fits of this round, and each trial's last fit that met its constraint, from which the next one starts.</summary>
    private readonly Fits current,
        last;

    /// <summary>
    /// The fits of this round before their barrier was dropped. Without one, a fit on the edge of the family cannot slide along
    /// it, and one that has come to lie exactly there feels no barrier again. So every later fit goes on from these.
    /// </summary>
    private readonly Fits inside;

    /// <summary>
    /// Each trial's last fit from every start. A value far outside the interval can lead the fits after it to a poor peak, so
    /// they start from this one too.
    /// </summary>
    private readonly Fits confirmed;

    /// <summary>For each trial: h at the fits last looked at, and its size at the free fit.</summary>
    private readonly double[] residuals,
        firstViolations;

    /// <summary>For each trial, the sign that h has where the target is below m; and whether it is below m in the free fit, as ±1.</summary>
    private readonly double[] orientations,
        sides;

    /// <summary>For each trial, the best loss under the constraint; until that is met, a lower bound on it.</summary>
    private readonly double[] losses;

    /// <summary>For each trial, whether its last round met the constraint.</summary>
    private readonly bool[] isMet;

    /// <param name="fitter">The source of the free fits.</param>
    /// <param name="s">The candidate.</param>
    /// <param name="equation">The hypothesis.</param>
    /// <param name="effort">How exactly to work.</param>
    /// <param name="trend">The direction in which a crossing is sought.</param>
    public ConstrainedFit(Fitter fitter, int s, TargetEquation equation, ProfileEffort effort, Trend trend = Trend.TowardsLevel)
    {
        var candidate = fitter.Candidates[s];
        var capacity = fitter.Likelihood.Data.Capacity;
        this.fitter = fitter;
        this.s = s;
        this.equation = equation;
        this.effort = effort;
        hypotheses = new(capacity);
        places = candidate.Target!.Function.Recipe is TargetRecipe.Crossing crossing
            ? new(candidate.Target, crossing, trend)
            : null;
        kernel = new(candidate, equation, hypotheses);
        penalty = new(kernel, candidate.Free.Length, capacity);
        polisher = new(candidate, fitter.Likelihood, effort.Fit, penalty);
        starts = new(candidate.Model.Order);
        lanes = Batch.Rows(candidate.Model.Order);
        current = new(candidate.Model.Order, capacity);
        inside = new(candidate.Model.Order, capacity);
        last = new(candidate.Model.Order, capacity);
        confirmed = new(candidate.Model.Order, capacity);
        residuals = new double[capacity];
        firstViolations = new double[capacity];
        orientations = new double[capacity];
        sides = new double[capacity];
        losses = new double[capacity];
        isMet = new bool[capacity];
        Forget();
    }

    private Fits Free => fitter.Fits[s];

    private bool CanLeaveFamily => fitter.Candidates[s].Model.CanLeaveFamily;

    private bool KeepsBestPeak => fitter.Candidates[s].Model.Methods.HandlesAwkwardData;

    /// <summary>Makes the next fits start from the free ones.</summary>
    public void Forget()
    {
        Array.Fill(last.Loss, double.PositiveInfinity);
        Array.Fill(confirmed.Loss, double.PositiveInfinity);
    }

    /// <summary>F(r), for the signed root r of the last run: near 0 if the data put the target above m, and near 1 if below.</summary>
    public double TailArea(int trial)
    {
        var tail = Tail(trial);
        return sides[trial] > 0 ? 1 - tail : tail;
    }

    /// <summary>Whether the last run failed to reach m with a parameter on its bound.</summary>
    public bool IsStoppedByBound(int trial) => !isMet[trial] && fitter.Candidates[s].HasParameterOnBound(current, trial);

    /// <summary>Whether the last fit that reached its m had its ED50 on the lower bound.</summary>
    public bool HasLeastHalfDose(int trial)
    {
        var model = fitter.Candidates[s].Target!.Function.Model;
        var halfDoses = model.Curve.Names().Where(name => model.StemOf(name) == BoundRules.HalfDose).Select(model.IndexOf);
        return double.IsFinite(last.Loss[trial]) && halfDoses.Any(j => last.Parameters[j].At(trial) <= model.Bounds[j]?.Low);
    }

    /// <summary>The one-sided p-value of the hypothesis.</summary>
    public double Tail(int trial) =>
        fitter.Likelihood.Tail(Free.Loss[trial], losses[trial], trial, fitter.Candidates[s].Free.Length);

    /// <param name="trials">The trials to work on.</param>
    /// <param name="values">For each trial of the block, m.</param>
    /// <param name="search">Where to start from.</param>
    /// <param name="cancellation">Stops the work.</param>
    public void Run(int[] trials, double[] values, StartChoice search, CancellationToken cancellation)
    {
        values.CopyTo(hypotheses.Values, 0);
        Look(Free, trials, movesPlaces: true);
        var open = Array.FindAll(trials, Begin);
        AddStarts(open, search);
        for (var round = 0; round < MostRounds && open.Length > 0; round++)
        {
            var barrier = CanLeaveFamily ? FirstBarrier / Math.Pow(Stiffening, round) : 0;
            var isExact = barrier == 0 || round >= InexactRounds;
            Polish(barrier, cancellation);
            current.CopyTo(inside);
            if (isExact && barrier > 0)
            {
                StartFromInside(open);
                Polish(barrier: 0, cancellation);
            }

            open = AfterRound(open, isExact);
            StartFromInside(open);
        }

        foreach (var trial in search == StartChoice.Everywhere && KeepsBestPeak ? trials : [])
            confirmed.Set(trial, last.At(trial));
    }

    /// <summary>Sets up a trial; false if its free fit meets the equation already, or says nothing about it.</summary>
    private bool Begin(int trial)
    {
        var h = residuals[trial];
        var size = equation.IsRatio ? 1 : Math.Abs(equation.Constant + (equation.OfValue * hypotheses.Values[trial]));
        firstViolations[trial] = Math.Abs(h);
        sides[trial] = orientations[trial] * Math.CopySign(1, h);
        losses[trial] = Free.Loss[trial];
        isMet[trial] = true;
        penalty.Signs[trial] = Math.CopySign(1, h);
        penalty.Multipliers[trial] = 0;
        penalty.Stiffnesses[trial] = 2 * FirstCost * Unit(trial) / h / h;
        return Math.Abs(h) > Rounding * size && double.IsNormal(penalty.Stiffnesses[trial]) && !double.IsNaN(sides[trial]);
    }

    private void AddStarts(int[] trials, StartChoice search)
    {
        starts.Clear();
        if (search == StartChoice.Everywhere)
            fitter.AddStarts(s, trials, starts);
        foreach (var trial in trials)
        {
            var hasLast = double.IsFinite(last.Loss[trial]);
            if (hasLast)
                starts.Add(trial, last.Of(trial));
            if (double.IsFinite(confirmed.Loss[trial]))
                starts.Add(trial, confirmed.Of(trial));
            if (hasLast && search == StartChoice.Nearby)
                continue;
            starts.Add(trial, Free.Of(trial));
            if (CanLeaveFamily && fitter.FeelsBarrier(trial))
                starts.Add(trial, fitter.Inside[s].Of(trial));
        }
    }

    private void Polish(double barrier, CancellationToken cancellation)
    {
        Array.Fill(current.Loss, double.PositiveInfinity);
        polisher.Run(starts, current, barrier, cancellation);
    }

    private void StartFromInside(int[] trials)
    {
        starts.Clear();
        foreach (var trial in trials)
            starts.Add(trial, inside.Of(trial));
    }

    /// <summary>Updates the multipliers, and returns the trials that need another round.</summary>
    /// <param name="trials">The trials of this round.</param>
    /// <param name="isExact">Whether the loss had no barrier, so that it can be compared with the free fit's.</param>
    private int[] AfterRound(int[] trials, bool isExact)
    {
        // Where no start had a likelihood, nothing is known, and nothing is rejected.
        int[] fitted = Array.FindAll(trials, trial => double.IsFinite(current.Loss[trial]));
        Look(current, fitted, movesPlaces: false);
        foreach (var trial in fitted)
        {
            var force = penalty.Force(trial, Violation(trial));
            if (isExact)
                losses[trial] = current.Loss[trial] - penalty.Cost(trial, penalty.Multipliers[trial]);
            current.Loss[trial] -= penalty.Cost(trial, force);
            penalty.Multipliers[trial] = force;
            penalty.Stiffnesses[trial] *= Stiffening;
        }

        if (places is { CanMove: true })
            Look(current, fitted, movesPlaces: true);
        return isExact ? Array.FindAll(fitted, trial => !TryFinish(trial)) : fitted;
    }

    private bool TryFinish(int trial)
    {
        var violation = Violation(trial);

        // The multiplier is the slope of the best loss in the violation.
        var remainder = penalty.Multipliers[trial] * violation;
        isMet[trial] =
            violation <= effort.Violation * firstViolations[trial] && Math.Abs(remainder) <= effort.Remainder * Unit(trial);
        if (!isMet[trial])
            return losses[trial] - Free.Loss[trial] > TailAreas.HopelessDeviance / 2 * Unit(trial)
                && Tail(trial) < TailAreas.Hopeless;
        losses[trial] = current.Loss[trial] + remainder;
        last.Set(trial, inside.At(trial));
        return true;
    }

    /// <summary>Computes h at some fits, on request after moving the doses at which it reads them.</summary>
    private void Look(Fits fits, int[] trials, bool movesPlaces)
    {
        for (var first = 0; first < trials.Length; first += Batch.Size)
        {
            var batch = trials.AsSpan(first, Math.Min(Batch.Size, trials.Length - first));
            fits.Gather(batch, lanes);
            if (movesPlaces)
                places?.Find(lanes, batch, hypotheses);
            kernel.Run(lanes, batch);
            for (var lane = 0; lane < batch.Length; lane++)
            {
                residuals[batch[lane]] = kernel.Rows[0].At(lane);
                orientations[batch[lane]] = places is null || equation.IsRatio ? 1 : places.DirectionAt(lane);
            }
        }
    }

    private double Violation(int trial) => penalty.Signs[trial] * residuals[trial];

    private double Unit(int trial) => fitter.Likelihood.Unit(Free.Loss[trial], trial);
}

/// <summary>Where a constrained fit starts.</summary>
internal enum StartChoice
{
    /// <summary>From the last constrained fit of the trial, or else from its free fit.</summary>
    Nearby,

    /// <summary>From both, and from all the starts of the free fit.</summary>
    Everywhere,
}
