using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation.Summary;

/// <summary>Turns the candidates' fits to one set of data into a <see cref="ModelFit"/>.</summary>
internal sealed class FitSummary
{
    /// <summary>An area on 128 panels, which is exact to rounding for any curve that a fit can give.</summary>
    private const int Fineness = 3;

    private readonly Fitter fitter;
    private readonly FitRequest request;
    private readonly TrialAnalyser analyser;
    private readonly Analysis[] analyses;

    public FitSummary(Study study, Observations data, Fitter fitter, FitRequest request)
    {
        Study = study;
        Data = data;
        this.fitter = fitter;
        this.request = request;
        analyses = Analysis.AllOf(study);
        analyser = new(fitter, Fineness, withErrors: true)
        {
            IntervalPenalty = IntervalWeights.PenaltyFor(study),
            NeedsConvergence = study.Methods.WeighsEstimatesOnly,
            WithholdsEstimates = study.Target is { IsDose: true } && data.Groups.IsFlat,
        };
        analyser.Estimate();
    }

    /// <summary>The study, with the range of the data if it gave no doses.</summary>
    public Study Study { get; }

    public Observations Data { get; }

    private TrialEstimates Trial => analyser.At(0);

    private double Overdispersion => fitter.Likelihood.Data.Overdispersion?.Factor ?? 1;

    public ModelFit Build(TestOutcome test, CancellationToken cancellation)
    {
        var sides = TargetSides.Of(Study, Data, fitter);
        var areLimiting = Prepare(test, sides, cancellation);

        // Without a target, or with no estimate of it, the AIC weights still rank the curves.
        var isOverAll = !Study.Methods.WeighsEstimatesOnly || Array.TrueForAll(Trial.Estimates, double.IsNaN);
        var aicWeights = analyser.AicWeights(trial: 0, isOverAll);
        CandidateFit[] candidates =
        [
            .. aicWeights.Select((weight, s) => OfCandidate(s, weight, sides) with { IsLimiting = areLimiting[s] }),
        ];

        var rule = Study.Target is null ? null : IntervalRule.For(request.Interval, analyser, ProfileEffort.Thorough);
        rule?.Begin(cancellation);
        TargetInterval[] intervals = [.. (rule?.Intervals(trials: 1, analyses, cancellation)[0] ?? []).OfType<TargetInterval>()];
        AveragedEstimate[] estimates = [.. analyses.Select(analysis => Averaged(analysis, intervals)).OfType<AveragedEstimate>()];
        var lowerLimit = (Study.Target is BenchmarkDose ? rule!.LowerLimit(cancellation) : null) ?? double.NaN;

        FitHeadline By(Estimator wanted)
        {
            var estimate = Array.Find(estimates, one => one.Estimator == wanted) ?? estimates.FirstOrDefault();
            var analysis = Array.Find(analyses, one => one.Estimator == (estimate?.Estimator ?? wanted)) ?? analyses[0];
            var weights = estimate is null ? aicWeights : analysis.Weights(Trial);
            var curve = CurveOf(candidates, weights);
            return new(analysis.Estimator, weights, curve)
            {
                Estimate = estimate.AsOption(),
                Interval = Array.Find(intervals, one => one.Estimator == analysis.Estimator).AsOption(),
                LowerLimit = Results.IfFinite(Math.Min(lowerLimit, estimate?.Value ?? lowerLimit)),
                Curve = new(AtArms(curve)),
            };
        }

        var headline = By(Study.LeadingEstimator);
        var fit = new ModelFit(Study, Data, headline, request)
        {
            Candidates = new(candidates),
            Estimates = new(estimates),
            Intervals = new(intervals),
            LowerLimit = Results.IfFinite(lowerLimit),
            Curve = Study.LeadingEstimator == Study.Estimator ? headline.Curve : By(Study.Estimator).Curve,
            Dispersion = Dispersion.Of(Data, Study.Model.Family).AsOption(),
            Test = test.Test,
            Sides = sides,
        };
        Notice[] notices = [.. test.Notices, .. Data.Notices, .. FitDiagnostics.Of(fit, fitter.Candidates)];
        return fit with { Notices = new(notices) };
    }

