using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>
/// The weights of the candidates in an interval: those of AIC, whether or not a candidate has an estimate. One that is nested
/// in another has none. Its curves are among the other's, and with its AIC weight the interval would cover as little as 90%
/// where it is slightly wrong (Kabaila, Welsh and Abeysekera 2016).
/// </summary>
internal sealed class IntervalWeights(Fitter fitter)
{
    /// <summary>The candidates that are nested in no other; of equal ones, the first.</summary>
    public int[] Widest { get; } = [.. Enumerable.Range(0, fitter.Candidates.Length).Where(s => !IsNested(fitter.Candidates, s))];

    /// <summary>The weights of all candidates in one trial.</summary>
    public double[] At(int trial)
    {
        var weights = new double[fitter.Candidates.Length];
        Array.Fill(weights, double.NegativeInfinity);
        foreach (var s in Widest)
            weights[s] = fitter.LogLikelihood(s, trial) - fitter.Dimension(s);
        Special.Softmax(weights);
        return weights;
    }

    private static bool IsNested(CompiledCandidate[] candidates, int s)
    {
        var own = candidates[s].Source;
        return candidates
            .Where((other, position) => other.Source.Contains(own) && (position < s || !own.Contains(other.Source)))
            .Any();
    }
}
