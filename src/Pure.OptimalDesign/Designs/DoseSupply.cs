using System.Globalization;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Designs;

/// <summary>The doses that a runnable can make.</summary>
/// <param name="Space">The doses that can be given.</param>
/// <param name="Step">What every dose is a multiple of; null if any will do.</param>
internal sealed record DoseSupply(DoseSpace Space, double? Step)
{
    /// <summary>Without a step, a dose is rounded to so many digits of its distance from the low end: by 5% at the most.</summary>
    public const int UsualDigits = 2;

    /// <summary>A dose within this share of a step from a multiple is that multiple; in doubles, 0.3 / 0.1 is not 3.</summary>
    private const double Slack = 1e-9;

    /// <summary>The number of doses; infinite in a range without a step.</summary>
    public double Count =>
        Levels?.Length ?? (Step is { } step ? LastMultiple(step) - FirstMultiple(step) + 1 : double.PositiveInfinity);

    /// <summary>The levels that can be made; null for a range.</summary>
    public double[]? Levels { get; } =
        Space.Levels is { } levels ? Array.FindAll(levels, level => Step is not { } step || IsMultiple(level, step)) : null;

    /// <summary>The lowest dose that can be made, which stands for placebo.</summary>
    public double Lowest => Nearest(Space.Range.Low, digits: null);

    public double Highest => Nearest(Space.Range.High, digits: null);

    public static bool IsMultiple(double dose, double step) =>
        Math.Abs((dose / step) - Math.Round(dose / step)) <= Slack * Math.Max(1, Math.Abs(dose / step));

    public bool Has(double dose) => Space.Region.Dose.Allows(dose) && (Step is not { } step || IsMultiple(dose, step));

    /// <summary>The nearest dose that can be made; of two levels that are as near, the higher.</summary>
    /// <param name="dose">A dose within the range.</param>
    /// <param name="digits">See <see cref="UsualDigits"/>; null to round only to a level or a step.</param>
    public double Nearest(double dose, int? digits)
    {
        if (Array.Exists(Space.Floors, floor => floor.Dose == dose && !floor.Arm.IsComparator))
            return dose;
        if (Levels is not null)
            return Enumerable.Reverse(Levels).MinBy(level => Math.Abs(level - dose));
        if (Step is { } step)
            return Inside(Decimal(step * Math.Clamp(Math.Round(dose / step), FirstMultiple(step), LastMultiple(step))));
        return digits is null ? dose : Rounded(dose, Space.Range, digits.Value);
    }

    /// <summary>A value of a range, to so many digits of its distance from the low end.</summary>
    public static double Rounded(double value, Interval range, int digits)
    {
        if (value <= range.Low || value >= range.High)
            return value;
        var unit = LastDigit(value - range.Low, digits);
        return Math.Clamp(Decimal(unit * Math.Round(value / unit)), range.Low, range.High);
    }

    /// <summary>The highest active dose that can be made and is not above a limit, or else the lowest; null if there is neither.</summary>
    public double? ActiveUpTo(double limit)
    {
        if (Levels is not null)
            return Levels.Length < 2 ? null : Levels.LastOrDefault(level => level > Lowest && level <= limit, Levels[1]);
        var unit = Step ?? LastDigit(limit - Space.Range.Low, UsualDigits);
        var roundedDown = unit * Math.Floor(limit / unit);
        var dose = Inside(Decimal(Math.Max(roundedDown, Lowest + (Step ?? 0))));
        return dose > Lowest && Has(dose) ? dose : null;
    }

    /// <summary>The unit of the last of so many digits in a dose's distance from the low end.</summary>
    private static double LastDigit(double distance, int digits) => Math.Pow(10, Math.Floor(Math.Log10(distance)) + 1 - digits);

    /// <summary>The number as a person would type it: 0.3, and not 0.30000000000000004.</summary>
    private static double Decimal(double value) =>
        double.Parse(value.ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0;

    private double Inside(double dose) => Math.Clamp(dose, Space.Range.Low, Space.Range.High);

    private double FirstMultiple(double step) => Math.Ceiling((Space.Range.Low / step) - Slack);

    private double LastMultiple(double step) => Math.Floor((Space.Range.High / step) + Slack);
}
