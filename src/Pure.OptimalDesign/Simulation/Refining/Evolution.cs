using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Simulation.Refining;

/// <summary>
/// A separable natural evolution strategy (Schaul, Glasmachers and Schmidhuber 2011) with mirrored samples. It needs only
/// the ranks of noisy losses, and no derivative, which whole subjects and AIC selection do not have.
/// </summary>
internal static class Evolution
{
    /// <summary>Enough for a point to cross the range at a unit a generation, and then to settle.</summary>
    public const int Generations = 40;

    /// <summary>About as many as there are genes.</summary>
    public const int Population = 16;

    /// <summary>The result is the mean of this last share of the generations, which averages their noise away.</summary>
    private const double AveragedShare = 0.35;

    /// <summary>How fast a gene's spread follows the evidence.</summary>
    private const double SpreadRate = 0.15;

    /// <summary>Below the least spread, noise would drown every difference. The most falls from the first to the last over the generations.</summary>
    private const double LeastSpread = 0.35,
        MostSpreadAtFirst = 2,
        MostSpreadAtLast = 0.6;

    /// <summary>The mutations have a stream of their own, beside those of the truths.</summary>
    private const int Stream = -1;

    /// <param name="start">The genes to start from.</param>
    /// <param name="losses">The losses of a generation's vectors, on common random numbers.</param>
    /// <param name="seed">The seed of the mutations.</param>
    /// <param name="generations">How many there are.</param>
    public static double[] Minimize(
        double[] start,
        Func<double[][], int, double[]> losses,
        long seed,
        int generations = Generations
    )
    {
        var averaged = (int)Math.Round(AveragedShare * generations);
        double[] mean = [.. start];
        var spread = Array.ConvertAll(mean, _ => 1.0);
        var average = new double[mean.Length];

        // The better half counts, by the logarithm of its ranks.
        var utilities = Shares.Rescale(
            Enumerable.Range(1, Population).Select(rank => Math.Max(0, Math.Log(((Population / 2) + 1.0) / rank)))
        );
        for (var generation = 0; generation < generations; generation++)
        {
            var mutations = Mutations(new(seed, Stream, generation), mean.Length);
            var loss = losses(
                Array.ConvertAll(mutations, z => mean.Select((centre, i) => centre + (spread[i] * z[i])).ToArray()),
                generation
            );
            double[][] ranked = [.. Enumerable.Range(0, Population).OrderBy(i => loss[i]).Select(i => mutations[i])];
            var mostSpread = double.Lerp(MostSpreadAtFirst, MostSpreadAtLast, (double)generation / generations);
            for (var i = 0; i < mean.Length; i++)
            {
                mean[i] += spread[i] * ranked.Select((z, rank) => utilities[rank] * z[i]).Sum();
                var growth = ranked.Select((z, rank) => (utilities[rank] - (1.0 / Population)) * ((z[i] * z[i]) - 1)).Sum();
                spread[i] = Math.Clamp(spread[i] * Math.Exp(SpreadRate * growth), LeastSpread, mostSpread);
                if (generation >= generations - averaged)
                    average[i] += mean[i] / averaged;
            }
        }

        return average;
    }

    /// <summary>Standard normal vectors, each followed by its mirror image.</summary>
    private static double[][] Mutations(RandomStream random, int genes) =>
        [
            .. Enumerable
                .Range(0, Population / 2)
                .Select(_ => Enumerable.Range(0, genes).Select(_ => random.NextNormal()).ToArray())
                .SelectMany(z => new[] { z, Array.ConvertAll(z, entry => -entry) }),
        ];
}
