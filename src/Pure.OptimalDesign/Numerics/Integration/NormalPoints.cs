using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Numerics.Integration;

/// <summary>Standard normal vectors from a fixed lattice, so that an integral over them is the same on every run.</summary>
/// <param name="size">The number of vectors, a prime.</param>
/// <param name="mostDimensions">The longest vectors that will be asked for.</param>
internal sealed class NormalPoints(int size, int mostDimensions)
{
    private readonly Lazy<double[]>[] byDimensions =
    [
        .. Enumerable.Range(1, mostDimensions).Select(dimensions => new Lazy<double[]>(() => Make(size, dimensions))),
    ];

    public int Size => size;

    /// <summary>The vectors of one length, one after another.</summary>
    public double[] In(int dimensions) => byDimensions[dimensions - 1].Value;

    private static double[] Make(int size, int dimensions)
    {
        var lattice = new Lattice(size, dimensions);
        var points = new double[size * dimensions];
        for (var point = 0; point < size; point++)
        {
            for (var d = 0; d < dimensions; d++)
                points[(point * dimensions) + d] = Special.NormalQuantile(lattice[point, d, shift: 0]);
        }

        return points;
    }
}
