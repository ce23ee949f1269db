using System.Runtime.CompilerServices;

namespace Pure.OptimalDesign.Numerics.Integration;

/// <summary>
/// A quasi-Monte Carlo rule on the unit cube: a shifted rank-1 lattice of Korobov's form, folded by the tent map so that
/// smooth integrands need not be periodic (Hickernell 2002).
/// </summary>
internal sealed class Lattice
{
    private const int Multipliers = 96;
    private readonly long[] generator;

    /// <param name="size">The number of points, a prime.</param>
    /// <param name="dimensions">The dimension of the cube.</param>
    public Lattice(int size, int dimensions)
    {
        Size = size;
        double[] factors =
        [
            .. Enumerable.Range(0, size).Select(place => (double)place / size).Select(u => 1 + (2 * ((u * u) - u + (1.0 / 6)))),
        ];
        generator = Enumerable
            .Range(1, Multipliers)
            .Select(i => Powers(2 + (long)(Sequence.Golden(i) * ((size / 2) - 2)), dimensions))
            .MinBy(candidate => WorstCaseError(candidate, factors))!;
    }

    public int Size { get; }

    /// <summary>A coordinate of a point, strictly inside (0, 1). Each shift gives another rule of the same quality.</summary>
    public double this[int point, int dimension, int shift]
    {
        get
        {
            // A quarter step keeps the folded points evenly spaced, and off the faces of the cube.
            var offset = (long)(Sequence.Golden((shift * 64) + dimension + 1) * Size * (dimension + 1));
            var u = ((((point * generator[dimension]) + offset) % Size) + 0.25) / Size;
            return 1 - Math.Abs((2 * u) - 1);
        }
    }

    private long[] Powers(long multiplier, int dimensions)
    {
        var powers = new long[dimensions];
        for (var d = 0; d < dimensions; d++)
            powers[d] = d == 0 ? 1 : powers[d - 1] * multiplier % Size;
        return powers;
    }

    /// <summary>The criterion P₂ of Sloan and Joe (1994), with weights that favour low-order interactions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WorstCaseError(long[] candidate, double[] factors)
    {
        var sum = 0.0;
        Span<long> places = stackalloc long[candidate.Length];
        for (var point = 0; point <= Size / 2; point++)
        {
            var product = 1.0;
            for (var d = 0; d < candidate.Length; d++)
            {
                product *= factors[places[d]];
                var next = places[d] + candidate[d];
                places[d] = next - (next < Size ? 0 : Size);
            }

            sum += product;
        }

        return sum;
    }
}
