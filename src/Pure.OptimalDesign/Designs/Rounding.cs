using Pure.OptimalDesign.Formulas;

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
            return new Problem(
                "n",
                $"n = {n} is smaller than the design's {shares.Length} {(Arm.AnyHasFactors(design.Arms) ? "arms" : "doses")}; raise n or set doses.max_points"
            );
        if (least.Sum() > n)
            return new Problem(
                "n",
                $"n = {n} is too small: the floors, each rounded up to whole subjects, and one subject at each other dose need {least.Sum()}"
            );

        // Section 12.5 asks for the counts ⌈νwᵢ⌉ that sum to n. Bisection finds ν, which floors can put far below n. The last
        // subject at each dose is then placed one at a time, so that ties are settled in one way.
        var multiplier = 0.0;
        for (var step = n / 2.0; step > 0.25; step /= 2)
        {
            if (shares.Select((share, i) => Math.Max(least[i], Math.Ceiling((multiplier + step) * share))).Sum() <= n)
                multiplier += step;
        }

        int[] counts = [.. shares.Select((share, i) => Math.Max(least[i], (int)Math.Ceiling(multiplier * share) - 1))];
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

        return new ExactDesign(design.Arms, counts);
    }
}
