using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Simulation;

/// <summary>
/// A separable natural evolution strategy (Schaul, Glasmachers and Schmidhuber 2011) with mirrored samples. It needs only
/// the ranks of noisy losses, and no derivative, which whole subjects and AIC selection do not have.
/// </summary>
internal static class Evolution
{
    private const int Generations = 60;
    private const int Population = 24;

    /// <summary>The mean of the last generations, which averages their noise away.</summary>
    private const int Averaged = 15;

    /// <param name="genes">The designs.</param>
    /// <param name="losses">The losses of a generation's designs, on common random numbers.</param>
    /// <param name="seed">The seed of the mutations.</param>
    /// <param name="options">Progress.</param>
    public static ExactDesign Run(DesignGenes genes, Func<ExactDesign[], int, double[]> losses, long seed, RunOptions options)
    {
        double[] mean = [.. genes.Start],
            spread = [.. mean.Select(_ => 1.0)],
            average = new double[mean.Length];
        var utilities = Shares.Rescale(
            Enumerable.Range(1, Population).Select(rank => Math.Max(0, Math.Log(((Population / 2) + 1.0) / rank)))
        );
        for (var generation = 0; generation < Generations; generation++)
        {
            options.Progress?.Report(("Tuning the design", (double)generation / Generations));
            var random = new RandomStream(seed, -1, generation);
            var mutations = Enumerable
                .Range(0, Population / 2)
                .Select(_ => Array.ConvertAll(mean, _ => random.NextNormal()))
                .SelectMany(z => new[] { z, Array.ConvertAll(z, entry => -entry) })
                .ToArray();
            var designs = Array.ConvertAll(
                mutations,
                z => genes.Express([.. mean.Select((centre, i) => centre + (spread[i] * z[i]))], isFinal: false)
            );
            var scores = new Queue<double>(losses([.. designs.OfType<ExactDesign>()], generation));
            var all = Array.ConvertAll(designs, design => design is null ? double.PositiveInfinity : scores.Dequeue());
            var ranked = Enumerable.Range(0, Population).OrderBy(i => all[i]).Select(i => mutations[i]).ToArray();
            for (var i = 0; i < mean.Length; i++)
            {
                mean[i] += spread[i] * ranked.Select((z, rank) => utilities[rank] * z[i]).Sum();
                var growth = ranked.Select((z, rank) => (utilities[rank] - (1.0 / Population)) * ((z[i] * z[i]) - 1)).Sum();
                spread[i] = Math.Clamp(spread[i] * Math.Exp(0.15 * growth), 0.2, 2 - (1.5 * generation / Generations));
                average[i] += generation >= Generations - Averaged ? mean[i] / Averaged : 0;
            }
        }

        return genes.Express(average, isFinal: true) ?? genes.Express(average, isFinal: false) ?? genes.StartDesign;
    }
}
