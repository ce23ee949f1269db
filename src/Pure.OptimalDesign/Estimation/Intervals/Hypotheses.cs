namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>For each trial of a block, the value m that is tested, and the doses at which its equation reads the curve.</summary>
internal sealed class Hypotheses(int capacity)
{
    public double[] Values { get; } = new double[capacity];

    /// <summary>See <see cref="Place.Furthest"/>.</summary>
    public double[] Furthest { get; } = new double[capacity];

    /// <summary>See <see cref="Place.Peak"/>.</summary>
    public double[] Peaks { get; } = new double[capacity];
}
