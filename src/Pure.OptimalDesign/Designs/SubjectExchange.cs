namespace Pure.OptimalDesign.Designs;

/// <summary>With few subjects, rounding is not the best allocation to the same doses; moving single subjects finds a better one.</summary>
internal static class SubjectExchange
{
    /// <summary>From this n upwards, the counts are those of efficient rounding.</summary>
    public const int LargeSample = 100;

    /// <summary>A move must gain more than rounding could explain.</summary>
    public const double LeastGain = 1e-7;

    public static ExactDesign Improve(DoseSpace space, ExactDesign rounded, Func<ApproximateDesign, double> loss)
    {
        if (rounded.Total >= LargeSample)
            return rounded;
        var best = rounded;
        var least = loss(rounded.ToShares());
        for (var hasMoved = least > 0; hasMoved;)
        {
            hasMoved = false;
            foreach (var neighbour in Neighbours(space, best))
            {
                var value = loss(neighbour.ToShares());
                if (!(value < least * (1 - LeastGain)))
                    continue;
                best = neighbour;
                least = value;
                hasMoved = true;
            }
        }

        return best;
    }

    /// <summary>
    /// Rounding can carry an optimum that lies on a jump across it. Where that costs much, the best single subject is moved, a few
    /// times over. A small sample is improved as any other is.
    /// </summary>
    /// <param name="space">The floors.</param>
    /// <param name="rounded">The counts of efficient rounding.</param>
    /// <param name="optimum">The loss of the shares.</param>
    /// <param name="loss">The criterion.</param>
    public static ExactDesign BackAcrossJump(
        DoseSpace space,
        ExactDesign rounded,
        double optimum,
        Func<ApproximateDesign, double> loss
    )
    {
        const double NotableCost = 0.005;
        const int MostMoves = 4;
        if (rounded.Total < LargeSample)
            return Improve(space, rounded, loss);
        var best = (Design: rounded, Loss: loss(rounded.ToShares()));
        for (var moves = 0; moves < MostMoves && best.Loss > optimum * (1 + NotableCost); moves++)
        {
            var next = Neighbours(space, best.Design)
                .Select(design => (Design: design, Loss: loss(design.ToShares())))
                .DefaultIfEmpty(best)
                .MinBy(one => one.Loss);
            if (!(next.Loss < best.Loss * (1 - LeastGain)))
                break;
            best = next;
        }

        return best.Design;
    }

    /// <summary>The designs with one subject moved to another dose. Every dose keeps a subject, and its floor.</summary>
    public static IEnumerable<ExactDesign> Neighbours(DoseSpace space, ExactDesign design)
    {
        var arms = design.Arms;
        var counts = design.Counts.ToArray();
        ExactDesign Moved(int source, int goal)
        {
            int[] moved = [.. counts];
            moved[source]--;
            moved[goal]++;
            return new(arms, moved);
        }

        return (
            from source in Enumerable.Range(0, arms.Length)
            where counts[source] > Math.Max(1, space.LeastCount(arms[source], design.Total))
            from goal in Enumerable.Range(0, arms.Length)
            where goal != source
            select Moved(source, goal)
        );
    }
}
