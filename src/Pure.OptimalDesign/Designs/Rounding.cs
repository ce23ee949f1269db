namespace Pure.OptimalDesign.Designs;

/// <summary>Efficient rounding: Pukelsheim, Optimal Design of Experiments, chapter 12.</summary>
internal static class Rounding
{
    /// <summary>Shares that are equal in theory come out of a search equal to about this.</summary>
    private const double Tie = 1e-7;

    /// <summary>Counts that sum to n, with at least one subject, and at least <paramref name="floors"/>, at each dose.</summary>
    public static Either<Error, ExactDesign> Efficient(ApproximateDesign design, int n, int[] floors)
    {
        var shares = design.Weights.ToArray();
        var least = Array.ConvertAll(floors, floor => Math.Max(floor, 1));
        if (n < shares.Length)
            return new Problem("n", $"n = {n} is smaller than the design's {shares.Length} doses; raise n or set doses.max_points");
        if (least.Sum() > n)
            return new Problem("n", $"n = {n} is too small: the floors and one subject at each other dose need {least.Sum()}");

        // Section 12.5 starts from ⌈(n − k/2) wᵢ⌉ and steps up or down. Starting lower and only stepping up gives the same
        // counts, and settles every tie in the same way.
        var multiplier = (double)n - (2 * shares.Length) - least.Select((count, i) => Math.Max(0, count - (n * shares[i]))).Sum();
        int[] counts;
        do
        {
            counts = [.. shares.Select((share, i) => Math.Max(least[i], (int)(multiplier * share)))];
            multiplier -= Math.Max(shares.Length, 0.01 * multiplier);
        }
        while (counts.Sum() > n);

        for (var left = n - counts.Sum(); left > 0; left--)
        {
            var neediest = 0;
            for (var i = 1; i < counts.Length; i++)
            {
                if (counts[i] / shares[i] < (counts[neediest] / shares[neediest]) - Math.Min(Tie * n, 1e-3))
                    neediest = i;
            }

            counts[neediest]++;
        }

        return new ExactDesign(design.Doses.ToArray(), counts);
    }
}
