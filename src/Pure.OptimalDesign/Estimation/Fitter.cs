using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Estimation;

/// <summary>Fits every candidate to each trial of a block. It owns its buffers, and serves one thread.</summary>
internal sealed class Fitter
{
    private readonly CandidateModel[] models;
    private readonly TrialData data;
    private readonly FitEffort effort;
    private readonly StartScan[] scans;
    private readonly LikelihoodNewton[] newtons;
    private readonly Starts starts;
    private readonly int[] narrowestFirst;
    private readonly int[][] nested;
    private double inset;

    /// <summary>
    /// Without <paramref name="grids"/>, the only starts are those given to <see cref="Fit"/> and the nested fits. The grids
    /// are for <paramref name="binned"/>, if that is given.
    /// </summary>
    public Fitter(CandidateModel[] models, ProfileGrid[] grids, TrialData data, FitEffort effort, TrialData? binned = null)
    {
        (this.models, this.data, this.effort, starts) = (models, data, effort, new(models[0].Start.Length));
        scans =
        [
            .. grids.Select((grid, s) => new StartScan(models[s], grid, binned ?? data, effort, binned?.Groups < data.Groups)),
        ];
        newtons = Array.ConvertAll(models, model => new LikelihoodNewton(model, data, effort));
        Fits = Array.ConvertAll(models, model => new Fits(model.Start.Length, data.Trials));
        narrowestFirst = [.. Enumerable.Range(0, models.Length).OrderBy(s => models[s].Free.Length)];
        nested =
        [
            .. models.Select(
                (model, s) =>
                    narrowestFirst.TakeWhile(other => other != s).Where(other => model.Contains(models[other])).ToArray()
            ),
        ];
    }

    /// <summary>For each candidate, its fits.</summary>
    public Fits[] Fits { get; }

    /// <summary>The grids for a design, weighted for responses with about these means.</summary>
    public static ProfileGrid[] Grids(CandidateModel[] models, double[] doses, double[] sizes, double[] means, FitEffort effort)
    {
        double[] weights = [.. sizes.Select((size, i) => WorkingScale.Weight(models[0].Model, means[i], size))];
        var capacity = Math.Min(1e6, 8e6 / models.Length);
        return Array.ConvertAll(models, model => new ProfileGrid(model, doses, weights, effort.GridPoints, capacity));
    }

    /// <summary>
    /// A group in which nobody responded may pull its mean to the edge of the possible, where Newton's method would stick. A
    /// small part of a response in that group is a logarithmic barrier, which is then taken away step by step.
    /// </summary>
    /// <param name="given">For each candidate, a start for the first trial; null for the models' own.</param>
    /// <param name="cancellation">Stops the work.</param>
    public void Fit(double[][]? given, CancellationToken cancellation)
    {
        starts.Clear();
        inset = WorkingScale.HasEdge(models[0].Model) ? 0.1 : 0;
        foreach (var s in narrowestFirst)
            Search(s, given?[s] ?? models[s].Start, cancellation);
        while (inset > 0)
        {
            inset = inset > 10 * effort.Tolerance ? inset / 10 : 0;
            foreach (var s in narrowestFirst)
                Resume(s, cancellation);
        }
    }

    /// <summary>ℓ, less the terms that depend on the responses alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LogLikelihood(int candidate, int trial) =>
        models[0].Model.HasConstantVariance
            ? -data.Subjects / 2 * (Math.Log(Unit(Fits[candidate].Loss[trial], trial)) + 1)
            : -Fits[candidate].Loss[trial];

    /// <summary>
    /// The maximum likelihood estimate of a constant σ² at a loss; 1 where the loss is a log-likelihood already.
    /// </summary>
    public double Unit(double loss, int trial) =>
        models[0].Model.HasConstantVariance ? ((2 * loss) + data.Within(trial)) / data.Subjects : 1;

    private static void Take(Fits fits, int trial, double[] parameters, double loss, bool converged)
    {
        (fits.Loss[trial], fits.Converged[trial]) = (loss, converged);
        for (var j = 0; j < parameters.Length; j++)
            fits.Parameters[j].At(trial) = parameters[j];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int s, double[] ownStart, CancellationToken cancellation)
    {
        var (fits, isThorough) = (Fits[s], double.IsInfinity(effort.Margin));
        Array.Fill(fits.Loss, double.PositiveInfinity);
        if (scans.Length > 0)
            scans[s].AddStarts(starts);
        Polish(s, cancellation);
        PreferOwnStart(
            s,
            ownStart,
            isThorough || Array.Exists(models[s].Nonlinear, j => models[s].Model.Bounds[j] is null),
            cancellation
        );
        RestartFromNested(s, isThorough && scans.Length > 0, cancellation);
    }

    /// <summary>
    /// The study's own start wins a tie, so that a formula with a symmetry or a period keeps the values it was given, or else
    /// positive ones. Unless <paramref name="always"/>, it is tried only where the scan found nothing.
    /// </summary>
    private void PreferOwnStart(int s, double[] ownStart, bool always, CancellationToken cancellation)
    {
        var (model, fits, scanned) = (models[s], Fits[s], new List<(int Trial, double[] Values, double Loss, bool Converged)>());
        for (var trial = 0; trial < data.Trials; trial++)
        {
            if (!always && double.IsFinite(fits.Loss[trial]))
                continue;
            var values = fits.Of(trial);
            scanned.Add((trial, values, fits.Loss[trial], fits.Converged[trial]));
            fits.Loss[trial] = double.PositiveInfinity;
            starts.Add(trial, ownStart);
            if (Array.Exists(model.Nonlinear, j => model.LacksStart[j] && values[j] < 0) && double.IsFinite(scanned[^1].Loss))
                starts.Add(trial, [.. values.Select((value, j) => model.LacksStart[j] ? Math.Abs(value) : value)]);
        }

        Polish(s, cancellation);
        foreach (var (trial, values, loss, converged) in scanned)
        {
            if (loss < fits.Loss[trial] - (10 * effort.Tolerance * Unit(loss, trial)))
                Take(fits, trial, values, loss, converged);
        }
    }

    /// <summary>Carries the fits on under a lower barrier. While it is high, it may have favoured the wrong peak.</summary>
    private void Resume(int s, CancellationToken cancellation)
    {
        for (var trial = 0; trial < data.Trials; trial++)
        {
            if (double.IsFinite(Fits[s].Loss[trial]))
                starts.Add(trial, Fits[s].Of(trial));
        }

        if (inset > 1e-4 && scans.Length > 0)
            scans[s].AddStarts(starts);
        Array.Fill(Fits[s].Loss, double.PositiveInfinity);
        Polish(s, cancellation);
        RestartFromNested(s, always: false, cancellation);
    }

    private void Polish(int s, CancellationToken cancellation)
    {
        newtons[s].Run(starts, Fits[s], inset, cancellation);
        starts.Clear();
    }

    /// <summary>A candidate contains those nested in it, so its likelihood may never be below theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RestartFromNested(int s, bool always, CancellationToken cancellation)
    {
        foreach (var narrower in nested[s])
        {
            for (var trial = 0; trial < data.Trials; trial++)
            {
                var (other, isBetter) = (Fits[narrower], Fits[narrower].Loss[trial] < Fits[s].Loss[trial]);
                if (isBetter)
                    Take(Fits[s], trial, other.Of(trial), other.Loss[trial], other.Converged[trial]);
                if (isBetter || (always && double.IsFinite(other.Loss[trial])))
                    starts.Add(trial, other.Of(trial));
            }
        }

        Polish(s, cancellation);
    }
}
