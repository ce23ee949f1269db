using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Studies;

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

    public ModelFit Build(TestOutcome test, CancellationToken cancellation)
    {
        // Without a target, or with no estimate of it, the AIC weights still rank the curves.
        var isOverAll = !Study.Methods.WeighsEstimatesOnly || Array.TrueForAll(Trial.Estimates, double.IsNaN);
        var aicWeights = analyser.AicWeights(trial: 0, isOverAll);
        CandidateFit[] candidates = [.. aicWeights.Select((weight, s) => OfCandidate(s, weight))];

        var rule = Study.Target is null ? null : IntervalRule.For(request.Interval, analyser, ProfileEffort.Thorough);
        rule?.Begin(cancellation);
        TargetInterval[] intervals = [.. (rule?.Intervals(trials: 1, analyses, cancellation)[0] ?? []).OfType<TargetInterval>()];
        AveragedEstimate[] estimates = [.. analyses.Select(analysis => Averaged(analysis, intervals)).OfType<AveragedEstimate>()];
        var headline = Array.Find(estimates, estimate => estimate.Estimator == Study.Estimator) ?? estimates.FirstOrDefault();
        var curve = CurveOf(
            candidates,
            Array.Find(analyses, analysis => analysis.Estimator == headline?.Estimator)?.Weights(Trial) ?? aicWeights
        );
        var fit = new ModelFit(Study, Data, curve, request)
        {
            Candidates = new(candidates),
            Estimates = new(estimates),
            Intervals = new(intervals),
            LowerLimit = Results.IfFinite((Study.Target is BenchmarkDose ? rule!.LowerLimit(cancellation) : null) ?? double.NaN),
            Curve = new(AtArms(curve)),
            Headline = headline,
            Test = test.Test,
        };
        Notice[] notices = [.. test.Notices, .. Data.Notices, .. FitDiagnostics.Of(fit, fitter.Candidates)];
        return fit with { Notices = new(notices) };
    }

    private CandidateFit OfCandidate(int s, double aicWeight)
    {
        var candidate = fitter.Candidates[s];
        var fits = fitter.Fits[s];
        var trial = Trial;
        var values = fits.Of(0);
        var errors = analyser.OfCandidates[s].ParameterErrors;
        var logLikelihood = fitter.LogLikelihood(s, 0) + Data.LikelihoodConstant(candidate.Model.Family);
        var residualVariance = fitter.Likelihood.ResidualVariance(fits.Loss[0], 0, candidate.Free.Length);
        var tempered = Array.Find(analyses, analysis => analysis.Estimator == Estimator.Tempered);
        ParameterEstimate Parameter(int j, int k) =>
            new(candidate.Model.Names[j], values[j], Results.IfFinite(errors[k]), candidate.IsOnBound(k, values[j]));
        return new(candidate.Source.Candidate, new(candidate.Model, values))
        {
            Parameters = new(candidate.Free.Select(Parameter)),
            ResidualVariance = Results.IfFinite(residualVariance ?? double.NaN),
            LogLikelihood = logLikelihood,
            Aic = 2 * (fitter.Dimension(s) - logLikelihood),
            AicWeight = aicWeight,
            TemperedWeight = Results.IfFinite(tempered?.Weights(trial)[s] ?? double.NaN),
            Estimate = Results.IfFinite(trial.Estimates[s]),
            StandardError = double.IsNaN(trial.Estimates[s]) ? default : Results.IfFinite(Math.Sqrt(trial.Variances[s])),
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

        return new([.. candidates.Select(PartOf)], Data.Baseline);
    }

    private IEnumerable<FittedDose> AtArms(AveragedCurve curve) =>
        ObservedPoint
            .Of(Data, Study.Model, most: Limits.Doses)
            .Select(point => new FittedDose(
                point.Arm.Dose,
                point.Subjects,
                point.Value,
                curve.MeanAt(point.Arm),
                curve.EffectAt(point.Arm, from: Data.Groups.Arms[0])
            ));
}
