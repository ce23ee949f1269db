using Pure.OptimalDesign.Estimation.Likelihoods;

namespace Pure.OptimalDesign.Estimation.Solver;

/// <summary>
/// Finishes the fits of a curve with min, max or abs. Their maximum often lies on a kink, as when a threshold equals one of
/// the doses, and Newton's method stalls on a kink wherever it first meets it. So the kinks are rounded, and then sharpened
/// step by step. It owns its buffers, and serves one thread.
/// </summary>
internal sealed class KinkPolish(CompiledCandidate candidate, Likelihood likelihood, FitEffort effort, LikelihoodNewton exact)
{
    /// <summary>The first rounding, as a relative change in the parameters: too small to change which peak is highest.</summary>
    private const double FirstRounding = 1e-4;

    /// <summary>Each rounding is this share of the one before.</summary>
    private const double Sharpening = 0.01;

    /// <summary>Doses are seldom closer than a quarter or further than twofold, so one of these takes a kink past the next dose.</summary>
    private static readonly double[] Hops = [0.5, 0.8, 1.25, 2];

    private readonly LikelihoodNewton rounded = new(candidate, likelihood, effort, roundsKinks: true) { Penalty = exact.Penalty };
    private readonly Starts carried = new(candidate.Model.Order);
    private readonly Fits fits = new(candidate.Model.Order, likelihood.Data.Capacity);

    /// <summary>Each trial's best fit from these starts, in the exact likelihood. The next call overwrites the result.</summary>
    public Fits Run(Starts starts, double barrier, CancellationToken cancellation)
    {
        var from = starts;
        for (var rounding = FirstRounding; rounding > Sharpening * effort.Tolerance; rounding *= Sharpening)
        {
            rounded.RoundKinks(rounding);
            Polish(rounded, from, barrier, cancellation);
            from = Carried();
        }

        Polish(exact, from, barrier, cancellation);
        return fits;
    }

    /// <summary>Each gap between doses has its own peak for a kink, so a fit is tried again with its kinks in the gaps nearby.</summary>
    public void AddHops(Fits best, Starts starts)
    {
        foreach (var trial in Enumerable.Range(0, likelihood.Data.Trials).Where(trial => double.IsFinite(best.Loss[trial])))
        {
            foreach (var j in candidate.Kinked)
            {
                var values = best.Of(trial);
                var fitted = values[j];
                foreach (var hop in Hops)
                {
                    values[j] = hop * fitted;
                    starts.Add(trial, values);
                }
            }
        }
    }

    private void Polish(LikelihoodNewton newton, Starts from, double barrier, CancellationToken cancellation)
    {
        Array.Fill(fits.Loss, double.PositiveInfinity);
        newton.Run(from, fits, barrier, cancellation);
    }

    private Starts Carried()
    {
        carried.Clear();
        for (var trial = 0; trial < likelihood.Data.Trials; trial++)
        {
            if (double.IsFinite(fits.Loss[trial]))
                carried.Add(trial, fits.Of(trial));
        }

        return carried;
    }
}
