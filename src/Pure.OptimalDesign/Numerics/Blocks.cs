using System.Runtime.ExceptionServices;

namespace Pure.OptimalDesign.Numerics;

/// <summary>
/// The one place where work is shared among threads. Blocks are cut without regard to the number of threads and their
/// results come back in order, so a sum over them has the same bits on any number of threads.
/// </summary>
internal static class Blocks
{
    public static int Count(int items, int size) => (items + size - 1) / size;

    public static T[] Map<T>(int count, RunOptions options, Func<int, T> block, string? stage = null)
    {
        var results = new T[count];
        var done = 0;
        For(
            count,
            options,
            index =>
            {
                results[index] = block(index);
                if (stage is not null)
                    options.Progress?.Report((stage, (double)Interlocked.Increment(ref done) / count));
            }
        );
        return results;
    }

    public static void For(int count, RunOptions options, Action<int> block)
    {
        if (count > 1 && options.Threads != 1)
        {
            InParallel(count, options, block);
            return;
        }

        for (var index = 0; index < count; index++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            block(index);
        }
    }

    /// <summary>The element-wise sum of the blocks' results, in their order.</summary>
    public static double[] Sum(double[][] parts)
    {
        var total = parts[0];
        for (var block = 1; block < parts.Length; block++)
        {
            for (var i = 0; i < total.Length; i++)
                total[i] += parts[block][i];
        }

        return total;
    }

    private static void InParallel(int count, RunOptions options, Action<int> block)
    {
        var settings = new ParallelOptions
        {
            MaxDegreeOfParallelism = options.Threads > 0 ? options.Threads : -1,
            CancellationToken = options.Cancellation,
        };

        // Threads draw blocks one at a time, so that none is left with a long tail of them.
        var next = -1;
        try
        {
            Parallel.For(
                0,
                count,
                settings,
                (_, loop) =>
                {
                    for (int index; !loop.ShouldExitCurrentIteration && (index = Interlocked.Increment(ref next)) < count;)
                        block(index);
                }
            );
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
