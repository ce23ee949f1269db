namespace Pure.OptimalDesign.Simulation.Trials;

/// <summary>The work that a refinement may spend on one of its stages.</summary>
/// <param name="Setting">The trials.</param>
/// <param name="Share">The stage's share of the whole.</param>
internal sealed record TrialBudget(TrialSetting Setting, double Share)
{
    /// <summary>For each of the study's runs, in the units of <see cref="TrialSetting.CostOfTrial"/>: by default, about 15 s on two cores.</summary>
    private const double WorkPerRun = 40_000;

    /// <summary>For each of the study's runs. Beyond this, the noise that is left costs less than rounding the doses does.</summary>
    private const double MostTrialsPerRun = 3_000;

    /// <summary>The arms of a typical design that is tried.</summary>
    private const int Arms = 6;

    /// <summary>A contest keeps every error, so it has at most this many trials for one design: 8 MB.</summary>
    public const int MostTrialsOfDesign = 1_000_000;

    /// <summary>The trials for each truth, if the stage tries so many designs.</summary>
    public int RunsFor(int designs)
    {
        var trials = Setting.Study.Runs * Math.Min(WorkPerRun / Setting.CostOfTrial(Arms), MostTrialsPerRun);
        return Math.Max(2, (int)(Math.Min(Share * trials / designs, MostTrialsOfDesign) / Setting.RunsOfEach(1).Sum()));
    }
}
