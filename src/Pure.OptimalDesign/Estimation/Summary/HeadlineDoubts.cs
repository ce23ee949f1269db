using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation.Summary;

/// <summary>The reasons why a fit that went well may still give a wrong answer.</summary>
internal static class HeadlineDoubts
{
    /// <summary>The level of the tests that warn. With small groups they are approximate, and at 5% would fire more often than that.</summary>
    private const double Level = 0.025;

    /// <summary>A smaller dispersion widens an interval by less than a tenth, however significant it is.</summary>
    private const double NotableDispersion = 1.2;

    /// <summary>An AIC this far above the best has a twentieth of its weight. With one parameter less, that is p &lt; 0.005.</summary>
    private const int RejectingAic = 6;

    /// <summary>Less weight than this on rejected candidates is not worth a warning.</summary>
    private const double NotableWeight = 0.1;

    /// <summary>With this much weight on curves whose ED is fixed, the others have too little to set even a 90% interval.</summary>
    private const double DominantWeight = 0.9;

    /// <summary>A curve that keeps more than this share of its peak at the top dose has about the same ED either way.</summary>
    private const double KeptOfPeak = 0.9;

    /// <summary>The steps in which the peak is looked for, and the halvings of the first.</summary>
    private const int PeakSteps = 40,
        PeakHalvings = 6;

    public static IEnumerable<Notice> Of(ModelFit fit, CompiledCandidate[] candidates) =>
        new[]
        {
            OfRejectedWeights(fit),
            OfFixedShapes(fit, candidates),
            OfLackOfFit(fit),
            OfDispersion(fit),
            OfDownturn(fit),
        }.OfType<Notice>();

    /// <summary>That fixed or tempered weights rest on candidates that the data reject.</summary>
    private static Notice? OfRejectedWeights(ModelFit fit)
    {
        var headline = fit.Headline;
        var smooth = Array.Find(fit.Estimates.ToArray(), estimate => estimate.Estimator == Estimator.SmoothAic);
        if (headline.Estimator is not (Estimator.Fixed or Estimator.Tempered) || smooth is null)
            return null;
        var candidates = fit.Candidates.ToArray();
        var bestAic = candidates.Min(candidate => candidate.Aic);
        int[] rejected =
        [
            .. Enumerable
                .Range(0, candidates.Length)
                .Where(s => headline.Weights[s] > 0 && candidates[s].Aic > bestAic + RejectingAic),
        ];
        var weight = rejected.Sum(s => headline.Weights[s]);
        var curves = fit.Study.CurveSet;
        return weight < NotableWeight
            ? null
            : FitNotices.RejectedWeights(
                curves.WeightsKey,
                Words.Spell(headline.Estimator),
                weight,
                Array.ConvertAll(rejected, curves.TitleOf),
                RejectingAic,
                smooth.Value
            );
    }

    /// <summary>The AIC weights set the interval, whatever the estimator.</summary>
    private static Notice? OfFixedShapes(ModelFit fit, CompiledCandidate[] candidates)
    {
        if (fit.Study.Target is not EffectiveDose target || fit.Headline.Estimate.IsNone)
            return null;
        bool IsFixed(int s) => FixedShape.Holds(candidates[s].Source.Target!, candidates[s].Free, candidates[s].Source.Start);
        int[] fixedOnes = [.. Enumerable.Range(0, candidates.Length).Where(IsFixed)];
        var weight = Math.Max(fixedOnes.Sum(s => fit.Headline.Weights[s]), fixedOnes.Sum(s => fit.Candidates[s].AicWeight));
        return weight < DominantWeight
            ? null
            : FitNotices.FixedByShape(target.Label, Array.ConvertAll(fixedOnes, fit.Study.CurveSet.TitleOf), weight);
    }

    /// <summary>Only if every candidate fails. Overdispersion that has its own warning must not pass for a wrong curve too.</summary>
    private static Notice? OfLackOfFit(ModelFit fit)
    {
        var spread = UnallowedDispersion(fit);
        double PValueOf(CandidateFit candidate) =>
            candidate.LackOfFit.OrNull() is not { } test ? 1
            : spread is null ? test.PValue
            : LackOfFitTest.Allowing(spread, test.Statistic, test.DegreesOfFreedom)?.PValue ?? 1;
        var best = fit.Candidates.ToArray().Max(PValueOf);
        return best < Level ? FitNotices.LackOfFit(isSingle: fit.Candidates.Count == 1, best) : null;
    }

    private static Notice? OfDispersion(ModelFit fit)
    {
        const string Quasi = "Give model.overdispersion = true to allow for it";
        var remedy = fit.Study.Model.Family.Kind switch
        {
            ResponseFamily.Binomial => Quasi,
            ResponseFamily.Poisson => $"{Quasi}, or family = \"negative-binomial\"",
            _ => "Leave model.dispersion out, to have it estimated",
        };
        return UnallowedDispersion(fit) is { } spread ? FitNotices.Overdispersion(spread.Value, spread.PValue, remedy) : null;
    }

    private static Dispersion? UnallowedDispersion(ModelFit fit) =>
        !fit.Study.AllowsOverdispersion && fit.Dispersion.OrNull() is { PValue: < Level, Value: > NotableDispersion } spread
            ? spread
            : null;

    /// <summary>That the curve clearly turns back before the top dose, whose effect an ED is a share of.</summary>
    private static Notice? OfDownturn(ModelFit fit)
    {
        var canTurn = fit
            .Candidates.ToArray()
            .Where((one, s) => fit.Headline.Weights[s] > 0 && !one.Curve.Model.IsMonotone)
            .Any();
        if (fit.Study.Target is not EffectiveDose { RelativeTo: FullEffect.TopDose } target || !canTurn)
            return null;
        var curve = fit.Headline.Averaged;
        var (low, high) = fit.Study.Space.Range;
        double Height(double dose) =>
            fit.Headline.Weights.Select((weight, s) => weight > 0 ? weight * curve.OfCandidate(s, new(dose)) : 0).Sum();
        var baseline = Height(low);
        var peak = Grids.Graded(low, high, PeakSteps, PeakHalvings).MaxBy(dose => Math.Abs(Height(dose) - baseline));
        var kept = (Height(high) - baseline) / (Height(peak) - baseline);
        var isClear = kept < KeptOfPeak && curve.EffectAt(new Arm(high), from: new(peak)).Limits?.Contains(0) == false;
        return isClear ? FitNotices.TurnsDown(target.Label, peak, kept) : null;
    }
}
