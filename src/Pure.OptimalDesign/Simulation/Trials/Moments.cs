namespace Pure.OptimalDesign.Simulation.Trials;

/// <summary>The running mean and spread of a quantity, by Welford's method, in constant memory.</summary>
internal sealed class Moments
{
    private double mean;

    public long Count { get; private set; }

    /// <summary>NaN below two values.</summary>
    public double Mean => Count < 2 ? double.NaN : mean;

    public double Sum => Count * mean;

    /// <summary>The sum of squares about the mean.</summary>
    public double Squares { get; private set; }

    public double StandardError => Math.Sqrt(Squares / (Count - 1) / Count);

    public void Add(double value)
    {
        var step = value - mean;
        Count++;
        mean += step / Count;
        Squares += step * (value - mean);
    }

    /// <summary>These values and so many more that are all the same, by the formula of Chan, Golub and LeVeque (1983).</summary>
    public Moments With(double value, long count)
    {
        var all = Count + count;
        var gap = value - mean;
        return count == 0
            ? this
            : new()
            {
                Count = all,
                mean = mean + (gap * count / all),
                Squares = Squares + (gap * gap * Count * count / all),
            };
    }
}
