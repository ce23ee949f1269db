using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;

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
        var arcs = Array.ConvertAll(at.Arms, compiled.Grid.ArcAt);
        for (var i = 0; i < at.Count; i++)
        {
            var nearest = Nearest(arcs, i);
            if (nearest is { } other && (at.Weights[i] <= 0 || at.Arms[i] == at.Arms[other]))
                return Of(iterate.MovedTo(at.Merged(i, other, at.Arms[other])), compiled);
            if ((Joined(compiled.Space, at, arcs, i, nearest) ?? OnZero(compiled.Space, at, i)) is not { } joined)
                continue;
            var trial = iterate.MovedTo(joined);
            if (trial.LogValue <= iterate.LogValue + (arcs[i] < AtLowEnd ? FreeRiseAtLowEnd : FreeRise))
                return Of(trial, compiled);
        }

        return iterate;
    }

    /// <summary>The other point that is nearest in arc length; null if there is none.</summary>
    public static int? Nearest(double[] arcs, int point)
    {
        int? nearest = null;
        for (var k = 0; k < arcs.Length; k++)
        {
            if (k != point && (nearest is not { } best || Math.Abs(arcs[k] - arcs[point]) < Math.Abs(arcs[best] - arcs[point])))
                nearest = k;
        }

        return nearest;
    }

    /// <summary>The support with a point joined to its close neighbour, or else put on a close low end; null if neither is close.</summary>
    private static Support? Joined(DoseSpace space, Support at, double[] arcs, int point, int? nearest)
    {
        if (!space.IsMovable(at.Arms[point]) || at.Arms[point].Dose <= space.Range.Low)
            return null;
        if (nearest is { } other && Math.Abs(arcs[other] - arcs[point]) < Close)
            return at.Merged(point, other, Meeting(space, at, point, other));
        return arcs[point] < Close ? at.Moved(point, at.Arms[point] with { Dose = space.Range.Low }) : null;
    }

    /// <summary>The support with a point put on 0, if that lies within the range and the point differs from it only by noise.</summary>
    private static Support? OnZero(DoseSpace space, Support at, int point)
    {
        var arm = at.Arms[point];
        var isNoise = arm.Dose != 0 && Math.Abs(arm.Dose) < Noise * Math.Min(-space.Range.Low, space.Range.High);
        return isNoise && space.IsMovable(arm) ? at.Moved(point, arm with { Dose = 0 }) : null;
    }

    /// <summary>Where two points join: at their centre of mass, unless the second is held by a floor or an end.</summary>
    private static Arm Meeting(DoseSpace space, Support at, int loose, int other)
    {
        var arm = at.Arms[other];
        if (!space.IsMovable(arm) || arm.Dose <= space.Range.Low || arm.Dose >= space.Range.High)
            return arm;
        var shift = (at.Arms[loose].Dose - arm.Dose) * at.Weights[loose] / (at.Weights[loose] + at.Weights[other]);
        return arm with { Dose = arm.Dose + shift };
    }
}
