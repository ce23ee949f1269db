namespace Pure.OptimalDesign.Simulation;

/// <summary>The running mean and spread of a quantity, by Welford's method, in constant memory.</summary>
internal sealed class Moments
{
    private double mean,
        squares;

    public long Count { get; private set; }

    /// <summary>NaN below two values.</summary>
    public double Mean => Count < 2 ? double.NaN : mean;

    public double StandardError => Math.Sqrt(squares / (Count - 1) / Count);

    public void Add(double value)
    {
        var step = value - mean;
        Count++;
        mean += step / Count;
        squares += step * (value - mean);
    }
}
