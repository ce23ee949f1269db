using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Estimation.StartingValues;

/// <summary>
/// Whether the least squares of a <see cref="ProfileGrid"/> is a sound guide to one trial's likelihood. For a binary or count
/// response the two agree to second order if the grid's weights are the trial's own, and their peaks are then the same.
/// </summary>
internal sealed class GuideTrust(CompiledCandidate candidate, ProfileGrid grid, TrialData data)
{
    /// <summary>
    /// The weights may be off by this factor between any two groups. A wider one misses more maxima, and a narrower one costs time
    /// for little. The tests allow a miss in one fit of 500.
    /// </summary>
    private const double MostMismatch = 3;

    /// <summary>A variance formula has no such weights, since the grid ignores it.</summary>
    public static bool CanJudge(CompiledCandidate candidate) => candidate.Model.Family is DiscreteFamily;

    /// <summary>Whether the trial's own weights are about in proportion to the grid's. Kinks make more peaks than a grid shows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Suits(int trial)
    {
        if (candidate.Kinked.Length > 0)
            return false;
        var least = double.PositiveInfinity;
        var most = 0.0;
        for (var i = 0; i < data.Groups; i++)
        {
            var own = WorkingScale.Weight(candidate.Model, data.Means[(trial * data.Groups) + i], data.Sizes[i]);
            var ratio = own / (grid.Roots[i] * grid.Roots[i]);
            least = Math.Min(least, ratio);
            most = Math.Max(most, ratio);
        }

        return most < MostMismatch * least;
    }

    /// <summary>Whether a peak has its linear parameters within their bounds. Beyond them the grid only estimates the fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool KeepsBounds(double[] peak)
    {
        foreach (var j in candidate.Linear)
        {
            if (candidate.Model.Bounds[j]?.Contains(peak[j]) == false)
                return false;
        }

        return true;
    }
}
