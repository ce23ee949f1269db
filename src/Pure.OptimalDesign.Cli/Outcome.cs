namespace Pure.OptimalDesign.Cli;

/// <summary>A command's result in each of its forms. Only those that are asked for are made.</summary>
internal sealed record Outcome(Func<string> Text, Func<string> Json, Func<RunOptions, Either<Error, string>> Html)
{
    public Func<string>? Csv { get; init; }

    /// <summary>Why the exit code is 1, if it is.</summary>
    public string? Failure { get; init; }

    /// <summary>The outcome with all that its page shows, if that takes further computing.</summary>
    public Func<Either<Error, Outcome>>? ForPage { get; init; }

    /// <summary>Files of the command's own.</summary>
    public IReadOnlyList<(string Path, string Content)> Files { get; init; } = [];

    public static Outcome Of<T>(
        T result,
        Func<string> json,
        Func<T, string> text,
        Func<T, RunOptions?, Either<Error, string>> html,
        Func<T, string> csv
    ) => new(() => text(result), json, options => html(result, options)) { Csv = () => csv(result) };
}
