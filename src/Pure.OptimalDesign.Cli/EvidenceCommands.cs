using System.Numerics;
using System.Runtime.InteropServices;
using Pure.OptimalDesign.Cli.Output;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Verification;

namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>The commands that give evidence: about a result, and about this installation.</summary>
internal static class EvidenceCommands
{
    public static Command Verify(Terminal terminal)
    {
        var result = new Argument<string>("RESULT")
        {
            Description = "A result saved with --json, or a design and its criterion from another program.",
        };
        var data = new Option<string>("--data")
        {
            Description = "The data file of the result: its digest is checked, and it is read again as the result says.",
            HelpName = "FILE",
        };
        var (columns, junit) = (new DataOptions(), JUnitOption());
        return new ComputingCommand(
            "verify",
            "Recompute each claim of a saved result: a design's by the literal formulas alone, a fit's or a simulation's by running it again. Exits with 1 if any fails.",
            terminal,
            run =>
                columns.With(
                    run.Parsed.GetValue(data),
                    run.Parsed,
                    file =>
                        from bytes in InputFile.Read(run.Parsed.GetValue(result)!, ResultVerifier.LimitInMegabytes).AsQuery()
                        let saved = new Input("result", run.Parsed.GetValue(result)!, bytes)
                        from outcome in Checks(
                            run,
                            "verify",
                            junit,
                            file is null ? [saved] : [saved, .. file.Files],
                            () => ResultVerifier.Run(InputFile.Text(bytes), saved.Path, file, run.Options).Map(CheckList.Of)
                        )
                        select outcome
                ),
            [result, data, .. columns.All, junit]
        );
    }

    public static Command Qualify(Terminal terminal)
    {
        var junit = JUnitOption();
        return new ComputingCommand(
            "qualify",
            "Run the built-in reference cases on this installation. It needs no file and no network, and exits with 1 if any case fails.",
            terminal,
            run =>
                Checks(run, "qualify", junit, [], () =>
                    Qualification
                        .Run(run.Options)
                        .Map(checks => new CheckList(
                            "Qualification of this installation",
                            checks.ToArray(),
                            Installation(),
                            null
                        ))
                ),
            [junit]
        );
    }

    private static Option<string> JUnitOption() =>
        new("--junit") { Description = "Also save the checks as JUnit XML.", HelpName = "FILE.xml" };

    private static (string Name, string Value)[] Installation() =>
        [
            ("product", $"{Product.Name} {Product.Version}"),
            ("runtime", RuntimeInformation.FrameworkDescription),
            ("system", RuntimeInformation.OSDescription),
            ("architecture", RuntimeInformation.ProcessArchitecture.ToString()),
            ("vector instructions", Vector.IsHardwareAccelerated ? $"{64 * Vector<double>.Count} bits" : "off"),
        ];

    private static Either<Error, Outcome> Checks(
        Invocation run,
        string command,
        Option<string> junit,
        Input[] inputs,
        Func<Either<Error, CheckList>> check
    )
    {
        string[] junitPath = run.Parsed.GetValue(junit) is { } path ? [path] : [];
        return (run with { Outputs = [.. run.Outputs, .. junitPath.Select(file => new OutputPath(file))] }).Guarded(inputs, () =>
            check()
                .Map(list =>
                {
                    var (body, failed) = (AnalysisJson.Of(list.Checks), list.Checks.Count(one => !one.Passed));
                    body["environment"] = JsonText.Table(list.Environment, item => item.Name, item => item.Value);
                    return new Outcome(
                        () => Report.Text(list),
                        () => Envelope.Wrap(command, body, list.Study, inputs),
                        _ => Report.Html(list)
                    )
                    {
                        Csv = () => Report.Csv(list),
                        Files = [.. junitPath.Select(file => (file, Report.JUnit(list)))],
                        Failure = failed == 0 ? null : $"{failed} of {Words.Count(list.Checks.Count, "check")} failed.",
                    };
                })
        );
    }
}
