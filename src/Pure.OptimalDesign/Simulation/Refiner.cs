using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation;

/// <summary>Minimises the simulated error at the real n, starting from the asymptotic optimum.</summary>
internal sealed class Refiner
{
    /// <summary>A trial without an estimate costs this many times the start's mean squared error, so that failing never pays.</summary>
    public const double FailureCost = 10;

    /// <summary>The tuning and the check draw from trials that a simulation of the study never reaches, and that never overlap.</summary>
    private const long FreshTrials = 1L << 40,
        TuningTrials = 1L << 41;
    private const int FreshRunsPerRun = 20;

    private readonly TrialSetting setting;
    private readonly Analysis[] analysis;
    private readonly RunOptions options;
    private readonly double[] failureLoss;

    /// <summary>The trials of each truth by which one design is judged: the study's runs, shared out if there are many truths.</summary>
    private readonly int batch;

    private Refiner(TrialSetting setting, Analysis analysis, ExactDesign start, RunOptions options)
    {
        this.setting = setting;
        this.analysis = [analysis];
        this.options = options;
        batch = (int)Math.Clamp(6L * setting.Study.Definition.Runs / setting.Truths.Length, 2, 100_000);
        var runner = new TrialRunner(setting, start, withIntervals: false);
        failureLoss =
        [
            .. setting.Truths.Select(
                (truth, t) =>
                    FailureCost
                    * Errors(runner, new(t, TuningTrials - TrialRunner.BlockSize, TrialRunner.BlockSize))
                        .Where(double.IsFinite)
                        .DefaultIfEmpty(truth.Target)
                        .Average(error => error * error)
            ),
        ];
    }

    public static Either<Error, Refinement> Run(Study study, RunOptions options) =>
        from complete in study.For(Purpose.Refinement).AsQuery()
        from truths in Truths.Of(study, [], options)
        from optimal in Optimizer.Run(study, null, options)
        let screen = optimal
            .Plan.Objective.MeanUnder(optimal.Prior.Summary(Batch.Size))
            .MeanOf(new FixedWeightCriterion(study.Candidates))
        from compiled in CompiledObjective.Of(screen, options)
        let analysis = Analysis.For(study.Definition.Estimator, optimal.Candidates.Weights)
        let refiner = new Refiner(TrialSetting.Of(study, truths), analysis, optimal.Counts, options)
        select refiner.Check(
            optimal.Counts,
            Evolution.Run(new DesignGenes(compiled, optimal.Counts), refiner.Losses, study.Definition.Seed, options)
        );

    /// <summary>Compares two designs on the fresh trials again, as a saved result states them.</summary>
    public static Either<Error, Refinement> Recheck(
        Study study,
        Analysis analysis,
        ExactDesign start,
        ExactDesign tuned,
        RunOptions options
    ) =>
        from complete in study.For(Purpose.Design)
        from truths in Truths.Of(study, [start.ToShares(), tuned.ToShares()], options)
        select new Refiner(TrialSetting.Of(study, truths), analysis, start, options).Check(start, tuned);

    private double[] Errors(TrialRunner runner, TrialRange range) => runner.Run(range, analysis, options.Cancellation).Errors[0];

    private double Loss(double error, int truth) => double.IsNaN(error) ? failureLoss[truth] : error * error;

    /// <summary>The error of each design on the same trials, which are new in each generation, so that none can be overfitted.</summary>
    private double[] Losses(ExactDesign[] designs, int generation) =>
        Blocks.Map(
            designs.Length,
            options,
            d =>
            {
                var runner = new TrialRunner(setting, designs[d], withIntervals: false);
                return Waves
                    .Run(
                        Array.ConvertAll(setting.Truths, _ => batch),
                        TuningTrials + ((long)generation * batch),
                        options.Nested,
                        range => Errors(runner, range).Sum(error => Loss(error, range.Truth))
                    )
                    .Sum(block => setting.Truths[block.Truth].Weight * block.Result / batch);
            }
        );

    private Refinement Check(ExactDesign start, ExactDesign tuned)
    {
        var study = setting.Study;
        var truths = setting.Truths;
        var runs = (int)
            Math.Clamp((long)FreshRunsPerRun * study.Definition.Runs * 8 / Math.Max(8, truths.Length), 2, Limits.Runs);
        var before = new TrialRunner(setting, start, withIntervals: false);
        var after = new TrialRunner(setting, tuned, withIntervals: false);
        var moments = Array.ConvertAll(truths, _ => (Start: new Moments(), Saving: new Moments()));
        var failedBefore = 0L;
        var failedAfter = 0L;
        var blocks = Waves.Run(
            Array.ConvertAll(truths, _ => runs),
            FreshTrials,
            options,
            range => new[] { Errors(before, range), Errors(after, range) },
            done => options.Progress?.Report(("Checking on fresh trials", done))
        );
        foreach (var (truth, errors) in blocks)
        {
            failedBefore += errors[0].Count(double.IsNaN);
            failedAfter += errors[1].Count(double.IsNaN);
            for (var i = 0; i < errors[0].Length; i++)
            {
                moments[truth].Start.Add(Loss(errors[0][i], truth));
                moments[truth].Saving.Add(Loss(errors[0][i], truth) - Loss(errors[1][i], truth));
            }
        }
        var startMse = Math.Max(truths.Select((truth, t) => truth.Weight * moments[t].Start.Mean).Sum(), double.Epsilon);
        return new(study, start, tuned)
        {
            StartMse = startMse,
            TunedMse = startMse - truths.Select((truth, t) => truth.Weight * moments[t].Saving.Mean).Sum(),
            GainStandardError = Math.Sqrt(
                truths.Select((truth, t) => Math.Pow(truth.Weight * moments[t].Saving.StandardError / startMse, 2)).Sum()
            ),
            FreshRuns = runs,
            Truths = new(truths),
            Analysis = analysis[0],
            Warnings = new(
                failedBefore + failedAfter == 0
                    ? []
                    : new[]
                    {
                        $"{Words.Count(failedBefore, "fresh trial")} of the start and {Words.Count(failedAfter)} of the tuned design gave no estimate. Each counts as {FailureCost} times the start's mean squared error.",
                    }
            ),
        };
    }
}
