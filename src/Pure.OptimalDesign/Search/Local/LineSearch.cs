using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Search.Local;

/// <summary>A step that was accepted.</summary>
/// <param name="To">Where it ends.</param>
/// <param name="Descent">The descent curve and its slope on the support there.</param>
/// <param name="Length">The share of the step that was taken.</param>
/// <param name="IsFull">Whether that was the first length tried.</param>
internal sealed record Move(Iterate To, double[] Descent, double Length, bool IsFull)
{
    /// <summary>Whether the criterion fell almost as its slope promised, though a longer step failed. Only a jump does that.</summary>
    public bool MeetsJump { get; init; }
}

/// <summary>Backtracking along a step, until the criterion falls by Armijo's rule or, near the minimum, the gradient shrinks.</summary>
internal static class LineSearch
{
    /// <summary>These reach a five-thousandth of the step; if that fails, the curvature is wrong.</summary>
    private const int MostAttempts = 8;
    private const double Shrinkage = 0.3;

    /// <summary>The rounding in the logarithm of a well conditioned criterion.</summary>
    private const double Rounding = 1e-14;

    /// <summary>A promised fall above this is clear of that rounding, so its coming true is proof of progress.</summary>
    private const double ClearFall = 1e-12;

    /// <summary>Where the fall proves nothing, the gradient must shrink to this share.</summary>
    private const double GradientShrinkage = 0.9;

    /// <summary>A parabola that keeps this share of its promise would have fallen over the attempt before, too.</summary>
    private const double AsPromised = 0.8;

    /// <summary>The move; null if no length helps.</summary>
    public static Move? Along(double[] step, Iterate from, Coordinates coordinates, double[] gradient, Precision precision)
    {
        var noise = precision.Noise;
        var slope = Algebra.Dot(gradient, step);
        if (!(slope < 0))
            return null;
        var length = coordinates.LongestLength(from.Support, step);
        for (var attempt = 0; attempt < MostAttempts; attempt++, length *= Shrinkage)
        {
            var trial = from.MovedTo(coordinates.Moved(from.Support, step, length, withinBounds: true));
            var promised = -slope * length;
            var falls = trial.LogValue < from.LogValue + (precision.Armijo * length * slope) - Rounding;
            var isLost = promised < noise && trial.LogValue < from.LogValue + noise;
            if (!falls && !isLost)
                continue;

            var descent = trial.DescentAndSlopes();
            var dropsAPoint = Array.IndexOf(trial.Support.Weights, 0) >= 0;
            if ((falls && promised > ClearFall) || dropsAPoint || Shrinks(coordinates.Gradient(trial.Support, descent), gradient))
                return new(trial, descent, length, IsFull: attempt == 0)
                {
                    MeetsJump = attempt > 0 && promised > noise && from.LogValue - trial.LogValue > AsPromised * promised,
                };
            if (attempt > 0)
                break;
        }

        return null;
    }

    private static bool Shrinks(double[] after, double[] before) =>
        Algebra.MaxNorm(after) < GradientShrinkage * Algebra.MaxNorm(before);
}
