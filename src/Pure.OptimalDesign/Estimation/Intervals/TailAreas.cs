using Pure.OptimalDesign.Estimation.Solver;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>
/// The model-averaged tail area T(m) = Σ w_s F(r_s(m)) of Fletcher and Turek (2011), where r_s is the signed root of a
/// candidate's profile likelihood. It rises from 0 to 1 as m passes the target. It serves one thread.
/// </summary>
internal sealed class TailAreas
{
    /// <summary>A smaller tail area, or weight, changes no limit, so it need not be exact. A normal tail is that small at this deviance.</summary>
    public const double Hopeless = 1e-8,
        HopelessDeviance = 31;

    private readonly Fitter fitter;
    private readonly IntervalWeights weighing;
    private readonly Profile[] profiles;

    /// <summary>For each trial, the candidates' weights.</summary>
    private readonly double[][] weights;

    private readonly double[] areas;

    public TailAreas(Fitter fitter, IntervalWeights weighing, ProfileEffort effort, Trend[]? trends = null)
    {
        Profile ProfileOf(int s)
        {
            var equation = TargetEquation.Of(fitter.Candidates[s].Target!.Function);
            var trend = trends?.ElementAtOrDefault(s) ?? Trend.TowardsLevel;
            return new(
                s,
                new(fitter, s, equation, effort, trend),
                equation.IsRatio ? new(fitter, s, equation.NoEffect, effort) : null
            )
            {
                IsUndecided = trend == Trend.Unknown,
            };
        }

        this.fitter = fitter;
        this.weighing = weighing;
        profiles = Array.ConvertAll(weighing.Widest, ProfileOf);
        weights = new double[fitter.Likelihood.Data.Capacity][];
        areas = new double[weights.Length];
    }

    public int Capacity => areas.Length;

    /// <summary>Takes up the trials that the fitter has just fitted.</summary>
    public void Begin(CancellationToken cancellation)
    {
        int[] trials = [.. Enumerable.Range(0, fitter.Likelihood.Data.Trials)];
        foreach (var trial in trials)
            weights[trial] = weighing.At(trial);
        foreach (var profile in profiles)
        {
            profile.WithoutEffect?.Forget();
            profile.WithoutEffect?.Run(Weighted(trials, profile), areas, StartChoice.Nearby, cancellation);
        }
    }

    /// <summary>See <see cref="ConstrainedFit.Forget"/>.</summary>
    public void Forget()
    {
        foreach (var profile in profiles)
            profile.AtValue.Forget();
    }

    /// <summary>T at each trial's value, by trial. The next call overwrites the entries of its own trials.</summary>
    public double[] At(int[] trials, double[] values, StartChoice search, CancellationToken cancellation)
    {
        foreach (var trial in trials)
            areas[trial] = 0;
        foreach (var profile in profiles)
        {
            var weighted = Weighted(trials, profile);
            profile.AtValue.Run(weighted, values, search, cancellation);
            foreach (var trial in weighted)
            {
                // A curve with next to no effect can have any ED, so no ED is less likely than no effect.
                var least = profile.IsUndecided ? 0.5 : profile.WithoutEffect?.Tail(trial) ?? 0;
                areas[trial] += weights[trial][profile.Candidate] * Math.Clamp(profile.AtValue.TailArea(trial), least, 1 - least);
            }
        }

        return areas;
    }

    /// <summary>Whether a bound kept some candidate from the value of the last call.</summary>
    public bool IsStoppedByBound(int trial) =>
        Array.Exists(profiles, profile => Weighted([trial], profile).Length > 0 && profile.AtValue.IsStoppedByBound(trial));

    /// <summary>Whether a candidate with enough weight to set a limit alone reached the last value with its ED50 on the lower bound.</summary>
    public bool HasLeastHalfDose(int trial) =>
        Array.Exists(
            profiles,
            profile => weights[trial][profile.Candidate] > 2 * IntervalRule.Tail && profile.AtValue.HasLeastHalfDose(trial)
        );

    private int[] Weighted(int[] trials, Profile profile) =>
        Array.FindAll(trials, trial => weights[trial][profile.Candidate] > Hopeless / profiles.Length);

    /// <param name="Candidate">The candidate's position.</param>
    /// <param name="AtValue">Its fits with the target at m.</param>
    /// <param name="WithoutEffect">Its fits without an effect; null unless the target is a share of that effect.</param>
    private sealed record Profile(int Candidate, ConstrainedFit AtValue, ConstrainedFit? WithoutEffect)
    {
        /// <summary>Whether its target is as likely to lie below the range as above it.</summary>
        public bool IsUndecided { get; init; }
    }
}
