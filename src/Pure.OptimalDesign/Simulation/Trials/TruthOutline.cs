using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Simulation.Trials;

/// <summary>Where a true curve starts, how far it goes and how soon.</summary>
/// <param name="Baseline">η at the lowest dose, which is infinite for a curve in log(x).</param>
/// <param name="Effect">The largest departure from that, with its sign; of the mean response if the baseline is infinite.</param>
/// <param name="HalfShare">The least share of the range at which it has half of that effect; 1 if it is flat.</param>
internal sealed record TruthOutline(double Baseline, double Effect, double HalfShare)
{
    /// <summary>The doses at which a truth is looked at: four to a halving, down to a millionth of a millionth of the range.</summary>
    private const int ScanSteps = 160,
        ScanStepsPerHalving = 4;

    public static TruthOutline Of(Truth truth, Interval range)
    {
        double[] shares =
        [
            .. Enumerable.Range(0, ScanSteps).Reverse().Select(i => Math.Pow(2, -i / (double)ScanStepsPerHalving)),
        ];
        var baseline = truth.Curve.At(new(range.Low)).Curve.Value;
        double Height(double dose) =>
            double.IsFinite(baseline) ? truth.Curve.At(new(dose)).Curve.Value : truth.Curve.MeanAt(new(dose));
        var start = Height(range.Low);
        var effects = Array.ConvertAll(shares, share => Height(range.Low + (share * range.Width)) - start);
        var largest = effects.MaxBy(Math.Abs);
        var first = Array.FindIndex(effects, effect => Math.Abs(effect) > Math.Abs(largest) / 2);
        return new(baseline, largest, first < 0 ? 1 : shares[first]);
    }
}
