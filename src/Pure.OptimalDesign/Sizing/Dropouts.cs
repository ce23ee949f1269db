namespace Pure.OptimalDesign.Sizing;

/// <summary>The share of the randomised subjects who will give no response.</summary>
internal static class Dropouts
{
    /// <summary>Beyond this, hardly anyone would be left, and the number to randomise might not be countable.</summary>
    private const double Most = 0.99;

    public static IEnumerable<Problem> Check(double dropout, Phrase name)
    {
        if (!(dropout >= 0 && dropout <= Most))
            yield return new(
                "",
                $"the dropout must be a share from 0 to {Words.Number(Most)}, such as 0.15, not {Words.Number(dropout)}",
                Wording.Of(name)
            );
    }

    /// <summary>The least number of whom n are expected to remain. In doubles, 90 / 0.9 may be just above 100.</summary>
    public static long Randomised(int n, double dropout) => (long)Math.Ceiling(n / (1 - dropout) * (1 - 1e-12));
}
