using Pure.OptimalDesign.Estimation.Likelihoods;

namespace Pure.OptimalDesign.Estimation.Solver;

/// <summary>A term that is added to a fit's loss.</summary>
internal interface ILossTerm
{
    /// <summary>Adds itself, its gradient and the lower triangle of its Hessian, for the trial and the parameters in each lane.</summary>
    void AddTo(Lanes[][] totals, Lanes[][] parameters, ReadOnlySpan<int> trials);
}

/// <summary>Takes starts to the nearest maxima of one candidate's likelihood, across kinks too. It serves one thread.</summary>
internal sealed class Polisher
{
    private readonly Likelihood likelihood;
    private readonly FitEffort effort;
    private readonly LikelihoodNewton newton;
    private readonly KinkPolish? kinks;

    public Polisher(CompiledCandidate candidate, Likelihood likelihood, FitEffort effort, ILossTerm? penalty = null)
    {
        this.likelihood = likelihood;
        this.effort = effort;
        newton = new(candidate, likelihood, effort) { Penalty = penalty };
        kinks = candidate.RoundedLoss is null ? null : new(candidate, likelihood, effort, newton);
    }

    /// <summary>See <see cref="KinkPolish.AddHops"/>.</summary>
    public void AddHops(Fits best, Starts starts) => kinks?.AddHops(best, starts);

    /// <summary>Keeps each trial's best in the fits. For the barrier, see <see cref="GroupSums.Run"/>.</summary>
    public void Run(Starts starts, Fits fits, double barrier, CancellationToken cancellation)
    {
        newton.Run(starts, fits, barrier, cancellation);
        if (kinks is not null)
            fits.Adopt(kinks.Run(starts, barrier, cancellation), likelihood, effort.Tie);
    }
}
