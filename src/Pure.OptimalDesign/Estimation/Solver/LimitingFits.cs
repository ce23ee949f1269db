using Pure.OptimalDesign.Estimation.Summary;

namespace Pure.OptimalDesign.Estimation.Solver;

/// <summary>
/// A likelihood may rise for ever towards that of a limiting curve, as a four-parameter logistic without a plateau tends to a
/// power of the dose. Its parameters then have no estimates, but its target may well have one.
/// </summary>
internal static class LimitingFits
{
    /// <summary>A fit has settled if as many steps again gain less log-likelihood, and move its target by less than this share and its largest parameter by more.</summary>
    private const double LeastGain = 0.01,
        LeastMove = 1e-4;

    /// <summary>For each candidate, whether it has not converged, and its target has settled all the same.</summary>
    /// <param name="analyser">The fits to one set of data, with their estimates.</param>
    /// <param name="fineness">That of those estimates.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static bool[] Of(TrialAnalyser analyser, int fineness, CancellationToken cancellation)
    {
        var fitter = analyser.Fitter;
        if (Array.TrueForAll(fitter.Fits, fits => fits.Converged[0]))
            return new bool[fitter.Fits.Length];
        var further = new Fitter(fitter.Candidates, [], fitter.Likelihood, FitEffort.Thorough);
        further.Fit(Array.ConvertAll(fitter.Fits, fits => fits.Of(0)), cancellation);
        var later = new TrialAnalyser(further, fineness, withErrors: false);
        later.Estimate();
        bool HasSettled(int s)
        {
            var estimate = analyser.OfCandidates[s].Estimates[0];
            var origin = fitter.Candidates[s].Target?.Function is { Target.IsDose: true } dose ? dose.Range.Low : 0;
            var gain = further.LogLikelihood(s, 0) - fitter.LogLikelihood(s, 0);
            var grows = further.Fits[s].Of(0).Max(Math.Abs) > (1 + LeastMove) * fitter.Fits[s].Of(0).Max(Math.Abs);
            return grows
                && gain < LeastGain
                && Math.Abs(later.OfCandidates[s].Estimates[0] - estimate) < LeastMove * Math.Abs(estimate - origin);
        }

        return [.. fitter.Fits.Select((fits, s) => !fits.Converged[0] && HasSettled(s))];
    }
}
