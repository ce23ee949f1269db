using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.StartingValues;

namespace Pure.OptimalDesign.Estimation.Solver;

/// <summary>Fits every candidate to each trial of a block. It owns its buffers, and serves one thread.</summary>
internal sealed class Fitter
{
    /// <summary>The first barrier, as a part of a response; see <see cref="Fit"/>. Each later one is a tenth of the one before.</summary>
    private const double FirstBarrier = 0.1;

    /// <summary>Above this, a barrier may have favoured the wrong peak, so the grid's starts are tried again.</summary>
    private const double HighBarrier = 1e-4;

    private readonly FitEffort effort;

    private readonly Polisher[] polishers;
    private readonly Starts[] starts;
    private readonly int[] narrowestFirst;

    /// <summary>For each candidate, those fitted before it that it contains.</summary>
    private readonly int[][] nested;

    private StartScan[] scans = [];

    /// <summary>
    /// Without <paramref name="grids"/>, the only starts are those given to <see cref="Fit"/> and the nested fits. The grids
    /// are for <paramref name="binned"/>, if that is given.
    /// </summary>
    public Fitter(
        CompiledCandidate[] candidates,
        ProfileGrid[] grids,
        Likelihood likelihood,
        FitEffort effort,
        TrialData? binned = null
    )
    {
        var data = likelihood.Data;
        Candidates = candidates;
        Likelihood = likelihood;
        this.effort = effort;
        UseGrids(grids, binned);
        polishers = Array.ConvertAll(candidates, candidate => new Polisher(candidate, likelihood, effort));
        starts = Array.ConvertAll(candidates, candidate => new Starts(candidate.Model.Order));
        Fits = Array.ConvertAll(candidates, candidate => new Fits(candidate.Model.Order, data.Capacity));
        Inside = Array.ConvertAll(candidates, candidate => new Fits(candidate.Model.Order, data.Capacity));
        narrowestFirst = [.. Enumerable.Range(0, candidates.Length).OrderBy(s => candidates[s].Free.Length)];
        int[] NestedIn(CompiledCandidate candidate, int s) =>
            [
                .. narrowestFirst
                    .TakeWhile(other => other != s)
                    .Where(other => candidate.Source.Contains(candidates[other].Source)),
            ];
        nested = [.. candidates.Select(NestedIn)];
    }

    public CompiledCandidate[] Candidates { get; }

    public Likelihood Likelihood { get; }

    public FitEffort Effort => effort;

    /// <summary>For each candidate, its fits.</summary>
    public Fits[] Fits { get; }

    /// <summary>For each candidate, its fits under the first barrier of <see cref="Fit"/>, if it needs one.</summary>
    public Fits[] Inside { get; }

    /// <summary>For each candidate, starts to try beside those of its grid; or none at all.</summary>
    public Starts[] FurtherStarts { get; init; } = [];

    private int Trials => Likelihood.Data.Trials;

    /// <summary>
    /// A group in which nobody responded may pull its mean to the edge of the possible, where Newton's method would stick. A
    /// small part of a response in that group is a logarithmic barrier, which is then taken away step by step.
    /// </summary>
    /// <param name="given">For each candidate, a start for the first trial; null for the candidates' own.</param>
    /// <param name="cancellation">Stops the work.</param>
    public void Fit(double[][]? given, CancellationToken cancellation)
    {
        var pass = new Pass(
            Array.Exists(Candidates, candidate => candidate.Model.CanLeaveFamily) ? FirstBarrier : 0,
            cancellation
        );
        foreach (var s in narrowestFirst)
            Search(s, given?[s] ?? Candidates[s].Source.Start, pass);
        if (pass.Barrier == 0)
            return;
        foreach (var s in narrowestFirst)
            Fits[s].CopyTo(Inside[s]);
        int[] resumed = [.. Enumerable.Range(0, Trials).Where(trial => !effort.IsSparing || FeelsBarrier(trial))];
        while (pass.Barrier > 0)
        {
            pass = pass with { Barrier = pass.Barrier > effort.Tie ? pass.Barrier / 10 : 0 };
            foreach (var s in narrowestFirst)
                Resume(s, resumed, pass);
        }
    }

    /// <summary>Takes its starts from these grids from now on, as when the doses of its data have changed.</summary>
    public void UseGrids(ProfileGrid[] grids, TrialData? binned = null)
    {
        var data = Likelihood.Data;
        scans =
        [
            .. grids.Select(
                (grid, s) => new StartScan(Candidates[s], grid, binned ?? data, effort, binned?.Groups < data.Groups)
            ),
        ];
    }

    /// <summary>ℓ, less the terms that depend on the responses alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LogLikelihood(int candidate, int trial) => Likelihood.LogLikelihood(Fits[candidate].Loss[trial], trial);

