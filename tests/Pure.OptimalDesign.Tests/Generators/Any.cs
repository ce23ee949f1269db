using FsCheck;
using FsCheck.Fluent;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>The small inputs of a property. Each shrinks only to values that it could have drawn.</summary>
internal static class Any
{
    /// <summary>Fine enough that two draws practically never tie.</summary>
    private const int Steps = 1_000_000_000;

    /// <summary>FsCheck prints ten digits, so a printed number is the one that was drawn.</summary>
    private const int Digits = 9;

    /// <summary>A number that shrinks to <paramref name="simplest"/>, or else to the low end, or to fewer digits.</summary>
    public static Arbitrary<double> Number(double low, double high, double? simplest = null) =>
        Arb.From(
            Gen.Choose(1, Steps - 1).Select(step => Simpler.Rounded(low + ((high - low) * step / Steps), Digits)),
            value => Simpler.Numbers(value, simplest ?? low).Where(other => other >= low && other <= high)
        );

    /// <summary>A whole number, both ends included.</summary>
    public static Arbitrary<int> Whole(int low, int high) => Arb.From(Gen.Choose(low, high), value => Simpler.Wholes(value, low));

    /// <summary>A whole number from 0 to below one of these limits, so that small ones are as likely as large ones.</summary>
    public static Arbitrary<int> WholeBelowOneOf(params int[] limits) =>
        Arb.From(Gen.Elements(limits).SelectMany(limit => Gen.Choose(0, limit - 1)), value => Simpler.Wholes(value, 0));

    /// <summary>One of these, the simplest first. A choice that is listed twice is drawn twice as often.</summary>
    public static Arbitrary<T> Of<T>(params T[] choices) =>
        Arb.From(Gen.Elements(choices), value => Simpler.Choices(value, choices));

    /// <summary>A weight before rescaling. None is negligible beside another.</summary>
    public static Arbitrary<double> Mass => Number(0.1, 1, simplest: 1);

    /// <summary>One of these positive numbers or its negative, which shrinks to the positive one first.</summary>
    public static Arbitrary<double> OfEitherSign(this Arbitrary<double> size) =>
        Arb.From(
            size.Generator.SelectMany(value => Gen.Elements(value, -value)),
            value => value < 0 ? size.Shrinker(-value).Select(simpler => -simpler).Prepend(-value) : size.Shrinker(value)
        );

    /// <summary>This many independent values, which shrink to fewer and simpler ones.</summary>
    public static Arbitrary<Cycle<T>> Cycle<T>(this Arbitrary<T> item, int length) =>
        Arb.From(
            item.Generator.ArrayOf(length).Select(items => new Cycle<T>(items)),
            cycle =>
                Simpler
                    .Sublists(cycle.Items)
                    .Concat(Simpler.Items(cycle.Items, item.Shrinker))
                    .Select(items => new Cycle<T>(items))
        );

    /// <summary>The record with one more field drawn, which shrinks on its own.</summary>
    public static Arbitrary<T> With<T, TField>(
        this Arbitrary<T> record,
        Arbitrary<TField> field,
        Func<T, TField> get,
        Func<T, TField, T> set
    ) =>
        Arb.From(
            from rest in record.Generator
            from value in field.Generator
            select set(rest, value),
            whole => record.Shrinker(whole).Concat(field.Shrinker(get(whole)).Select(value => set(whole, value)))
        );

    /// <summary>A record whose fields are still to be drawn by <see cref="With"/>.</summary>
    public static Arbitrary<T> Record<T>()
        where T : new() => Gen.Constant(new T()).ToArbitrary();
}
