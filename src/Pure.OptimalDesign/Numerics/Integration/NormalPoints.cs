using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Numerics.Integration;

/// <summary>Standard normal vectors from a fixed lattice, so that an integral over them is the same on every run.</summary>
/// <param name="size">The number of vectors, a prime.</param>
/// <param name="mostDimensions">The longest vectors that will be asked for.</param>
internal sealed class NormalPoints(int size, int mostDimensions)
{
    private readonly Lazy<Lanes[][]>[] byDimensions =
    [
        .. Enumerable.Range(1, mostDimensions).Select(dimensions => new Lazy<Lanes[][]>(() => Make(size, dimensions))),
    ];

    /// <summary>The last answer of <see cref="Denominators"/>, which every shape and trial of a design asks for.</summary>
    private Denominated? last;

    public int Size => size;

    /// <summary>The vectors of one length: a row for each coordinate, with a vector in each lane.</summary>
    public Lanes[][] In(int dimensions) => byDimensions[dimensions - 1].Value;

    /// <summary>Student's S at the first coordinate of each of those.</summary>
    public Lanes[] Denominators(int dimensions, double freedom)
    {
        if (last is { } known && (known.Dimensions, known.Freedom) == (dimensions, freedom))
            return known.Row;
        var denominator = Student.Denominator(freedom);
        Lanes[] row = [.. In(dimensions)[0]];
        foreach (ref var score in row.AsSpan().Scalars())
            score = denominator(score);
        last = new(dimensions, freedom, row);
        return row;
    }

    private static Lanes[][] Make(int size, int dimensions)
    {
        var lattice = new Lattice(size, dimensions);
        var rows = Batch.Rows(dimensions, LaneMath.Vectors(size));
        for (var d = 0; d < dimensions; d++)
        {
            for (var point = 0; point < size; point++)
                rows[d].At(point) = Special.NormalQuantile(lattice[point, d, shift: 0]);
        }

        return rows;
    }

    private sealed record Denominated(int Dimensions, double Freedom, Lanes[] Row);
}
