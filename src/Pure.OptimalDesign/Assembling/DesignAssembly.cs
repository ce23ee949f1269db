using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Search.Global;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Assembling;

/// <summary>Makes the result of optimize from its parts. A search and the check of a saved result both end here.</summary>
internal static class DesignAssembly
{
    /// <param name="study">The study.</param>
    /// <param name="data">The data of earlier stages, or null.</param>
    /// <param name="options">Threads and cancellation.</param>
    public static Either<Error, OptimalDesign> Optimize(Study study, Observations? data, RunOptions options) =>
        from compiled in (data is null ? CompiledStudy.For(study, Purpose.StatedCriterion) : CompiledStudy.Of(study)).AsQuery()
        from found in new Optimizer(new(compiled, data, options), options).Find()
        let listed = study.Designs.Select(one => Evaluator.Beside(found.Optimum.Assessment, found.Compiled, one, options))
        from result in Of(found.Optimum, [.. listed], options)
        select result;

    /// <param name="optimum">The optimal design.</param>
    /// <param name="listed">The study's own designs, compared with it.</param>
    /// <param name="options">Threads and cancellation.</param>
    public static Either<Error, OptimalDesign> Of(ConfirmedOptimum optimum, EvaluatedDesign[] listed, RunOptions options) =>
        from test in PlannedTest.Of(optimum.Study, optimum.Plan.Experiment.Space.Allocated)
        select Of(optimum, listed, test.OrNull(), options);

    /// <summary>The result with its check at the real sample size, unless its criterion is no error of a target.</summary>
    public static OptimalDesign WithFiniteSample(OptimalDesign result, RunOptions options) =>
        result.Plan.Objective.Criterion.HasTarget && result.FiniteSample.IsNone
            ? result with
            {
                FiniteSample = FiniteSampleCheck.Run(result.Optimum, runs: null, options),
            }
            : result;

    /// <summary>The result with the numbers that only its figures show.</summary>
    public static OptimalDesign WithProfile(OptimalDesign result, RunOptions options)
    {
        if (result.Profile is not null)
            return result;
        var profile = Profiler.Of(result.Optimum, Profiler.RivalsOf(result.Comparisons), options);
        return result with { Profile = profile, OverPrior = profile.OverPrior?.OrNull() };
    }

    private static OptimalDesign Of(ConfirmedOptimum optimum, EvaluatedDesign[] listed, PlannedTest? test, RunOptions options)
    {
        var plan = optimum.Plan;
        var power = test?.PowerOf(optimum.Counts);
        var (firstStage, whyNoFit) = FirstStage(plan, options);
        return new(optimum)
        {
            Power = power.AsOption(),
            Comparisons = new(Powers.OfListed(listed, plan.Study.NewSubjects, counts => test?.PowerOf(counts), options)),
            FirstStage = firstStage,
            OwnNotices =
            [
                .. PowerDiagnostics.Of(plan.Study, test, power),
                .. test is not null && power is not null ? Powers.Notices(plan, power, test.Settings) : [],
                .. plan.Notices,
                .. Evaluator.LostDigits(listed: null, optimum.Assessment),
                .. Evaluator.LostDigits(listed),
                .. ArmDiagnostics.Of(optimum.Counts, plan.Experiment.Space, plan.CanRefine),
                .. optimum.KinkNotices,
                .. whyNoFit,
            ],
        };
    }

    /// <summary>The fit to the data so far, or else why they give none.</summary>
    private static (Option<ModelFit> Fit, Notice[] Notices) FirstStage(Plan plan, RunOptions options)
    {
        if (plan.Data is not { } data)
            return (Option<ModelFit>.None, []);
        var fit = DataFit.Run(plan.Study, data, options);
        return (fit.ToOption(), [.. fit.Problems().Take(1).Select(PlanNotices.NoFirstStageFit)]);
    }
}
