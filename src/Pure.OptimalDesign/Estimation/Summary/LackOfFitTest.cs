using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation.Summary;

/// <summary>Tests each candidate's fit against a mean of its own for each dose.</summary>
internal sealed class LackOfFitTest(Observations data, Fitter fitter)
{
    /// <summary>With fewer subjects at the average dose, as when each has a dose of their own, a χ² statistic has no such distribution.</summary>
    private const int LeastGroup = 5;

    /// <summary>The test of a candidate with this log-likelihood; null if the data allow none.</summary>
    public LackOfFit? Of(int s, double logLikelihood)
    {
        var freedom = FreedomOf(s);
        var groups = data.Groups;
        var loss = Math.Max(0, fitter.Fits[s].Loss[0]);
        if (freedom < 1)
            return null;
        if (data.AreSupplied)
            return ByChiSquared(2 * loss, freedom);
        if (fitter.Candidates[s].Model.Family.HasUnknownScale)
        {
            var noiseFreedom = data.Adjustment?.Freedom ?? (groups.Subjects - groups.Groups);
            return noiseFreedom < 1 ? null : ByF(2 * loss, freedom, groups.Within(trial: 0) / noiseFreedom, noiseFreedom);
        }

        if (data.Count < LeastGroup * groups.Groups)
            return null;
        if (data.Saturated is { } saturated)
            return ByChiSquared(2 * Math.Max(0, saturated.LogLikelihood - logLikelihood), freedom);
        var pearson = Pearson(new(fitter.Candidates[s].Model, fitter.Fits[s].Of(0)), groups);
        return fitter.Likelihood.Data.Overdispersion is { } spread
            ? Allowing(spread, pearson, freedom)
            : ByChiSquared(pearson, freedom);
    }

    /// <summary>Pearson's statistic as an F ratio against the spread within doses.</summary>
    public static LackOfFit? Allowing(Dispersion spread, double pearson, int freedom) =>
        ByF(pearson, freedom, spread.Factor, spread.DegreesOfFreedom);

    private static LackOfFit? ByChiSquared(double statistic, int freedom) =>
        double.IsFinite(statistic) ? new(statistic, freedom, Special.ChiSquaredTail(statistic, freedom)) : null;

    private static LackOfFit? ByF(double squares, int freedom, double noise, double noiseFreedom) =>
        squares / freedom / noise is var ratio && double.IsFinite(ratio)
            ? new(ratio, freedom, Special.FTail(ratio, freedom, noiseFreedom))
            : null;

    /// <summary>A group whose response is certain adds nothing.</summary>
    private static double Pearson(ModelCurve curve, TrialData groups)
    {
        double Term(Response fitted, int i) =>
            fitted.Variance.Value > 0
                ? groups.Sizes[i] * Math.Pow(groups.Means[i] - fitted.Mean.Value, 2) / fitted.Variance.Value
                : 0;
        return groups.Arms.Select(curve.At).Select(Term).Sum();
    }

    /// <summary>A curve with a parameter for each dose can still miss the data, if bounds hold it back. Each that does frees a dose.</summary>
    private int FreedomOf(int s)
    {
        var candidate = fitter.Candidates[s];
        var values = fitter.Fits[s].Of(0);
        var doses = data.Estimates?.Arms.Length ?? data.Groups.Groups;
        var spare = doses - candidate.CurveParameters;
        bool IsHeld(int j) => candidate.IsOnBound(Array.IndexOf(candidate.Free, j), values[j]);
        return spare > 0 ? spare : spare + candidate.Linear.Concat(candidate.Nonlinear).Count(IsHeld);
    }
}
