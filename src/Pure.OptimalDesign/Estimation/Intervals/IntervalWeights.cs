using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>
/// The weights of the candidates in an interval: those of AIC, whether or not a candidate has an estimate. One that is nested
/// in another has none. Its curves are among the other's, and with its AIC weight the interval would cover as little as 90%
/// where it is slightly wrong (Kabaila, Welsh and Abeysekera 2016).
/// </summary>
/// <param name="fitter">The fits.</param>
/// <param name="penalty">What each parameter takes from a candidate's log-likelihood; see <see cref="PenaltyFor"/>.</param>
internal sealed class IntervalWeights(Fitter fitter, double penalty)
{
    /// <summary>The candidates that are nested in no other; of equal ones, the first.</summary>
    public int[] Widest { get; } = [.. Enumerable.Range(0, fitter.Candidates.Length).Where(s => !IsNested(fitter.Candidates, s))];

    /// <summary>
    /// The AIC's 1; but 0 in a study with tempered weights. The penalty favours a simple curve that is slightly wrong, and among
    /// separate curves that costs up to four points of coverage, while it saves only a fiftieth of the width.
    /// </summary>
    public static double PenaltyFor(Study study) => study.Estimator == Estimator.Tempered ? 0 : 1;

    /// <summary>Whether a candidate may be part of an average in a trial.</summary>
    public Func<int, int, bool> IsAdmitted { get; init; } = (_, _) => true;

    /// <summary>The weights of all candidates in one trial. If none is admitted, all of them still say what the data allow.</summary>
    public double[] At(int trial)
    {
        var weights = new double[fitter.Candidates.Length];
        Array.Fill(weights, double.NegativeInfinity);
        foreach (var s in Array.FindAll(Widest, s => IsAdmitted(s, trial)) is [_, ..] admitted ? admitted : Widest)
            weights[s] = fitter.LogLikelihood(s, trial) - (penalty * fitter.Dimension(s));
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
