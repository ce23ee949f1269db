using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Pure.OptimalDesign.Numerics.Simd;

/// <summary>
/// Memory for vectors that can begin on a cache line. In a plain array every other vector may lie across two lines, and is
/// then slower to store.
/// </summary>
internal readonly struct AlignedLanes
{
    private const int BytesInLine = 64;

    private readonly double[] numbers;
    private readonly int first;
    private readonly int vectors;

    /// <param name="vectors">How many it holds.</param>
    /// <param name="isPinned">Only memory that never moves stays aligned. It is dearer to get, so it is for long work.</param>
    public AlignedLanes(int vectors, bool isPinned)
    {
        this.vectors = vectors;
        numbers = GC.AllocateArray<double>((vectors * Lanes.Count) + (BytesInLine / sizeof(double)), isPinned);
        first = isPinned ? (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(numbers, 0) & (BytesInLine - 1)) / sizeof(double) : 0;
    }

    public Span<Lanes> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.As<double, Lanes>(ref numbers[first]), vectors);
    }
}
