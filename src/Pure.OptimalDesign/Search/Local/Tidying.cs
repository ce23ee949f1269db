using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;

namespace Pure.OptimalDesign.Search.Local;

/// <summary>Drops the empty points of a support, and joins close ones where that costs nothing.</summary>
internal static class Tidying
{
    /// <summary>Points closer than this in arc length are tried as one: a seventh of the grid's widest step.</summary>
    public const double Close = 0.03;

    /// <summary>Joining may raise the logarithm of the criterion by rounding, and no more.</summary>
    private const double FreeRise = 1e-13;

    /// <summary>A dose within this arc length cannot be told from the low end, and goes onto it even at a slightly higher rise.</summary>
    private const double AtLowEnd = 1e-6,
        FreeRiseAtLowEnd = 1e-8;

    /// <summary>A criterion is flat at its optimum, so it fixes a dose to no better than this share of the range.</summary>
    private const double Noise = 1e-6;

    /// <summary>The tidied iterate; the very same one if there is nothing to do.</summary>
    public static Iterate Of(Iterate iterate, CompiledObjective compiled)
    {
        var at = iterate.Support;
        var places = Array.ConvertAll(at.Arms, compiled.Grid.PlaceOf);
        for (var i = 0; i < at.Count; i++)
        {
            var nearest = ArmGrid.Nearest(places, i);
            if (nearest is { } other && (at.Weights[i] <= 0 || at.Arms[i] == at.Arms[other]))
                return Of(iterate.MovedTo(at.Merged(i, other, at.Arms[other])), compiled);
            for (var d = 0; d < places[i].Length; d++)
            {
                if (Tidier(compiled.Space, at, places, (i, d), nearest) is not { } tidier)
                    continue;
                var trial = iterate.MovedTo(tidier);
                if (trial.LogValue <= iterate.LogValue + (places[i][d] < AtLowEnd ? FreeRiseAtLowEnd : FreeRise))
                    return Of(trial, compiled);
            }
        }

        return iterate;
    }

    /// <summary>The arm, on the low end of each range that it is close to.</summary>
    public static Arm OnLowEnds(Arm arm, ArmGrid grid)
    {
        var place = grid.PlaceOf(arm);
        var close = grid.Region.Dimensions.Where((one, d) => one.IsContinuous && place[d] < Close);
        return grid.Region.Factors.Standard(close.Aggregate(arm, (moved, one) => one.Moved(moved, one.Range.Low)));
    }

    /// <summary>
    /// The support with a point joined to its close neighbour; or else, in one dimension, put on a close low end, or on a 0 within the
    /// range from which it differs only by noise. Null if none is close.
    /// </summary>
    private static Support? Tidier(
        DoseSpace space,
        Support at,
        double[][] places,
        (int Point, int Dimension) variable,
        int? nearest
    )
    {
        var (point, d) = variable;
        var arm = at.Arms[point];
        var dimension = space.Region.Dimensions[d];
        var (low, high) = dimension.Range;
        var value = dimension.Of(arm);
        Support MovedTo(double goal) => at.Moved(point, space.Region.Factors.Standard(dimension.Moved(arm, goal)));
        if (!dimension.IsContinuous || !space.IsMovable(arm) || value <= low)
            return null;
        if (nearest is { } other && ArmGrid.Distance(places[other], places[point]) < Close)
            return at.Merged(point, other, Meeting(space, at, point, other));
        if (places[point][d] < Close)
            return MovedTo(low);
        return value != 0 && Math.Abs(value) < Noise * Math.Min(-low, high) ? MovedTo(0) : null;
    }

    /// <summary>Where two points join: at their centre of mass, unless the second is held by a floor or an end.</summary>
    private static Arm Meeting(DoseSpace space, Support at, int loose, int other)
    {
        var arm = at.Arms[other];
        foreach (var dimension in space.IsMovable(arm) ? space.Region.Dimensions : [])
        {
            var value = dimension.Of(arm);
            var shift = (dimension.Of(at.Arms[loose]) - value) * at.Weights[loose] / (at.Weights[loose] + at.Weights[other]);
            if (dimension.IsContinuous && value > dimension.Range.Low && value < dimension.Range.High)
                arm = dimension.Moved(arm, value + shift);
        }

        return arm;
    }
}
