using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;

namespace Pure.OptimalDesign.Search;

/// <summary>
/// The variables that are free at a design. A dose moves on the scale log(x − a), in units that change the information
/// about equally. A weight trades mass with the heaviest point, so the sum stays 1.
/// </summary>
internal sealed class Coordinates
{
    private readonly DoseSpace space;
    private readonly int reference;

    /// <summary>The points whose doses are free, then those whose weights are.</summary>
    private readonly int[] points;
    private readonly double[] units;

    /// <param name="problem">The design space and its grid.</param>
    /// <param name="at">The design.</param>
    /// <param name="descent">The descent curve and its slope on the support, which say whether to leave a bound.</param>
    /// <param name="reference">The point that gives and takes mass.</param>
    public Coordinates(DesignProblem problem, Support at, double[] descent, int reference)
    {
        (space, this.reference) = (problem.Space, reference);
        var (free, scales) = (new List<int>(2 * at.Count), new List<double>(at.Count));
        for (var i = 0; i < at.Count; i++)
        {
            var (dose, slope) = (at.Doses[i], descent[at.Count + i]);
            if (
                space.IsMovable(dose)
                && dose > space.Range.Low
                && double.IsFinite(slope)
                && (dose < space.Range.High || slope < 0)
            )
            {
                free.Add(i);
                scales.Add(Math.Min(1, problem.Grid.DosePerArc(dose) / (dose - space.Range.Low)));
            }
        }

        for (var i = 0; i < at.Count && at.Free(space, reference) > 0; i++)
        {
            if (i != reference && (at.Free(space, i) > 0 || descent[i] > descent[reference]))
                free.Add(i);
        }

        (points, units) = ([.. free], [.. scales]);
    }

    public int Count => points.Length;

    public int Reference => reference;

    public bool HasSameVariables(Coordinates other) =>
        units.Length == other.units.Length && points.AsSpan().SequenceEqual(other.points);

    /// <summary>The gradient of the logarithm of the criterion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Gradient(Support at, double[] descent)
    {
        var gradient = new double[Count];
        for (var k = 0; k < Count; k++)
        {
            var i = points[k];
            gradient[k] =
                k < units.Length
                    ? -at.Weights[i] * descent[at.Count + i] * (at.Doses[i] - space.Range.Low) * units[k]
                    : descent[reference] - descent[i];
        }

        return gradient;
    }

    /// <summary>The change in a variable over which the gradient changes materially.</summary>
    public double Scale(Support at, int variable) =>
        variable < units.Length ? 1 : Math.Min(at.Weights[points[variable]] + 1e-4, at.Weights[reference]);

    /// <summary>Takes the outward parts off a step at a bound, and returns how much of the step keeps every weight on its floor or above.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Clip(Support at, double[] step)
    {
        var (length, given) = (1.0, 0.0);
        for (var k = 0; k < Count; k++)
        {
            var i = points[k];
            if (k < units.Length ? at.Doses[i] >= space.Range.High && step[k] > 0 : at.Free(space, i) <= 0 && step[k] < 0)
                step[k] = 0;
            if (k < units.Length)
                length = Math.Min(length, 2 / Math.Abs(step[k]));
            else if (step[k] < 0)
                length = Math.Min(length, at.Free(space, i) / -step[k]);
            given += k < units.Length ? 0 : step[k];
        }

        return given > 0 ? Math.Min(length, at.Free(space, reference) / given) : length;
    }

    /// <summary>The design after a step. Unless <paramref name="withinBounds"/>, it may leave them, as a difference quotient may.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Support Moved(Support at, double[] step, double length, bool withinBounds)
    {
        var (doses, weights) = ((double[])[.. at.Doses], (double[])[.. at.Weights]);
        for (var k = 0; k < Count; k++)
        {
            var (i, change) = (points[k], length * step[k]);
            if (k >= units.Length)
                (weights[i], weights[reference]) = (weights[i] + change, weights[reference] - change);
            else if (change != 0)
                doses[i] = Math.Min(
                    space.Range.High,
                    space.Range.Low + ((doses[i] - space.Range.Low) * Math.Exp(change * units[k]))
                );
        }

        for (var i = 0; i < weights.Length && withinBounds; i++)
        {
            if (space.FloorAt(at.Doses[i]) is var floor && weights[i] < floor + 1e-14)
                weights[i] = floor;
        }

        return new(doses, weights);
    }

    /// <summary>Whether a variable is a dose at the top of the range, beyond which the curve may be undefined.</summary>
    public bool IsAtTop(Support at, int variable) =>
        variable < units.Length && space.Range.High - at.Doses[points[variable]] < 1e-4 * units[variable] * space.Range.Width;
}
