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

    /// <summary>Without <paramref name="grids"/>, the only starts are those given to <see cref="Fit"/> and the nested fits.</summary>
    public Fitter(CandidateModel[] models, ProfileGrid[] grids, TrialData data, FitEffort effort)
    {
        (this.models, this.data, this.effort, starts) = (models, data, effort, new(models[0].Start.Length));
        scans = [.. grids.Select((grid, s) => new StartScan(models[s], grid, data, effort))];
        newtons = Array.ConvertAll(models, model => new LikelihoodNewton(model, data, effort));
        Fits = Array.ConvertAll(models, model => new Fits(model.Start.Length, data.Trials));
        narrowestFirst = [.. Enumerable.Range(0, models.Length).OrderBy(s => models[s].Free.Length)];
        nested = [.. models.Select((model, s) => narrowestFirst.TakeWhile(other => other != s).Where(other => model.Contains(models[other])).ToArray())];
    }

    /// <summary>For each candidate, its fits.</summary>
    public Fits[] Fits { get; }

    /// <summary>The grids for a design, weighted for responses with about these means.</summary>
    public static ProfileGrid[] Grids(CandidateModel[] models, double[] doses, double[] sizes, double[] means, FitEffort effort)
    {
        double[] weights = [.. sizes.Select((size, i) => WorkingScale.Weight(models[0].Model, means[i], size))];
        return Array.ConvertAll(models, model => new ProfileGrid(model, doses, weights, effort.GridPoints));
    }

    /// <param name="given">For each candidate, a start for the first trial; null for the models' own.</param>
    /// <param name="cancellation">Stops the work.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fit(double[][]? given, CancellationToken cancellation)
    {
        foreach (var s in narrowestFirst)
        {
            var (model, fits) = (models[s], Fits[s]);
            Array.Fill(fits.Loss, double.PositiveInfinity);
            starts.Clear();
            if (scans.Length > 0)
                scans[s].AddStarts(starts);
            newtons[s].Run(starts, fits, cancellation);

            // The study's own start goes last and wins a tie, so that a formula with a symmetry keeps the signs it was given.
            starts.Clear();
            var isThorough = double.IsInfinity(effort.Margin);
            var (scanned, scannedLoss, scannedConverged) = (isThorough ? fits.Of(0) : [], fits.Loss[0], fits.Converged[0]);
            if (isThorough)
                fits.Loss[0] = double.PositiveInfinity;
            for (var trial = 0; trial < data.Trials; trial++)
            {
                if (double.IsInfinity(fits.Loss[trial]))
                    starts.Add(trial, given?[s] ?? model.Start);
            }

            newtons[s].Run(starts, fits, cancellation);
            if (isThorough && scannedLoss < fits.Loss[0] - (1e-9 * Unit(scannedLoss, 0)))
                Take(fits, 0, scanned, scannedLoss, scannedConverged);
            RestartFromNested(s, isThorough && scans.Length > 0, cancellation);
        }
    }

    /// <summary>ℓ, less the terms that depend on the responses alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LogLikelihood(int candidate, int trial) => models[0].Model.HasConstantVariance
        ? -data.Subjects / 2 * (Math.Log(Unit(Fits[candidate].Loss[trial], trial)) + 1)
        : -Fits[candidate].Loss[trial];

    /// <summary>The maximum likelihood estimate of a constant σ² at a loss; 1 where the loss is a log-likelihood already.</summary>
    public double Unit(double loss, int trial) => models[0].Model.HasConstantVariance ? ((2 * loss) + data.Within(trial)) / data.Subjects : 1;

    private static void Take(Fits fits, int trial, double[] parameters, double loss, bool converged)
    {
        (fits.Loss[trial], fits.Converged[trial]) = (loss, converged);
        for (var j = 0; j < parameters.Length; j++)
            fits.Parameters[j].At(trial) = parameters[j];
    }

    /// <summary>A candidate contains those nested in it, so its likelihood may never be below theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RestartFromNested(int s, bool always, CancellationToken cancellation)
    {
        starts.Clear();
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

        newtons[s].Run(starts, Fits[s], cancellation);
    }
}
