using Pure.OptimalDesign.Simulation.Trials;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>The number of trials that a saved result asks to have run again.</summary>
internal static class SimulatedRuns
{
    public static IEnumerable<Problem> Check(int? runs, int truths, string key)
    {
        var most = Math.Max(2, TrialBudget.MostTrialsOfDesign / truths);
        return runs is null || (runs >= 2 && runs <= most) ? [] : [new(key, $"must be from 2 to {Words.Count(most)}")];
    }
}
