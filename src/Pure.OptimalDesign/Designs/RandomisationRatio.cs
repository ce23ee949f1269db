using MathNet.Numerics;
using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Designs;

/// <summary>A ratio of small whole numbers, such as 2:1:1:2, which a randomisation in blocks needs.</summary>
internal static class RandomisationRatio
{
    /// <summary>
    /// Shares p in place of w raise a variance by about Σ (w − p)² / p. The smallest block that stays below this is near
    /// enough.
    /// </summary>
    private const double NearEnough = 0.03;

    /// <summary>Larger blocks than this for each arm are seldom filled in a centre.</summary>
    private const int MostPartsPerArm = 4;

    /// <summary>The parts of the arms, in the order of the doses; null if no small ratio keeps the rules and is allowed.</summary>
    public static int[]? Near(ExactDesign design, ArmRules rules, Func<ExactDesign, bool>? isAllowed = null)
    {
        var shares = design.ToShares();
        var ratios = UpTo(MostPartsPerArm * shares.Points, shares, rules)
            .Where(ratio => isAllowed is null || (rules.Round(ratio.ToShares()) is { } counts && isAllowed(counts)))
            .ToArray();
        var nearest =
            Array.Find(ratios, ratio => Distance(shares, ratio) <= NearEnough) ?? ratios.MinBy(ratio => Distance(shares, ratio));
        return nearest?.Counts.ToArray();
    }

    /// <summary>The design's doses, with its subjects allocated in a ratio; null if they cannot be.</summary>
    public static ExactDesign? Applied(ExactDesign design, int[] parts, ArmRules rules) =>
        rules.Round(new(design.Arms, Array.ConvertAll(parts, part => (double)part)));

    /// <summary>The ratios in lowest terms for blocks up to the largest, each as a design of one block, the nearest first.</summary>
    public static IEnumerable<ExactDesign> Nearest(ApproximateDesign shares, int largestBlock, ArmRules rules) =>
        UpTo(Math.Min(largestBlock, rules.Subjects), shares, rules)
            .Where(ratio => Euclid.GreatestCommonDivisor([.. ratio.Counts.ToArray().Select(part => (long)part)]) == 1)
            .OrderBy(ratio => Distance(shares, ratio));

    /// <summary>
    /// A ratio rounded to n by largest remainders, which leaves every arm within one subject of its part. An arm that would
    /// fall short of its floor is rounded up first.
    /// </summary>
    public static ExactDesign Rounded(ExactDesign ratio, ArmRules rules)
    {
        var arms = ratio.Arms;
        var exact = Array.ConvertAll(ratio.Counts.ToArray(), part => Math.DivRem((long)rules.Subjects * part, ratio.Total));
        var counts = Array.ConvertAll(exact, one => (int)one.Quotient);
        int[] neediest =
        [
            .. Enumerable
                .Range(0, arms.Length)
                .OrderByDescending(i => exact[i].Remainder > 0 && counts[i] < rules.LeastCount(arms[i]))
                .ThenByDescending(i => exact[i].Remainder),
        ];
        foreach (var i in neediest.Take(rules.Subjects - counts.Sum()))
            counts[i]++;
        return new(arms, counts);
    }

    /// <summary>For each size of block, the nearest parts that keep the floors, if there are any.</summary>
    private static IEnumerable<ExactDesign> UpTo(int largestBlock, ApproximateDesign shares, ArmRules rules) =>
        Enumerable.Range(1, largestBlock).Select(block => InBlock(shares, block, rules)).OfType<ExactDesign>();

    private static double Distance(ApproximateDesign shares, ExactDesign ratio) =>
        ratio.ToShares().Weights.ToArray().Select((part, i) => Math.Pow(shares.Weights[i] - part, 2) / part).Sum();

    private static ExactDesign? InBlock(ApproximateDesign shares, int block, ArmRules rules)
    {
        int LeastParts(Arm arm) =>
            Math.Max(rules.Space.LeastCount(arm, block), (int)Math.Ceiling((double)rules.MinSubjects * block / rules.Subjects));
        return Rounding.Efficient(shares, block, Array.ConvertAll(shares.Arms, LeastParts)).OrNull();
    }
}
