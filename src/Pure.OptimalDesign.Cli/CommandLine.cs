using System.CommandLine;
using System.CommandLine.Help;
using Pure.OptimalDesign.Cli.Output;
using Pure.OptimalDesign.Files;

namespace Pure.OptimalDesign.Cli;

/// <summary>The puredesign command.</summary>
internal static class CommandLine
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        using var output = new GuardedWriter(terminal.Output);
        using var messages = new GuardedWriter(terminal.Messages);
        var guarded = terminal with { Output = output, Messages = messages };
        var code = Dispatch(arguments, guarded);
        if (output.Failure is null)
            return code;

        // A pipeline has the exit code. Only a person at a terminal is told why.
        if (terminal.ShowsProgress)
            guarded.Fail(new Problem("", $"cannot be written: {output.Failure}", "standard output"));
        return code == ExitCode.Done ? ExitCode.BadInput : code;
    }

    private static int Dispatch(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand(
            "Optimal doses and sample sizes for dose-response studies that are analysed by model averaging. To start: puredesign init > study.toml, then puredesign optimize study.toml"
        );
        foreach (var command in Commands(terminal))
        {
            root.Add(command);

            // Building the others would only cost start-up time.
            if (arguments is [var name, ..] && name == command.Name)
                break;
        }

        // A file whose name starts with @ is a file, not a list of arguments.
        var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        if (Faults(arguments, parsed, root) is [_, ..] faults)
            return Usage(faults, parsed.CommandResult.Command, terminal);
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
        catch (Exception failure)
        {
            terminal.Messages.WriteLine($"error: {Product.OwnFault(failure)}");
            return ExitCode.CheckFailed;
        }
    }

    private static IEnumerable<Command> Commands(Terminal terminal)
    {
        yield return InitCommand.Create(terminal);
        yield return PlanCommand.Create(terminal);
        yield return SizeCommand.Create(terminal);
        yield return DesignCommands.Optimize(terminal);
        yield return DesignCommands.Evaluate(terminal);
        yield return TrialCommands.Simulate(terminal);
        yield return TrialCommands.Refine(terminal);
        yield return TrialCommands.Fit(terminal);
        yield return EvidenceCommands.Verify(terminal);
        yield return EvidenceCommands.Qualify(terminal);
        yield return ReproduceCommand.Create(terminal);
        yield return ServeCommand.Create(terminal);
    }

    /// <summary>A misspelt option leads the parser astray, so its own errors are shown only if there is none.</summary>
    private static string[] Faults(string[] arguments, ParseResult parsed, RootCommand root)
    {
        var command = parsed.CommandResult.Command;
        if (parsed.Errors.Count == 0 && parsed.Action is HelpAction)
            return [];
        if (command == root && parsed.Errors.Count > 0 && arguments is [[not '-', ..] word, ..])
        {
            var nearest = Words.Nearest(word, [.. root.Subcommands.Select(one => one.Name)]);
            return [$"{Words.Quote(word)} is not a command.{(nearest is null ? "" : $" Did you mean {nearest}?")}"];
        }

        return OptionSpelling.Faults(arguments, command, root).ToArray() is [_, ..] faults
            ? faults
            : [.. parsed.Errors.Select(error => error.Message.Split(" as expected type")[0])];
    }

    private static int Usage(string[] faults, Command command, Terminal terminal)
    {
        foreach (var fault in faults)
            terminal.Messages.WriteLine($"error: {Words.Printable(fault)}");
        terminal.Messages.WriteLine($"See puredesign {(command is RootCommand ? "" : command.Name + " ")}--help.");
        return ExitCode.BadInput;
    }
}
