namespace Pure.OptimalDesign.Files.Data;

/// <summary>Tells the serial numbers of rows or subjects from doses and from the sizes of groups.</summary>
internal static class Serials
{
    /// <summary>No series of doses or of group sizes has so many whole numbers without a repeat.</summary>
    private const int LongestSeries = 30;

    /// <summary>Whether the numbers are 1, 2, 3 and so on, in that order.</summary>
    public static bool Count(IReadOnlyList<double> numbers) => Enumerable.Range(0, numbers.Count).All(i => numbers[i] == i + 1);

    /// <summary>Whether they could be serial numbers, sorted or thinned: all different, and many or close together.</summary>
    public static bool Resemble(IReadOnlyList<double> numbers) =>
        numbers.All(number => double.IsInteger(number) && number > 0)
        && numbers.Distinct().Count() == numbers.Count
        && (numbers.Count >= LongestSeries || numbers.Max() - numbers.Min() + 1 < 2 * numbers.Count);
}
