using System.Text.Json.Nodes;
using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>The commands that compute the asymptotic criterion.</summary>
internal static class DesignCommands
{
    public static Command Optimize(Terminal terminal)
    {
        var (study, columns) = (new StudyArgument(), new DataOptions());
        var data = new Option<string>("--data")
        {
            Description = "Plan the next stage: these data update the prior and count as allocated.",
            HelpName = "FILE",
        };
        var noCheck = new Option<bool>("--no-check") { Description = "Leave out the simulation at the real sample size." };
        Either<Error, Outcome> Compute(Invocation run, DataInput? file, Study given, Func<JsonObject, Study, string> json)
        {
            var optimal = file is null
                ? ModelAveraging.Optimize(given, run.Options)
                : file.Read(given).Bind(observed => ModelAveraging.OptimizeNextStage(given, observed, run.Options));
            var isChecked = !run.Parsed.GetValue(noCheck);
            if (isChecked && file is null && optimal.IsRight && CompiledStudy.Of(given).Criterion.HasTarget)
                run.BeforeSimulating(given);
            if (isChecked)
                optimal = optimal.Bind(result => ModelAveraging.CheckFiniteSample(result, run.Options));
            return optimal.Map(result => Optimal(result, json, run.Options));
        }

        return new ComputingCommand(
            "optimize",
            "Find the doses and the number of subjects at each, check the necessary condition for optimality, and simulate the design "
                + "at its real size beside a plain one and the study's own. Exits with 1 if the search cannot meet the condition.",
            terminal,
            run =>
                columns.With(
                    run.Parsed.GetValue(data),
                    run.Parsed,
                    file => study.Run(run, Purpose.StatedCriterion, file, (given, json) => Compute(run, file, given, json))
                ),
            [study, noCheck, data, .. columns.All]
        );
    }

    public static Command Evaluate(Terminal terminal)
    {
        var study = new StudyArgument();
        return new ComputingCommand(
            "evaluate",
            "Compute the criterion and the necessary condition of each design under [designs], and with [test] its power, which needs no target. Exits with 0 whether or not they are optimal.",
            terminal,
            run =>
                study.Run(
                    run,
                    Purpose.Evaluation,
                    null,
                    (given, json) =>
                        ModelAveraging
                            .Evaluate(given, run.Options)
                            .Map(result =>
                                Outcome.Of(
                                    result,
                                    () => json(DesignJson.Of(result), result.Study),
                                    Report.Text,
                                    Report.Html,
                                    Report.Csv
                                )
                            )
                ),
            [study]
        );
    }

    private static Outcome Optimal(OptimalDesign result, Func<JsonObject, Study, string> json, RunOptions options) =>
        Outcome.Of(result, () => json(DesignJson.Of(result), result.Study), Report.Text, Report.Html, Report.Csv) with
        {
            Failure = result.IsSuccess
                ? null
                : "The search could not meet the necessary condition; the design is the best that it found.",
            ForPage = () => ModelAveraging.Profile(result, options).Map(profiled => Optimal(profiled, json, options)),
        };
}
