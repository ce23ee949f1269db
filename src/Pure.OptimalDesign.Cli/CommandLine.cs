using System.CommandLine;
using System.CommandLine.Parsing;

namespace Pure.OptimalDesign.Cli;

/// <summary>The puredesign command.</summary>
internal static class CommandLine
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand(
            "Optimal doses and sample sizes for dose-response studies that are analysed by model averaging. To start: puredesign init > study.toml, then puredesign optimize study.toml"
        )
        {
            InitCommand.Create(terminal),
            DesignCommands.Optimize(terminal),
            DesignCommands.Evaluate(terminal),
            TrialCommands.Simulate(terminal),
            TrialCommands.Refine(terminal),
            TrialCommands.Fit(terminal),
            EvidenceCommands.Verify(terminal),
            EvidenceCommands.Qualify(terminal),
            ReproduceCommand.Create(terminal),
        };

        // A file whose name starts with @ is a file, not a list of arguments.
        var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
            return Usage(parsed, parsed.CommandResult, terminal);
        try
        {
            return parsed.Invoke(
                new()
                {
                    Output = terminal.Output,
                    Error = terminal.Messages,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
        }
        catch (IOException failure)
        {
            return terminal.Fail(new Problem("", $"cannot be written: {failure.Message}", "standard output"));
        }
        catch (Exception failure)
        {
            terminal.Messages.WriteLine(
                $"error: puredesign failed on this input, which is a fault of its own; please report it. {failure.GetType().Name}: {failure.Message}"
            );
            return ExitCode.CheckFailed;
        }
    }

    private static int Usage(ParseResult parsed, CommandResult result, Terminal terminal)
    {
        var isRoot = result.Command is RootCommand;
        string[] known =
        [
            .. isRoot
                ? result.Command.Subcommands.Select(command => command.Name)
                : result.Command.Options.Select(option => option.Name),
        ];
        foreach (var error in parsed.Errors)
            terminal.Messages.WriteLine($"error: {Words.Printable(error.Message.Split(" as expected type")[0])}");
        foreach (var nearest in parsed.UnmatchedTokens.Select(token => Words.Nearest(token, known)).OfType<string>())
            terminal.Messages.WriteLine($"Did you mean {nearest}?");
        terminal.Messages.WriteLine($"See puredesign {(isRoot ? "" : result.Command.Name + " ")}--help.");
        return ExitCode.BadInput;
    }
}
