namespace Pure.OptimalDesign.Numerics.Integration;

/// <summary>Evenly spread choices that need no seed.</summary>
internal static class Sequence
{
    /// <summary>The fractional part of a multiple of the golden ratio.</summary>
    public static double Golden(int index) => index * 0.6180339887498949 % 1;

    /// <summary>Up to so many positions in a list, the first and the last among them. Steps of the golden ratio follow no pattern in it.</summary>
    public static int[] Scattered(int count, int length) =>
        [
            .. Enumerable
                .Range(0, count - 1)
                .Select(i => (int)(i * (Math.Sqrt(5) - 1) / 2 % 1 * length))
                .Append(length - 1)
                .Distinct()
                .Order(),
        ];

    /// <summary>1/2, 1/4, 3/4, 1/8, 5/8 and so on, from index 1: van der Corput's sequence.</summary>
    public static double Halving(int index) => index == 0 ? 0 : ((index % 2) + Halving(index / 2)) / 2;

    /// <summary>
    /// A stratified sample by mass: one draw from each of <paramref name="size"/> equal slices of the total. Returns the
    /// items drawn, each with the share of the draws that fell on it.
    /// </summary>
    public static (int Item, double Share)[] Stratified(double[] mass, int size)
    {
        var drawn = new List<(int Item, double Share)>();
        var total = mass.Sum();
        var item = 0;
        var reached = mass[0];
        for (var slice = 0; slice < size; slice++)
        {
            while (reached < (slice + Golden(slice + 1)) / size * total && item < mass.Length - 1)
                reached += mass[++item];
            if (drawn.Count > 0 && drawn[^1].Item == item)
                drawn[^1] = (item, drawn[^1].Share + (1.0 / size));
            else
                drawn.Add((item, 1.0 / size));
        }

        return [.. drawn];
    }
}
