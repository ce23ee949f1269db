using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;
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
    private const double LightWeight = 2e-3;

    /// <summary>Whether a design is far from losing a point, by a weight that vanishes or by two doses that meet.</summary>
    public static bool IsSturdy(DesignProblem problem, Support support)
    {
        var arcs = Array.ConvertAll(Peaks.Merge(support.Doses), problem.Grid.ArcAt);
        return Array.TrueForAll(support.Weights, weight => weight > LightWeight)
            && arcs.Skip(1).Select((arc, i) => arc - arcs[i]).All(gap => gap > Newton.Close);
    }

    /// <summary>The optimum near a design that is not sturdy, singular or not; null if no design there can fit the candidates.</summary>
    public static Optimum? Finish(DesignProblem problem, LocalSearch search, Support start, RunOptions options)
    {
        // An ill-conditioned model needs more background before its information can be inverted.
        var kernel = search.Kernel;
        kernel.Background = Background;
        while (kernel.Background < 50 * Background && !double.IsFinite(kernel.LogValue(start.Doses, start.Weights)))
            kernel.Background *= 10;
        var limit = search.Converge(start);
        if (!double.IsFinite(limit.LogValue))
            return null;
        var singular = Optimum.At(problem, search, limit.Support) with
        {
            Witness = WithBackground(problem, limit.Support, kernel.Background),
        };
        var thin = Thin(problem, search, limit).Support;
        if (double.IsFinite(kernel.Value(thin.ToDesign())))
            return WithoutBackground(problem, search, thin, options);
        if (Completions(problem, kernel, thin, options) is not [var roomiest, ..] completions)
            return null;
        return FirstWithin(completions, kernel, singular.Value) is { } neighbour
            ? singular with
            {
                Design = neighbour,
            }
            : WithoutBackground(problem, search, Support.Of(roomiest), options);
    }

    /// <summary>
    /// Where the bias is large, it matters how a singular design is approached: which doses get the vanishing shares, or
    /// meet. The search then runs on until rounding stops it, and where it stops is the witness.
    /// </summary>
    private static Optimum WithoutBackground(DesignProblem problem, LocalSearch search, Support start, RunOptions options)
    {
        search.Kernel.Background = 0;
        var edge = search.Converge(start).Support;
        var optimum = Optimum.At(problem, search, edge);
        if (search.MeetsCondition(optimum.Design) || !TendsToSingular(problem, edge, options))
            return optimum;
        var roomier = Enumerable
            .Range(1, 3)
            .Select(step => Lifted(problem, edge, 2 * Tolerance / Math.Pow(10, step), options))
            .Prepend(start.ToDesign());
        return optimum with
        {
            Witness = optimum.Design,
            Design = FirstWithin(roomier, search.Kernel, optimum.Value) ?? optimum.Design,
        };
    }

    /// <summary>Whether the likeliest atom cannot be fitted once vanishing shares are gone and close doses have met.</summary>
    private static bool TendsToSingular(DesignProblem problem, Support edge, RunOptions options)
    {
        var (design, doses) = (edge.ToDesign(), new List<double>());
        foreach (var dose in design.Doses.ToArray().Where((_, i) => design.Weights[i] > LightWeight))
        {
            if (doses.Count == 0 || problem.Grid.ArcAt(dose) - problem.Grid.ArcAt(doses[^1]) > Newton.Close)
                doses.Add(problem.Grid.ArcAt(dose) < Newton.Close ? problem.Space.Range.Low : dose);
        }

        var likeliest = problem.AtAtom(Array.IndexOf(problem.Prior.Weights, problem.Prior.Weights.Max()), options);
        return !double.IsFinite(likeliest.Kernel(options).LogValue([.. doses], Shares.Equal(doses.Count)));
    }

    /// <summary>The best design near another in which the vanishing shares are held at a floor.</summary>
    private static ApproximateDesign Lifted(DesignProblem problem, Support edge, double floor, RunOptions options)
    {
        double[] light = [.. edge.Doses.Where((dose, i) => edge.Weights[i] < floor && problem.Space.FloorAt(dose) == 0)];
        var lifted = light.Aggregate(
            edge,
            (mixed, dose) => mixed.With(problem.Space, dose, 2 * floor / edge.FreeMass(problem.Space))
        );
        var held = Study.Create(
            problem.Study.Definition with
            {
                MinWeights = [.. problem.Space.Floors, .. light.Select(dose => new MinWeight(dose, floor))],
            }
        );
        return light.Length > 0 && held.OrNull() is { } study
            ? new LocalSearch(problem with { Study = study }, null, isFinal: true, options).Polish(lifted).Support.ToDesign()
            : edge.ToDesign();
    }

    private static ApproximateDesign? FirstWithin(IEnumerable<ApproximateDesign> designs, DesignKernel kernel, double infimum) =>
        designs.FirstOrDefault(design => kernel.Value(design) <= infimum * (1 + (0.9 * Tolerance)));

    /// <summary>Takes out each point that only the background keeps alive.</summary>
    private static Found Thin(DesignProblem problem, LocalSearch search, Found found)
    {
        var (at, arcs) = (found.Support, Array.ConvertAll(found.Support.Doses, problem.Grid.ArcAt));
        foreach (var i in Enumerable.Range(0, at.Count > 1 ? at.Count : 0).OrderBy(i => at.Weights[i]))
        {
            var nearest = Enumerable.Range(0, at.Count).Where(k => k != i).MinBy(k => Math.Abs(arcs[k] - arcs[i]));
            var isClose = Math.Abs(arcs[nearest] - arcs[i]) < Newton.Close;
            if (problem.Space.FloorAt(at.Doses[i]) > 0 || !(isClose || at.Weights[i] < LightWeight))
                continue;
            var heir = isClose ? nearest : at.Heaviest(problem.Space, except: i);
            if (
                search.Polish(at.Merged(i, heir, at.Doses[heir])) is var thinner
                && thinner.LogValue < found.LogValue + (10 * search.Kernel.Background)
            )
                return Thin(problem, search, thinner);
        }

        return found;
    }

    /// <summary>The limit with the fewest further doses that let it fit every candidate, at ever smaller shares; or none.</summary>
    private static ApproximateDesign[] Completions(DesignProblem problem, DesignKernel kernel, Support limit, RunOptions options)
    {
        var wide = (problem with { Study = problem.Study.WithCriterion(CriterionKind.D), LocalOptima = null }).Kernel(options);
        wide.Background = 1e-4;
        var extra = new List<double>();
        ApproximateDesign Mixed(double share) =>
            extra.Aggregate(limit, (mixed, dose) => mixed.With(problem.Space, dose, share / extra.Count)).ToDesign();
        while (
            limit.Count + extra.Count < Math.Min(problem.Space.MaxPoints ?? int.MaxValue, problem.Grid.Doses.Length)
            && extra.Count < 4 * Limits.Parameters
        )
        {
            extra.Add(MostInformative(problem, wide, Support.Of(Mixed(0.3))));
            if (double.IsFinite(kernel.Value(Mixed(Tolerance / 2))))
                return [Mixed(Tolerance / 2), Mixed(Tolerance / 10), Mixed(Tolerance / 50)];
        }

        return [];
    }

    /// <summary>The limit with its background, as a design that Theory can check.</summary>
    private static ApproximateDesign WithBackground(DesignProblem problem, Support limit, double background) =>
        new(
            [.. limit.Doses, .. problem.Grid.Doses],
            [.. limit.Weights, .. problem.Grid.Doses.Select(_ => background / problem.Grid.Doses.Length)]
        );

    /// <summary>The new dose that adds most to the wide model's determinant; if that model can never be fitted, the remotest.</summary>
    private static double MostInformative(DesignProblem problem, DesignKernel wide, Support support)
    {
        double[] doses = [.. problem.Grid.Doses.Except(support.Doses)];
        var merit = double.IsFinite(wide.LogValue(support.Doses, support.Weights))
            ? wide.Descent(doses)
            : Array.ConvertAll(
                doses,
                dose => support.Doses.Min(taken => Math.Abs(problem.Grid.ArcAt(taken) - problem.Grid.ArcAt(dose)))
            );
        return doses[Array.IndexOf(merit, merit.Max())];
    }
}
