namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>
/// Values that repeat without end. They give one to each dose, atom or parameter of another input, however that one shrinks.
/// </summary>
internal sealed class Cycle<T>(params T[] items)
{
    public T[] Items => items;

    public T this[int index] => items[index % items.Length];

    public T[] Take(int count) => [.. Enumerable.Range(0, count).Select(index => this[index])];

    public override string ToString() => $"[{string.Join(", ", items)}]";
}
