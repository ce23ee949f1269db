using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Simulation.Ranking;

namespace Pure.OptimalDesign.Simulation.Refining;

/// <summary>Looks for the design with the least simulated loss under one analysis.</summary>
internal sealed record Tuner(
    TuningTrials Trials,
    RunnableDesigns Runnable,
    PowerGuard Guard,
    Goal Goal,
    Analysis Analysis,
    RunOptions Options
)
{
    /// <summary>The shares of the budget; the rest is for the fresh trials.</summary>
    public const double ChoosingShare = 0.06,
        TuningShare = 0.4,
        PruningShare = 0.14,
        FlankingShare = 0.2;

    /// <summary>The starts that get a second round of trials.</summary>
    private const int Semifinalists = 3;

    /// <summary>A simpler design is preferred if it loses less than this share.</summary>
    private const double WorthSimplicity = 0.01;

    /// <summary>The budget for pruning is shared among about so many rounds.</summary>
    private const int PruningRounds = 3;

    /// <summary>The best of the starts. All get some trials, and the best few get more.</summary>
    public ExactDesign Choose(ExactDesign[] starts)
    {
        Options.Progress?.Report(("Choosing a start", 0));
        var best = Ranked(starts, ChoosingShare / 2).Take(Semifinalists);
        return Ranked([.. best], ChoosingShare / 4).First();
    }

    /// <summary>A design with its doses and shares moved to where the error is least; null if it can then not be made.</summary>
    public ExactDesign? Tune(ExactDesign start, int generations = Evolution.Generations)
    {
        var genes = new DesignGenes(Runnable, start);
        double[] Losses(double[][] vectors, int generation)
        {
            Options.Progress?.Report(("Tuning the design", (double)generation / generations));
            var contest = Trials.Next(TuningShare / Evolution.Generations, Evolution.Population);
            double LossOf(double[] vector) =>
                Runnable.Draft(genes.Express(vector)) is { } design
                    ? Goal.Of(contest.Run(design, Analysis, Options.Nested)) * Guard.Penalty(design)
                    : double.PositiveInfinity;
            return Blocks.Map(vectors.Length, Options, i => LossOf(vectors[i]));
        }

        var best = Evolution.Minimize(genes.Start, Losses, Trials.Setting.Study.Seed, generations);
        return Guard.Repaired(Runnable.Make(genes.Express(best)));
    }

    /// <summary>The design without the arms that add nothing, and with its outer doses on the ends of the range if that costs nothing.</summary>
    public ExactDesign Prune(ExactDesign design)
    {
        Options.Progress?.Report(("Dropping idle arms", 0));
        ExactDesign[] designs = [design, .. Runnable.Simpler(design).Select(Guard.Repaired).OfType<ExactDesign>()];
        if (designs.Length == 1)
            return design;
        var entrants = Trials.Next(PruningShare / PruningRounds, designs.Length).RunEach(designs, Analysis, Options);
        var best = entrants.Skip(1).MinBy(Goal.Of)!;
        return IsAsGood(best, entrants[0]) ? Prune(best.Counts) : design;
    }

    /// <summary>
    /// The design with a small arm beside one of its own, if that pays. Such an arm shows whether the curve is still rising
    /// there. It helps only within a narrow band of doses, which the evolution seldom hits.
    /// </summary>
    public ExactDesign Flank(ExactDesign design)
    {
        Options.Progress?.Report(("Trying one more arm", 0));
        ExactDesign[] flanked = [.. Runnable.Flanked(design).Where(Guard.Passes)];
        if (flanked.Length == 0)
            return design;
        ExactDesign[] finalists = [design, .. Ranked(flanked, FlankingShare / 2).Take(Semifinalists - 1)];
        var entrants = Trials.Next(FlankingShare / 2, finalists.Length).RunEach(finalists, Analysis, Options);
        var best = entrants.Skip(1).MinBy(Goal.Of)!;
        return IsAsGood(entrants[0], best) ? design : best.Counts;
    }

    /// <summary>Of designs in the order of their simplicity, the first that is about as good as the best.</summary>
    public int Simplest(ExactDesign[] designs)
    {
        var entrants = Trials.Next(PruningShare, designs.Length).RunEach(designs, Analysis, Options);
        var best = entrants.MinBy(Goal.Of)!;
        return Array.FindIndex(entrants, entrant => IsAsGood(entrant, best));
    }

    private bool IsAsGood(Entrant simpler, Entrant other) => Goal.Of(simpler) <= (1 + WorthSimplicity) * Goal.Of(other);

    private IEnumerable<ExactDesign> Ranked(ExactDesign[] designs, double share) =>
        Trials.Next(share, designs.Length).RunEach(designs, Analysis, Options).OrderBy(Goal.Of).Select(entrant => entrant.Counts);
}
