using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Local;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>
/// The best design for one target often has too few doses to fit the candidates. With a trace of background information
/// the search can reach that design all the same; a usable one is then made by giving a few more doses a tiny share.
/// </summary>
internal sealed class SingularOptimum(CompiledObjective compiled, LocalSearch search, RunOptions options)
{
    /// <summary>Far below <see cref="Tolerance"/>, and far above what an inverse loses to rounding.</summary>
    public const double Background = 1e-6;

    /// <summary>How far above the infimum the returned design may be.</summary>
    public const double Tolerance = 1e-3;

    /// <summary>An ill-conditioned model gets tenfold more background until it can be inverted, while it has less than this.</summary>
    private const double AmpleBackground = 50 * Background;

    /// <summary>The kernel accepts a neighbour within this share of the tolerance, which leaves room for Theory's rounding.</summary>
    private const double SafeShare = 0.9;

    /// <summary>A weight below twice the tolerance is taken to be vanishing.</summary>
    private const double LightWeight = 2e-3;

    private DoseSpace Space => compiled.Space;

    /// <summary>Whether a design is far from losing a point, by a weight that vanishes or by two doses that meet.</summary>
    public bool IsSturdy(Support support)
    {
        var places = Array.ConvertAll(Arm.Distinct(support.Arms), compiled.Grid.PlaceOf);
        return Array.TrueForAll(support.Weights, weight => weight > LightWeight)
            && places
                .SelectMany((place, i) => places[..i].Select(other => ArmGrid.Distance(place, other)))
                .All(gap => gap > Tidying.Close);
    }

    /// <summary>The optimum near a design that is not sturdy, singular or not; null if no design there can fit the candidates.</summary>
    public Optimum? Near(Support start, DesignKernel kernel)
    {
        var limit = search.Converge(WithEnoughBackground(start, kernel));
        if (!limit.IsFinite)
            return null;
        var sharpest = limit.KernelValues.Kernel;
        var thin = Thin(limit).Support;
        if (sharpest.Evaluate(thin.ToDesign()).IsFinite)
            return WithoutBackground(thin, sharpest);

        var completions = Completion.Of(compiled, thin, sharpest, options);
        if (completions.Length == 0)
            return null;
        var infimum = Optimum.At(limit, compiled.Criterion);
        return FirstWithin(completions, sharpest, infimum.Value) is { } neighbour
            ? infimum.AsSingular(Witness(limit), neighbour)
            : WithoutBackground(Support.Of(completions[0]), sharpest);
    }

    private static Iterate WithEnoughBackground(Support start, DesignKernel kernel)
    {
        var at = Iterate.At(kernel with { Background = Background }, start);
        for (var background = Background; background < AmpleBackground && !at.IsFinite; background *= 10)
            at = Iterate.At(kernel with { Background = background * 10 }, start);
        return at;
    }

    private static ApproximateDesign? FirstWithin(IEnumerable<ApproximateDesign> designs, DesignKernel kernel, double infimum) =>
        designs.FirstOrDefault(design => kernel.Value(design) <= infimum * (1 + (SafeShare * Tolerance)));

    /// <summary>
    /// Where the bias is large, it matters how a singular design is approached: which doses get the vanishing shares, or
    /// meet. The search then runs on until rounding stops it, and where it stops is the witness.
    /// </summary>
    private Optimum WithoutBackground(Support start, DesignKernel kernel)
    {
        var edge = search.Converge(Iterate.At(kernel with { Background = 0 }, start));
        var optimum = Optimum.At(edge, compiled.Criterion);
        if (
            search.MeetsCondition(edge.KernelValues.Kernel, optimum.Design) || !TendsToSingular(optimum.Design, compiled, options)
        )
            return optimum;
        var roomiestFirst = Enumerable
            .Range(1, 3)
            .Select(decades => Lifted(edge.Support, floor: 2 * Tolerance / Math.Pow(10, decades)))
            .Prepend(start.ToDesign());
        return optimum.AsSingular(witness: optimum.Design, FirstWithin(roomiestFirst, kernel, optimum.Value) ?? optimum.Design);
    }

    /// <summary>Whether the likeliest atom cannot be fitted once vanishing shares are gone and close doses have met.</summary>
    public static bool TendsToSingular(ApproximateDesign design, CompiledObjective compiled, RunOptions options)
    {
        var arms = new List<Arm>();
        foreach (var arm in design.Arms.Where((_, i) => design.Weights[i] > LightWeight))
        {
            if (arms.TrueForAll(kept => compiled.Grid.Distance(arm, kept) > Tidying.Close))
                arms.Add(Tidying.OnLowEnds(arm, compiled.Grid));
        }

        var weights = compiled.Prior.Weights;
        var likeliest = compiled.AtAtom(Array.IndexOf(weights, weights.Max()), options);
        return !likeliest.Kernel(options).Evaluate([.. arms], Shares.Equal(arms.Count)).IsFinite;
    }

    /// <summary>The best design near another in which the vanishing shares are held at a floor.</summary>
    private ApproximateDesign Lifted(Support edge, double floor)
    {
        Arm[] light = [.. edge.Arms.Where((arm, i) => edge.Weights[i] < floor && Space.FloorAt(arm) == 0)];
        var held = compiled with { Objective = compiled.Objective.WithFloors(light.Select(arm => MinWeight.At(arm, floor))) };
        if (light.Length == 0 || held.Space.Floors.Sum(one => one.Weight) > 1 + DoseSpace.ShareTolerance)
            return edge.ToDesign();
        var lifted = light.Aggregate(edge, (mixed, arm) => mixed.With(Space, arm, 2 * floor / edge.FreeMass(Space)));
        return LocalSearch.Final(held).Polish(Iterate.At(held.Kernel(options), lifted)).Support.ToDesign();
    }

    /// <summary>Takes out each point that only the background keeps alive: one whose loss costs no more than a few backgrounds.</summary>
    private Iterate Thin(Iterate limit)
    {
        var at = limit.Support;
        var places = Array.ConvertAll(at.Arms, compiled.Grid.PlaceOf);
        foreach (var i in Enumerable.Range(0, at.Count).OrderBy(i => at.Weights[i]))
        {
            if (ArmGrid.Nearest(places, i) is not { } nearest)
                break;
            var isClose = ArmGrid.Distance(places[nearest], places[i]) < Tidying.Close;
            if (Space.FloorAt(at.Arms[i]) > 0 || !(isClose || at.Weights[i] < LightWeight))
                continue;
            var heir = isClose ? nearest : at.Heaviest(Space, except: i);
            var thinner = search.Polish(limit.MovedTo(at.Merged(i, heir, at.Arms[heir])));
            if (thinner.LogValue < limit.LogValue + (10 * limit.KernelValues.Kernel.Background))
                return Thin(thinner);
        }

        return limit;
    }

    /// <summary>The limit with its background, as a design that Theory can check.</summary>
    private ApproximateDesign Witness(Iterate limit)
    {
        var grid = compiled.Criterion.Background(compiled.Grid);
        var share = limit.KernelValues.Kernel.Background / grid.Length;
        return new([.. limit.Support.Arms, .. grid], [.. limit.Support.Weights, .. grid.Select(_ => share)]);
    }
}
