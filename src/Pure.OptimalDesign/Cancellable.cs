namespace Pure.OptimalDesign;

/// <summary>Work that a caller may cancel.</summary>
internal static class Cancellable
{
    /// <summary>Turns a cancellation, which unwinds the work as an exception, into a value.</summary>
    public static Either<Error, T> Run<T>(RunOptions? options, Func<RunOptions, Either<Error, T>> work)
    {
        if (options is { Threads: < 0 })
            return new Problem("", $"must be 0, for one on each processor, or more, not {options.Threads}", "RunOptions.Threads");
        try
        {
            options?.Cancellation.ThrowIfCancellationRequested();
            return work(options ?? new());
        }
        catch (OperationCanceledException)
        {
            return Errors.Cancelled;
        }
    }
}
