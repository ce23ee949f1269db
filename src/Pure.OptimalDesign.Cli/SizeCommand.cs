using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>The command that says how many subjects are needed.</summary>
internal static class SizeCommand
{
    public static Command Create(Terminal terminal)
    {
        var study = new StudyArgument();
        var rmse = new NumberOption("--rmse")
        {
            Description = "The root mean squared error to reach, in the target's units. Simulation confirms the size.",
            HelpName = "X",
        };
        var dropout = NumberOption.Dropout();
        var listed = new Option<bool>("--listed") { Description = "Size the listed designs alone, which needs no search." };
        var details = new DetailsOption();
        return new ComputingCommand(
            "size",
            "Find the least n that reaches test.power, a precision or both, for each design under [designs] and the optimal one. "
                + "The study needs no n.",
            terminal,
            run =>
                study.Run(
                    run,
                    Purpose.Any,
                    null,
                    (given, json) =>
                        from goal in rmse.Of(run.Parsed).AsQuery()
                        from lost in dropout.Of(run.Parsed)
                        let request = new SizeRequest
                        {
                            Rmse = goal.IsSome ? (double)goal : null,
                            Dropout = lost.IfNone(0),
                            ListedOnly = run.Parsed.GetValue(listed),
                        }
                        from result in ModelAveraging.Size(given, request, run.Options)
                        select Outcome.Of(
                            result,
                            () => json(PowerJson.Of(result), result.Study),
                            run.Parsed.GetValue(details) ? Report.Text : Report.Brief,
                            Report.Html,
                            Report.Csv
                        )
                ),
            [study, rmse, dropout, listed, details]
        );
    }
}
