using System.Globalization;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>The steps from which shrinkers are made, the boldest first. No chain of them comes back, so shrinking ends.</summary>
internal static class Simpler
{
    /// <summary>More digits than this are no easier to read than all of them.</summary>
    private const int MostDigits = 3;

    /// <summary>A long list is cut into no more parts than this, since every try runs the property again.</summary>
    private const int MostParts = 8;

    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static IEnumerable<double> Numbers(double value, double simplest) =>
        value == simplest
            ? []
            : Enumerable
                .Range(1, MostDigits)
                .Select(digits => Rounded(value, digits))
                .TakeWhile(rounded => rounded != value)
                .Prepend(simplest)
                .Distinct();

    /// <summary>A bisection from the least value up to this one.</summary>
    public static IEnumerable<int> Wholes(int value, int least)
    {
        for (var step = value - least; step > 0; step /= 2)
            yield return value - step;
    }

    /// <summary>The choices that are listed before this one.</summary>
    public static IEnumerable<T> Choices<T>(T value, IEnumerable<T> choices) =>
        choices.TakeWhile(choice => !Equals(choice, value)).Distinct();

    /// <summary>Shorter lists, none empty: the beginnings of this one, and what is left without each of its parts.</summary>
    public static IEnumerable<T[]> Sublists<T>(T[] items) =>
        Wholes(items.Length, 1)
            .Select(length => items[..length])
            .Concat(Parts(items.Length).Select(T[] (part) => [.. items[..part.Start], .. items[part.End..]]))
            .Where(rest => rest.Length > 0);

    /// <summary>The list with one item made simpler.</summary>
    public static IEnumerable<T[]> Items<T>(T[] items, Func<T, IEnumerable<T>> shrink) =>
        items.SelectMany((item, i) => shrink(item).Select(T[] (simpler) => [.. items[..i], simpler, .. items[(i + 1)..]]));

    /// <summary>The single positions of a short list, or a few stretches that cover a long one.</summary>
    private static IEnumerable<Range> Parts(int length) =>
        Enumerable.Range(0, length).Chunk(((length - 1) / MostParts) + 1).Select(part => part[0]..(part[^1] + 1));
}
