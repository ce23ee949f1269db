using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Simulation;

/// <summary>Shares the trials of a simulation among the threads.</summary>
internal static class Waves
{
    /// <summary>The blocks that are held at once, so that memory does not grow with the runs.</summary>
    private const int Wave = 256;

    /// <summary>Runs the blocks of every truth in parallel, and hands them over in order.</summary>
    public static void Run<T>(
        int truths,
        int runs,
        RunOptions options,
        Func<int, int, int, T> run,
        Action<int, T> take,
        Action<double> report
    )
    {
        var blocks = Blocks.Count(runs, TrialRunner.BlockSize);
        for (long start = 0, total = (long)truths * blocks; start < total; start += Wave)
        {
            var results = Blocks.Map(
                (int)Math.Min(Wave, total - start),
                options,
                i =>
                {
                    var (truth, block) = Math.DivRem(start + i, blocks);
                    var first = (int)block * TrialRunner.BlockSize;
                    return run((int)truth, first, Math.Min(TrialRunner.BlockSize, runs - first));
                }
            );
            for (var i = 0; i < results.Length; i++)
                take((int)((start + i) / blocks), results[i]);
            report((double)(start + results.Length) / total);
        }
    }
}
