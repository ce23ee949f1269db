using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Simulation.Trials;

/// <summary>Shares the trials of a simulation among the threads.</summary>
internal static class Waves
{
    /// <summary>The blocks that are held at once, so that memory does not grow with the runs.</summary>
    private const int Wave = 256;

    /// <summary>Runs blocks of trials in parallel, and yields their results in order, truth by truth.</summary>
    /// <param name="runs">For each truth, the number of trials.</param>
    /// <param name="first">The number of the first trial of every truth.</param>
    /// <param name="options">Threads and cancellation.</param>
    /// <param name="run">The work on one block.</param>
    /// <param name="report">Receives the share that is done; may be null.</param>
    public static IEnumerable<(int Truth, T Result)> Run<T>(
        int[] runs,
        long first,
        RunOptions options,
        Func<TrialRange, T> run,
        Action<double>? report = null
    )
    {
        var total = runs.Sum(count => (long)Blocks.Count(count, TrialRunner.BlockSize));
        var done = 0L;
        foreach (var wave in Ranges(runs, first).Chunk(Wave))
        {
            var results = Blocks.Map(wave.Length, options, i => run(wave[i]));
            for (var i = 0; i < wave.Length; i++)
                yield return (wave[i].Truth, results[i]);
            done += wave.Length;
            report?.Invoke((double)done / total);
        }
    }

    private static IEnumerable<TrialRange> Ranges(int[] runs, long first)
    {
        for (var truth = 0; truth < runs.Length; truth++)
        {
            for (var start = 0; start < runs[truth]; start += TrialRunner.BlockSize)
                yield return new(truth, first + start, Math.Min(TrialRunner.BlockSize, runs[truth] - start));
        }
    }
}
