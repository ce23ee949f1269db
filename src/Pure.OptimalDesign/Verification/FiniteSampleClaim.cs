using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Simulation;

namespace Pure.OptimalDesign.Verification;

/// <summary>What a result of optimize states about its check at the real sample size, which is run again.</summary>
/// <param name="Runs">The trials for each truth and design; 0 if none were simulated.</param>
/// <param name="Rerun">All that the result states about it.</param>
internal sealed record FiniteSampleClaim(int Runs, Rerun<FiniteSample> Rerun)
{
    public Either<Error, Check[]> Verify(Plan plan, ExactDesign counts, RunOptions options)
    {
        var truths = Truths.Of(plan, []).OrNull()?.Length ?? 1;
        return Problem.Unless(
            SimulatedRuns.Check(Runs == 0 ? null : Runs, truths, "finite_sample.runs"),
            () => Rerun.Compare(FiniteSampleCheck.Run(plan, counts, Runs, options))
        );
    }
}

/// <summary>The number of trials that a saved result asks to have run again.</summary>
internal static class SimulatedRuns
{
    public static IEnumerable<Problem> Check(int? runs, int truths, string key)
    {
        var most = Math.Max(2, TrialBudget.MostTrialsOfDesign / truths);
        return runs is null || (runs >= 2 && runs <= most) ? [] : [new(key, $"must be from 2 to {Words.Count(most)}")];
    }
}
