using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Search.Local;

/// <summary>A step that was accepted.</summary>
/// <param name="To">Where it ends.</param>
/// <param name="Descent">The descent curve and its slope on the support there.</param>
/// <param name="Length">The share of the step that was taken.</param>
/// <param name="IsFull">Whether that was the first length tried.</param>
internal sealed record Move(Iterate To, double[] Descent, double Length, bool IsFull);

/// <summary>Backtracking along a step, until the criterion falls by Armijo's rule or, near the minimum, the gradient shrinks.</summary>
internal static class LineSearch
{
    /// <summary>These reach a five-thousandth of the step; if that fails, the curvature is wrong.</summary>
    private const int MostAttempts = 8;
    private const double Shrinkage = 0.3;

    /// <summary>The usual share of the promised fall that must come true (Nocedal and Wright 2006, section 3.1).</summary>
    private const double Armijo = 1e-4;

    /// <summary>The rounding in the logarithm of a well conditioned criterion.</summary>
    private const double Rounding = 1e-14;

    /// <summary>A promised fall above this is clear of that rounding, so its coming true is proof of progress.</summary>
    private const double ClearFall = 1e-12;

    /// <summary>Where the fall proves nothing, the gradient must shrink to this share.</summary>
    private const double GradientShrinkage = 0.9;

    /// <summary>The move; null if no length helps. For the noise, see <see cref="Precision.Noise"/>.</summary>
    public static Move? Along(double[] step, Iterate from, Coordinates coordinates, double[] gradient, double noise)
    {
        var slope = Algebra.Dot(gradient, step);
        if (!(slope < 0))
            return null;
        var length = coordinates.LongestLength(from.Support, step);
        for (var attempt = 0; attempt < MostAttempts; attempt++, length *= Shrinkage)
        {
            var trial = from.MovedTo(coordinates.Moved(from.Support, step, length, withinBounds: true));
            var promised = -slope * length;
            var falls = trial.LogValue < from.LogValue + (Armijo * length * slope) - Rounding;
            var isLost = promised < noise && trial.LogValue < from.LogValue + noise;
            if (!falls && !isLost)
                continue;

            var descent = trial.DescentAndSlopes();
            var dropsAPoint = Array.IndexOf(trial.Support.Weights, 0) >= 0;
            if ((falls && promised > ClearFall) || dropsAPoint || Shrinks(coordinates.Gradient(trial.Support, descent), gradient))
                return new(trial, descent, length, IsFull: attempt == 0);
            if (attempt > 0)
                break;
        }

        return null;
    }

    private static bool Shrinks(double[] after, double[] before) =>
        Algebra.MaxNorm(after) < GradientShrinkage * Algebra.MaxNorm(before);
}