    /// <summary>The k of a candidate's AIC.</summary>
    public int Dimension(int candidate) => Candidates[candidate].Free.Length + Likelihood.ProfiledParameters;

    /// <summary>Whether the barrier moves any of a trial's groups. If not, the first pass has fitted the data as they are.</summary>
    public bool FeelsBarrier(int trial) => Likelihood.Data.LeastRoom(trial, Candidates[0].Model.Family.Means) <= FirstBarrier;

    /// <summary>Adds a candidate's starts for some trials.</summary>
    public void AddStarts(int candidate, int[] trials, Starts to)
    {
        if (scans.Length > 0)
            scans[candidate].AddSpreadStarts(to, trials);
    }

    private void Search(int s, double[] ownStart, Pass pass)
    {
        starts[s].Clear();
        Array.Fill(Fits[s].Loss, double.PositiveInfinity);
        if (scans.Length > 0)
            scans[s].AddStarts(starts[s]);
        if (FurtherStarts.Length > 0)
            starts[s].Add(FurtherStarts[s]);
        Polish(s, pass);
        PreferOwnStart(s, ownStart, always: effort.TriesEveryStart || !Candidates[s].IsEnclosed, pass);
        polishers[s].AddHops(Fits[s], starts[s]);
        RestartFromNested(s, always: effort.TriesEveryStart && scans.Length > 0, pass);
    }

    /// <summary>
    /// The study's own start wins a tie, so that a formula with a symmetry or a period keeps the values it was given, or else
    /// positive ones. Unless <paramref name="always"/>, it is tried only where the scan found nothing.
    /// </summary>
    private void PreferOwnStart(int s, double[] ownStart, bool always, Pass pass)
    {
        var fits = Fits[s];
        var scanned = new List<(int Trial, Fit Fit)>();
        for (var trial = 0; trial < Trials; trial++)
        {
            if (!always && double.IsFinite(fits.Loss[trial]))
                continue;
            var fit = fits.At(trial);
            scanned.Add((trial, fit));
            fits.Loss[trial] = double.PositiveInfinity;
            starts[s].Add(trial, ownStart);
            if (double.IsFinite(fit.Loss) && Mirrored(Candidates[s], fit.Values) is { } mirrored)
                starts[s].Add(trial, mirrored);
        }

        Polish(s, pass);
        foreach (var (trial, fit) in scanned)
        {
            if (fit.Loss < fits.Loss[trial] - (effort.Tie * Likelihood.Unit(fit.Loss, trial)))
                fits.Set(trial, fit);
        }
    }

    /// <summary>The values with those that had no start made positive; null unless a nonlinear one of them is negative.</summary>
    private static double[]? Mirrored(CompiledCandidate candidate, double[] values)
    {
        var lacksStart = candidate.Source.LacksStart;
        return Array.Exists(candidate.Nonlinear, j => lacksStart[j] && values[j] < 0)
            ? [.. values.Select((value, j) => lacksStart[j] ? Math.Abs(value) : value)]
            : null;
    }

    /// <summary>Carries the fits on under a lower barrier.</summary>
    private void Resume(int s, int[] trials, Pass pass)
    {
        foreach (var trial in trials)
        {
            if (double.IsFinite(Fits[s].Loss[trial]))
                starts[s].Add(trial, Fits[s].Of(trial));
            Fits[s].Loss[trial] = double.PositiveInfinity;
        }

        if (pass.Barrier > HighBarrier && scans.Length > 0)
            scans[s].AddStarts(starts[s], trials);
        if (pass.Barrier == 0 && FurtherStarts.Length > 0)
            starts[s].Add(FurtherStarts[s]);
        Polish(s, pass);
        RestartFromNested(s, always: false, pass);
    }

    private void Polish(int s, Pass pass)
    {
        polishers[s].Run(starts[s], Fits[s], pass.Barrier, pass.Cancellation);
        starts[s].Clear();
    }

    /// <summary>A candidate contains those nested in it, so its likelihood may never be below theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RestartFromNested(int s, bool always, Pass pass)
    {
        foreach (var narrower in nested[s])
        {
            var other = Fits[narrower];
            for (var trial = 0; trial < Trials; trial++)
            {
                var isBetter = other.Loss[trial] < Fits[s].Loss[trial];
                if (isBetter)
                    Fits[s].Set(trial, other.At(trial));
                if (isBetter || (always && double.IsFinite(other.Loss[trial])))
                    starts[s].Add(trial, other.Of(trial));
            }
        }

        Polish(s, pass);
    }

    /// <summary>One pass over the candidates.</summary>
    private sealed record Pass(double Barrier, CancellationToken Cancellation);
}
