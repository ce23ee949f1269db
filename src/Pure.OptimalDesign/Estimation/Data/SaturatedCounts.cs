using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>Negative binomial counts fitted with a rate of its own for each dose, which assumes no curve.</summary>
/// <param name="Groups">Poisson groups with those rates, whose sizes give each rate its variance.</param>
/// <param name="LogLikelihood">ℓ, with all its constants.</param>
internal sealed record SaturatedCounts(TrialData Groups, double LogLikelihood)
{
    /// <summary>The dispersion is tried at each power of ten, and its peak is then narrowed to about seven digits.</summary>
    private const int ScanPoints = 11,
        PeakRounds = 24;

    /// <summary>As a share of the highest rate at a dose.</summary>
    private const double RateTolerance = 1e-13;

    /// <param name="counts">The counts.</param>
    /// <param name="known">The dispersion; null to take the most likely one.</param>
    public static SaturatedCounts Of(CountTable counts, double? known)
    {
        var doses = counts.AtEachDose;
        if (known is { } k)
            return At(doses, k);
        var (low, high) = NegativeBinomialFamily.Bounds;
        double[] LogLikelihoods(double[] logs) => Array.ConvertAll(logs, logK => At(doses, Math.Exp(logK)).LogLikelihood);
        var scan = Generate.LinearSpaced(ScanPoints, Math.Log(low), Math.Log(high));
        return At(doses, Math.Exp(Peaks.Find(LogLikelihoods, scan, PeakRounds)[0].At));
    }

    private static SaturatedCounts At(CountRow[][] doses, double k)
    {
        var groups = new TrialData(Array.ConvertAll(doses, rows => rows[0].Arm), new double[doses.Length], 1);
        var logLikelihood = 0.0;
        for (var i = 0; i < doses.Length; i++)
        {
            var rate = RateOf(doses[i], k);
            groups.Means[i] = rate;
            groups.Sizes[i] = doses[i].Sum(row => row.Subjects * row.Exposure / (1 + (rate * row.Exposure / k)));
            logLikelihood += doses[i].Sum(row => row.Subjects * LogProbability(row.Count, rate * row.Exposure, k));
        }

        return new(groups, logLikelihood);
    }

    /// <summary>The root of the score, which lies among the subjects' own rates.</summary>
    private static double RateOf(CountRow[] rows, double k)
    {
        double Score(double rate) =>
            rows.Sum(row => row.Subjects * (row.Count - (rate * row.Exposure)) / (k + (rate * row.Exposure)));
        var low = rows.Min(row => row.Count / row.Exposure);
        var high = rows.Max(row => row.Count / row.Exposure);
        return high > low && Brent.TryFindRoot(Score, low, high, RateTolerance * high, maxIterations: 200, out var root)
            ? root
            : low;
    }

    private static double LogProbability(double count, double mean, double k) =>
        new NegativeBinomialFamily(k).ResponseConstant(count)
        + (count > 0 ? count * Math.Log(mean) : 0)
        - ((k + count) * Special.Log1p(mean / k));
}
