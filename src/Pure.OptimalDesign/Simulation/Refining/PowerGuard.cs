using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Simulation.Refining;

/// <summary>Holds a refinement to the designs that have the power that the study wants. If it wants none, every design passes.</summary>
/// <param name="test">The study's test; null if it has none.</param>
/// <param name="runnable">What can be run.</param>
/// <param name="options">Threads and cancellation.</param>
internal sealed class PowerGuard(PlannedTest? test, RunnableDesigns runnable, RunOptions options)
{
    /// <summary>While tuning, each point of power that is lacking raises the loss by about half: more than giving it up can gain.</summary>
    private const double Steepness = 40;

    /// <summary>Subjects are moved in lots of this share of n at first, so that a repair overshoots by little.</summary>
    private const double FirstLot = 0.01;

    /// <summary>Of the starts that lack the power, only so many of the strongest are worth a repair.</summary>
    private const int RepairedStarts = 3;

    public bool Passes(ExactDesign design) => test?.Passes(design) ?? true;

    /// <summary>The factor on a design's loss that steers the tuning back to the power.</summary>
    public double Penalty(ExactDesign design) =>
        test?.Settings.Power is { } wanted ? Math.Exp(Steepness * Math.Max(0, wanted - test.RoughPower(design))) : 1;

    /// <summary>The design, with subjects moved between its arms until it has the power; null if that is not enough.</summary>
    public ExactDesign? Repaired(ExactDesign? design) =>
        design is not null && Climbed(design) is var top && Passes(top) ? top : null;

    /// <summary>The same for the parts of a ratio, which stands for the design that <paramref name="allocate"/> makes of it.</summary>
    public ExactDesign? Repaired(ExactDesign ratio, Func<ExactDesign, ExactDesign> allocate) =>
        Climbed(ratio, allocate) is var top && Passes(allocate(top)) ? top : null;

    /// <summary>Starts that have the power. If none can be given it, the most powerful design is sought, and may show n to be too small.</summary>
    public Either<Error, ExactDesign[]> Starts(ExactDesign[] starts, long seed)
    {
        if (test?.Settings.Power is not { } wanted)
            return starts;
        options.Progress?.Report(("Keeping the power", 0));
        var byPassing = starts.ToLookup(Passes);
        ExactDesign[] climbed = [.. byPassing[false].OrderByDescending(test.RoughPower).Take(RepairedStarts).Select(Climbed)];
        ExactDesign[] passing = [.. byPassing[true], .. climbed.Where(Passes)];
        if (passing.Length > 0)
            return passing;

        var strongest = climbed
            .SelectMany(start => new[] { start, Climbed(Evolved(start, seed)) })
            .Select(test.PowerOf)
            .MaxBy(power => power.Under(test.Settings))!;
        return strongest.Meets(test.Settings)
            ? new[] { strongest.Counts }
            : new Problem(
                "n",
                to =>
                    $"n = {runnable.Rules.Subjects} is too small for test.power = {Words.Number(wanted)}: the most powerful design that was found, "
                    + $"of those that can be run and can fit every candidate, has {strongest.Describe(test.Settings)}. "
                    + $"Raise n; {to.Size} says how many are needed"
            );
    }

    /// <summary>The design with its doses and shares moved to where the power is greatest.</summary>
    private ExactDesign Evolved(ExactDesign start, long seed)
    {
        var genes = new DesignGenes(runnable, start);
        double LossOf(double[] vector) =>
            runnable.Make(genes.Express(vector)) is { } design ? -test!.RoughPower(design) : double.PositiveInfinity;
        var best = Evolution.Minimize(
            genes.Start,
            (vectors, _) => Blocks.Map(vectors.Length, options, i => LossOf(vectors[i])),
            seed
        );
        return runnable.Make(genes.Express(best)) ?? start;
    }

    private ExactDesign Climbed(ExactDesign design) => Climbed(design, allocate: counts => counts);

    /// <summary>Makes the move of subjects that gains most power, until there is enough or no move of one subject gains any.</summary>
    private ExactDesign Climbed(ExactDesign design, Func<ExactDesign, ExactDesign> allocate)
    {
        var lot = (int)Math.Ceiling(FirstLot * design.Total);
        while (lot > 0 && !Passes(allocate(design)))
        {
            ExactDesign[] choices = [design, .. Moves(design, lot).Where(moved => runnable.Accepts(allocate(moved)))];
            var powers = Blocks.Map(choices.Length, options, i => test!.RoughPower(allocate(choices[i])));
            var best = Array.IndexOf(powers, powers.Max());
            design = choices[best];
            if (best == 0)
                lot /= 2;
        }

        return design;
    }

    private static IEnumerable<ExactDesign> Moves(ExactDesign design, int lot)
    {
        var counts = design.Counts.ToArray();
        return (
            from giver in Enumerable.Range(0, counts.Length)
            from taker in Enumerable.Range(0, counts.Length)
            where giver != taker && counts[giver] > lot
            select new ExactDesign(
                design.Arms,
                [.. counts.Select((count, i) => count + (i == taker ? lot : 0) - (i == giver ? lot : 0))]
            )
        );
    }
}
