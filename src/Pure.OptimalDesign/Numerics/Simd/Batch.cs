namespace Pure.OptimalDesign.Numerics.Simd;

/// <summary>The atoms, trials or starts that a kernel takes at once, one to a lane.</summary>
internal static class Batch
{
    /// <summary>Enough lanes to hide the cost of interpreting a formula, few enough to stay in the first cache.</summary>
    public const int Size = 64;

    /// <summary>The vectors that hold a batch.</summary>
    public static int Vectors => Size / Lanes.Count;

    /// <summary>A number for each lane.</summary>
    public static Lanes[] Row() => new Lanes[Vectors];

    public static Lanes[][] Rows(int count) => Rows(count, Vectors);

    public static Lanes[][] Rows(int count, int vectors)
    {
        var rows = new Lanes[count][];
        for (var i = 0; i < count; i++)
            rows[i] = new Lanes[vectors];
        return rows;
    }
}
