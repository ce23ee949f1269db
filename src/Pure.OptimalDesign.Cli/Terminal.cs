namespace Pure.OptimalDesign.Cli;

/// <summary>The exit codes, which pipelines depend on.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;
}

/// <summary>Where a command writes, and what stops it.</summary>
/// <param name="Output">For the result alone.</param>
/// <param name="Messages">For errors and progress.</param>
/// <param name="ShowsProgress">Whether a person is watching the messages.</param>
/// <param name="Cancellation">Set by Ctrl-C.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Messages, bool ShowsProgress, CancellationToken Cancellation)
{
    /// <summary>What its owner does between the computing and the writing of a result.</summary>
    public Action? BeforeResult { get; init; }

    /// <summary>Shows an error, and returns its exit code. An error without a problem in it is a cancellation.</summary>
    public int Fail(Error error)
    {
        var problems = Problem.In(error).ToArray();
        foreach (var problem in problems)
            Messages.WriteLine($"error: {Words.Printable(problem.MessageFor(Audience.Command))}");
        if (problems.Length == 0)
            Messages.WriteLine("Interrupted; nothing was written.");
        return problems.Length > 0 ? ExitCode.BadInput : ExitCode.Interrupted;
    }
}