    /// <summary>Settles which candidates count, and where those without a target are to seek it. Returns which tend to a limit.</summary>
    private bool[] Prepare(TestOutcome test, TargetSides? sides, CancellationToken cancellation)
    {
        var areLimiting = Study.Methods.HandlesAwkwardData
            ? LimitingFits.Of(analyser, Fineness, cancellation)
            : new bool[fitter.Fits.Length];
        for (var s = 0; s < areLimiting.Length; s++)
            fitter.Fits[s].Converged[0] |= areLimiting[s];
        if (Study.Among == Among.Significant)
            analyser.Admit(trial: 0, test.SignificantCurves);
        if (sides is not null)
            analyser.Trends =
            [
                .. fitter.Fits.Select((_, s) => double.IsNaN(analyser.EstimateOf(s, 0)) ? sides.Trend : Trend.TowardsLevel),
            ];
        return areLimiting;
    }

    private CandidateFit OfCandidate(int s, double aicWeight, TargetSides? sides)
    {
        var candidate = fitter.Candidates[s];
        var fits = fitter.Fits[s];
        var values = fits.Of(0);
        var curve = new ModelCurve(candidate.Model, values);
        var estimate = analyser.EstimateOf(s, trial: 0);
        var errors = analyser.OfCandidates[s].ParameterErrors;
        var logLikelihood = (Overdispersion * fitter.LogLikelihood(s, 0)) + Data.LikelihoodConstant(candidate.Model.Family);
        var residualVariance = fitter.Likelihood.ResidualVariance(fits.Loss[0], 0, candidate.Free.Length);
        var tempered = Array.Find(analyses, analysis => analysis.Estimator == Estimator.Tempered);
        ParameterEstimate Parameter(int j, int k) =>
            new(candidate.Model.Names[j], values[j], Results.IfFinite(errors[k]), candidate.IsOnBound(k, values[j]));
        return new(candidate.Source.Candidate, curve)
        {
            Parameters = new(candidate.Free.Select(Parameter)),
            ResidualVariance = Results.IfFinite(residualVariance ?? double.NaN),
            LogLikelihood = logLikelihood,
            Aic = 2 * (fitter.Dimension(s) - (logLikelihood / Overdispersion)),
            AicWeight = aicWeight,
            TemperedWeight = Results.IfFinite(tempered?.Weights(Trial)[s] ?? double.NaN),
            Estimate = Results.IfFinite(estimate),
            StandardError = double.IsNaN(estimate) ? default : Results.IfFinite(Math.Sqrt(Trial.Variances[s])),
            LackOfFit = new LackOfFitTest(Data, fitter).Of(s, logLikelihood).AsOption(),
            IsSignificant = Study.Among == Among.Significant ? Option<bool>.Some(analyser.IsAdmitted(s, trial: 0)) : default,
            Side = sides?.SideOf(curve, Study.Space.Range) ?? TargetSide.Above,
            HasConverged = fits.Converged[0],
        };
    }

    private AveragedEstimate? Averaged(Analysis analysis, TargetInterval[] intervals)
    {
        var value = analysis.Average(Trial);
        var interval = Array.Find(intervals, one => one.Estimator == analysis.Estimator);
        return double.IsNaN(value)
            ? null
            : new(
                analysis.Estimator,
                value,
                Results.IfFinite(analysis.StandardError(Trial, value)),
                (interval?.Limits).AsOption()
            );
    }

    private AveragedCurve CurveOf(CandidateFit[] candidates, double[] weights)
    {
        var inLimits = analyser.IntervalWeights.At(trial: 0);
        CurvePart PartOf(CandidateFit candidate, int s)
        {
            var quantile = fitter.Likelihood.Quantile(candidate.Parameters.Count);
            var estimates = analyser.OfCandidates[s];
            return new(
                candidate.Curve,
                weights[s],
                inLimits[s],
                value => quantile * Math.Sqrt(estimates.VarianceOf(value.Slope))
            );
        }

        return new([.. candidates.Select(PartOf)], Data.Baseline)
        {
            Subjects = Data.AreSupplied ? double.PositiveInfinity : Data.Groups.Subjects,
        };
    }

    private IEnumerable<FittedDose> AtArms(AveragedCurve curve) =>
        ObservedPoint
            .Of(Data, Study.Model, most: Limits.Doses)
            .Select(point => new FittedDose(
                point.Arm,
                point.Subjects,
                point.Value,
                curve.MeanAt(point.Arm),
                curve.EffectAt(point.Arm, from: Data.Groups.Arms[0])
            ));
}
