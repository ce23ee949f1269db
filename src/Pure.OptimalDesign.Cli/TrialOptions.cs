using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>The options that set the runs and the seed of a simulation.</summary>
internal sealed class TrialOptions(string runsDescription)
{
    public Option<int?> Runs { get; } = new("--runs") { Description = runsDescription, HelpName = "R" };

    public Option<long?> Seed { get; } = new("--seed") { Description = "The same seed gives the same trials.", HelpName = "S" };

    public Problem? Check(ParseResult parsed) =>
        parsed.GetValue(Runs) is < 2 or > Limits.Runs
            ? new("", $"runs must be from 2 to {Words.Count(Limits.Runs)}, not {parsed.GetValue(Runs)}", "--runs")
            : null;

    /// <summary>The options become part of the study, so that a saved result holds them.</summary>
    public Either<Error, Study> Apply(Study study, ParseResult parsed) =>
        Check(parsed) is { } problem
            ? problem
            : study.WithTrials(parsed.GetValue(Runs) ?? study.Runs, parsed.GetValue(Seed) ?? study.Seed);
}
