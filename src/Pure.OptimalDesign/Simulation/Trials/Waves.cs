using Pure.OptimalDesign.Estimation.Summary;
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
    /// <param name="run">The work on one block, with a result for each of its ranges.</param>
    /// <param name="report">Receives the share that is done; may be null.</param>
    public static IEnumerable<(int Truth, T Result)> Run<T>(
        int[] runs,
        long first,
        RunOptions options,
        Func<TrialRange[], IEnumerable<T>> run,
        Action<double>? report = null
    )
    {
        var total = runs.Sum(count => (long)count);
        var done = 0L;
        foreach (var wave in Packed(Ranges(runs, first)).Chunk(Wave))
        {
            var results = Blocks.Map(wave.Length, options, i => run(wave[i]).ToArray());
            for (var i = 0; i < wave.Length; i++)
            {
                for (var r = 0; r < wave[i].Length; r++)
                {
                    done += wave[i][r].Count;
                    yield return (wave[i][r].Truth, results[i][r]);
                }
            }

            report?.Invoke((double)done / total);
        }
    }

    /// <summary>Runs trials under each truth, and adds each analysis of them to its tallies.</summary>
    /// <param name="runner">The design's trials.</param>
    /// <param name="analyses">The analyses.</param>
    /// <param name="tallies">For each analysis, one for each truth.</param>
    /// <param name="trials">The number of the first trial, and how many there are; see <see cref="TrialSetting.RunsOfEach"/>.</param>
    /// <param name="options">Threads and cancellation.</param>
    /// <param name="report">Takes the share that is done.</param>
    /// <param name="inspect">Sees each block, with its truth, before it is added.</param>
    public static void Tally(
        TrialRunner runner,
        Analysis[] analyses,
        Tally[][] tallies,
        (long First, int Runs) trials,
        RunOptions options,
        Action<double>? report = null,
        Action<int, TrialBlock>? inspect = null
    )
    {
        var runs = runner.Setting.RunsOfEach(trials.Runs);
        var blocks = Run(runs, trials.First, options, ranges => runner.Run(ranges, analyses, options.Cancellation), report);
        foreach (var (truth, block) in blocks)
        {
            inspect?.Invoke(truth, block);
            for (var a = 0; a < tallies.Length; a++)
                tallies[a][truth].Add(block, a);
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

    /// <summary>Short ranges share a block, which the kernels would otherwise fit with most of their lanes empty.</summary>
    private static IEnumerable<TrialRange[]> Packed(IEnumerable<TrialRange> ranges)
    {
        var block = new List<TrialRange>();
        var trials = 0;
        foreach (var range in ranges)
        {
            if (trials + range.Count > TrialRunner.BlockSize)
            {
                yield return [.. block];
                block.Clear();
                trials = 0;
            }

            block.Add(range);
            trials += range.Count;
        }

        if (trials > 0)
            yield return [.. block];
    }
}
