using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Search.Local;

/// <summary>How far a local search converges.</summary>
/// <param name="Gradient">The largest entry of a gradient that counts as zero.</param>
/// <param name="Peak">The largest d_π / Φ that asks for no new dose.</param>
/// <param name="LeastGain">The least fall in the logarithm of the criterion that counts as progress.</param>
/// <param name="PeakRounds">The halvings around each peak; see <see cref="Peaks.Find"/>.</param>
/// <param name="GridParts">The parts into which each step of the grid is cut, to look for peaks.</param>
internal sealed record Precision(double Gradient, double Peak, double LeastGain, int PeakRounds, int GridParts)
{
    /// <summary>The rounding in the logarithm of a criterion that is somewhat ill conditioned. A smaller fall may be lost in it.</summary>
    public const double UsualNoise = 1e-9;

    /// <summary>Beside a jump, a smaller fall only creeps along it, which can take thousands of steps.</summary>
    public const double Creep = 1e-4;

    /// <summary>The fall below which a descent has come close enough to a jump.</summary>
    public double GainAtJump { get; init; } = Creep;

    /// <summary>The share of a step's promised fall that must come true; by default the usual one (Nocedal and Wright 2006, section 3.1).</summary>
    public double Armijo { get; init; } = 1e-4;

    /// <summary>That rounding in this criterion.</summary>
    public double Noise { get; init; } = UsualNoise;

    /// <summary>Enough to rank local optima: the error in a value is about the square of these tolerances.</summary>
    public static Precision Ranking { get; } =
        new(Gradient: 3e-4, Peak: 1e-3, new SearchEffort().LeastGain, PeakRounds: 1, GridParts: 1);

    /// <summary>
    /// The same, for a start that lies beyond a downward jump. Newton's step keeps half of its promise on a parabola, so one that
    /// keeps much less may have climbed back over that jump.
    /// </summary>
    public static Precision Wary { get; } = Ranking with { Armijo = 0.4 };

    /// <summary>Well within the tolerance of the condition, and as far as rounding allows where steps are cheap.</summary>
    /// <param name="criterion">The criterion.</param>
    /// <param name="hasSketch">Whether the curvature comes from a stand-in, so that convergence is only linear.</param>
    public static Precision Final(Criterion criterion, bool hasSketch)
    {
        var tight = new Precision(Gradient: 1e-10, Peak: 1e-7, criterion.Effort.LeastGain, PeakRounds: 12, GridParts: 3)
        {
            GainAtJump = Creep / 100,
        };
        if (criterion.Effort.HasRoughGradient)
            return tight with { Gradient = criterion.ConditionTolerance / 10, Peak = criterion.ConditionTolerance / 3 };
        return hasSketch ? tight with { Gradient = 1e-7, Peak = 1e-6 } : tight;
    }
}
