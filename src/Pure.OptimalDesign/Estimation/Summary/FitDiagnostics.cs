using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Notices;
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

    /// <summary>An η with a wider half-interval than this, next to a group at the edge, is running off to infinity.</summary>
    private const double Runaway = 50;

    /// <summary>The doses at which the sign of a denominator is looked at: enough to name a pole to three digits.</summary>
    private const int PoleScan = 1_001;

    /// <summary>Flat data explain every fault of a candidate, so those are then left out.</summary>
    public static IEnumerable<Notice> Of(ModelFit fit, CompiledCandidate[] candidates)
    {
        var findings = candidates.SelectMany((candidate, s) => OfCandidate(fit, fit.Candidates[s], candidate));
        Notice[] doubts = [.. HeadlineDoubts.Of(fit, candidates)];
        var isSaidAlready = Array.Exists(doubts, doubt => doubt.Kind == NoticeCode.FixedByShape);
        var ofShape = FixedShape.Notices(fit.Study).Where(notice => !isSaidAlready || notice.Kind != NoticeCode.FixedEstimate);
        return [.. doubts, .. OfData(fit), .. ofShape, .. fit.Data.Groups.IsFlat ? [] : Finding.Joined(findings)];
    }

    private static IEnumerable<Notice> OfData(ModelFit fit)
    {
        var study = fit.Study;
        var groups = fit.Data.Groups;
        var family = study.Model.Family;
        if (fit.Data.Missing > 0)
            yield return FitNotices.MissingResponses(fit.Data.Missing);
        if (!study.Space.Range.Contains(groups.Doses[0]) || !study.Space.Range.Contains(groups.Doses[^1]))
            yield return FitNotices.DosesOutsideRange(study.Space.Range.Text);
        if (fit.Data.AreSupplied && groups.Arms[0].Dose > study.Space.Range.Low)
            yield return FitNotices.NoLowestDose(study.Space.Range.Low);
        if (study is { Target: BenchmarkDose, Space.Range.Low: 0 } && groups.Arms[0].Dose > 0)
            yield return FitNotices.NoControl(groups.Arms[0].Dose);
        if (fit.Candidates.ToArray().All(candidate => !candidate.IsSignificant.IfNone(true)))
            yield return FitNotices.NoSignificantCurve();
        if (groups.IsFlat)
            yield return FitNotices.FlatData(study.Target is { IsDose: true } dose ? dose.Label : null);

        var rounding = Math.Pow(ExactFit * groups.Means.Max(Math.Abs), 2) + NoVariance;
        if (fit.Candidates.ToArray().Any(candidate => candidate.ResidualVariance.IfNone(double.PositiveInfinity) <= rounding))
            yield return FitNotices.ExactFit();

        bool IsExtreme(int i) =>
            groups.Sizes[i] > 1 && (groups.Means[i] == family.Means.Low || groups.Means[i] == family.Means.High);
        bool RunsOffAt(Arm arm, int s) =>
            !study.Model.IsCurveTheMean
            && double.IsFinite(fit.Candidates[s].Curve.At(arm).Curve.Value)
            && !(fit.Headline.Averaged.HalfWidthOnLinkScale(s, arm) < Runaway);
        bool IsFollowed(int i) => Enumerable.Range(0, fit.Candidates.Count).Any(s => RunsOffAt(groups.Arms[i], s));
        double[] extreme = [.. Arm.DosesOf(groups.Arms).Where((_, i) => IsExtreme(i) && IsFollowed(i)).Take(MostDosesNamed)];
        if (extreme.Length > 0)
            yield return FitNotices.AllOrNone(extreme);
        if (family.HasResponseConstant && fit.Data.CountTerm is null)
            yield return FitNotices.LikelihoodConstant();
        if (study.Estimator == Estimator.OptimalWeights)
            yield return FitNotices.StudyWeights();
        if (study.Target is { IsDose: true } && fit.Intervals.ToArray().Any(one => one.Limits == study.Space.Range))
            yield return FitNotices.WholeRangeInterval();
    }

    private static IEnumerable<Finding> OfCandidate(ModelFit whole, CandidateFit fit, CompiledCandidate candidate)
    {
        var (study, data) = (whole.Study, whole.Data);
        var arms = data.Groups.Arms;
        var notices = new CandidateNotices(fit.Candidate.Name, candidate.Model.BoundsKey, candidate.Model.PriorKey);
        var parameters = fit.Parameters.ToArray();
        if (!fit.HasConverged)
            yield return notices.NotConverged(hasTarget: study.Target is not null);
        if (fit.IsLimiting)
            yield return notices.LimitingCurve();

        // Counts with no more spread than Poisson's send their dispersion to infinity, which is no fault.
        bool IsPoisson(ParameterEstimate one) =>
            candidate.Model.Family.Dispersion is null && one.Value == NegativeBinomialFamily.Bounds.High;
        foreach (var parameter in parameters.Where(one => one.IsOnBound && !IsPoisson(one)))
            yield return notices.OnBound(parameter.Name, parameter.Value);
        if (parameters.Length > 0 && !fit.IsLimiting && parameters.All(one => one.StandardError.IsNone))
            yield return notices.NotIdentified();
        if (Degeneracy.IsHeldByControl(fit.Curve, arms))
            yield return notices.ReversedSlope();
        if (!data.AreSupplied && Degeneracy.HasSpike(fit.Curve, arms))
            yield return notices.VanishingVariance();
        var scan = MathNet.Numerics.Generate.LinearSpaced(PoleScan, study.Space.Range.Low, study.Space.Range.High);
        var lines = study
            .Space.Region.Settings.Take(Limits.NamedLevels)
            .Select(setting => Array.ConvertAll(scan, dose => new Arm(dose, setting)));
        if (
            lines.Select(line => Degeneracy.Pole(candidate, fit.Curve.Values, line)).FirstOrDefault(dose => dose is not null) is
            { } pole
        )
            yield return notices.Pole(pole);
        if (study.Target is { } target && fit.HasConverged && fit.Estimate.IsNone)
            yield return notices.NoTarget(target.Label, whole.Sides is null ? "" : Place(fit.Side));
    }

    private static string Place(TargetSide side) =>
        side == TargetSide.Unknown
            ? " within the range, and its trend does not show on which side that lies"
            : $" within the range: the target lies {Words.Spell(side)} it";
}
