using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.StartingValues;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation.Solver;

/// <summary>Fits a study's candidates to real data.</summary>
internal static class DataFit
{
    /// <summary>Data with more doses are binned to find the starts, so that time stays linear in the data.</summary>
    private const int MostDosesForAllStarts = 1_000;

    /// <summary>From the maximum of the binned data, that of the whole is a few steps away.</summary>
    private const int IterationsOnWhole = 200;

    /// <summary>The fit without any test.</summary>
    public static Either<Error, ModelFit> Run(Study study, Observations data, RunOptions options) =>
        Summarise(study, data, new(), options).Map(summary => summary.Build(TestOutcome.None, options.Cancellation));

    public static Either<Error, FitSummary> Summarise(Study given, Observations read, FitRequest request, RunOptions options) =>
        from data in EstimateRules.InStudy(given, read).AsQuery()
        from study in DataRules.WithDoses(given, data)
        from models in EstimateRules.Estimable(study.WithBoundsFor(data.Groups.Doses).CandidateModels(), data)
        from groups in CountRules.ToFit(study, data)
        let candidates = CompiledCandidate.Of(CountRules.Suited(models, data))
        from fitter in Problem.Unless(
            DataRules.CheckEnough(candidates, Likelihood.Of(study.Model.Family, groups), data),
            () => Fit(candidates, groups, options.Cancellation)
        )
        from fitted in Problem.Unless(DataRules.CheckFitted(fitter), () => fitter)
        select new FitSummary(study, data, fitted, request);

    /// <summary>The global maxima.</summary>
    public static Fitter Fit(CompiledCandidate[] candidates, TrialData data, CancellationToken cancellation)
    {
        var family = candidates[0].Model.Family;

        // Cells with their exposures cannot be binned, and the groups of their doses give the starts.
        var cells = family.Kind == ResponseFamily.NegativeBinomial ? data.Counts : null;
        var binned = cells is null ? data.Binned(MostDosesForAllStarts) : data;
        var coarse = (cells?.ByDose() ?? data).Binned(GroupSums.MostSideBySide);
        var grids = ProfileGrid.For(
            candidates,
            coarse.Arms,
            coarse.Sizes,
            coarse.Means,
            FitEffort.Thorough,
            data.Errors?.Whitening
        );
        var fitter = new Fitter(candidates, grids, Likelihood.Of(family, binned), FitEffort.Thorough, coarse);
        fitter.Fit(null, cancellation);
        WideSearch.Improve(fitter, coarse, scouted: cells is null ? coarse : data, cancellation);
        if (ReferenceEquals(binned, data))
            return fitter;

        var whole = new Fitter(
            candidates,
            [],
            Likelihood.Of(family, data),
            FitEffort.Thorough with
            {
                Iterations = IterationsOnWhole,
            }
        );
        whole.Fit(
            [.. fitter.Fits.Select((fits, s) => double.IsFinite(fits.Loss[0]) ? fits.Of(0) : candidates[s].Source.Start)],
            cancellation
        );
        return whole;
    }
}
