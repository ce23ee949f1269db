using Pure.OptimalDesign.Cli.Output;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Reports.Paper;
using Pure.OptimalDesign.Verification.Cases;

namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>Regenerates the evidence of the paper.</summary>
internal static class ReproduceCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Option<string>("--out")
        {
            Description = "The folder for the tables and the figure; it is made if need be.",
            HelpName = "FOLDER",
            Required = true,
        };
        var trials = new TrialOptions("Trials for each cell; the paper's 1,000 by default.");
        Either<Error, Outcome> Run(Invocation run)
        {
            var path = run.Parsed.GetValue(folder)!;
            if (path.Length == 0)
                return new Problem("--out", "must name a folder");

            // They come first, so that the report may go into the folder that they make.
            var own = PaperReport.FileNames.Select(name => new OutputPath(Path.Combine(path, name), MakesFolder: true));
            return trials.Check(run.Parsed) is { } problem
                ? problem
                : (run with { Outputs = [.. own, .. run.Outputs] }).Guarded(
                    [],
                    () =>
                        Reproduction
                            .Run(run.Parsed.GetValue(trials.Runs) ?? 1_000, run.Parsed.GetValue(trials.Seed) ?? 1, run.Options)
                            .Map(results => new Outcome(
                                () => PaperReport.Text(results),
                                () => Envelope.Wrap("reproduce", PaperReport.Json(results), null, []),
                                _ => PaperReport.Html(results)
                            )
                            {
                                Files =
                                [
                                    .. PaperReport.Files(results).Select(file => (Path.Combine(path, file.Name), file.Content)),
                                ],
                            })
                );
        }

        return new ComputingCommand(
            "reproduce",
            "Regenerate the designs, tables and figure of the paper as Markdown, CSV, LaTeX and SVG, each beside the printed one.",
            terminal,
            Run,
            [folder, trials.Runs, trials.Seed],
            hasCsv: false
        );
    }
}
