using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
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
        (this.setting, this.analysis, this.options) = (setting, [analysis], options);
        batch = (int)Math.Clamp(6L * setting.Study.Definition.Runs / setting.Truths.Length, 2, 100_000);
        var runner = new TrialRunner(setting, start, withIntervals: false);
        failureLoss =
        [
            .. setting.Truths.Select(
                (truth, t) =>
                    FailureCost
                    * Errors(runner, t, TuningTrials - TrialRunner.BlockSize, TrialRunner.BlockSize)
                        .Where(double.IsFinite)
                        .DefaultIfEmpty(truth.Target)
                        .Average(error => error * error)
            ),
        ];
    }

    public static Either<Error, Refinement> Run(Study study, RunOptions options) =>
        from supported in Problem.Unless(Unsupported(study), () => study).AsQuery()
        from complete in study.For(Purpose.Design)
        from truths in Truth.Of(study, Truth.DosesOf(study, []), options)
        from optimal in Optimizer.Run(study, null, options)
        from problem in DesignProblem.Create(
            study.WithEstimator(Estimator.Fixed),
            optimal.Prior.Summary(StudyTapes.Batch),
            options
        )
        let analysis = new Analysis(study.Definition.Estimator, optimal.Candidates.Weights)
        let refiner = new Refiner(TrialSetting.Of(study, truths), analysis, optimal.Counts, options)
        select refiner.Check(
            optimal.Counts,
            Evolution.Run(new DesignGenes(problem, optimal.Counts), refiner.Losses, study.Definition.Seed, options)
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
        from truths in Truth.Of(study, Truth.DosesOf(study, [start.ToShares(), tuned.ToShares()]), options)
        select new Refiner(TrialSetting.Of(study, truths), analysis, start, options).Check(start, tuned);

    private static IEnumerable<Problem> Unsupported(Study study)
    {
        if (study.IsD)
            yield return new(
                "criterion.kind",
                "refine with kind = \"d\" is not supported: it minimises the simulated error of a target"
            );
        if (study.IsMaximin)
            yield return new(
                "criterion.over_prior",
                "refine with over_prior = \"maximin\" is not supported: it minimises the mean error over the truths"
            );
    }

    private double[] Errors(TrialRunner runner, int truth, long first, int trials) =>
        runner.Run(setting.Study.Definition.Seed, truth, first, trials, analysis, options.Cancellation).Errors[0];

    private double Loss(double error, int truth) => double.IsNaN(error) ? failureLoss[truth] : error * error;

    /// <summary>The error of each design on the same trials, which are new in each generation, so that none can be overfitted.</summary>
    private double[] Losses(ExactDesign[] designs, int generation) =>
        Blocks.Map(
            designs.Length,
            options,
            d =>
            {
                var (runner, total) = (new TrialRunner(setting, designs[d], withIntervals: false), 0.0);
                Waves.Run(
                    setting.Truths.Length,
                    batch,
                    options.Nested,
                    (truth, first, trials) =>
                        Errors(runner, truth, TuningTrials + ((long)generation * batch) + first, trials)
                            .Sum(error => Loss(error, truth)),
                    (truth, sum) => total += setting.Truths[truth].Weight * sum / batch,
                    _ => { }
                );
                return total;
            }
        );

    private Refinement Check(ExactDesign start, ExactDesign tuned)
    {
        var (study, truths) = (setting.Study, setting.Truths);
        var runs = (int)
            Math.Clamp((long)FreshRunsPerRun * study.Definition.Runs * 8 / Math.Max(8, truths.Length), 2, Limits.Runs);
        var (before, after) = (
            new TrialRunner(setting, start, withIntervals: false),
            new TrialRunner(setting, tuned, withIntervals: false)
        );
        var moments = Array.ConvertAll(truths, _ => (Start: new Moments(), Saving: new Moments()));
        var (failedBefore, failedAfter) = (0L, 0L);
        Waves.Run(
            truths.Length,
            runs,
            options,
            (truth, first, trials) =>
                new[] { Errors(before, truth, FreshTrials + first, trials), Errors(after, truth, FreshTrials + first, trials) },
            (truth, errors) =>
            {
                (failedBefore, failedAfter) = (
                    failedBefore + errors[0].Count(double.IsNaN),
                    failedAfter + errors[1].Count(double.IsNaN)
                );
                for (var i = 0; i < errors[0].Length; i++)
                {
                    moments[truth].Start.Add(Loss(errors[0][i], truth));
                    moments[truth].Saving.Add(Loss(errors[0][i], truth) - Loss(errors[1][i], truth));
                }
            },
            done => options.Progress?.Report(("Checking on fresh trials", done))
        );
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
