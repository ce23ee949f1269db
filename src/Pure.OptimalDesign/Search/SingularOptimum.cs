using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Search;

/// <summary>
/// The best design for one target often has too few doses to fit the candidates. With a trace of background information
/// the search can reach that design all the same; a usable one is then made by giving a few more doses a tiny share.
/// </summary>
internal static class SingularOptimum
{
    public const double Background = 1e-6;

    /// <summary>How far above the infimum the returned design may be.</summary>
    public const double Tolerance = 1e-3;

    /// <summary>Takes out each point that only the background keeps alive.</summary>
    public static Found Thin(DesignProblem problem, LocalSearch search, Found found)
    {
        var (at, arcs) = (found.Support, Array.ConvertAll(found.Support.Doses, problem.Grid.ArcAt));
        foreach (var i in Enumerable.Range(0, at.Count > 1 ? at.Count : 0).OrderBy(i => at.Weights[i]))
        {
            var nearest = Enumerable.Range(0, at.Count).Where(k => k != i).MinBy(k => Math.Abs(arcs[k] - arcs[i]));
            var isClose = Math.Abs(arcs[nearest] - arcs[i]) < Newton.Close;
            if (problem.Space.FloorAt(at.Doses[i]) > 0 || !(isClose || at.Weights[i] < 2e-3))
                continue;
            var heir = isClose ? nearest : at.Heaviest(problem.Space, except: i);
            if (search.Polish(at.Merged(i, heir, at.Doses[heir])) is var thinner && thinner.LogValue < found.LogValue + (10 * Background))
                return Thin(problem, search, thinner);
        }

        return found;
    }

    /// <summary>A design that can fit every candidate and is within tolerance of the infimum if possible; null if none fits.</summary>
    public static ApproximateDesign? Neighbour(DesignProblem problem, DesignKernel kernel, Support limit, double infimum, RunOptions options)
    {
        var wide = (problem with { Study = problem.Study.WithCriterion(CriterionKind.D), LocalOptima = null }).Kernel(options);
        wide.Background = 1e-4;
        var extra = new List<double>();
        ApproximateDesign Mixed(double share) => extra.Aggregate(limit, (mixed, dose) => mixed.With(problem.Space, dose, share / extra.Count)).ToDesign();
        while (limit.Count + extra.Count < Math.Min(problem.Space.MaxPoints ?? int.MaxValue, problem.Grid.Doses.Length) && extra.Count < 4 * Limits.Parameters)
        {
            extra.Add(MostInformative(problem, wide, Support.Of(Mixed(0.3))));
            if (!double.IsFinite(kernel.Value(Mixed(Tolerance / 2))))
                continue;
            double[] shares = [Tolerance / 2, Tolerance / 10, Tolerance / 50];
            return Mixed(shares.FirstOrDefault(share => kernel.Value(Mixed(share)) <= infimum * (1 + (0.9 * Tolerance)), shares[0]));
        }

        return null;
    }

    /// <summary>The limit with its background, as a design that Theory can check.</summary>
    public static ApproximateDesign Witness(DesignProblem problem, Support limit) => new(
        [.. limit.Doses, .. problem.Grid.Doses], [.. limit.Weights, .. problem.Grid.Doses.Select(_ => Background / problem.Grid.Doses.Length)]);

    /// <summary>The new dose that adds most to the wide model's determinant; if that model can never be fitted, the remotest.</summary>
    private static double MostInformative(DesignProblem problem, DesignKernel wide, Support support)
    {
        double[] doses = [.. problem.Grid.Doses.Except(support.Doses)];
        var merit = double.IsFinite(wide.LogValue(support.Doses, support.Weights)) ? wide.Descent(doses)
            : Array.ConvertAll(doses, dose => support.Doses.Min(taken => Math.Abs(problem.Grid.ArcAt(taken) - problem.Grid.ArcAt(dose))));
        return doses[Array.IndexOf(merit, merit.Max())];
    }
}
