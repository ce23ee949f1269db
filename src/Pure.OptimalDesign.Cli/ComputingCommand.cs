using Pure.OptimalDesign.Cli.Output;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>What every command that computes has in common: its output options, its progress and its exit code.</summary>
internal sealed class ComputingCommand : Command
{
    private const int MostThreads = 1_024;

    private const string ByteOrderMark = "\uFEFF";
    private readonly Option<bool> json = new("--json") { Description = "Print the result as JSON, and nothing else." };
    private readonly Option<string> output = new("--output")
    {
        Description = "Also save the result as JSON.",
        HelpName = "FILE.json",
    };

    private readonly Option<string> report = new("--report")
    {
        Description = "Also save the result as one self-contained page.",
        HelpName = "FILE.html",
    };
    private readonly Option<string> csv = new("--csv") { Description = "Also save the tables as CSV.", HelpName = "FILE.csv" };
    private readonly Option<bool> excel = new("--excel")
    {
        Description = "Start the CSV file with the byte-order mark that Excel needs.",
    };

    private readonly Option<int?> threads = new("--threads")
    {
        Description = "Use at most K threads. The result is the same for any K.",
        HelpName = "K",
    };

    public ComputingCommand(
        string name,
        string description,
        Terminal terminal,
        Func<Invocation, Either<Error, Outcome>> compute,
        Symbol[] own,
        bool hasCsv = true
    )
        : base(name, description)
    {
        foreach (var argument in own.OfType<Argument>())
            Add(argument);
        foreach (
            var option in own.OfType<Option>()
                .Concat(hasCsv ? [json, output, report, csv, excel, threads] : [json, output, report, threads])
        )
            Add(option);
        SetAction(parsed => Run(parsed, terminal, compute));
    }

    private int Run(ParseResult parsed, Terminal terminal, Func<Invocation, Either<Error, Outcome>> compute)
    {
        if (parsed.GetValue(threads) is < 1 or > MostThreads)
            return terminal.Fail(new Problem("--threads", $"must be from 1 to {Words.Count(MostThreads)}"));
        var (reportPath, csvPath) = (parsed.GetValue(report), Options.Contains(csv) ? parsed.GetValue(csv) : null);
        var jsonPath = parsed.GetValue(output);
        var isForExcel = Options.Contains(excel) && parsed.GetValue(excel);
        if (isForExcel && csvPath is null)
            return terminal.Fail(new Problem("--excel", "changes the file of --csv, but none is given"));
        Either<Error, Outcome> result;
        using (var progress = terminal.ShowsProgress ? new ProgressLine(terminal.Messages) : null)
        {
            var options = new RunOptions
            {
                Threads = parsed.GetValue(threads) ?? 0,
                Cancellation = terminal.Cancellation,
                Progress = progress,
            };
            OutputPath[] outputs =
            [
                .. new[] { jsonPath, reportPath, csvPath }.OfType<string>().Select(path => new OutputPath(path)),
            ];
            result = Cancellable.Run(options, _ => compute(new(parsed, options, outputs, terminal)));
            if (reportPath is not null && result.OrNull()?.ForPage is { } forPage)
                result = forPage();
            if (result.OrNull() is { } computed && reportPath is not null)
                result = computed.Html(options).Map(page => computed with { Files = [.. computed.Files, (reportPath, page)] });
        }

        if (!result.Succeeds(out var outcome, out var error))
            return terminal.Fail(error);
        if (terminal.Cancellation.IsCancellationRequested)
            return terminal.Fail(Errors.Cancelled);

        terminal.BeforeResult?.Invoke();

        // The result is printed first, so that a full disk does not lose it.
        var printed = parsed.GetValue(json) ? outcome.Json() : outcome.Text();
        terminal.Output.Write(printed);
        List<(string Path, string Content)> files = [.. outcome.Files];
        if (jsonPath is not null)
            files.Add((jsonPath, parsed.GetValue(json) ? printed : outcome.Json()));
        if (csvPath is not null)
            files.Add((csvPath, (isForExcel ? ByteOrderMark : "") + outcome.Csv!()));
        if (files.Count > 0 && OutputFiles.Write(files, terminal) is { } unwritten)
            return terminal.Fail(unwritten);
        if (outcome.Failure is not null)
            terminal.Messages.WriteLine(outcome.Failure);
        return outcome.Failure is null ? ExitCode.Done : ExitCode.CheckFailed;
    }
}

/// <summary>One run of a command.</summary>
/// <param name="Parsed">Its arguments.</param>
/// <param name="Options">Threads, progress and cancellation.</param>
/// <param name="Outputs">The files that its common options ask for.</param>
/// <param name="Terminal">Its streams, which one of those files may be.</param>
internal sealed record Invocation(ParseResult Parsed, RunOptions Options, OutputPath[] Outputs, Terminal Terminal)
{
    /// <summary>Names truths and priors outside the bounds at once, so that nobody waits for a simulation to learn of them.</summary>
    public Study BeforeSimulating(Study study)
    {
        // A warning is longer than any line of progress, and so covers it.
        var lineStart = Terminal.ShowsProgress ? "\r" : "";
        foreach (var notice in BoundDiagnostics.Of(study))
            Terminal.Messages.WriteLine($"{lineStart}warning: {Words.Printable(notice.Printed)}");
        return study;
    }

    /// <summary>Does the work, once it is known that every output can be written and would replace no input.</summary>
    public Either<Error, Outcome> Guarded(Input[] inputs, Func<Either<Error, Outcome>> work) =>
        Outputs.Length > 0
        && OutputFiles.Check(Outputs, Array.ConvertAll(inputs, input => input.Path), Terminal) is { Length: > 0 } problems
            ? Problem.Join(problems)
            : work();
}
