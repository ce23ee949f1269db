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
        var (best, least) = (rounded, rounded.Total < LargeSample ? loss(rounded.ToShares()) : 0);
        for (ExactDesign? from = null; least > 0 && !ReferenceEquals(from, best);)
        {
            foreach (var neighbour in Neighbours(space, from = best))
            {
                if (loss(neighbour.ToShares()) is var value && value < least * (1 - LeastGain))
                    (best, least) = (neighbour, value);
            }
        }

        return best;
    }

    /// <summary>The designs with one subject moved to another dose. Every dose keeps a subject, and its floor.</summary>
    public static IEnumerable<ExactDesign> Neighbours(DoseSpace space, ExactDesign design)
    {
        var (doses, counts) = (design.Doses.ToArray(), design.Counts.ToArray());
        return from source in Enumerable.Range(0, doses.Length)
               where counts[source] > Math.Max(1, space.LeastCount(doses[source], design.Total))
               from goal in Enumerable.Range(0, doses.Length)
               where goal != source
               select new ExactDesign(
                   doses,
                   [
                       .. counts.Select(
                        (count, i) =>
                            count
                            + (
                                i == goal ? 1
                                : i == source ? -1
                                : 0
                            )
                    ),
                   ]
               );
    }
}
