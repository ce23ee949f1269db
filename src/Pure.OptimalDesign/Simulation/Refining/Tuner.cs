using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Trials;

namespace Pure.OptimalDesign.Simulation.Refining;

/// <summary>Looks for the design with the least simulated error. Each step has new trials, so that none can be overfitted.</summary>
internal sealed class Tuner
{
    /// <summary>The shares of the budget; the rest is for the fresh trials.</summary>
    private const double ChoosingShare = 0.06,
        TuningShare = 0.4,
        PruningShare = 0.14,
        FlankingShare = 0.2;

    /// <summary>The first trial of the tuning; a simulation of the study never reaches it. Each step takes the next stretch.</summary>
    private const long TuningTrials = 1L << 41,
        Stretch = 1L << 24;

    /// <summary>The starts that get a second round of trials.</summary>
    private const int Semifinalists = 3;

    /// <summary>A simpler design is preferred if it loses less than this share.</summary>
    private const double WorthSimplicity = 0.01;

    /// <summary>The budget for pruning is shared among about so many rounds.</summary>
    private const int PruningRounds = 3;

    private readonly TrialSetting setting;
    private readonly RunnableDesigns runnable;
    private readonly PowerGuard guard;
    private readonly Analysis analysis;
    private readonly RunOptions options;
    private readonly Scoring scoring;

    /// <summary>The steps so far.</summary>
    private int steps;

    public Tuner(
        TrialSetting setting,
        RunnableDesigns runnable,
        PowerGuard guard,
        Analysis analysis,
        ExactDesign? plain,
        RunOptions options
    )
    {
        this.setting = setting with { Effort = FitEffort.Rough };
        this.runnable = runnable;
        this.guard = guard;
        this.analysis = analysis;
        this.options = options;
        var pilot = plain is null ? null : Next(ChoosingShare / 4, designs: 1).Run(plain, analysis, options);
        scoring = Scoring.Against(pilot?.Tallies, setting.Truths);
    }

    /// <summary>The best of the starts. All get some trials, and the best few get more.</summary>
    public ExactDesign Choose(ExactDesign[] starts)
    {
        options.Progress?.Report(("Choosing a start", 0));
        var best = Ranked(starts, ChoosingShare / 2).Take(Semifinalists);
        return Ranked([.. best], ChoosingShare / 4).First();
    }

    /// <summary>A design with its doses and shares moved to where the error is least; null if it can then not be made.</summary>
    public ExactDesign? Tune(ExactDesign start)
    {
        var genes = new DesignGenes(runnable, start);
        double[] Losses(double[][] vectors, int generation)
        {
            options.Progress?.Report(("Tuning the design", (double)generation / Evolution.Generations));
            var contest = Next(TuningShare / Evolution.Generations, Evolution.Population);
            double LossOf(double[] vector) =>
                runnable.Draft(genes.Express(vector)) is { } design
                    ? contest.Run(design, analysis, options.Nested).Loss(scoring) * guard.Penalty(design)
                    : double.PositiveInfinity;
            return Blocks.Map(vectors.Length, options, i => LossOf(vectors[i]));
        }

        var best = Evolution.Minimize(genes.Start, Losses, setting.Study.Seed);
        return guard.Repaired(runnable.Make(genes.Express(best)));
    }

    /// <summary>The design without the arms that add nothing, and with its outer doses on the ends of the range if that costs nothing.</summary>
    public ExactDesign Prune(ExactDesign design)
    {
        options.Progress?.Report(("Dropping idle arms", 0));
        ExactDesign[] designs = [design, .. runnable.Simpler(design).Select(guard.Repaired).OfType<ExactDesign>()];
        if (designs.Length == 1)
            return design;
        var entrants = Next(PruningShare / PruningRounds, designs.Length).RunEach(designs, analysis, options);
        var best = entrants.Skip(1).MinBy(entrant => entrant.Loss(scoring))!;
        return IsAsGood(best, entrants[0]) ? Prune(best.Counts) : design;
    }

    /// <summary>
    /// The design with a small arm beside one of its own, if that pays. Such an arm shows whether the curve is still rising
    /// there. It helps only within a narrow band of doses, which the evolution seldom hits.
    /// </summary>
    public ExactDesign Flank(ExactDesign design)
    {
        options.Progress?.Report(("Trying one more arm", 0));
        ExactDesign[] flanked = [.. runnable.Flanked(design).Where(guard.Passes)];
        if (flanked.Length == 0)
            return design;
        ExactDesign[] finalists = [design, .. Ranked(flanked, FlankingShare / 2).Take(Semifinalists - 1)];
        var entrants = Next(FlankingShare / 2, finalists.Length).RunEach(finalists, analysis, options);
        var best = entrants.Skip(1).MinBy(entrant => entrant.Loss(scoring))!;
        return IsAsGood(entrants[0], best) ? design : best.Counts;
    }

    private bool IsAsGood(Entrant simpler, Entrant other) => simpler.Loss(scoring) <= (1 + WorthSimplicity) * other.Loss(scoring);

    private IEnumerable<ExactDesign> Ranked(ExactDesign[] designs, double share) =>
        Next(share, designs.Length)
            .RunEach(designs, analysis, options)
            .OrderBy(entrant => entrant.Loss(scoring))
            .Select(entrant => entrant.Counts);

    private Contest Next(double share, int designs)
    {
        steps++;
        return new(setting, TuningTrials + (steps * Stretch), new TrialBudget(setting, share).RunsFor(designs));
    }
}
