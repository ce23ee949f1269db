namespace Pure.OptimalDesign;

/// <summary>How a computation runs. No option changes its result. It has value equality.</summary>
public sealed record RunOptions
{
    /// <summary>The most threads to use; 0, the default, means one for each processor.</summary>
    public int Threads { get; init; }

    /// <summary>Stops the work, which then returns <see cref="Errors.Cancelled"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Receives the name of the current stage and the share of it that is done, from any thread.</summary>
    public IProgress<(string Stage, double Done)>? Progress { get; init; }

    /// <summary>For work inside a loop that is parallel already.</summary>
    internal RunOptions Nested => new() { Threads = 1, Cancellation = Cancellation };

    internal RunOptions Quiet => this with { Progress = null };
}
