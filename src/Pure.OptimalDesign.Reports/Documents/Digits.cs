using System.Globalization;

namespace Pure.OptimalDesign.Reports.Documents;

/// <summary>How many digits a reader needs, whatever the units.</summary>
internal static class Digits
{
    private const int Least = 4,
        Typed = 9,
        Most = 15;

    /// <summary>
    /// A dose as it was typed; or else to four digits, and as many more as put it within 0.5% of the gap to the nearest other.
    /// </summary>
    public static Cell Dose(double dose, IEnumerable<double> others)
    {
        var gap = others
            .Where(other => other != dose)
            .Select(other => Math.Abs(other - dose))
            .DefaultIfEmpty(Math.Abs(dose))
            .Min();
        return Error(dose, Typed) == 0 ? Cell.Number(dose, Typed) : Within(dose, 0.005 * gap);
    }

    /// <summary>An estimate to four digits, and as many more as put it within a twentieth of its standard error.</summary>
    public static Cell Estimate(double value, Option<double> standardError) =>
        Within(value, Math.Max(0.05 * standardError.IfNone(double.PositiveInfinity), 1e-10 * Math.Abs(value)));

    /// <summary>A percentage that does not round a positive share to nothing.</summary>
    public static string Percent(double share, int decimals = 1) =>
        (share > 0 && 100 * share < Math.Pow(10, -decimals)) || Math.Abs(share) >= 1e7
            ? Words.Number(100 * share, 2) + "%"
            : Words.Percent(share, decimals);

    private static Cell Within(double value, double tolerance)
    {
        var digits = Least;
        while (digits < Most && Error(value, digits) > tolerance)
            digits++;
        return Cell.Number(value, digits);
    }

    private static double Error(double value, int digits) =>
        Math.Abs(double.Parse(Words.Number(value, digits), CultureInfo.InvariantCulture) - value);
}
