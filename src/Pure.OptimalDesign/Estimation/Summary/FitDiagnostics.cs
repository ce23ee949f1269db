using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation.Summary;

/// <summary>Plain explanations of what hard data did to a fit.</summary>
internal static class FitDiagnostics
{
    /// <summary>Residuals below this share of the largest mean are rounding.</summary>
    private const double ExactFit = 1e-12;

    /// <summary>A residual variance below this is the floor that keeps the likelihood finite for data that are all zero.</summary>
    private const double NoVariance = 1e-250;

    private const int MostDosesNamed = 5;

    /// <summary>An AIC this far above the best has a twentieth of its weight. With one parameter less, that is p &lt; 0.005.</summary>
    private const int RejectingAic = 6;

    /// <summary>Less weight than this on rejected candidates is not worth a warning.</summary>
    private const double NotableWeight = 0.1;

    /// <summary>The doses at which the sign of a denominator is looked at: enough to name a pole to three digits.</summary>
    private const int PoleScan = 1_001;

    /// <summary>Flat data explain every fault of a candidate, so those are then left out.</summary>
    public static IEnumerable<Notice> Of(ModelFit fit, CompiledCandidate[] candidates) =>
        (OfRejectedWeights(fit) is { } rejected ? OfData(fit).Prepend(rejected) : OfData(fit))
            .Concat(FixedShape.Notices(fit.Study))
            .Concat(
                fit.Data.Groups.IsFlat
                    ? []
                    : candidates.SelectMany((candidate, s) => OfCandidate(fit.Study, fit.Candidates[s], candidate, fit.Data))
            );

    private static IEnumerable<Notice> OfData(ModelFit fit)
    {
        var study = fit.Study;
        var groups = fit.Data.Groups;
        var family = study.Model.Family;
        if (fit.Data.Missing > 0)
            yield return FitNotices.MissingResponses(fit.Data.Missing);
        if (!study.Space.Range.Contains(groups.Arms[0].Dose) || !study.Space.Range.Contains(groups.Arms[^1].Dose))
            yield return FitNotices.DosesOutsideRange(study.Space.Range.Text);
        if (fit.Data.AreSupplied && groups.Arms[0].Dose > study.Space.Range.Low)
            yield return FitNotices.NoLowestDose(study.Space.Range.Low);
        if (groups.IsFlat)
            yield return FitNotices.FlatData(study.Target is { IsDose: true } dose ? dose.Label : null);

        var rounding = Math.Pow(ExactFit * groups.Means.Max(Math.Abs), 2) + NoVariance;
        if (fit.Candidates.ToArray().Any(candidate => candidate.ResidualVariance.IfNone(double.PositiveInfinity) <= rounding))
            yield return FitNotices.ExactFit();

        bool IsExtreme(int i) =>
            groups.Sizes[i] > 1 && (groups.Means[i] == family.Means.Low || groups.Means[i] == family.Means.High);
        double[] extreme = [.. groups.Doses.Where((_, i) => IsExtreme(i)).Take(MostDosesNamed)];
        if (extreme.Length > 0)
            yield return FitNotices.AllOrNone(extreme);
        if (family.HasResponseConstant && fit.Data.CountTerm is null)
            yield return FitNotices.LikelihoodConstant();
        if (study.Estimator == Estimator.OptimalWeights)
            yield return FitNotices.StudyWeights();
        if (study.Target is { IsDose: true } && fit.Intervals.ToArray().Any(one => one.Limits == study.Space.Range))
            yield return FitNotices.WholeRangeInterval();
    }

    /// <summary>That the tempered estimate, or without one the fixed-weight estimate, rests on candidates that the data reject; null if it does not.</summary>
    private static Notice? OfRejectedWeights(ModelFit fit)
    {
        var candidates = fit.Candidates.ToArray();
        var bestAic = candidates.Min(candidate => candidate.Aic);
        var weights = Shares.Rescale(
            candidates.Select(one => one.TemperedWeight.IfNone(one.Estimate.IsSome ? one.Candidate.Weight : 0))
        );
        int[] rejected =
        [
            .. Enumerable.Range(0, candidates.Length).Where(s => weights[s] > 0 && candidates[s].Aic > bestAic + RejectingAic),
        ];
        var weight = rejected.Sum(s => weights[s]);
        var smooth = Array.Find(fit.Estimates.ToArray(), estimate => estimate.Estimator == Estimator.SmoothAic);
        if (weight < NotableWeight || smooth is null)
            return null;
        var curves = fit.Study.CurveSet;
        return FitNotices.RejectedWeights(
            curves.WeightsKey,
            kind: fit.Study.Estimator == Estimator.Tempered ? "tempered" : "fixed",
            weight,
            Array.ConvertAll(rejected, curves.TitleOf),
            RejectingAic,
            smooth.Value
        );
    }

    private static IEnumerable<Notice> OfCandidate(Study study, CandidateFit fit, CompiledCandidate candidate, Observations data)
    {
        var arms = data.Groups.Arms;
        var notices = new CandidateNotices(fit.Candidate.Name, candidate.Model.BoundsKey, candidate.Model.PriorKey);
        var parameters = fit.Parameters.ToArray();
        if (!fit.HasConverged)
            yield return notices.NotConverged(hasTarget: study.Target is not null);
        foreach (var parameter in parameters.Where(one => one.IsOnBound))
            yield return notices.OnBound(parameter.Name, parameter.Value);
        if (parameters.Length > 0 && parameters.All(one => one.StandardError.IsNone))
            yield return notices.NotIdentified();
        if (Degeneracy.IsHeldByControl(fit.Curve, arms))
            yield return notices.ReversedSlope();
        if (!data.AreSupplied && Degeneracy.HasSpike(fit.Curve, arms))
            yield return notices.VanishingVariance();
        var scan = MathNet.Numerics.Generate.LinearSpaced(PoleScan, study.Space.Range.Low, study.Space.Range.High);
        if (Degeneracy.Pole(candidate, fit.Curve.Values, Arm.At(scan)) is { } pole)
            yield return notices.Pole(pole);
        if (study.Target is { } target && fit.HasConverged && fit.Estimate.IsNone)
            yield return notices.NoTarget(target.Label);
    }
}
