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
        var arms = shares.Points;
        var ratios = Enumerable
            .Range(arms, (MostPartsPerArm * arms) - arms + 1)
            .Select(block => InBlock(shares, block, rules))
            .OfType<ExactDesign>()
            .Where(ratio => isAllowed is null || (rules.Round(ratio.ToShares()) is { } counts && isAllowed(counts)))
            .ToArray();
        var nearest =
            Array.Find(ratios, ratio => Distance(shares, ratio) <= NearEnough) ?? ratios.MinBy(ratio => Distance(shares, ratio));
        return nearest?.Counts.ToArray();
    }

    /// <summary>The design's doses, with its subjects allocated in a ratio; null if they cannot be.</summary>
    public static ExactDesign? Applied(ExactDesign design, int[] parts, ArmRules rules) =>
        rules.Round(new(design.Arms, Array.ConvertAll(parts, part => (double)part)));

    private static ExactDesign? InBlock(ApproximateDesign shares, int block, ArmRules rules)
    {
        int LeastParts(Arm arm) =>
            Math.Max(rules.Space.LeastCount(arm, block), (int)Math.Ceiling((double)rules.MinSubjects * block / rules.Subjects));
        return Rounding.Efficient(shares, block, Array.ConvertAll(shares.Arms, LeastParts)).OrNull();
    }

    private static double Distance(ApproximateDesign shares, ExactDesign ratio) =>
        ratio.ToShares().Weights.ToArray().Select((part, i) => Math.Pow(shares.Weights[i] - part, 2) / part).Sum();
}
