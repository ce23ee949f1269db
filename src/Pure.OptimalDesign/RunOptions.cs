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

    /// <summary>For work that is a part of a larger stage. Whatever it reports moves that stage forwards, between these shares.</summary>
    internal RunOptions During(string stage, double from, double to) =>
        Progress is null ? this : this with { Progress = new Part(Progress, stage, from, to) };

    private sealed class Part(IProgress<(string, double)> whole, string stage, double from, double to)
        : IProgress<(string Stage, double Done)>
    {
        private double furthest;

        public void Report((string Stage, double Done) value)
        {
            furthest = Math.Max(furthest, value.Done);
            whole.Report((stage, from + ((to - from) * furthest)));
        }
    }
}
