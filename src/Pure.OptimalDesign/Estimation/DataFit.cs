using MathNet.Numerics;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation;

/// <summary>Fits a study's candidates to real data.</summary>
internal static class DataFit
{
    private const int MostDosesForAllStarts = 1_000;

    public static readonly Arr<Estimator> Estimators = new([Estimator.Fixed, Estimator.SmoothAic, Estimator.AicSelection]);

    public static Either<Error, ModelFit> Run(Study given, Observations data, RunOptions options) =>
        from study in WithDoses(given, data).AsQuery()
        let models = CandidateModel.Of(study)
        from fitter in Problem.Unless(CheckEnoughData(study, models, data), () => Fit(models, data.Groups, options.Cancellation))
        from fit in Problem.Unless(
            CheckLikelihoods(study, models, fitter, data.Groups),
            () => Summarize(study, models, fitter, data)
        )
        select fit;

    /// <summary>
    /// The global maxima. Many doses are first binned to find the starts, so that time stays linear in the data.
    /// </summary>
    public static Fitter Fit(CandidateModel[] models, TrialData data, CancellationToken cancellation)
    {
        var (binned, coarse) = (data.Binned(MostDosesForAllStarts), data.Binned(GroupSums.MostSideBySide));
        var grids = Fitter.Grids(models, coarse.Doses, coarse.Sizes, coarse.Means, FitEffort.Thorough);
        var fitter = new Fitter(models, grids, binned, FitEffort.Thorough, coarse);
        fitter.Fit(null, cancellation);
        if (ReferenceEquals(binned, data))
            return fitter;
        var whole = new Fitter(models, [], data, FitEffort.Thorough with { Iterations = 200 });
        whole.Fit(
            [.. fitter.Fits.Select((fits, s) => double.IsFinite(fits.Loss[0]) ? fits.Of(0) : models[s].Start)],
            cancellation
        );
        return whole;
    }

    public static Problem? CheckFamily(Study study, Observations data) =>
        data.Family == study.Model.Family
            ? null
            : new(
                "model.family",
                $"the data were read as {Words.Spell(data.Family)} responses, "
                    + $"but the study's are {Words.Spell(study.Model.Family)}"
            );

    private static Either<Error, Study> WithDoses(Study study, Observations data) =>
        CheckFamily(study, data) is { } mismatch ? mismatch
        : study.HasDoses ? study
        : data.Groups.Groups < 2 ? new Problem("doses.range", "is missing, and the data have only one dose from which to take it")
        : Study.Create(
            study.Definition with
            {
                DoseRange = new(data.Groups.Doses[0], data.Groups.Doses[^1]),
                Designs = [],
                MinWeights = [],
            }
        );

    private static IEnumerable<Problem> CheckEnoughData(Study study, CandidateModel[] models, Observations data)
    {
        for (var s = 0; s < models.Length; s++)
        {
            var (name, inCurve) = (
                Words.Quote(study.Candidates.Candidates[s].Name),
                models[s].Linear.Length + models[s].Nonlinear.Length
            );
            if (data.Groups.Groups < inCurve)
                yield return new(
                    "",
                    $"the candidate {name} has {inCurve} parameters in its curve, "
                        + $"but the data have only {Words.Count(data.Groups.Groups, "dose")}, "
                        + "which many such curves fit equally well; leave the candidate out, or fix a parameter in model.constants"
                );
            else if (data.Count < models[s].Dimension)
                yield return new(
                    "",
                    $"the candidate {name} has {models[s].Dimension} parameters, the variance included, "
                        + $"but there are only {Words.Count(data.Count, "response")}"
                );
        }
    }

    private static IEnumerable<Problem> CheckLikelihoods(Study study, CandidateModel[] models, Fitter fitter, TrialData data)
    {
        foreach (var s in Enumerable.Range(0, models.Length).Where(s => !double.IsFinite(fitter.Fits[s].Loss[0])))
        {
            var cause = data
                .Doses.Take(Limits.Doses)
                .Select(dose => Theory.Fisher.AtDose(study.Model, models[s].Start, dose).Case)
                .OfType<Problem>()
                .FirstOrDefault();
            yield return new(
                "prior",
                $"the candidate {Words.Quote(study.Candidates.Candidates[s].Name)} has no likelihood at any start that was tried"
                    + (cause is null ? "" : $" ({cause.Cause})")
                    + "; check the doses, and give starting values under [prior]"
            );
        }
    }

