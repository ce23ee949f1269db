using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Models;

/// <summary>One way in which arms differ: in their dose, or in a factor. Along it, a word stands at its place among the words.</summary>
/// <param name="Factor">The factor's name; null for the dose.</param>
/// <param name="Range">Its ends.</param>
/// <param name="Levels">Its only values, distinct and in order; null if it has every value of the range.</param>
internal sealed record Dimension(string? Factor, Interval Range, double[]? Levels)
{
    /// <summary>The word of each level; null for numbers.</summary>
    public string[]? Categories { get; private init; }

    public bool IsContinuous => Levels is null;

    /// <summary>Its levels, or else the ends of its range.</summary>
    public double[] Landmarks => Levels ?? [Range.Low, Range.High];

    public string Key => Factor is null ? "doses" : $"factors.{Factor}";

    /// <summary>What its values must be, as the end of a message.</summary>
    public string Choices =>
        Levels is null
            ? $"it ranges over {Range.Text}"
            : $"its levels are {Words.Quoted(Array.ConvertAll(Levels, level => ValueAt(level).Text))}";

    public static Dimension OfLevels(string? factor, double[] sorted) => new(factor, new(sorted[0], sorted[^1]), sorted);

    public static Dimension OfWords(string factor, string[] words) =>
        OfLevels(factor, [.. words.Select((_, i) => (double)i)]) with
        {
            Categories = words,
        };

    /// <summary>Where an arm stands along it; NaN if the arm has no such value.</summary>
    public double Of(Arm arm) => Factor is null ? arm.Dose : Of(arm.Factors.Find(Factor));

    public double Of(FactorValue? value) =>
        (value, Categories) switch
        {
            ({ Word: null }, null) => value.Number,
            ({ Word: { } word }, { } words) when Array.IndexOf(words, word) is var i and >= 0 => i,
            _ => double.NaN,
        };

    /// <summary>The arm, moved along it to a value.</summary>
    public Arm Moved(Arm arm, double to) =>
        Factor is null ? arm with { Dose = to } : arm with { Factors = arm.Factors.With(ValueAt(to)) };

    public FactorValue ValueAt(double at) =>
        Categories is null ? new(Factor ?? "dose", at + 0) : new(Factor!, Number: 0, Categories[(int)at]);

    /// <summary>Null for a range.</summary>
    public double? NearestLevel(double value) => Levels?.MinBy(level => Math.Abs(level - value));

    public bool Allows(double value) => Levels is null ? Range.Contains(value) : Array.BinarySearch(Levels, value) >= 0;
}
