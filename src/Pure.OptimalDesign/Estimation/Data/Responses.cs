namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>The responses at one dose, pooled one group at a time (Chan, Golub and LeVeque, 1979).</summary>
internal sealed class Responses(double dose)
{
    public double Dose => dose;

    public double Size { get; private set; }

    public double Mean { get; private set; }

    /// <summary>The sum of squares about the mean.</summary>
    public double Squares { get; private set; }

    public void Add(double size, double mean, double squares)
    {
        var gap = mean - Mean;
        var all = Size + size;
        Squares += squares + (gap * gap * Size * size / all);
        Mean += gap * (size / all);
        Size = all;
    }
}