    private static ModelFit Summarize(Study study, CandidateModel[] models, Fitter fitter, Observations data)
    {
        // Where the response is flat, a dose read from the fitted curve would come from rounding alone.
        var target =
            study.Definition.Target is null || (study.Definition.Target.IsDose && data.Groups.IsFlat)
                ? null
                : new TargetKernel(study, new(study), fineness: 3);
        var (averager, constant) = (new Averager(models, data.Count), LikelihoodConstant(data));
        double[] aicWeights = [.. models.Select((model, s) => fitter.LogLikelihood(s, 0) - model.Dimension)];
        Special.Softmax(aicWeights);
        CandidateFit[] candidates =
        [
            .. models.Select(
                (model, s) =>
                {
                    var (fits, estimates) = (
                        fitter.Fits[s],
                        new CandidateEstimates(model, data.Groups, target, withErrors: true)
                    );
                    estimates.Compute(fitter, fits);
                    var (wide, logLikelihood) = (fits.Of(0), fitter.LogLikelihood(s, 0) + constant);
                    (averager.Estimates[s], averager.Variances[s], averager.LogLikelihoods[s]) = (
                        estimates.Estimates[0],
                        estimates.Variances[0],
                        logLikelihood
                    );
                    return new CandidateFit(study.Candidates.Candidates[s])
                    {
                        Parameters = new(
                            model.Free.Select(
                                (j, k) =>
                                    new ParameterEstimate(
                                        study.Model.Names[j],
                                        wide[j],
                                        Results.IfFinite(estimates.ParameterErrors[k]),
                                        model.IsOnBound(k, wide[j])
                                    )
                            )
                        ),
                        ResidualVariance = study.Model.HasConstantVariance
                            ? Results.IfFinite(estimates.ResidualVariance(fitter, fits, 0))
                            : default,
                        LogLikelihood = logLikelihood,
                        Aic = 2 * (model.Dimension - logLikelihood),
                        AicWeight = aicWeights[s],
                        Estimate = Results.IfFinite(estimates.Estimates[0]),
                        StandardError = double.IsNaN(estimates.Estimates[0])
                            ? default
                            : Results.IfFinite(Math.Sqrt(estimates.Variances[0])),
                        Wide = wide,
                    };
                }
            ),
        ];
        averager.WeighByAic(1);
        var fit = new ModelFit(study, data) { Candidates = new(candidates), Estimates = new(Averages(study, averager)) };
        var warnings = FitWarnings.Of(fit, models, Array.ConvertAll(fitter.Fits, fits => fits.Converged[0]));
        return fit with { Warnings = new(data.Warnings.Concat(warnings)) };
    }

    private static IEnumerable<AveragedEstimate> Averages(Study study, Averager averager)
    {
        foreach (var estimator in Estimators)
        {
            if (averager.Average(estimator, study.Candidates.Weights) is var value && double.IsNaN(value))
                continue;
            var error = averager.StandardError(value);
            var (half, (low, high)) = (
                averager.HalfWidth(error),
                study.Definition.Target!.IsDose ? study.Space.Range : new(double.MinValue, double.MaxValue)
            );
            yield return new(
                estimator,
                value,
                Results.IfFinite(error),
                double.IsFinite(half)
                    ? Option<Interval>.Some(new(Math.Max(value - half, low), Math.Min(value + half, high)))
                    : default
            );
        }
    }

    /// <summary>
    /// The terms of ℓ that are free of the parameters. Binomial coefficients are those of the groups at each dose.
    /// </summary>
    private static double LikelihoodConstant(Observations data) =>
        data.Family switch
        {
            ResponseFamily.Normal => -data.Count * Constants.LogSqrt2Pi,
            ResponseFamily.Binomial => data
                .Groups.Sizes.Select(
                    (size, i) => SpecialFunctions.BinomialLn((int)size, (int)Math.Round(size * data.Groups.Means[i]))
                )
                .Sum(),
            _ => data.CountTerm ?? 0,
        };
}
