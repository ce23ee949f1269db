using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Search.Local;

/// <summary>
/// The variables that are free at a design. A dose moves on the scale log(x − a), in units that change the information
/// about equally. A weight trades mass with the heaviest point, so the sum stays 1.
/// </summary>
internal sealed class Coordinates
{
    /// <summary>One step moves a dose by at most so many units: a factor of e², past which no quadratic model holds.</summary>
    private const double LongestDoseStep = 2;

    /// <summary>A weight that has only just entered is differenced as if it were this large.</summary>
    private const double LeastWeightScale = 1e-4;

    /// <summary>A weight this close to its floor has reached it, but for rounding.</summary>
    private const double OnFloor = 1e-14;

    /// <summary>A dose within this many units of the top could cross it in a difference quotient.</summary>
    private const double NearTop = 1e-4;

    private readonly DoseSpace space;
    private readonly ArmGrid grid;

    /// <summary>The points whose doses are free, then those whose weights are.</summary>
    private readonly int[] points;

    /// <summary>The unit of each free dose.</summary>
    private readonly double[] units;

    /// <summary>The dimension of each: a factor with a range is as a dose.</summary>
    private readonly int[] axes;

    /// <param name="compiled">The design space and its grid.</param>
    /// <param name="at">The design.</param>
    /// <param name="descent">The descent curve and its slope on the support, which say whether to leave a bound.</param>
    /// <param name="reference">The point that gives and takes mass.</param>
    public Coordinates(CompiledObjective compiled, Support at, double[] descent, int reference)
    {
        space = compiled.Space;
        grid = compiled.Grid;
        Reference = reference;
        var free = new List<int>(2 * at.Count);
        var scales = new List<double>(at.Count);
        var dimensions = new List<int>(at.Count);
        for (var d = 0; d < grid.Axes.Length; d++)
        {
            var dimension = space.Region.Dimensions[d];
            for (var i = 0; i < at.Count; i++)
            {
                if (!CanSlide(at.Arms[i], d, slope: descent[((1 + d) * at.Count) + i]))
                    continue;
                var value = dimension.Of(at.Arms[i]);
                free.Add(i);
                dimensions.Add(d);
                scales.Add(Math.Min(1, grid.Axes[d].DosePerArc(value) / (value - dimension.Range.Low)));
            }
        }

        var hasMassToGive = at.Free(space, reference) > 0;
        for (var i = 0; i < at.Count && hasMassToGive; i++)
        {
            if (i != reference && (at.Free(space, i) > 0 || descent[i] > descent[reference]))
                free.Add(i);
        }

        points = [.. free];
        units = [.. scales];
        axes = [.. dimensions];
    }

    public int Count => points.Length;

    public int Reference { get; }

    public bool HasSameVariables(Coordinates other) =>
        axes.AsSpan().SequenceEqual(other.axes) && points.AsSpan().SequenceEqual(other.points);

    /// <summary>The gradient of the logarithm of the criterion.</summary>
    public double[] Gradient(Support at, double[] descent)
    {
        var gradient = new double[Count];
        for (var k = 0; k < Count; k++)
        {
            var i = points[k];
            gradient[k] = IsDose(k)
                ? -at.Weights[i]
                    * descent[((1 + axes[k]) * at.Count) + i]
                    * (Along(k).Of(at.Arms[i]) - Along(k).Range.Low)
                    * units[k]
                : descent[Reference] - descent[i];
        }

        return gradient;
    }

    public double[] Gradient(Iterate at) => Gradient(at.Support, at.DescentAndSlopes());

    /// <summary>The change in a variable over which the gradient changes materially.</summary>
    public double Scale(Support at, int variable) =>
        IsDose(variable) ? 1 : Math.Min(at.Weights[points[variable]] + LeastWeightScale, at.Weights[Reference]);

    /// <summary>A step without the parts that would leave a bound on which the design lies.</summary>
    public double[] Inwards(Support at, double[] step)
    {
        var inwards = new double[Count];
        for (var k = 0; k < Count; k++)
        {
            var i = points[k];
            var isOutwards = IsDose(k)
                ? Along(k).Of(at.Arms[i]) >= Along(k).Range.High && step[k] > 0
                : at.Free(space, i) <= 0 && step[k] < 0;
            inwards[k] = isOutwards ? 0 : step[k];
        }

        return inwards;
    }

    /// <summary>How much of a step, up to all of it, keeps every weight on its floor or above, and no dose from leaping.</summary>
    public double LongestLength(Support at, double[] step)
    {
        var length = 1.0;
        for (var k = 0; k < units.Length; k++)
            length = Math.Min(length, LongestDoseStep / Math.Abs(step[k]));
        var given = 0.0;
        for (var k = units.Length; k < Count; k++)
        {
            if (step[k] < 0)
                length = Math.Min(length, at.Free(space, points[k]) / -step[k]);
            given += step[k];
        }

        return given > 0 ? Math.Min(length, at.Free(space, Reference) / given) : length;
    }

    /// <summary>The design after a step. Unless <paramref name="withinBounds"/>, it may leave them, as a difference quotient may.</summary>
    public Support Moved(Support at, double[] step, double length, bool withinBounds)
    {
        Arm[] arms = [.. at.Arms];
        double[] weights = [.. at.Weights];
        for (var k = 0; k < Count; k++)
        {
            var i = points[k];
            var change = length * step[k];
            if (!IsDose(k))
            {
                weights[i] += change;
                weights[Reference] -= change;
            }
            else if (change != 0)
            {
                var (low, high) = Along(k).Range;
                var dose = Along(k).Of(arms[i]);
                var moved = low + ((dose - low) * Math.Exp(change * units[k]));
                arms[i] = Along(k)
                    .Moved(arms[i], Math.Min(high, withinBounds ? grid.Axes[axes[k]].Kinks.Stop(dose, moved) : moved));
            }
        }

        for (var i = 0; i < weights.Length && withinBounds; i++)
        {
            var floor = space.FloorAt(at.Arms[i]);
            if (weights[i] < floor + OnFloor)
                weights[i] = floor;
        }

        return new(arms, weights);
    }

    /// <summary>Whether a variable is a dose at the top of the range, beyond which the curve may be undefined.</summary>
    public bool IsAtTop(Support at, int variable) =>
        IsDose(variable)
        && Along(variable).Range.High - Along(variable).Of(at.Arms[points[variable]])
            < NearTop * units[variable] * Along(variable).Range.Width;

    private Dimension Along(int variable) => space.Region.Dimensions[axes[variable]];

    private bool IsDose(int variable) => variable < units.Length;

    /// <summary>The scale of doses begins at the low end, so a point stays there, as it does on a kink; it leaves the top only downhill.</summary>
    private bool CanSlide(Arm arm, int d, double slope)
    {
        var dimension = space.Region.Dimensions[d];
        var value = dimension.Of(arm);
        return dimension.IsContinuous
            && space.IsMovable(arm)
            && !grid.Axes[d].Kinks.Has(value)
            && value > dimension.Range.Low
            && double.IsFinite(slope)
            && (value < dimension.Range.High || slope < 0);
    }
}
