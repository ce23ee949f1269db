using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation;

/// <summary>Turns the candidates' fits to one set of data into a <see cref="ModelFit"/>.</summary>
internal sealed class FitSummary
{
    /// <summary>An area on 128 panels, which is exact to rounding for any curve that a fit can give.</summary>
    private const int Fineness = 3;

    private readonly Study study;
    private readonly Observations data;
    private readonly Fitter fitter;
    private readonly TrialAnalyser analyser;
    private readonly TrialEstimates trial;

    public FitSummary(Study study, Observations data, Fitter fitter, WeightRule rule)
    {
        this.study = study;
        this.data = data;
        this.fitter = fitter;
        analyser = new(fitter, Fineness, withErrors: true) { Rule = rule };
        analyser.Estimate();
        trial = analyser.At(0);
    }

    public ModelFit Build()
    {
        // Without a target, or with no estimate of it, the AIC weights still rank the curves.
        var isOverAll = analyser.Rule == WeightRule.FirstRelease || Array.TrueForAll(trial.Estimates, double.IsNaN);
        var aicWeights = isOverAll ? analyser.AicWeightsOfAll(0) : trial.AicWeights;
        var analyses = Array.ConvertAll(Analysis.Standard, estimator => Analysis.For(estimator, study.Candidates.Weights));
        var estimates = analyses.Select(Averaged).OfType<AveragedEstimate>().ToArray();
        var headline =
            Array.Find(estimates, estimate => estimate.Estimator == study.Definition.Estimator) ?? estimates.FirstOrDefault();
        var fit = new ModelFit(study, data)
        {
            Candidates = new(aicWeights.Select((weight, s) => OfCandidate(s, weight))),
            Estimates = new(estimates),
            Headline = headline,
            CurveWeights =
                Array.Find(analyses, analysis => analysis.Estimator == headline?.Estimator)?.Weights(trial) ?? aicWeights,
            Rule = analyser.Rule,
        };
        return fit with { Warnings = new(data.Warnings.Concat(FitWarnings.Of(fit, fitter.Candidates))) };
    }

    private CandidateFit OfCandidate(int s, double aicWeight)
    {
        var candidate = fitter.Candidates[s];
        var fits = fitter.Fits[s];
        var values = fits.Of(0);
        var errors = analyser.OfCandidates[s].ParameterErrors;
        var logLikelihood = fitter.LogLikelihood(s, 0) + data.LikelihoodConstant(candidate.Model.Family);
        var residualVariance = fitter.Likelihood.ResidualVariance(fits.Loss[0], 0, candidate.Free.Length);
        ParameterEstimate Parameter(int j, int k) =>
            new(candidate.Model.Names[j], values[j], Results.IfFinite(errors[k]), candidate.IsOnBound(k, values[j]));
        return new(candidate.Source.Candidate, new(candidate.Model, values))
        {
            Parameters = new(candidate.Free.Select(Parameter)),
            ResidualVariance = Results.IfFinite(residualVariance ?? double.NaN),
            LogLikelihood = logLikelihood,
            Aic = 2 * (fitter.Dimension(s) - logLikelihood),
            AicWeight = aicWeight,
            Estimate = Results.IfFinite(trial.Estimates[s]),
            StandardError = double.IsNaN(trial.Estimates[s]) ? default : Results.IfFinite(Math.Sqrt(trial.Variances[s])),
            HasConverged = fits.Converged[0],
        };
    }

    private AveragedEstimate? Averaged(Analysis analysis)
    {
        var value = analysis.Average(trial);
        if (double.IsNaN(value))
            return null;
        var error = analysis.StandardError(trial, value);
        var half = analyser.HalfWidth(error);
        var possible = study.Definition.Target!.IsDose ? study.Space.Range : new(double.MinValue, double.MaxValue);
        var interval = new Interval(Math.Max(value - half, possible.Low), Math.Min(value + half, possible.High));
        return new(
            analysis.Estimator,
            value,
            Results.IfFinite(error),
            double.IsFinite(half) ? Option<Interval>.Some(interval) : default
        );
    }
}
