using Pure.OptimalDesign.Cli.Output;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>The command that chooses the design and the analysis of a protocol.</summary>
internal static class PlanCommand
{
    public static Command Create(Terminal terminal)
    {
        var study = new StudyArgument();
        var trials = new TrialOptions("Scales the effort, in place of simulation.runs: 1,000 takes a few seconds on two cores.");
        var dropout = NumberOption.Dropout();
        var details = new DetailsOption();
        var save = new Option<string>("--save")
        {
            Description =
                "Also save the study with the plan filled in, ready for fit: as TOML, or as JSON if the name ends in .json.",
            HelpName = "FILE",
        };
        Either<Error, Outcome> Compute(Invocation run)
        {
            string[] paths = run.Parsed.GetValue(save) is { } path ? [path] : [];
            var guarded = run with { Outputs = [.. run.Outputs, .. paths.Select(file => new OutputPath(file))] };
            return study.Run(
                guarded,
                Purpose.Any,
                null,
                (given, json) =>
                    from changed in trials.Apply(given, run.Parsed).AsQuery()
                    from lost in dropout.Of(run.Parsed)
                    from result in ModelAveraging.Plan(
                        run.BeforeSimulating(changed),
                        new() { Dropout = lost.IfNone(0) },
                        run.Options
                    )
                    select Outcome.Of(
                        result,
                        () => json(PlanJson.Of(result), result.Study),
                        run.Parsed.GetValue(details) ? Report.Text : Report.Brief,
                        Report.Html,
                        Report.Csv
                    ) with
                    {
                        Files = Array.ConvertAll(paths, file => (file, Saved(result, file))),
                    }
            );
        }

        return new ComputingCommand(
            "plan",
            "Choose the doses, the randomisation ratio and the analysis together, and compare them with equal groups and AIC weights. "
                + "Without n, the study needs test.power.",
            terminal,
            Compute,
            [study, save, dropout, trials.Runs, trials.Seed, details]
        );
    }

    private static string Saved(TrialPlan plan, string path) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? StudyFile.ToJson(plan) : StudyFile.ToToml(plan);
}
