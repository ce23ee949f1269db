using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Models.Families;

/// <summary>Draws each group's total of a discrete family, from a table of its distribution function.</summary>
internal sealed class TotalSampler(DiscreteFamily family, double[] sizes, double[] means, double[] variances) : IGroupSampler
{
    /// <summary>A total with a larger standard deviation is drawn as a rounded normal, which is then as good.</summary>
    private const double WidestTable = 5_000;

    /// <summary>A total with a smaller variance is certain, and its ratios would overflow.</summary>
    private const double LeastVariance = 1e-200;

    /// <summary>A table ends at probabilities that are this share of the central one, which no uniform double could pick.</summary>
    private const double NegligibleMass = 1e-18;

    private readonly Table?[] tables = [.. sizes.Select((size, i) => TableOf(family, size, means[i], variances[i]))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(RandomStream random, Span<double> groupMeans, Span<double> groupSquares)
    {
        for (var i = 0; i < sizes.Length; i++)
        {
            var total = tables[i] is { } table ? table.Quantile(random.NextDouble()) : RoundedNormal(i, random.NextNormal());
            groupMeans[i] = total / sizes[i];
        }
    }

    /// <summary>Walks out from the mean by the ratio of neighbouring probabilities, until they vanish.</summary>
    private static Table? TableOf(DiscreteFamily family, double size, double mean, double variance)
    {
        if (size * variance is not (> LeastVariance and < WidestTable * WidestTable))
            return null;
        double Ratio(double total) => family.NeighbourRatio(total, size, mean, variance) / (total + 1);
        var centre = Math.Round(size * mean);

        var masses = new List<double>();
        var mass = 1.0;
        for (var total = centre; total > 0 && mass > NegligibleMass; total--)
        {
            mass /= Ratio(total - 1);
            masses.Add(mass);
        }

        var first = centre - masses.Count;
        masses.Reverse();
        mass = 1;
        for (var total = centre; mass > NegligibleMass; total++)
        {
            masses.Add(mass);
            mass *= Ratio(total);
        }

        var cumulative = masses.ToArray();
        for (var i = 1; i < cumulative.Length; i++)
            cumulative[i] += cumulative[i - 1];
        return new(first, cumulative);
    }

    private double RoundedNormal(int group, double z)
    {
        var mean = means[group] + (Math.Sqrt(variances[group] / sizes[group]) * z);
        return Math.Max(0, Math.Round(mean * sizes[group]));
    }

    /// <summary>The distribution function of a total, up to a factor, with the guide table of Chen and Asau (1974).</summary>
    private sealed class Table
    {
        private readonly double first;
        private readonly double[] cumulative;

        /// <summary>For equal steps of the probability, the position from which to look.</summary>
        private readonly int[] guide;

        /// <param name="first">The least total.</param>
        /// <param name="cumulative">The distribution function from there on.</param>
        public Table(double first, double[] cumulative)
        {
            this.first = first;
            this.cumulative = cumulative;

            // With a power of two, a probability falls into its step without rounding.
            guide = new int[BitOperations.RoundUpToPowerOf2((uint)cumulative.Length)];
            for (var step = 1; step < guide.Length; step++)
                guide[step] = Find((double)step / guide.Length, from: guide[step - 1]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Quantile(double probability) => first + Find(probability, from: guide[(int)(probability * guide.Length)]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Find(double probability, int from)
        {
            var wanted = probability * cumulative[^1];
            var position = from;
            while (cumulative[position] < wanted)
                position++;
            return position;
        }
    }
}
