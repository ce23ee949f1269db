using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Trials;

namespace Pure.OptimalDesign.Simulation.Refining;

/// <summary>Hands out the trials of a tuning. Each step has new ones, so that none can be overfitted.</summary>
/// <param name="setting">The truths, and the effort of their fits.</param>
/// <param name="budget">The part of a whole <see cref="TrialBudget"/> that the steps share.</param>
internal sealed class TuningTrials(TrialSetting setting, double budget = 1)
{
    /// <summary>The first trial of the tuning; a simulation of the study never reaches it. Each step takes the next stretch.</summary>
    private const long First = 1L << 41,
        Stretch = 1L << 24;

    /// <summary>The steps so far.</summary>
    private int steps;

    public TrialSetting Setting => setting;

    /// <summary>The trials of a step that spends a share of the budget on so many designs.</summary>
    public Contest Next(double share, int designs)
    {
        steps++;
        return new(setting, First + (steps * Stretch), new TrialBudget(setting, budget * share).RunsFor(designs));
    }
}
